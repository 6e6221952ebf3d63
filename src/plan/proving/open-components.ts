import type { Terms } from "../../bound/row.ts";
import type { Problem } from "../../network/problem.ts";
import { flagged, groupBy } from "../../support/arrays.ts";
import type { Components } from "../incumbent.ts";
import { type Subproblem, subproblemMaker } from "../subproblem.ts";
import type { Relaxation } from "./ascent.ts";

/** A component whose bound is below its best plan, as a problem of its own with the rows found so far. */
export interface OpenPiece extends Relaxation {
  component: number;
  part: Subproblem;
}

/** The wanted components, the smallest first. */
export function openPieces(
  problem: Problem,
  { componentOf, componentCount }: Components,
  isWanted: Uint8Array,
  { rows, guide }: Relaxation,
): OpenPiece[] {
  const { start, items } = groupBy(
    problem.cuts.cutOf.map((cut) => componentOf[cut]),
    componentCount,
  );
  const partOf = subproblemMaker(problem);
  const ownNumber = new Int32Array(problem.cuts.count);
  const open = new Map<number, OpenPiece>();
  for (const component of flagged(isWanted)) {
    const part = partOf(items.subarray(start[component], start[component + 1]));
    for (const [own, cut] of part.cuts.entries()) ownNumber[cut] = own;
    open.set(component, { component, part, rows: [], guide: Float64Array.from(part.cuts, (cut) => guide[cut]) });
  }
  const renumbered = ({ excess, data, termsEnd }: Terms): Terms => {
    const terms = data.slice(0, termsEnd);
    for (let i = 0; i < termsEnd; i += 2) terms[i] = ownNumber[terms[i]];
    return { excess, data: terms, termsEnd };
  };
  for (const row of rows) open.get(componentOf[row.data[0]])?.rows.push(renumbered(row));
  return [...open.values()].sort((a, b) => a.part.cuts.length - b.part.cuts.length);
}
