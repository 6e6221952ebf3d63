import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { QUESTIONS } from "../../src/api/registry.ts";
import { TOOLS } from "../../src/cli/program.ts";
import { defineQuestion } from "../../src/cli/question.ts";
import * as firebreak from "../../src/index.ts";
import { ROOT } from "../support/cli.ts";
import { withTables } from "./tables.ts";

const page = (name) => readFileSync(join(ROOT, name), "utf8");
const DOCS = readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`);
const PAGES = ["README.md", ...DOCS].filter((name) => name.endsWith(".md"));
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

const flagsOf = ({ options, commands }) => [...options.map(({ long }) => long), ...commands.flatMap(flagsOf)];

test("every flag of the commands that are no questions is documented, and the page of commands names no other", async () => {
  const listed = flagsIn(page("docs/commands.md"));
  const real = ["--help"];
  for (const [name, { load }] of Object.entries(TOOLS)) {
    const command = new Command(name);
    (await load()).define(command);
    real.push(...flagsOf(command));
    const documented = PAGES.flatMap((name) => flagsIn(page(name)));
    expect(
      flagsOf(command).filter((flag) => !documented.includes(flag)),
      name,
    ).toEqual([]);
  }
  for (const name of Object.keys(QUESTIONS)) {
    const command = new Command(name);
    await defineQuestion(command, name, false);
    real.push(...flagsOf(command));
    expect(
      flagsOf(command).filter((flag) => !listed.includes(flag)),
      name,
    ).toEqual([]);
  }
  expect(listed.filter((flag) => !real.includes(flag))).toEqual([]);
});

test("the tables of the page of commands are those of the registry and the table of options", async () => {
  const text = await withTables(page("docs/commands.md"));
  if (process.env.UPDATE_PAGES) writeFileSync(join(ROOT, "docs/commands.md"), text);
  expect(text, "If the change is meant, run the tests with UPDATE_PAGES=1").toBe(page("docs/commands.md"));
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
