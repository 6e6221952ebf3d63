import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { BranchAndBound } from "../../src/bound/branch-and-bound.ts";
import { withoutDominated } from "../../src/bound/dominance.ts";
import { Dual } from "../../src/bound/dual.ts";
import { canLift, Inequality } from "../../src/bound/inequality.ts";
import { DUAL } from "../../src/bound/tuning.ts";
import { toNumber } from "../../src/network/decimal.ts";
import { cutEverything, unitsOf } from "../../src/network/problem.ts";
import { mipSolverActor } from "../../src/plan/proving/lazy-mip.ts";
import { LimitBound } from "../../src/plan/proving/limit-bound.ts";
import { OutbreakSearch } from "../../src/spread/search.ts";
import { flagged } from "../../src/support/arrays.ts";
import { Effort } from "../../src/support/effort.ts";
import { cutsOf, maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";
import { provenBound, randomContacts, ring, sometimesHorizons } from "./prove.ts";

const runs = (share) => ({ numRuns: Math.ceil(share * fc.readConfigureGlobal().numRuns) });

/** What a bound may pass the optimum by: the rounding of a few sums. */
const ROUNDING = 1 + 1e-14;

const wideCosts = fc.array(fc.constantFrom(1e-9, 3e-9, 0.1, 2 / 3, 1, 7, 1e6 + 1, 1e12, 1e12 + 1, 1e15, 1e15 - 1), {
  minLength: 1,
  maxLength: 5,
});

/** Scenarios under every option, half of them with costs of very different sizes. */
const scenarios = fc
  .tuple(withHoldings(sometimesHorizons(cutScenarios({ contacts: 8, limit: 3 }))), fc.option(wideCosts, { freq: 2 }))
  .map(([scenario, costs]) => {
    const cuts = costs && cutsOf(scenario).map((cut, i) => ({ ...cut, cost: costs[i % costs.length] }));
    return cuts ? { ...scenario, costs: { kind: scenario.cut, cuts } } : scenario;
  });

/** A scenario that has a plan, with its optimum in units and the widest gap. */
function solvable(scenario) {
  const optimum = optimumOf(scenario);
  fc.pre(optimum < Infinity);
  const { problem, named } = load(scenario);
  const plan = cutEverything(problem);
  const gap = { problem, plan, cost: unitsOf(problem, plan), bound: 0 };
  const holds = (plan) => maxReachOf(without(scenario, named(plan))) <= scenario.maxReach;
  return { problem, gap, holds, optimum: optimum / toNumber(problem.unit) };
}

/** Every plan that makes no protected cut. */
function plansOf(cost) {
  const open = [...cost.keys()].filter((cut) => cost[cut] < Infinity);
  return Array.from({ length: 2 ** open.length }, (_, bits) =>
    Uint8Array.from(cost, (_, cut) => Number(open.includes(cut) && (bits >> open.indexOf(cut)) & 1)),
  );
}

function ascend(problem, work) {
  const dual = new Dual(problem, 1, new Int32Array(problem.cuts.count), 1);
  Array.from(dual.ascend(Effort.of({ work }), true));
  return dual;
}

const { maxSteps } = DUAL;
afterEach(() => {
  DUAL.maxSteps = maxSteps;
});

test("branch and bound alone ends at the optimum, for any costs", () => {
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const { problem, gap, holds, optimum } = solvable(scenario);
      const { steps } = new BranchAndBound(gap, {
        rows: [],
        weights: [],
        centre: new Float32Array(problem.cuts.count),
      });
      for (const _ of steps) expect(gap.bound).toBeLessThanOrEqual(optimum * ROUNDING);
      expect(holds(gap.plan)).toBe(true);
      expect(gap.bound).toBe(unitsOf(problem, gap.plan));
      expect(gap.bound).toBeLessThanOrEqual(optimum * ROUNDING);
    }),
  );
});

test("the optimum is the same without the dominated cuts", () => {
  let dominated = 0;
  fc.assert(
    fc.property(withHoldings(sometimesHorizons(cutScenarios({ contacts: 8, limit: 3 }))), (scenario) => {
      const { problem, holds, optimum } = solvable(scenario);
      const cost = withoutDominated(problem);
      if (cost.every((own, cut) => own === problem.cost[cut])) return;
      dominated++;
      expect(plansOf(cost).some((plan) => unitsOf(problem, plan) <= optimum * ROUNDING && holds(plan))).toBe(true);
    }),
    runs(2),
  );
  expect(dominated).toBeGreaterThan(0);
});

