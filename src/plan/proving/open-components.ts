import type { BranchAndBound } from "../../bound/branch-and-bound.ts";
import type { Dual } from "../../bound/dual.ts";
import { type Gap, roundingFor } from "../../bound/gap.ts";
import type { WarmStart } from "../../bound/relaxation.ts";
import { newRow, type Row } from "../../bound/row.ts";
import { type Problem, unitsOf } from "../../network/problem.ts";
import { groupBy } from "../../support/arrays.ts";
import type { Components, Incumbent } from "../incumbent.ts";
import { type Subproblem, subplan, subproblemMaker } from "../subproblem.ts";

/** A component whose bound is below its best plan, as a problem of its own. */
export interface OpenComponent extends Gap {
  readonly component: number;
  readonly subproblem: Subproblem;
  /** Where the dual ended, and what it proved. */
  readonly start: WarmStart;
  readonly dualBound: number;
  /** The exact method that goes on with it, or none if it is given up. */
  method: "branch" | "mip" | undefined;
  tree?: BranchAndBound;
  /** What the MIP has found and proved so far. */
  mip: { rows: Row[]; bound: number };
}

/** The open components of at most `maxCuts` cuts, the smallest first. */
export function openComponents(
  whole: Problem,
  { componentOf, componentCount }: Components,
  best: Incumbent,
  dual: Dual,
  maxCuts: number,
): OpenComponent[] {
  const cuts = groupBy(componentOf, componentCount);
  const contacts = groupBy(
    whole.cuts.cutOf.map((cut) => componentOf[cut]),
    componentCount,
  );
  const subproblemOf = subproblemMaker(whole);
  const ownNumber = new Int32Array(whole.cuts.count);
  const open = new Map<number, OpenComponent>();
  for (const [component, bound] of dual.bounds.map(roundingFor(whole.cost)).entries()) {
    if (bound >= best.componentCost[component] || cuts.start[component + 1] - cuts.start[component] > maxCuts) continue;
    const subproblem = subproblemOf(contacts.items.subarray(contacts.start[component], contacts.start[component + 1]));
    for (const [own, cut] of subproblem.cuts.entries()) ownNumber[cut] = own;
    const [{ problem }, plan] = [subproblem, subplan(subproblem, best.plan)];
    const centre = Float32Array.from(subproblem.cuts, (cut) => dual.multipliers.centre[cut]);
    const start: WarmStart = { rows: [], weights: [], centre };
    const gap = { problem, plan, cost: unitsOf(problem, plan), bound };
    const mip = { rows: start.rows, bound };
    open.set(component, { ...gap, component, subproblem, start, dualBound: bound, method: "branch", mip });
  }
  for (const { excess, data, termsEnd, source, weight } of dual.multipliers.rows) {
    const start = open.get(componentOf[data[0]])?.start;
    if (!start) continue;
    const terms = data.slice(0, termsEnd).map((item, place) => (place % 2 === 0 ? ownNumber[item] : item));
    start.rows.push(newRow(excess, terms, termsEnd, source));
    start.weights.push(weight);
  }
  return [...open.values()].sort((a, b) => a.problem.cuts.count - b.problem.cuts.count);
}
