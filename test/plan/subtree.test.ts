import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut } from "../../src/index.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, waits } from "../support/scenarios.ts";

const solve = (scenario) => cut(createNetwork(scenario.contacts, scenario), { ...scenario, method: "subtree" });

test("its plan holds and its certified bound is true, under every option", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios()), async (scenario) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const result = await solve(scenario);
      expect(maxReachOf(without(scenario, result.plan.cuts))).toBeLessThanOrEqual(scenario.maxReach);
      expect(result.certifiedBound).toBe(result.lowerBound);
      expect(result.lowerBound).toBeLessThanOrEqual(optimum);
    }),
  );
});

test("with one time on each undirected edge it is within a factor h, or h(h + 1)/2 under a clock", async () => {
  const pairs = [..."abcdef"].flatMap((source, i) => [..."abcdef".slice(i + 1)].map((target) => ({ source, target })));
  const edges = fc.subarray(pairs, { minLength: 1, maxLength: 9 });
  const times = fc.array(fc.nat(5), { minLength: 9, maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(edges, times, waits, fc.integer({ min: 1, max: 4 }), async (chosen, time, wait, maxReach) => {
      const scenario = { contacts: chosen.map((pair, i) => ({ ...pair, time: time[i] })), ...wait, maxReach };
      const factor = wait.maxWait === undefined ? maxReach : (maxReach * (maxReach + 1)) / 2;
      const { cost, lowerBound } = await solve(scenario);
      expect(cost).toBeLessThanOrEqual(factor * lowerBound);
      expect(lowerBound).toBeLessThanOrEqual(optimumOf(scenario));
    }),
  );
});
