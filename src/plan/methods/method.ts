import type { Network } from "../../network/network.ts";
import { type CutFlags, type Problem, unitsOf } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import { FirebreakError, warning } from "../../support/messages.ts";
import { breathe, type RunOptions } from "../../support/progress.ts";
import type { Solution } from "../solution.ts";

export interface MethodOptions extends Pick<RunOptions, "signal" | "onProgress"> {
  network: Network;
  layout?: readonly string[];
  decomposition?: string;
  /** In units. */
  budget?: number;
  /** These methods count no work, so only a deadline stops them. */
  effort?: Effort;
}

export type Watch = Pick<MethodOptions, "signal" | "onProgress" | "effort">;

/** Reports progress, lets signals through, and says whether the method must stop. */
export async function mustStop(watch: Watch, stage: string, fraction?: number): Promise<boolean> {
  watch.onProgress?.({ stage, fraction });
  await breathe();
  return watch.signal?.aborted === true || (watch.effort?.timed === true && watch.effort.isOver);
}

/** For each contact: about the work that a method does before it first looks at the time. */
const SET_UP_WORK = 4;

export const hasTimeToStart = (contacts: number, effort?: Effort): boolean =>
  !effort?.timed || SET_UP_WORK * contacts <= effort.left;

/** A method in a message. */
export const named = (method: string): string => `\`method: "${method}"\``;

/** `cause` continues a sentence about the method, and `instead` names methods that apply. */
export function refuseMethod(method: string, cause: string, instead: string[]): never {
  throw new FirebreakError(`${named(method)} ${cause}. Use ${instead.map(named).join(" or ")}.`, { option: "method" });
}

/** Whether the cuts are the edges, one for each. */
export const cutsWholeEdges = ({ cuts }: Problem): boolean => cuts.cutOf === cuts.otherCutOf && !cuts.splitsEdges;

/** Whether all cuts that are not protected cost the same. */
export function hasEqualCosts({ cost }: Problem): boolean {
  const first = cost.find((price) => price < Infinity);
  return cost.every((price) => price === first || price === Infinity);
}

export const optimalSolution = (problem: Problem, plan: CutFlags): Solution => ({
  plan,
  lowerBound: unitsOf(problem, plan),
  proof: [],
});

/** What an exact method gives when it is stopped: the solution that it started from. */
export function unfinished(method: string, known: Solution): Solution {
  const text = `${named(method)} was stopped before it finished, so this plan may be far from the best. Allow more time, or use ${named("auto")}.`;
  return { ...known, notes: [...(known.notes ?? []), warning("method-stopped", text)] };
}
