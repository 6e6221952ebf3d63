import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, verify } from "../../src/index.ts";
import { costsOf } from "../../src/network/costs.ts";
import { addDecimals, toNumber } from "../../src/network/decimal.ts";
import { cutsOf, maxReachOf, without } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

test.each([
  [[1, 1, Infinity], 1],
  [[0, 150, 250], 50],
  [[0.1, 0.25, 3], 0.05],
  [[1e-9, 3e-9], 1e-9],
  [[1, 1 / 3], undefined],
  [[0, 0], 1],
])("the greatest common divisor of the costs %j is %d", (given, divisor) => {
  const { unit, whole } = costsOf(Float64Array.from(given));
  expect(whole ? toNumber(unit) : undefined).toBe(divisor);
});

test("decimals add up as they are written", () => {
  expect([addDecimals(0.1, 0.2), addDecimals(1e-9, 2e-9), addDecimals(0, 2 / 3)]).toEqual([0.3, 3e-9, 2 / 3]);
});

const twoLinks = (costs) =>
  createNetwork(
    [
      { source: "a", target: "b", time: 1, cost: costs[0] },
      { source: "b", target: "c", time: 2, cost: costs[1] },
    ],
    { directed: true },
  );

test.each([[2 / 3], [1e-9], [1e15 + 1]])("a link that costs %d fits a budget of just that", async (cost) => {
  const result = await cut(twoLinks([cost, 2e15]), { maxReach: 2, budget: cost });
  expect(result).toMatchObject({ answer: "yes", cost, lowerBound: cost, optimal: true });
});

test("a cost past the range is refused, with the range", async () => {
  await expect(cut(twoLinks([1e308, 1e308]), { maxReach: 1 })).rejects.toThrow(/between 1e-30 and 1e\+30/);
});

/** A number as it is written, in units of 1e-30. */
function exactly(value) {
  const [mantissa, power] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return BigInt(whole + fraction) * 10n ** BigInt(30 + Number(power) - fraction.length);
}

const price = fc.oneof(
  fc.constantFrom(1e-9, 0.1, 0.2, 0.3, 1 / 3, 2 / 3, 1, 1e12, 1e12 + 1, 1e15, 1e15 - 1),
  fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: -9, max: 13 })).map(([a, b]) => Number(`${a}e${b}`)),
);

test("answers, bounds and optima are exact for costs from 1e-9 to 1e15, and for ties with the budget", async () => {
  const prices = fc.array(price, { minLength: 1, maxLength: 4 });
  const methods = fc.constantFrom("auto", "exact", "subtree", "brute-force", "treewidth");
  await fc.assert(
    fc.asyncProperty(cutScenarios({ contacts: 6 }), prices, methods, async (drawn, prices, method) => {
      const cuts = cutsOf(drawn).map((row, i) => ({ ...row, cost: prices[i % prices.length] }));
      const scenario = { ...drawn, costs: { kind: drawn.cut, cuts }, protect: undefined };
      const sum = (rows) => rows.reduce((total, { cost }) => total + exactly(cost), 0n);
      const plans = Array.from({ length: 2 ** cuts.length }, (_, set) => cuts.filter((_, i) => (set >> i) & 1));
      const [optimum] = plans
        .filter((plan) => maxReachOf(without(scenario, plan)) <= scenario.maxReach)
        .map(sum)
        .sort((a, b) => Number(a - b));
      const budget = Number(`${optimum}e-30`);
      const network = createNetwork(scenario.contacts, scenario);

      const result = await cut(network, { ...scenario, method, budget });
      expect(result.cost).toBe(Number(`${sum(result.plan.cuts)}e-30`));
      expect(Math.max(result.lowerBound, result.certifiedBound)).toBeLessThanOrEqual(budget);
      if (result.optimal) expect(sum(result.plan.cuts)).toBe(optimum);
      expect(result.answer === "yes").toBe(sum(result.plan.cuts) <= exactly(budget));
      if (result.answer === "no") expect(optimum > exactly(budget)).toBe(true);
      expect((await verify(network, { ...scenario, plan: result.plan })).cost).toBe(result.cost);
      const spent = await cut(network, { ...scenario, maxReach: undefined, budget });
      expect(sum(spent.plan.cuts) <= exactly(budget)).toBe(true);
      if (optimum <= exactly(budget)) expect(spent.limitLowerBound).toBeLessThanOrEqual(scenario.maxReach);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
});