test("every plan that holds meets the lifted inequality of every whole outbreak", () => {
  let lifted = 0;
  fc.assert(
    fc.property(withHoldings(sometimesHorizons(cutScenarios({ contacts: 8, limit: 2 }))), (scenario) => {
      const { problem, holds } = solvable(scenario);
      fc.pre(canLift(problem));
      const [search, inequality] = [new OutbreakSearch(problem), new Inequality(problem)];
      for (const source of flagged(problem.isSource)) {
        search.largest(source);
        inequality.read(search.outbreak(), true);
        if (!inequality.isLifted) continue;
        lifted++;
        for (const plan of plansOf(problem.cost)) {
          const sum = plan.reduce((sum, made, cut) => sum + made * inequality.uses[cut], 0);
          if (sum < inequality.excess) expect(holds(plan)).toBe(false);
        }
      }
    }),
  );
  expect(lifted).toBeGreaterThan(0);
});

test("the certificate is lifted only where that proves more", () => {
  const { problem: ringProblem } = load({ contacts: ring(7), directed: true, minWait: 0, maxReach: 2 });
  expect(
    ascend(ringProblem, 1e6)
      .proof()
      .some(({ lifted }) => lifted),
  ).toBe(false);

  const { problem } = load({ contacts: randomContacts(80, 240, 1), directed: true, maxReach: 4 });
  const proof = ascend(problem, 1e6).proof();
  const plain = new Dual(problem, 1, new Int32Array(problem.cuts.count), 1);
  Array.from(plain.ascend(Effort.of({ work: 1e6 }), false));
  expect(proof.some(({ lifted }) => lifted)).toBe(true);
  expect(provenBound(problem, proof)).toBeGreaterThan(Math.ceil(plain.bounds[0]));
});

test("the MIP alone never passes the optimum, and meets it where costs and sizes are small and whole", async () => {
  const solver = await mipSolverActor.create(undefined);
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const { problem, gap, holds, optimum } = solvable(scenario);
      const task = { ...gap, rows: [], guide: new Float32Array(problem.cuts.count) };
      const [{ plan, bound }] = await solver.solveAll([task], { work: 1e6 });
      expect(holds(plan)).toBe(true);
      expect(bound).toBeLessThanOrEqual(optimum * ROUNDING);
      if (problem.whole && gap.cost < 1e5 && scenario.maxReach < 100) expect(bound).toBe(Math.round(optimum));
    }),
    runs(1 / 2),
  );
});

test("with room for few rows, the dual and its certificate stay below the optimum", () => {
  fc.assert(
    fc.property(scenarios, fc.nat(6), (scenario, steps) => {
      const { problem, optimum } = solvable(scenario);
      DUAL.maxSteps = steps - problem.cuts.count;
      const dual = ascend(problem, 1000);
      expect(dual.bounds[0]).toBeLessThanOrEqual(optimum * ROUNDING);
      expect(provenBound(problem, dual.proof())).toBeLessThanOrEqual(optimum * ROUNDING);
    }),
    runs(1 / 2),
  );
});

const longRing = () => load({ contacts: ring(120), directed: true, minWait: 0, maxReach: 6 }).problem;

test("aggregated rows prove what a certificate has no room for", () => {
  const problem = longRing();
  DUAL.maxSteps = 60 - problem.cuts.count;
  const dual = ascend(problem, 100_000);
  expect(dual.proof().reduce((sum, { outbreak }) => sum + outbreak.to.length, 0)).toBeLessThanOrEqual(60);
  expect(provenBound(problem, dual.proof())).toBeLessThanOrEqual(10);
  expect(dual.bounds[0]).toBeGreaterThan(15);
  expect(dual.bounds[0]).toBeLessThanOrEqual(20);
});

async function limitLowerBound(setting, budget, limit, work) {
  const prover = new LimitBound({ setting, seed: 1, budget, allowance: { work } });
  const { lowerBound, finished } = prover.advance(10 * work, limit);
  expect(finished).toBe(true);
  return lowerBound;
}

test("no limit that a budget buys is ruled out, also where rows are aggregated", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, fc.boolean(), async (scenario, isCramped) => {
      const { problem, optimum } = solvable(scenario);
      DUAL.maxSteps = isCramped ? 3 - problem.cuts.count : maxSteps;
      const budget = optimum * ROUNDING;
      const bound = await limitLowerBound(problem, budget, 2 * scenario.maxReach + 5, 5000);
      expect(bound).toBeLessThanOrEqual(scenario.maxReach);
    }),
    runs(1 / 2),
  );
});

test.each([
  [5, 24],
  [11, 11],
  [40, 3],
])("on a ring of 120, a budget of %d is proved to buy no limit below %d", async (budget, limit) => {
  expect(await limitLowerBound(longRing(), budget, 120, 600_000)).toBe(limit);
});
