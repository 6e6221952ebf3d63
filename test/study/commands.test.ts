import { expect, test } from "vitest";
import { allocate, createNetwork, cut, permit, policy, sentinels, study, verify } from "../../src/index.ts";
import { MOVEMENTS, studyFolder } from "./fixture.ts";

const contacts = MOVEMENTS.trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","))
  .map(([source, target, time]) => ({ source, target, time: Number(time) }));
const attributes = ["hub", ..."ABCDEFGH"].map((vertex, i) => ({ vertex, kind: i ? "farm" : "market", herd: 10 * i }));
const network = createNetwork(contacts, { directed: true, attributes });
const MARKETS = [{ kind: "market", maxWait: 1 }];

test("sizes, waits and budgets can vary, and a scenario gives what cut gives", async () => {
  const grid = { budget: 1, size: [null, "herd"], waits: [null, "markets"] };
  const { scenarios, table } = await study(network, { grid, waitTables: { markets: MARKETS }, minWait: 0 });
  expect(table.map(({ waits, size }) => `${waits} ${size}`)).toEqual([
    "undefined undefined",
    "undefined herd",
    "markets undefined",
    "markets herd",
  ]);
  const alone = await cut(network, { budget: 1, size: "herd", waits: MARKETS, minWait: 0 });
  expect(scenarios[3].result.plan).toEqual(alone.plan);
  expect(new Set(table.map(({ maxReachBefore }) => maxReachBefore)).size).toBe(4);
  await expect(study(network, { grid })).rejects.toThrow('`waitTables` has no table "markets"');
});

test.for([
  ["allocate", allocate],
  ["sentinels", sentinels],
])("a study can run %s", async ([command, run]) => {
  const { scenarios, table } = await study(network, { command, grid: { budget: [1, 2], for: "recorded" }, save: true });
  const alone = await run(network, { budget: 2, for: "recorded" });
  expect(scenarios[1].saved).toMatchObject({ command, plan: alone.plan });
  expect(table[1]).toMatchObject({ budget: 2, cuts: alone.cuts, expectedAfter: alone.expected.after });
  await expect(study(network, { command, grid: { maxReach: 2 } })).rejects.toThrow('cannot have the key "maxReach"');
});

test("a study can vary a policy, and leaves out the combination with no rule", async () => {
  const ban = ["source.kind=market", "target=A"];
  const { table } = await study(network, { command: "policy", grid: { standstill: [null, 1], ban: [null, ban] } });
  const rules = [{ ban }, { standstill: 1 }, { standstill: 1, ban }];
  const alone = await Promise.all(rules.map((rule) => policy(network, { ...rule, compare: false })));
  expect(table).toMatchObject(alone.map(({ cuts, maxReachAfter }) => ({ cuts, maxReachAfter })));
  expect(table[0].ban).toBe("source.kind=market or target=A");
});

test.each([
  ["cut", cut],
  ["permit", permit],
])("a study of %s can vary the horizon and what is counted", async (command, run) => {
  const grid = { maxReach: "40%", horizon: [null, 3], uncounted: [null, "kind=market"] };
  const { table } = await study(network, { command, grid });
  const { limit, cuts, maxReachBefore } = await run(network, { maxReach: "40%", horizon: 3, uncounted: "kind=market" });
  expect(table[3]).toMatchObject({ horizon: 3, uncounted: "kind=market", limit, cuts, maxReachBefore });
  expect(new Set(table.map((row) => row.maxReachBefore)).size).toBeGreaterThan(2);
});

test("a study of standstills gives their postponed figures, and a ban alone ignores their details", async () => {
  const rule = { standstill: 2, exemptArrival: "target=D", ban: "source=H" };
  const { table } = await study(network, { command: "policy", grid: { ...rule, standstill: [null, 2] } });
  const { postponed } = await policy(network, { ...rule, compare: false });
  expect(table).toMatchObject([
    { delayed: 0 },
    { delayed: postponed.delayed, postponedMaxReachAfter: postponed.maxReachAfter },
  ]);
});

test("a scenario's saved work is for its own period", async () => {
  const { scenarios } = await study(network, { grid: { maxReach: 2, period: { until: 5 } }, save: true });
  const [{ saved, result }] = scenarios;
  const checked = await verify(createNetwork(contacts, { directed: true, attributes, until: saved.reading.until }), {
    saved,
  });
  expect(checked).toMatchObject({ holds: true, cost: result.cost, certifiedBound: result.certifiedBound, notes: [] });
});

test("a study's file names attributes and waits, and keeps saved work that verifies", async () => {
  const grid = { maxReach: "50%", size: "herd", waits: "waits.csv" };
  const holdings = `vertex,kind,herd\n${attributes.map((row) => Object.values(row).join()).join("\n")}\n`;
  const { run } = studyFolder(
    { grid, save: true, read: { directed: true, attributes: "holdings.csv" } },
    { "holdings.csv": holdings, "waits.csv": "kind,maxWait\nmarket,2\n" },
  );
  const [{ saved, cost }] = (await run("study study.json --json")).json.scenarios;
  const { json } = await run(`verify movements.csv --saved study.results/${saved} --json`);
  expect(json).toMatchObject({ holds: true, limit: 180, cost });
  expect(json.differences).toBeUndefined();
});
