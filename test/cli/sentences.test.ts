import fc from "fast-check";
import { expect, test } from "vitest";
import { summaryOf } from "../../src/api/asking/index.ts";
import { formatSummary } from "../../src/cli/summary.ts";
import { createNetwork, cut, NoPlanError, reach, verify } from "../../src/index.ts";
import { asAnswered } from "../support/answered.ts";
import { cutScenarios, withHoldings } from "../support/scenarios.ts";

async function textOf(kind, network, options, result) {
  return formatSummary(summaryOf(await asAnswered(kind, network, options, result, { noun: "vertices" })).lines);
}

test("every sentence carries the sources, sizes and protection that narrow it", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(cutScenarios()), fc.option(fc.nat(3)), async (scenario, budget) => {
      const network = createNetwork(scenario.contacts, scenario);
      const options = { ...scenario, budget: budget ?? undefined, method: "subtree" };
      const result = await cut(network, options).catch(
        (error) => expect(error).toBeInstanceOf(NoPlanError) && undefined,
      );
      fc.pre(result !== undefined);
      const checked = await verify(network, { ...scenario, plan: result.plan, certificate: result.certificate });
      const text = [
        await textOf("cut", network, options, result),
        await textOf("verify", network, { ...options, plan: result.plan }, checked),
        await textOf("reach", network, options, await reach(network, scenario)),
      ].join("");
      const isNarrowed = network.vertices.some((vertex) => scenario.sources && !scenario.sources.includes(vertex));
      expect(text).not.toMatch(/undefined|NaN/);
      if (isNarrowed)
        expect(text).not.toMatch(
          /(shrinks the largest|The largest|keeps? every|an) outbreak(?! from the .*chosen| that passes)/,
        );
      if (scenario.size) expect(text).not.toMatch(/(to|reach|reaches|of) [\d,]+ vert\w+[.;,]/);
      if (scenario.protect?.cuts.length) expect(text).not.toMatch(/No plan|no plan for|for any plan/);
    }),
  );
});

const star = createNetwork(
  [..."ABCD"].map((target, time) => ({ source: "hub", target, time })),
  { directed: true, attributes: ["hub", ..."ABCD"].map((vertex, i) => ({ vertex, kind: i ? "farm" : "market" })) },
);

test("an empty plan for a budget is not worded as a limit that holds", async () => {
  const result = await cut(star, { budget: 0 });
  expect(await textOf("cut", star, { budget: 0 }, result)).toMatch(
    /Nothing was found.* No plan within the budget of 0 can/,
  );
  const unfinished = { ...result, optimal: false, limitLowerBound: 1 };
  expect(await textOf("cut", star, { budget: 0 }, unfinished)).toMatch(/Nothing was found.* Nothing was proved/);
});

test("a plan is broken down by kind, and a gap is not taken for a doubt", async () => {
  const result = await cut(star, { maxReach: 3, method: "subtree" });
  const text = await textOf("cut", star, {}, result);
  expect(text).toContain('by kind: 3 of the 3 cuts have an end at "farm", 3 at "market"');
  expect(text).toContain("this plan is verified either way");
});
