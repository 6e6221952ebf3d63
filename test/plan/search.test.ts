import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { costOf } from "../../src/network/costs.ts";
import { cutEverything, unitsOf } from "../../src/network/problem.ts";
import { Heuristic } from "../../src/plan/primal/heuristic.ts";
import { Effort } from "../../src/support/effort.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";

// Small problems are solved exactly before `cut` starts a search, so these tests start it themselves.

function heuristicOf(problem, work) {
  const components = { componentOf: new Int32Array(problem.cuts.count), componentCount: 1 };
  return new Heuristic({ problem, components, plan: cutEverything(problem), seed: 1, stream: 0, allowance: { work } });
}

/** Every plan that a search reports, when it is paused after each `slice` of work. */
function plansOf(problem, work, slice = work) {
  const heuristic = heuristicOf(problem, work);
  const plans = [cutEverything(problem)];
  for (let report = { finished: false }; !report.finished; ) {
    report = heuristic.advance(slice);
    if (report.plan) plans.push(report.plan.slice());
  }
  return plans;
}

test("every plan that a search reports holds, however little work it has, and pauses change nothing", () => {
  const scenarios = withHoldings(sometimesHorizons(cutScenarios({ vertices: 12, contacts: 40, limit: 6 })));
  fc.assert(
    fc.property(scenarios, fc.constantFrom(0, 30, 3000), (scenario, work) => {
      const { problem, named } = load(scenario);
      const holds = (plan) => maxReachOf(without(scenario, named(plan))) <= scenario.maxReach;
      fc.pre(holds(cutEverything(problem)));
      const plans = plansOf(problem, work, 5);
      expect(plans.every((plan) => holds(plan) && unitsOf(problem, plan) < Infinity)).toBe(true);
      expect(unitsOf(problem, plansOf(problem, work, 1e9).at(-1))).toBe(unitsOf(problem, plans.at(-1)));
    }),
  );
});

test("the search alone finds nearly every optimum of small problems", () => {
  const scenarios = fc.sample(cutScenarios({ contacts: 12 }), { numRuns: 150, seed: 1 });
  const missed = scenarios.filter((scenario) => {
    const { problem } = load(scenario);
    const optimum = optimumOf(scenario);
    return optimum < Infinity && costOf(problem, plansOf(problem, 5000).at(-1)) > optimum;
  });
  expect(missed.length).toBeLessThanOrEqual(3);
});

/** Six cliques of eight, with 47 links between them. */
function plantedGroups(maxWait) {
  const contacts = [];
  for (let a = 0; a < 48; a++) {
    for (let b = a + 1; b < 48; b++) {
      const isLinked = a % 6 === b % 6 || b === a + 1;
      if (isLinked) for (const time of [1, 2, 3]) contacts.push({ source: `v${a}`, target: `v${b}`, time });
    }
  }
  return load({ contacts, maxReach: 8, maxWait }).problem;
}

test.each([[undefined], [30]])("it parts planted groups at the links between them (longest wait %s)", (maxWait) => {
  const problem = plantedGroups(maxWait);
  expect(unitsOf(problem, plansOf(problem, 200_000).at(-1))).toBe(47);
});

test("a search that is hurried ends its schedule, and gives that plan", () => {
  const problem = plantedGroups();
  const heuristic = heuristicOf(problem, 1e12);
  heuristic.advance(1000);
  heuristic.advance(0, { work: 180_000 });
  const { plan, finished } = heuristic.advance(400_000);
  expect([unitsOf(problem, plan), finished]).toEqual([47, true]);
});

test("a deadline that comes closer shortens a span only in proportion", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const effort = Effort.of({ deadline: performance.timeOrigin / 1000 + 100 });
  const share = effort.share(0.02);
  effort.hurry({ deadline: performance.timeOrigin / 1000 + 80 });
  clock.mockReturnValue(1000);
  expect(share.progress).toBeCloseTo(1 / 1.6);
});
