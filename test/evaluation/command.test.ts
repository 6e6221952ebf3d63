import { expect, test } from "vitest";
import { FIVE_FARMS, scratch } from "../support/cli.ts";

const FILES = { "farms.csv": FIVE_FARMS, "cuts.csv": "source,target\nB,C\n", "sources.txt": "A\n" };
const SIMULATE = "simulate farms.csv --directed --plan cuts.csv";

test("simulate writes every run, and compares the plan with each rule of thumb", async () => {
  const { run, read } = scratch(FILES);
  const { stdout } = await run(`${SIMULATE} --sources sources.txt --probability 1 --runs 2 --compare --out runs.csv`);
  expect(read("runs.csv")).toBe("run,source,before,after\n1,A,5,3\n2,A,5,3\n");
  expect(stdout).toMatch(
    /cuts +worst +mean +p95\n +no cuts +0 +5 +5.00 +5\n +this plan +1 +3 +3.00 +3\n +at random +1 /,
  );
  expect(stdout).toMatch(/best connected first +1 +3 .*\n +most contacts first +1 .*\n +largest chains first +1 /);
});

test("runs that are shared among threads are the same runs", async () => {
  const { run } = scratch(FILES);
  const figures = async (threads) => {
    const { json } = await run(`${SIMULATE} --min-wait 1 --probability 0.5 --runs 900000 --threads ${threads} --json`);
    return [json.before, json.after, json.reduction];
  };
  expect(await figures(3)).toEqual(await figures(1));
});

test("allocate writes its plan in order, and words a forecast as one", async () => {
  const { run, read } = scratch(FILES);
  const { json } = await run("allocate farms.csv --directed --budget 2 --for recorded --out plan.csv --json");
  expect(json).toMatchObject({ cuts: 2, cost: 2, expected: { before: 2.6, after: 1.4, exact: true } });
  expect(read("plan.csv")).toMatch(/^source,target,cost,expectedAfter\n(A,B|B,C),1,1\.8\n(A,B|B,C),1,1\.4\n$/);
  const { stdout } = await run("allocate farms.csv --directed --budget 1");
  expect(stdout).toContain("This is a forecast, not a guarantee");
  expect(stdout).toContain("too short for a backtest");
});

test("simulate judges the sentinels that were written or saved", async () => {
  const { run } = scratch(FILES);
  const model = "farms.csv --directed --sources sources.txt";
  const { stdout } = await run(`sentinels ${model} --budget 1 --for recorded --out test.csv --save work.json`);
  expect(stdout).toContain("optimal");
  for (const args of [`${model} --sentinels test.csv --probability 1`, "farms.csv --saved work.json"]) {
    const { json } = await run(`simulate ${args} --runs 3 --json`);
    expect(json).toMatchObject({ before: { mean: 5 }, after: { mean: 1 }, detection: { share: 1 } });
  }
});
