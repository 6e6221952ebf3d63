import { budgetInUnits, fitsBudget, type PricedSetting } from "../network/costs.ts";
import type { Model } from "../network/model.ts";
import { type CutFlags, cutEverything, type Problem, remainingModel, unitsOf } from "../network/problem.ts";
import { maxReachOf } from "../spread/max-reach.ts";
import { flagged } from "../support/arrays.ts";
import { formatNumber } from "../support/messages.ts";
import { isOver, type Planning } from "./planning.ts";
import type { Solution } from "./solution.ts";
import { subtreePlan } from "./subtree.ts";

/** Solves for one limit. Given a budget, it may stop as soon as it knows whether a plan fits. */
export type Solver = (
  problem: Problem,
  options: Planning & { budget?: number; start?: CutFlags; final?: boolean },
) => Promise<Solution>;

export interface BudgetSolution {
  limit: number;
  /** Every smaller limit is proved to cost more than the budget. */
  limitLowerBound: number;
  solution: Solution;
}

/** The smallest limit for which there is any plan: above 1 only where cuts are protected. */
export async function smallestLimit(setting: Omit<Problem, "limit">): Promise<number> {
  return (await maxReachOf(remainingModel(setting, cutEverything(setting)))).maxReach;
}

/** Memory grows with the sources times the limit, so no larger limit is tried unless it is asked for. */
export const largestPlannedLimit = ({ isSource }: Model): number =>
  Math.max(100, Math.floor(50e6 / Math.max(1, flagged(isSource).length)));

/**
 * The smallest limit that a budget buys. `usualLimit` is at least the maximum reach, and holds without cuts. With
 * `quickStart`, a plan may come from `subtreePlan` and not from the solver.
 */
export async function spendBudget(
  setting: PricedSetting,
  given: number,
  usualLimit: number,
  solve: Solver,
  { quickStart, ...planning }: Planning & { quickStart: boolean },
): Promise<BudgetSolution> {
  const budget = budgetInUnits(setting, given);
  let limitLowerBound = await smallestLimit(setting);
  const largest = largestPlannedLimit(setting);
  let limit = Math.max(limitLowerBound, usualLimit);
  let solution: Solution = { plan: new Uint8Array(setting.cuts.count), lowerBound: 0, proof: [] };

  /** Takes what was found for a limit, and says whether the budget buys it. */
  const learn = (candidate: number, found: Solution): boolean => {
    if (found.lowerBound > budget) limitLowerBound = Math.max(limitLowerBound, candidate + 1);
    if (!fitsBudget(setting, found.plan, given)) return false;
    [limit, solution] = [candidate, found];
    return true;
  };
  const probe = async (candidate: number, share: number): Promise<boolean> => {
    if (candidate > largest) return false;
    const effort = planning.effort.share(share);
    return learn(candidate, await solve({ ...setting, limit: candidate }, { ...planning, effort, budget }));
  };
  // Small limits are cheap to try, so the bisection is geometric, and climbs with care.
  const middle = (low: number, high: number): number =>
    Math.min(8 * low, Math.floor(Math.sqrt(low * high)), high - 1, largest);
  const bisect = async (
    buys: (candidate: number) => Promise<boolean>,
    goesOn: (low: number) => boolean,
  ): Promise<void> => {
    for (let low = limitLowerBound; low < limit && low <= largest && goesOn(low); ) {
      const candidate = middle(low, limit);
      if (!(await buys(candidate))) low = candidate + 1;
    }
  };

  // The paper's algorithm is quick, so a rough pass with it leaves a useful plan however short the time is.
  if (quickStart) {
    await bisect(
      async (candidate) => learn(candidate, await subtreePlan({ ...setting, limit: candidate })),
      (low) => limit > 1.3 * low && !isOver(planning),
    );
  }
  await bisect(
    // Against a deadline, a first plan that fits is worth more than a close bisection.
    (candidate) => probe(candidate, planning.effort.timed && !solution.plan.includes(1) ? 0.25 : 0.12),
    () => !isOver(planning),
  );
  // A short try can miss a plan that a longer one finds.
  let step = Math.ceil(limit / 50);
  for (let tries = 0; tries < 3 && limit > limitLowerBound && !isOver(planning); tries++) {
    if (!(await probe(Math.max(limitLowerBound, limit - step), 0.3))) {
      if (step === 1) break;
      step = Math.ceil(step / 4);
    }
  }
  for (let tries = 0, high = limit - 1; tries < 3 && limitLowerBound < high && !isOver(planning); tries++) {
    const candidate = middle(limitLowerBound, high);
    await probe(candidate, 0.1);
    high = Math.min(limit - 1, limitLowerBound > candidate ? high : candidate);
  }

  if (solution.plan.includes(1) && !isOver(planning)) {
    const effort = !planning.effort.timed ? planning.effort.share(0.3) : planning.effort;
    const polished = await solve({ ...setting, limit }, { ...planning, effort, start: solution.plan, final: true });
    if (unitsOf(setting, polished.plan) <= unitsOf(setting, solution.plan)) solution = polished;
  }
  if (limit > largest + 1 && limitLowerBound < limit) {
    const text = `Limits above ${formatNumber(largest)} were not tried, as they may need too much memory with this many sources. The budget may buy one of them: try it with \`maxReach\`.`;
    solution = { ...solution, notes: [...(solution.notes ?? []), { level: "warning", text }] };
  }
  return { limit, limitLowerBound, solution };
}
