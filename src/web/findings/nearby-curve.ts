import { type CurveResult, curve, type Network } from "../../index.ts";
import type { PlanningOptions } from "../../internal.ts";
import type { FindingsOf, Outcome } from "./findings.ts";

type Points = CurveResult["points"];

const EFFORT = 0.15;
/** The limits or budgets to try, as multiples of the plan's. Little time is better spent on few. */
const LIMIT_FACTORS = { usual: [0.5, 0.7, 1.5, 2, 3, 5], hurried: [0.5, 2, 4] };
const BUDGET_FACTORS = { usual: [0, 0.25, 0.5, 2, 4], hurried: [0, 0.5, 2] };
const HURRIED_SECONDS = 4;

/**
 * What the limits around a plan's own would cost, or the budgets around its own would buy. `timeLimit` is the most
 * time that is to be had.
 */
export async function nearbyCurve(
  network: Network,
  options: PlanningOptions,
  { subject, result }: FindingsOf<"cut">,
): Promise<Points> {
  // A timed curve uses all that it is given, so it is given no more than suits the network.
  const timeLimit = options.timeLimit && Math.min(0.8 * options.timeLimit, 6 + network.contacts / 30_000);
  const pace = timeLimit !== undefined && timeLimit < HURRIED_SECONDS + network.contacts / 50_000 ? "hurried" : "usual";
  const run = { ...options, timeLimit, effort: EFFORT };
  const { budget, priced } = subject;
  if (budget === undefined || result.limitLowerBound === undefined) {
    const limits = result.cuts > 0 ? limitsAround(result, LIMIT_FACTORS[pace]) : undefined;
    return withPlan(searched(await curve(network, { ...run, limits })), result);
  }
  const around = BUDGET_FACTORS[pace].map((factor) => (priced ? factor * budget : Math.floor(factor * budget)));
  const points = searched(await curve(network, { ...run, budgets: budget > 0 ? around : "auto" }));
  return withBudgetPlan(points, budget, result);
}

/** A point that had no time would make its limit or budget look far worse than it is. */
const searched = ({ points }: CurveResult): Points => points.filter(({ outOfTime }) => !outOfTime);

function limitsAround({ limit, maxReachBefore: top }: Outcome, factors: number[]): number[] {
  const tried = factors.map((factor) => Math.round(factor * limit)).filter((other) => other !== limit && other < top);
  if (top <= 10 * limit) tried.push(top);
  // Protection may leave no plan for any smaller limit, and a curve needs one point.
  return tried.some((other) => other > limit) ? tried : [...tried, limit];
}

/** A plan also holds for every higher limit, and a bound for every lower one. */
export function withPlan(
  points: Points,
  { limit, cost, lowerBound }: Pick<Outcome, "limit" | "cost" | "lowerBound">,
): Points {
  const all = [...points, { limit, cost, lowerBound }];
  return [...new Set(all.map((point) => point.limit))]
    .sort((a, b) => a - b)
    .map((at) => ({
      limit: at,
      cost: Math.min(...all.filter((point) => point.limit <= at).map((point) => point.cost)),
      lowerBound: Math.max(...all.filter((point) => point.limit >= at).map((point) => point.lowerBound)),
    }));
}

/** A plan also fits every higher budget. */
export function withBudgetPlan(points: Points, budget: number, result: Outcome): Points {
  const { limit, cost, lowerBound, limitLowerBound, meanReachAfter: meanReach, bestRule } = result;
  const own = { limit, cost, lowerBound, meanReach };
  return [
    ...points.filter(({ budget: other = 0 }) => other < budget),
    { ...own, budget, limitLowerBound, bestRule: bestRule?.maxReach },
    ...points
      .filter(({ budget: other = 0 }) => other > budget)
      .map((point) => (point.limit > limit ? { ...point, ...own } : point)),
  ];
}
