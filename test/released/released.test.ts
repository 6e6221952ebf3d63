import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { expect, test } from "vitest";
import * as firebreak from "../../src/index.ts";
import { ROOT, runCli, scratch } from "../support/cli.ts";
import { answersOf, CALLS, FILES, useLibrary } from "./program.js";

// The folder `files` holds what version 0.1.0 (commit c63ba22) read, wrote and answered. Never renew it: a later
// release adds a folder of its own.

const cwd = fileURLToPath(FILES);
const text = (name) => readFileSync(join(cwd, name), "utf8");
const released = JSON.parse(text("answers.json"));

test.for([
  ["edges", 4],
  ["contacts", 4],
  ["vertices", 2],
])("its plan of %s holds, and its certificate proves the same", async ([kind, cost]) => {
  const network = await firebreak.readNetwork(text("movements.csv"), { directed: true });
  const plan = await firebreak.readPlan(text(`plan-${kind}.csv`), { network });
  const certificate = JSON.parse(text(`certificate-${kind}.json`));
  const result = await firebreak.verify(network, { plan, certificate, minWait: 0, maxReach: 3 });
  expect(result).toMatchObject({ holds: true, cost, certifiedBound: cost, notes: [] });
});

test("its study gives the same columns, settings and optimal costs", async () => {
  const { run } = scratch({ "movements.csv": text("movements.csv"), "study.json": text("study.json") });
  const { stdout } = await run("study study.json --out - --quiet --threads 1");
  const fixed = (table) => {
    const [header, ...rows] = table
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    return [header, ...rows.map((row) => [...row.slice(0, 12), row[header.indexOf("cost")]])];
  };
  expect(fixed(stdout)).toEqual(fixed(text("study-table.csv")));
});

test("every export gives every key that it gave", async () => {
  expect(Object.keys(firebreak)).toEqual(expect.arrayContaining(released.exports.split(" ")));
  expect(answersOf(await useLibrary(firebreak))).toMatchObject(released.library);
});

test.for(CALLS)("%s gives every key that it gave", async (call) => {
  const { status, json } = await runCli(`${call} --json`, { cwd });
  expect(answersOf({ status, ...json })).toMatchObject(released.commands[call]);
});

test.for(Object.entries(released.flags))("%s takes every flag that it took", async ([call, flags]) => {
  const [name, kind] = call.split(" ");
  const command = new Command(name);
  (await import(`../../src/cli/commands/${name}.ts`)).define(command);
  const { options } = kind ? command.commands.find((subcommand) => subcommand.name() === kind) : command;
  expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(flags.split(" ")));
});

test("a program that was typed against it still compiles", async () => {
  const settings = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib es2023,dom".split(" ");
  const args = [join(ROOT, "node_modules/typescript/bin/tsc"), ...settings, join(cwd, "../types.mts")];
  const faults = await new Promise((resolve) => {
    execFile(process.execPath, args, (error, stdout, stderr) => resolve(error ? stdout + stderr : ""));
  });
  expect(faults).toBe("");
});
