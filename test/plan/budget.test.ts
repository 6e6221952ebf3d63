import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, curve, cut, generate, verify } from "../../src/index.ts";
import { costOf } from "../../src/network/costs.ts";
import { cutEverything, remainingModel } from "../../src/network/problem.ts";
import { tryRules } from "../../src/plan/best-rule.ts";
import { oneComponent } from "../../src/plan/incumbent.ts";
import { Heuristic } from "../../src/plan/primal/heuristic.ts";
import { WalkSums } from "../../src/plan/relaxation/walk-sums.ts";
import { affordable, cutsByScore, cutsIntoQuietVertices, planOf, RULES, scoresOf } from "../../src/plan/rules.ts";
import { isDismantling } from "../../src/plan/static/parts.ts";
import { reachOfAll } from "../../src/spread/all-reach.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { maxReachOf, reachOf, verticesOf, without } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";

const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });
const scenarios = withHoldings(sometimesHorizons(cutScenarios({ vertices: 12, contacts: 40, limit: 6 })));
/** All contacts at one instant, both ways, with vertices to cut. */
const staticScenarios = withHoldings(
  cutScenarios({ vertices: 14, contacts: 30, times: 0, limit: 6 }).filter(({ cut }) => cut === "vertices"),
).map((scenario) => ({
  ...scenario,
  contacts: scenario.contacts.map(({ source, target }) => ({ source, target, time: 0 })),
  ...{ directed: false, minWait: 0, maxWait: undefined, from: undefined, until: undefined },
  ...{ waits: undefined, waitsOf: undefined },
}));

function outbreaksUnder(scenario, cuts) {
  const reach = reachOf(without(scenario, cuts));
  const sizes = (scenario.sources ?? verticesOf(scenario)).map((source) => reach.get(source));
  return { maxReach: Math.max(...sizes), meanReach: sizes.reduce((sum, size) => sum + size) / sizes.length };
}

const rulePlans = (problem, budget) =>
  RULES.map((rule) =>
    planOf(problem, affordable(problem, cutsByScore(problem, scoresOf(rule, problem.graph), 1), budget)),
  );

function reportsOf(task, work) {
  const heuristic = new Heuristic({ ...task, seed: 1, stream: 0, allowance: { work } });
  const reports = [];
  for (let finished = false; !finished; ) {
    const report = heuristic.advance(50);
    if (report.plan) reports.push({ ...report, plan: report.plan.slice() });
    finished = report.finished;
  }
  return reports;
}

test("every plan of the search for a budget fits it, is measured truly, and improves on the last", () => {
  fc.assert(
    fc.property(fc.oneof(scenarios, staticScenarios), fc.nat(6), fc.constantFrom(0, 3000), (scenario, budget, work) => {
      const { problem, named } = load(scenario);
      let best = { plan: new Uint8Array(problem.cuts.count), ...outbreaksUnder(scenario, []) };
      const smallestLimit = maxReachOf(without(scenario, named(cutEverything(problem))));
      for (const report of reportsOf({ setting: problem, budget, best, smallestLimit }, work)) {
        expect(costOf(problem, report.plan)).toBeLessThanOrEqual(budget);
        expect(report).toMatchObject(outbreaksUnder(scenario, named(report.plan)));
        expect(report.maxReach - best.maxReach || report.meanReach - best.meanReach).toBeLessThan(0);
        best = report;
      }
    }),
    runs(0.75),
  );
});

test("the searches for large limits and for static graphs report only plans that hold", () => {
  fc.assert(
    fc.property(fc.oneof(scenarios, staticScenarios), (scenario) => {
      const { problem, named } = load(scenario);
      const holds = (plan) => maxReachOf(without(scenario, named(plan))) <= scenario.maxReach;
      const plan = cutEverything(problem);
      fc.pre(holds(plan));
      for (const report of reportsOf({ problem, components: oneComponent(problem), plan, isLarge: true }, 3000)) {
        expect(holds(report.plan) && costOf(problem, report.plan) < Infinity).toBe(true);
      }
    }),
    runs(0.75),
  );
});

test("no result is worse than any rule of thumb, for a budget or for a limit, however short the time", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(scenarios, staticScenarios), fc.nat(6), async (scenario, budget) => {
      const { network, problem, named } = load(scenario);
      const left = (plan) => maxReachOf(without(scenario, named(plan)));
      const options = { ...scenario, timeLimit: 0 };
      const spent = await cut(network, { ...options, maxReach: undefined, budget });
      const byRules = Math.min(...rulePlans(problem, budget).map(left));
      expect(spent.bestRule.maxReach).toBe(byRules);
      expect(spent.limit).toBeLessThanOrEqual(byRules);
      const { maxReach, meanReach } = outbreaksUnder(scenario, spent.plan.cuts);
      expect(spent).toMatchObject({ limit: maxReach, maxReachAfter: maxReach, meanReachAfter: meanReach });

      fc.pre(left(cutEverything(problem)) <= scenario.maxReach);
      const { cost } = await cut(network, options);
      for (const plan of rulePlans(problem, cost)) {
        if (left(plan) <= scenario.maxReach) expect(costOf(problem, plan)).toBe(cost);
      }
    }),
    runs(0.5),
  );
});

