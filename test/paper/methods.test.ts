import fc from "fast-check";
import { expect, test } from "vitest";
import { settingOption } from "../../src/api/options/model.ts";
import { cut, generate } from "../../src/index.ts";
import { budgetInUnits } from "../../src/network/costs.ts";
import { solveIfEasy } from "../../src/plan/methods/paper-methods.ts";
import { scratch } from "../support/cli.ts";
import { maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, load } from "../support/scenarios.ts";
import { contactsOf, expectHolds, solve, WALK_BUT_NO_PATH } from "./support.ts";

test.for(["brute-force", "treewidth", "cutwidth", "subtree", "auto"])(
  "%s sees a vertex that a clocked walk reaches, but no clocked path",
  async (method) => {
    const result = await solve(WALK_BUT_NO_PATH, method);
    expect(result).toMatchObject({ maxReachBefore: 5, lowerBound: 1 });
    expectHolds(WALK_BUT_NO_PATH, result);
  },
);

test.for(["brute-force", "treewidth"])("%s finds the smallest limit that a budget buys", async (method) => {
  await fc.assert(
    fc.asyncProperty(cutScenarios({ contacts: 8 }), fc.nat(3), async (scenario, budget) => {
      const limit = [1, 2, 3, 4, 5, 6].find((maxReach) => optimumOf({ ...scenario, maxReach }) <= budget);
      expect(await solve(scenario, method, { maxReach: undefined, budget })).toMatchObject({ limit, optimal: true });
    }),
    { numRuns: 50 },
  );
});

test("a small component is easy, and is solved exactly", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), async (scenario) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const { problem, named } = load(scenario);
      const { plan, lowerBound } = await solveIfEasy(problem, 2000);
      expect(lowerBound).toBe(budgetInUnits(problem, optimum));
      expect(maxReachOf(without(scenario, named(plan)))).toBeLessThanOrEqual(scenario.maxReach);
    }),
  );
});

test.for([
  [{ kind: "random", vertices: 300, edges: 1500, times: 1 }, "matching"],
  [{ kind: "path", vertices: 1000, meetings: 3 }, "cutwidth"],
  [{ kind: "tree", vertices: 1000 }, "treewidth"],
  [{ kind: "grid", rows: 2, columns: 300 }, "treewidth"],
])("%j is easy however little work is allowed, and costs what %s says", async ([shape, method]) => {
  const network = generate(shape);
  const { cost } = await cut(network, { maxReach: 4, method, threads: 1 });
  expect(await solveIfEasy({ ...settingOption(network, {}, []), limit: 4 }, 2000)).toMatchObject({ lowerBound: cost });
});

test("auto proves the optimum where odd cycles keep a certificate from it", async () => {
  const { cost, lowerBound, certifiedBound } = await solve(
    { contacts: contactsOf("a-b b-c c-a d-e e-f f-d"), maxReach: 2 },
    "auto",
  );
  expect([cost, lowerBound]).toEqual([4, 4]);
  expect(certifiedBound).toBeLessThan(4);
});

test("a tangled component is declined", async () => {
  const network = generate({ kind: "random", vertices: 200, edges: 600 });
  expect(await solveIfEasy({ ...settingOption(network, {}, []), limit: 10 }, 100_000)).toBeUndefined();
});

test("the command line takes a layout and a decomposition, and tells refusals apart by status", async () => {
  const { run } = scratch({
    "path.csv": "source,target,time\n1,2,1\n2,3,2\n3,4,3\n",
    "layout.txt": "1\n3\n2\n4\n",
    "path.td": "c two bags\ns td 2 3 4\nb 1 1 2 3\nb 2 3 4\n1 2\n",
  });
  await run("generate random --vertices 30 --edges 200 --out dense.csv");
  const [layout, decomposition, chains, hopeless] = await Promise.all([
    run("cut path.csv --max-reach 2 --method cutwidth --layout layout.txt --json"),
    run("cut path.csv --max-reach 2 --method treewidth --decomposition path.td --json"),
    run("cut path.csv --max-reach 2 --method matching"),
    run("cut dense.csv --max-reach 4 --method brute-force"),
  ]);
  expect(layout.json).toMatchObject({ cutwidth: 3 });
  expect(decomposition.json).toMatchObject({ treewidth: 2, cost: 1, optimal: true });
  expect(chains).toMatchObject({ status: 2, stderr: expect.stringContaining("Use --method") });
  expect(hopeless).toMatchObject({ status: 3, stderr: expect.stringContaining("sets of up to") });
});
