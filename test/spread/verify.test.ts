import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../src/api/verify/verify.ts";
import { createNetwork } from "../../src/network/create.ts";
import { cutsOf, maxReachOf, outbreakAt, priceOf, without } from "../support/reference.ts";
import { cutScenarios, load } from "../support/scenarios.ts";

test("any plan gets the reference's verdict, maximum and cost, and a real witness if it fails", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios({ vertices: 7, contacts: 20 }), fc.array(fc.nat(19)), async (scenario, picks) => {
      const cuts = cutsOf(scenario).filter((_, i) => picks.includes(i));
      const result = await verify(load(scenario).network, { ...scenario, plan: { kind: scenario.cut, cuts } });
      const left = without(scenario, cuts);
      const maxReach = maxReachOf(left);
      const prices = cuts.map((cut) => priceOf(scenario, cut));
      expect(result).toMatchObject({
        holds: maxReach <= scenario.maxReach && !prices.includes(Infinity),
        maxReach,
        cuts: cuts.length,
        cost: prices.filter(Number.isFinite).reduce((sum, price) => sum + price, 0),
      });
      const chained = maxReachOf({ ...left, minWait: scenario.minWait ?? 0 });
      expect(result.sameDay).toEqual(chained > maxReach ? { maxReach: chained } : undefined);
      if (maxReach <= scenario.maxReach) return void expect(result.witness).toBeUndefined();

      const { source, start, steps } = result.witness;
      const infected = new Set([source, ...steps.map((step) => step.vertex)]);
      expect(infected.size).toBe(scenario.maxReach + 1);
      expect([...outbreakAt(left, source, start)]).toEqual(expect.arrayContaining([...infected]));
    }),
  );
});

const network = createNetwork([
  { source: "A", target: "B", time: 1 },
  { source: "B", target: "C", time: 2 },
]);
const plan = { kind: "edges", cuts: [{ source: "B", target: "C" }] };
const certificateWith = (time) => ({
  version: 1,
  limit: 2,
  outbreaks: [
    {
      source: "A",
      weight: 1,
      steps: [
        [-1, "B", 1],
        [0, "C", time],
      ],
    },
  ],
});

test("a true certificate gives its bound", async () => {
  const result = await verify(network, { plan, maxReach: 2, certificate: certificateWith(2) });
  expect(result).toMatchObject({ holds: true, cost: 1, certifiedBound: 1 });
  expect(result.certificateFault).toBeUndefined();
});

test.each([
  [certificateWith(3), 2, /no contact leads/],
  [certificateWith(2), 3, /proves nothing for the limit 3/],
  [null, 2, /no certificate/],
])("a false certificate gives its fault and no bound (%#)", async (certificate, maxReach, fault) => {
  const result = await verify(network, { plan, maxReach, certificate });
  expect(result.certificateFault).toMatch(fault);
  expect(result.certifiedBound).toBeUndefined();
});

test("rows that the network lacks are counted in a note, and cost nothing", async () => {
  const cuts = [...plan.cuts, { source: "A", target: "C" }, { source: "A", target: "sold up" }];
  const result = await verify(network, { plan: { ...plan, cuts }, maxReach: 2 });
  expect(result).toMatchObject({ holds: true, cuts: 1, cost: 1 });
  expect(result.notes[0].text).toContain("2 of the plan's 3 rows");
});