test("a static graph's cuts are ranked as the reference ranks them", async () => {
  await fc.assert(
    fc.asyncProperty(staticScenarios, async (scenario) => {
      const { network, problem, named } = load(scenario);
      fc.pre(
        problem.graph.time.length > 0 &&
          maxReachOf(without(scenario, named(cutEverything(problem)))) <= scenario.maxReach,
      );
      expect(isDismantling(problem)).toBe(true);
      const { cuts } = (await cut(network, { ...scenario, timeLimit: 0 })).plan;
      for (const [rank, { reachIfSkipped }] of cuts.entries()) {
        expect(reachIfSkipped).toBe(maxReachOf(without(scenario, cuts.toSpliced(rank, 1))));
        expect(reachIfSkipped).toBeGreaterThan(scenario.maxReach);
      }
    }),
    runs(0.25),
  );
});

test("where no two walks meet, walk sums are the outbreaks, and their gradient is what each flip changes", async () => {
  const rows = fc.array(fc.record({ parent: fc.nat(), times: fc.array(fc.nat(6), { minLength: 1, maxLength: 3 }) }), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom("edges", "contacts", "vertices"), fc.nat(), async (rows, kind, pick) => {
      const contacts = rows.flatMap(({ parent, times }, i) =>
        times.map((time) => ({ source: `v${parent % (i + 1)}`, target: `v${i + 1}`, time })),
      );
      const { problem } = load({ contacts, directed: true, cut: kind });
      const walks = new WalkSums(problem);
      const plan = new Uint8Array(problem.cuts.count).map((_, cut) => (pick >> cut) & (pick >> (cut + 1)) & 1);
      const total = async (flags) => {
        const reach = await reachOfAll(remainingModel(problem, flags), {});
        return walks.source.reduce((sum, source) => sum + reach[source], 0);
      };
      const gain = new Float64Array(plan.length);
      walks.estimate(plan, 1e12);
      walks.differentiate(plan, 1e12, new Float64Array(walks.source.length).fill(1), gain);
      for (let cut = 0; cut < plan.length; cut++) {
        expect(gain[cut]).toBeCloseTo((await total(plan.with(cut, 0))) - (await total(plan.with(cut, 1))));
      }
    }),
    runs(0.25),
  );
});

const star = (hub, leaves) =>
  Array.from({ length: leaves }, (_, i) => ({ source: hub, target: `${hub}${i}`, time: 1 }));

test("where the worst case cannot fall, the budget goes to the mean, and no further than helps", async () => {
  const network = createNetwork([...star("a", 5), ...star("b", 3)], { directed: true });
  const protect = {
    kind: "vertices",
    cuts: ["a", ...star("a", 5).map(({ target }) => target)].map((vertex) => ({ vertex })),
  };
  const result = await cut(network, { cut: "vertices", budget: 4, protect });
  expect(result).toMatchObject({
    limit: 6,
    optimal: true,
    unspent: "no-gain",
    meanReachBefore: 1.8,
    meanReachAfter: 1.5,
  });
  expect(result.cuts).toBeLessThanOrEqual(3);
  expect(result.notes.map(({ text }) => text).join()).toMatch(
    /cannot lower the largest outbreak, so the cuts only take the mean reach from 1.8 to 1.5/,
  );
});

test.each([true, false])("the quietest vertices are shut out first, each cut once (directed: %s)", (directed) => {
  const contacts = ["ab", "cb", "ac", "bc", "dc", "ad", "ba", "ca", "da"].map(([source, target], time) => ({
    source,
    target,
    time,
  }));
  const { problem, named } = load({ contacts, directed, maxReach: 2, cut: "edges" });
  const order = [...cutsIntoQuietVertices(problem)];
  expect(order.toSorted()).toEqual([...problem.cost.keys()]);
  const first = named(planOf(problem, order.slice(0, directed ? 1 : 2))).map(({ source, target }) => source + target);
  expect(first).toEqual(directed ? ["ad"] : ["ab", "bc"]);
});

test("a curve over budgets never rises, and is never above the best rule", async () => {
  const network = generate({ kind: "trade", holdings: 120 });
  const { points } = await curve(network, { cut: "vertices", budgets: "auto", effort: 0.02 });
  expect(points.map(({ budget }) => budget)).toEqual([0, 1, 2, 5, 10, 20]);
  for (const [i, { budget, cost, limit, limitLowerBound, meanReach, bestRule }] of points.entries()) {
    expect(cost <= budget && limitLowerBound <= limit && meanReach <= limit && limit <= bestRule).toBe(true);
    expect(limit).toBeLessThanOrEqual(points[i - 1]?.limit ?? Infinity);
  }
  const empty = { kind: "vertices", cuts: [] };
  expect(points[0].limit).toBe((await verify(network, { plan: empty, maxReach: 1 })).maxReach);
});

test("a rule that is late gives a beginning of its order, and is not reported as tried", async () => {
  const contacts = Array.from({ length: 100_001 }, (_, time) => ({ source: "hub", target: `v${time}`, time }));
  const { problem } = load({ contacts, maxReach: 5 });
  const order = (isLate) => [...cutsByScore(problem, scoresOf("degree", problem.graph), 1, isLate)];
  const [whole, early] = [order(), order(() => true)];
  expect(early.length).toBeLessThan(whole.length / 10);
  expect(early).toEqual(whole.slice(0, early.length));
  const tried = await tryRules({ setting: problem, budget: 100_000, seed: 1, deadline: 0 });
  expect(tried.map(({ rule, maxReach }) => [rule, maxReach])).toEqual([["in-out", 2]]);
});
