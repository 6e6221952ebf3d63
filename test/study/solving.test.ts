import { expect, test } from "vitest";
import { solveScenarios } from "../../src/study/solving.ts";

test("scenarios that need much memory run one at a time, beside the others", async () => {
  const running = new Set();
  const together = [];
  // From the source there is no worker to start, so the solver runs here.
  const solve = async (_, { name }) => {
    together.push([...running.add(name)].join(" "));
    await expect.poll(() => together.length).toBeGreaterThan(1);
    running.delete(name);
    return name;
  };
  const scenarios = ["big", "huge", "small"].map((name) => ({ name }));
  const options = { threads: 3, needsMuchMemory: ({ name }) => name !== "small" };
  const results = await solveScenarios({ name: "", create: () => ({ solve }) }, undefined, scenarios, options);
  expect(results).toEqual(["big", "huge", "small"]);
  expect(together.filter((names) => names.includes("big") && names.includes("huge"))).toEqual([]);
});
