import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, curve, cut } from "../../src/index.ts";
import { randomContacts, sometimesHorizons } from "../bound/prove.ts";
import { maxReachOf, optimumOf, verticesOf, without } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

const budgets = fc.constantFrom(0, 0.5, 1, 2, 3, 5);
const half = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) };
const optimumAt = (scenario, maxReach) => optimumOf({ ...scenario, maxReach });

test("the decision problem gets the answer of exhaustion", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios()), budgets, async (scenario, budget) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const result = await cut(createNetwork(scenario.contacts, scenario), { ...scenario, budget });
      expect(result.answer).toBe(optimum <= budget ? "yes" : "no");
    }),
    half,
  );
});

test("a budget alone buys the smallest limit that exhaustion finds", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios({ contacts: 8 })), budgets, async (scenario, budget) => {
      const smallest = verticesOf(scenario).findIndex((_, i) => optimumAt(scenario, i + 1) <= budget) + 1;
      const result = await cut(createNetwork(scenario.contacts, scenario), {
        ...scenario,
        maxReach: undefined,
        budget,
      });
      expect(result).toMatchObject({ limit: smallest, limitLowerBound: smallest, optimal: true });
      expect(result.cost).toBeLessThanOrEqual(budget);
      expect(maxReachOf(without(scenario, result.plan.cuts))).toBe(smallest);
    }),
    half,
  );
});

test("a curve brackets every optimum, never rises, and ends where no cut is needed", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios({ contacts: 8 })), async (scenario) => {
      const { points } = await curve(createNetwork(scenario.contacts, scenario), scenario);
      for (const [i, { limit, cost, lowerBound }] of points.entries()) {
        const optimum = optimumAt(scenario, limit);
        expect(lowerBound <= optimum && optimum <= cost).toBe(true);
        expect(cost).toBeLessThanOrEqual(points[i - 1]?.cost ?? Infinity);
      }
      expect(points.at(-1)).toEqual({ limit: maxReachOf(scenario), cost: 0, lowerBound: 0 });
    }),
    half,
  );
});

test("a curve marks the points that had no time, and no others", async () => {
  const network = createNetwork(randomContacts(30, 120, 1));
  const late = await curve(network, { limits: [5, 1000], timeLimit: 0 });
  expect(late.points.map(({ outOfTime }) => outOfTime)).toEqual([true, undefined]);
  expect(late.notes).toMatchObject([{ code: "point-out-of-time", data: { values: [5] } }]);
  const [point] = (await curve(network, { limits: [5], effort: 0.05 })).points;
  expect(point).not.toHaveProperty("outOfTime");
  expect(point.cost).toBeLessThan(late.points[0].cost);
});
