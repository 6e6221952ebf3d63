import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { readSpec } from "../../src/cli/study-input.ts";
import { parseSpec } from "../../src/cli/study-spec.ts";
import { scratch } from "../support/cli.ts";
import { GRID, hangingAfter, MOVEMENTS, SCENARIOS, specOf, studyFolder } from "./fixture.ts";

const SMALL = { grid: { maxReach: [2, 4] } };

test("a study writes a table, plans that verify, and how often each cut is chosen", async () => {
  const { run, results } = studyFolder();
  const { status, json } = await run("study study.json --json");
  expect([status, json.scenarios.length, json.resumed]).toEqual([0, SCENARIOS, 0]);
  const files = results();
  expect(files["scenarios.csv"].trim().split("\n")).toHaveLength(SCENARIOS + 1);
  expect(files["cuts-vertices.csv"]).toMatch(/^vertex,chosen,share\n/);
  expect(files["cuts-edges.csv"]).toMatch(/^source,target,chosen,share\n/);
  for (const { plan, limit, cost, maxWait } of [json.scenarios[0], json.scenarios[6]]) {
    const model = `--directed ${maxWait ? `--max-wait ${maxWait}` : ""} --max-reach ${limit}`;
    const verified = await run(`verify movements.csv ${model} --plan study.results/${plan} --json`);
    expect(verified.json).toMatchObject({ holds: true, cost });
  }
});

test("finished scenarios are kept for as long as nothing that they depend on changes", async () => {
  const { run, write, list, results } = studyFolder(SMALL, { "protect.csv": "source,target\nhub,D\n" });
  const resumed = async () => (await run("study study.json --json")).json.resumed;
  expect(await resumed()).toBe(0);
  const first = results();

  write(`study.results/kept/${list("kept")[0]}`, '{"version":1,"ke');
  write("movements.csv", `${MOVEMENTS}A,hub,1\n`);
  expect(await resumed()).toBe(1);
  expect(results()).toEqual(first);

  write("study.json", specOf({ grid: { maxReach: [2, 3, 4] } }));
  expect(await resumed()).toBe(2);
  write("study.json", specOf({ ...SMALL, protect: "protect.csv" }));
  expect(await resumed()).toBe(0);
  write("protect.csv", "source,target\nhub,E\n");
  expect(await resumed()).toBe(0);
});

test("after a change of data, the old plans go, unless somebody has edited them", async () => {
  const { run, write, list } = studyFolder(SMALL);
  await run("study study.json");
  const [edited] = list("plans");
  write(`study.results/plans/${edited}`, "source,target,remark\nhub,D,ask first\n");
  write("movements.csv", MOVEMENTS.replace("H,A,10", "H,B,10"));
  const { json, stderr } = await run("study study.json --json");
  expect(stderr).toContain("Not used: 2 kept results");
  expect(list("plans").sort()).toEqual([edited, ...json.scenarios.map(({ plan }) => plan.slice(6))].sort());
});

test.each(["SIGKILL", "SIGINT"])("a study that got %s resumes", async (signal) => {
  const { run, start, list } = studyFolder();
  const first = start("study study.json --threads 1", { env: hangingAfter(2) });
  await expect.poll(() => list("kept").length, { interval: 10, timeout: 60_000 }).toBe(2);
  first.child.kill(signal);
  const { status, stderr } = await first.finished;
  if (signal === "SIGINT") expect([status, stderr]).toEqual([3, expect.stringContaining("same command again")]);
  const { json } = await run("study study.json --json");
  expect([json.resumed, json.scenarios.length]).toEqual([2, SCENARIOS]);
});

test.each([
  ['{\n"version": 1\n"data": 1}', "line 3"],
  [Buffer.from(specOf({ read: { where: "region!=Münster" } }), "latin1").toString(), "Line 5 is not UTF-8"],
  ["[]", "version is missing"],
  [`{"version":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, "nested over 1,000 levels"],
  [`{"version":${"[".repeat(900)}${"]".repeat(900)}}`, "version cannot be [[[...]]]"],
  [specOf({ command: "policy", grid: { exempt: "a=b" } }), "Give standstill, ban or both"],
  [specOf({ version: 2 }), "version cannot be 2"],
  [specOf({ data: undefined }), "data is missing"],
  [specOf({ directed: true }), 'cannot have the key "directed"'],
  [specOf({ read: { directed: "yes" } }), "read.directed cannot be"],
  [specOf({ timeLimit: 0 }), "timeLimit cannot be 0"],
  [specOf({ grid: {} }), "incomplete. Give maxReach"],
  [specOf({ grid: { ...GRID, maxwait: 3 } }), 'cannot have the key "maxwait"'],
  [specOf({ grid: { ...GRID, seed: [] } }), "grid.seed is an empty list"],
  [specOf({ grid: { ...GRID, seed: [1, null] } }), "Value 2 of grid.seed repeats"],
  [specOf({ grid: { ...GRID, maxReach: [2, "2"] } }), "Value 2 of grid.maxReach repeats"],
  [specOf({ grid: { ...GRID, cut: "links" } }), 'grid.cut cannot be "links"'],
  [specOf({ grid: { ...GRID, period: { to: 3 } } }), 'grid.period cannot have the key "to"'],
  [specOf({ grid: { ...GRID, seed: [...Array(2000).keys()] } }), "16,000 scenarios"],
  ['{"version":1,"data":"a","grid":{"maxReach":2,\n"maxReach":3}}', 'key "maxReach" twice, on line 2'],
])("mistake %# in a study's file is named", (text, message) =>
  expect(readSpec(scratch({ "study.json": text }).path("study.json"))).rejects.toThrow(message),
);

test("null in a study's file is the default", () => {
  expect(parseSpec(specOf({ timeLimit: null, read: { cost: null } }))).toEqual(parseSpec(specOf({ read: {} })));
});

test.each([
  [{ data: "lost.csv" }, 'Cannot read "lost.csv"'],
  [{ grid: { maxReach: 2, maxWait: [3, "7d"] } }, 'maxWait cannot be "7d"'],
  [{ grid: { maxReach: [2, 0] } }, 'The limit cannot be "0"'],
  [{ grid: { maxReach: 2, period: [null, { from: 11 }] } }, "no contact. Choose one within the contacts, which run"],
  [{ protect: "protect.csv" }, "protect has no list of vertices"],
])("%j is refused before any work", async (changes, message) => {
  const { run, path } = studyFolder(changes, { "protect.csv": "source,target\nhub,D\n" });
  expect(await run("study study.json")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path("study.results"))).toBe(false);
});
