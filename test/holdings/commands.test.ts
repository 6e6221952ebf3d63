import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/cli.ts";

const MOVES = "source,target,time,licence\nS,M,1,L1\nM,A,2,L2\nM,B,5,L3\nA,C,9,L4\n";
const example = (name) => join(ROOT, "examples", name);

test("several roots give a list of traces, and tables that start with root and direction", async () => {
  const { run, read } = scratch({ "moves.csv": MOVES, "roots.csv": "vertex,from,until\nB,2,\n" });
  const tables = "--out steps.csv --summary summary.csv --reached reached.csv --contacts contacts.csv";
  const { json } = await run(
    `trace moves.csv --directed --vertex A --roots roots.csv --both --keep licence ${tables} --json`,
  );
  expect(json.traces).toMatchObject([
    { vertex: "A", direction: "backward", reach: 3, origins: ["A", "M", "S"] },
    { vertex: "A", direction: "forward", reach: 2, start: 8, steps: [{ vertex: "C" }] },
    { vertex: "B", direction: "backward", reach: 2, from: 2 },
    { vertex: "B", direction: "forward", reach: 1 },
  ]);
  expect(json.commonSources).toEqual([{ vertex: "M", roots: ["A", "B"], fewestSteps: [1, 1] }]);
  expect(read("steps.csv")).toMatch(/^root,direction,step,after,vertex,via,time,licence\nA,backward,0,-1,M,A,2,L2\n/);
  expect(read("summary.csv")).toMatch(/^root,direction,from,until,direct,chain,reach\nA,backward,,,1,2,3\n/);
  expect(read("reached.csv")).toContain("A,backward,S,2,M,1,L1,");
  expect(read("contacts.csv")).toContain("B,backward,M,B,5,1,L3\n");
});

test("a repeated --vertex forgets none, and the summary names their common sources", async () => {
  const { stdout } = await scratch({ "moves.csv": MOVES }).run(
    "trace moves.csv --directed --vertex A --vertex B --backward",
  );
  expect(stdout).toMatch(/A +backward +1 +2\n +B +backward +1 +2\n/);
  expect(stdout).toMatch(/M +2 of 2 +A \(1\), B \(1\)\n/);
});

test("a rule is tried on the examples, and its plan verifies", async () => {
  const { run } = scratch();
  const network = [example("movements.csv"), "--directed", "--attributes", example("holdings.csv")];
  const model = [...network, "--size", "animals", "--waits", example("waits.csv"), "--json"];
  const rule = "--standstill 6d --exempt target.kind=abattoir --no-compare --keep kind --out stopped.csv".split(" ");
  const { json } = await run(["policy", ...model, ...rule]);
  expect(json.maxReachAfter).toBeLessThan(json.maxReachBefore);
  const checked = await run(["verify", ...model, "--plan", "stopped.csv", "--max-reach", String(json.maxReachAfter)]);
  expect(checked.json).toMatchObject({ holds: true, cuts: json.cuts, maxReach: json.maxReachAfter });
});

test("the example's attributes are what `generate trade` makes", async () => {
  const { run, read } = scratch();
  await run("generate trade --attributes holdings.csv");
  expect(read("holdings.csv")).toBe(readFileSync(example("holdings.csv"), "utf8"));
});
