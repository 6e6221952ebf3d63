import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import * as firebreak from "../../src/index.ts";
import { ROOT } from "../support/cli.ts";

const page = (name) => readFileSync(join(ROOT, name), "utf8");
const DOCS = readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`);
const PAGES = ["README.md", ...DOCS].filter((name) => name.endsWith(".md"));
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

/** By command, the flags that its help shows. */
async function flagsByCommand() {
  const flagsOf = ({ options, commands }) => [
    ...options.filter(({ hidden }) => !hidden).map(({ long }) => long),
    ...commands.flatMap(flagsOf),
  ];
  const names = readdirSync(join(ROOT, "src/cli/commands")).flatMap((file) => /^([a-z]+)\.ts$/.exec(file)?.[1] ?? []);
  const entries = names.map(async (name) => {
    const command = new Command(name);
    (await import(`../../src/cli/commands/${name}.ts`)).define(command);
    return [name, flagsOf(command)];
  });
  return Promise.all(entries);
}

test("every flag is documented, and the page of commands names no other", async () => {
  const ownPages = { study: "docs/studies.md", worker: "docs/studies.md", app: "docs/app.md" };
  const commands = await flagsByCommand();
  const listed = flagsIn(page("docs/commands.md"));
  for (const [name, flags] of commands) {
    const known = [...listed, ...(ownPages[name] ? flagsIn(page(ownPages[name])) : [])];
    expect(
      flags.filter((flag) => !known.includes(flag)),
      name,
    ).toEqual([]);
  }
  const real = ["--help", ...commands.flatMap(([, flags]) => flags)];
  expect(listed.filter((flag) => !real.includes(flag))).toEqual([]);
});

test("the library's page names every export", () => {
  const text = page("docs/library.md");
  expect(Object.keys(firebreak).filter((name) => !new RegExp(`\`${name}[\`(]`).test(text))).toEqual([]);
});

test.for(PAGES)("every link of %s leads to a file and a heading", (name) => {
  const anchorsOf = (path) =>
    Array.from(page(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...page(name).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(name), file) : name;
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
