import type { PlanningOptions } from "../../api/cut/types.ts";
import { type CurveResult, curve, type Network } from "../../index.ts";
import type { FindingsOf, Outcome } from "./findings.ts";

type Points = CurveResult["points"];

const EFFORT = 0.15;
/** The limits to try, as multiples of the plan's. Little time is better spent on few. */
const FACTORS = { usual: [0.5, 0.7, 1.5, 2, 3, 5], hurried: [0.5, 2, 4] };
const HURRIED_SECONDS = 4;
/** A search's memory grows with the vertices times the limit. */
const MAX_LABELS = 30e6;

/** What the limits around a plan's own would cost. `timeLimit` is the most time that is to be had. */
export async function nearbyCurve(
  network: Network,
  options: PlanningOptions,
  { result }: FindingsOf<"plan">,
): Promise<Points> {
  // A timed curve uses all that it is given, so it is given no more than suits the network.
  const timeLimit = options.timeLimit && Math.min(0.8 * options.timeLimit, 6 + network.contacts / 30_000);
  const isHurried = timeLimit !== undefined && timeLimit < HURRIED_SECONDS + network.contacts / 50_000;
  const limits =
    result.cuts > 0 ? limitsAround(result, network, isHurried ? FACTORS.hurried : FACTORS.usual) : undefined;
  const { points } = await curve(network, { ...options, limits, timeLimit, effort: EFFORT });
  return withPlan(points, { limit: result.limit, cost: result.cost, lowerBound: result.lowerBound });
}

function limitsAround({ limit, maxReachBefore }: Outcome, { vertices }: Network, factors: number[]): number[] {
  const top = Math.min(maxReachBefore, MAX_LABELS / vertices.length);
  const tried = factors.map((factor) => Math.round(factor * limit)).filter((other) => other !== limit && other < top);
  if (top === maxReachBefore && top <= 10 * limit) tried.push(top);
  // Protection may leave no plan for any smaller limit, and a curve needs one point.
  return tried.some((other) => other > limit) ? tried : [...tried, limit];
}

/** A plan also holds for every higher limit, and a bound for every lower one. */
export function withPlan(points: Points, { limit, cost, lowerBound }: Points[number]): Points {
  const all = [...points, { limit, cost, lowerBound }];
  return [...new Set(all.map((point) => point.limit))]
    .sort((a, b) => a - b)
    .map((at) => ({
      limit: at,
      cost: Math.min(...all.filter((point) => point.limit <= at).map((point) => point.cost)),
      lowerBound: Math.max(...all.filter((point) => point.limit >= at).map((point) => point.lowerBound)),
    }));
}
