import fc from "fast-check";
import { expect, test } from "vitest";
import { cutSummary } from "../../src/cli/lines/cut.ts";
import { reachSummary } from "../../src/cli/lines/reach.ts";
import { verifySummary } from "../../src/cli/lines/verify.ts";
import { formatSummary } from "../../src/cli/summary.ts";
import { createNetwork, cut, NoPlanError, reach, verify } from "../../src/index.ts";
import { cutScenarios, withHoldings } from "../support/scenarios.ts";

const textOf = ({ lines }) => formatSummary(lines);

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
        cutSummary(network, result, options),
        verifySummary(network, checked, options),
        reachSummary(network, await reach(network, scenario), options),
      ]
        .map(textOf)
        .join("");
      expect(text).not.toMatch(/undefined|NaN/);
      if (scenario.sources) expect(text).not.toMatch(/(largest|every|an) outbreak(?! from the chosen)/);
      if (scenario.size) expect(text).not.toMatch(/(is|reach) [\d,]+ vert/);
      if (scenario.protect) expect(text).not.toMatch(/(no|every) plan (for|within)/);
    }),
  );
});

const star = createNetwork(
  [..."ABCD"].map((target, time) => ({ source: "hub", target, time })),
  { directed: true, attributes: ["hub", ..."ABCD"].map((vertex, i) => ({ vertex, kind: i ? "farm" : "market" })) },
);

test("an empty plan for a budget is not worded as a limit that holds", async () => {
  const result = await cut(star, { budget: 0 });
  expect(textOf(cutSummary(star, result, { budget: 0 }))).toContain("EMPTY: no plan within the budget lowers");
  const unfinished = { ...result, optimal: false, limitLowerBound: 1 };
  expect(textOf(cutSummary(star, unfinished, { budget: 0 }))).toContain("EMPTY: none was found");
});

test("a plan is broken down by kind, and a gap is not taken for a doubt", async () => {
  const result = await cut(star, { maxReach: 3, method: "subtree" });
  const text = textOf(cutSummary(star, result, {}));
  expect(text).toContain('by kind: 3 of the 3 cuts have an end at "farm", 3 at "market"');
  expect(text).toContain("The plan holds whatever the gap");
});
