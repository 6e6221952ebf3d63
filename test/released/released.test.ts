import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as firebreak from "../../src/index.ts";
import { CLI, ROOT, scratch } from "../support/cli.ts";
import * as second from "./0727422.js";
import { answersOf, commandAnswers, flagsOf } from "./answers.js";
import * as first from "./c63ba22.js";

// Each folder of `files` holds what one release read, wrote and answered. Never renew one: a later release adds its own,
// with record.js. test/r checks the R functions, since it installs the package.

const textOf = (release) => (name) => readFileSync(new URL(name, release.FILES), "utf8");

describe.for([
  ["c63ba22", first],
  ["0727422", second],
])("since %s", ([, release]) => {
  const released = JSON.parse(textOf(release)("answers.json"));

  test("every export gives every key that it gave", async () => {
    expect(Object.keys(firebreak)).toEqual(expect.arrayContaining(released.exports.split(" ")));
    expect(answersOf(await release.useLibrary(firebreak), release.EXACT)).toMatchObject(released.library);
  });

  test.for(release.CALLS)("%s gives every key and column that it gave", async (call) => {
    expect(await commandAnswers(CLI, release, call)).toMatchObject(released.commands[call]);
  });
});

const flagsThen = [first, second].map((release) => JSON.parse(textOf(release)("answers.json")).flags);

test.for(second.COMMANDS)("%s takes every flag that it took", async (command) => {
  const flags = await flagsOf(CLI, command);
  const then = flagsThen.flatMap((byCommand) => byCommand[command]?.split(" ") ?? []);
  expect(then.filter((flag) => !flags.includes(flag))).toEqual([]);
});

test("programs that were typed against them still compile", async () => {
  const settings = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib es2023,dom".split(" ");
  const programs = ["c63ba22.mts", "0727422.mts"].map((name) => join(ROOT, "test/released", name));
  const args = [join(ROOT, "node_modules/typescript/bin/tsc"), ...settings, ...programs];
  const faults = await new Promise((resolve) => {
    execFile(process.execPath, args, (error, stdout, stderr) => resolve(error ? stdout + stderr : ""));
  });
  expect(faults).toBe("");
});

describe("what c63ba22 stored", () => {
  const text = textOf(first);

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
});

describe("what 0727422 stored", () => {
  const text = textOf(second);

  test.for([
    [2, "movements.csv", { size: "herd", minWait: 0, maxReach: 250 }, 3],
    [3, "lifted.csv", { maxReach: 2 }, 12],
  ])("its certificate of version %d proves the same", async ([version, file, options, cost]) => {
    const attributes = options.size && text("holdings.csv");
    const network = await firebreak.readNetwork(text(file), { directed: true, attributes });
    const plan = await firebreak.readPlan(text(`plan-${version}.csv`), { network });
    const certificate = JSON.parse(text(`certificate-${version}.json`));
    expect(certificate.version).toBe(version);
    const result = await firebreak.verify(network, { ...options, plan, certificate });
    expect(result).toMatchObject({ holds: true, cost, certifiedBound: cost });
  });

  async function reopen(name) {
    const saved = firebreak.parseSaved(text(name));
    const reading = firebreak.savedReading(saved, { attributes: text("holdings.csv") });
    return {
      saved,
      network: await firebreak.readNetwork(text("movements.csv"), reading),
      stored: JSON.parse(text(name)),
    };
  }

  test.for(["saved-cut.json", "saved-budget.json", "saved-holdout.json"])("%s verifies as it did", async (name) => {
    const { saved, network, stored } = await reopen(name);
    const { limit, cost, cuts, certifiedBound, maxReachAfter: maxReach } = stored.figures;
    const result = await firebreak.verify(network, { saved });
    expect(result).toMatchObject({
      holds: true,
      limit,
      cost,
      cuts,
      maxReach,
      ...(stored.certificate && { certifiedBound }),
    });
    expect(saved.plan).toEqual(stored.plan);
  });

  test.for([
    ["saved-allocate.json", (plan) => ({ plan })],
    ["saved-sentinels.json", (plan) => ({ sentinels: plan.cuts.map(({ vertex }) => vertex) })],
  ])("%s brings its list and its assumptions to a simulation", async ([name, listOf]) => {
    const { saved, network, stored } = await reopen(name);
    const stated = { ...listOf(stored.plan), minWait: 0, size: "herd", probability: 0.5, runs: 50 };
    const { sizes } = await firebreak.simulate(network, { saved, runs: 50 });
    expect(sizes).toEqual((await firebreak.simulate(network, stated)).sizes);
  });
});
