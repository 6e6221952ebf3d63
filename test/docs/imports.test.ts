import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The rows of the table of folders in docs/architecture.md, from the lowest floor up. */
const FLOORS = Array.from(
  read("docs/architecture.md")
    .split("\n## ")[0]
    .matchAll(/^\| (`.*?`) \|/gm),
  ([, folders]) => folders.match(/\w+/g),
);
const floorOf = (folder) => FLOORS.findIndex((folders) => folders.includes(folder));

const IMPORTS = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && path.includes("/"))
  .flatMap((file) =>
    Array.from(read(`src/${file}`).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g), ([, path]) => {
      const target = posix.join(posix.dirname(file), path);
      return { file, target, from: file.split("/")[0], to: target.split("/")[0] };
    }),
  )
  .filter(({ from, to }) => from !== to);

/** These know nothing of any question. */
const SHARED = ["support", "options", "threads", "wording"];

const isFrontEnd = (folder) => floorOf(folder) > floorOf("api");
const named = (imports) => imports.map(({ file, target }) => `${file} imports ${target}`);

test("every folder has a floor, and imports only from lower ones", () => {
  const isAllowed = ({ from, to }) =>
    to.endsWith(".ts") ? isFrontEnd(from) : floorOf(to) >= 0 && floorOf(to) < floorOf(from);
  expect(named(IMPORTS.filter((entry) => !isAllowed(entry)))).toEqual([]);
});

test("a front end knows the library only by its entries and the shared floors", () => {
  const isInner = (folder) => !folder.endsWith(".ts") && !SHARED.includes(folder) && !isFrontEnd(folder);
  expect(named(IMPORTS.filter(({ from, to }) => isFrontEnd(from) && isInner(to)))).toEqual([]);
});
