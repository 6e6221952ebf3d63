import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, NoPlanError, verify } from "../../src/index.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { keyOf, maxReachOf, movesOf, optimumOf, priceOf, without } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

const planFor = (scenario, options = {}) =>
  cut(createNetwork(scenario.contacts, scenario), { ...scenario, ...options });

const hasPlan = async (scenario) => {
  try {
    return await planFor(scenario, { method: "subtree" });
  } catch (error) {
    if (!(error instanceof NoPlanError)) throw error;
  }
};

test("bound ≤ exhaustion = exact ≤ auto ≤ subtree, under every option", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios()), async (scenario) => {
      const optimum = optimumOf(scenario);
      const subtree = await hasPlan(scenario);
      expect(subtree !== undefined).toBe(optimum < Infinity);
      if (!subtree) return;
      const [auto, exact] = [await planFor(scenario), await planFor(scenario, { method: "exact" })];
      expect(exact).toMatchObject({ cost: optimum, lowerBound: optimum, optimal: true });
      expect(auto.cost).toBeGreaterThanOrEqual(optimum);
      expect(auto.cost).toBeLessThanOrEqual(subtree.cost);
      expect(auto.lowerBound).toBeLessThanOrEqual(optimum);
      expect(auto.optimal).toBe(auto.cost === auto.lowerBound);
      const checked = await verify(createNetwork(scenario.contacts, scenario), {
        ...scenario,
        ...auto,
        cut: undefined,
      });
      expect(checked).toMatchObject({ holds: true, cost: auto.cost, certifiedBound: auto.certifiedBound });
    }),
  );
});

test("a plan holds, has no cut to spare, and says truly what hangs on each cut", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios({ vertices: 9, contacts: 26, limit: 5 })), async (scenario) => {
      fc.pre((await hasPlan(scenario)) !== undefined);
      const { plan, maxReachBefore, maxReachAfter } = await planFor(scenario);
      expect([maxReachBefore, maxReachAfter]).toEqual([maxReachOf(scenario), maxReachOf(without(scenario, plan.cuts))]);
      expect(maxReachAfter).toBeLessThanOrEqual(scenario.maxReach);
      const distinct = (rest) =>
        new Set(movesOf(rest).map((move) => `${keyOf(move, { ...scenario, cut: "contacts" })}${move.arrival}`)).size;
      for (const [rank, made] of plan.cuts.entries()) {
        expect(made).toMatchObject({
          cost: priceOf(scenario, made),
          contacts: distinct(scenario) - distinct(without(scenario, [made])),
          reachIfSkipped: maxReachOf(without(scenario, plan.cuts.toSpliced(rank, 1))),
        });
        expect(made.reachIfSkipped).toBeGreaterThan(scenario.maxReach);
        expect(made.reachIfSkipped).toBeLessThanOrEqual(plan.cuts[rank - 1]?.reachIfSkipped ?? Infinity);
      }
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
});

test("where protection leaves no plan, the error holds the outbreak that cannot be broken", async () => {
  const contacts = [
    { source: "farm", target: "market", time: 1 },
    { source: "market", target: "dealer", time: 2 },
  ];
  const failure = await planFor({
    contacts,
    maxReach: 2,
    directed: true,
    protect: { kind: "edges", cuts: contacts },
  }).catch((error) => error);
  expect(failure).toBeInstanceOf(NoPlanError);
  expect(failure.witness).toMatchObject({ source: "farm", steps: [{ vertex: "market" }, { vertex: "dealer" }] });
});

test.each([
  [{}, /`maxReach`.*`budget`/],
  [{ maxReach: 0 }, /at least 1/],
  [{ budget: -1 }, /`budget` must be/],
  [{ maxReach: 2, timeLimit: Number.NaN }, /`timeLimit`/],
  [{ maxReach: 2, method: "magic" }, /"magic"/],
  [{ maxReach: 2, costs: { kind: "edges", cuts: [] } }, /cost/],
  [{ maxReach: 2, costs: { kind: "edges", cuts: [{ source: "a", target: "b", cost: -1 }] } }, /cost/],
])("refuses %j", async (options, message) => {
  await expect(planFor({ contacts: [{ source: "a", target: "b", time: 1 }] }, options)).rejects.toThrow(message);
});
