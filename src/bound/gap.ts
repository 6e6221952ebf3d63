import { type CutFlags, type Problem, unitsOf } from "../network/problem.ts";

/** What is known of a problem's optimum. The exact methods narrow it in place. */
export interface Gap {
  readonly problem: Problem;
  /** The best plan that holds, and its cost. */
  plan: CutFlags;
  cost: number;
  bound: number;
}

export const isClosed = ({ bound, cost }: Gap): boolean => bound >= cost;

/** Takes a plan that holds, if it is cheaper than the best. */
export function offerPlan(gap: Gap, plan: CutFlags, cost: number = unitsOf(gap.problem, plan)): void {
  if (cost < gap.cost) [gap.plan, gap.cost] = [plan, cost];
}

/** Gives a function that raises a bound to the next whole number if every plan's cost is whole. */
export const roundingFor = (cost: Float64Array): ((bound: number) => number) =>
  cost.every((own) => Number.isInteger(own) || own === Infinity) ? Math.ceil : (bound) => bound;
