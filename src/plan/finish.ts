import { type CutFlags, type Problem, remainingModel, unitsOf } from "../network/problem.ts";
import { checkLimit } from "../spread/witness.ts";
import { flagged } from "../support/arrays.ts";
import { now } from "../support/effort.ts";
import { type Assessment, assessorActor, type Trimming, UNRANKED } from "./assess.ts";
import type { Planning } from "./planning.ts";
import { STAGES, stopsAtOnce } from "./schedule.ts";
import type { Solution } from "./solution.ts";
import { isDismantling } from "./static/parts.ts";

/** About what it takes to name a cut and write it out, after the ranking. */
const WRITING_SECONDS = 2e-6;

/** Checks a plan from scratch, with code that shares no state with any search, and gives its maximum reach. */
export function verified(problem: Problem, plan: CutFlags, lowerBound: number): number {
  const check = checkLimit(remainingModel(problem, plan), problem.limit);
  const cost = unitsOf(problem, plan);
  if (check.holds && cost < Infinity && lowerBound <= cost * (1 + 1e-9)) return check.maxReach;
  throw new Error("A plan failed its own verification, so it is withheld. This is a fault in Firebreak.");
}

export interface TimedPlanning extends Planning {
  /** With a time limit: the value of `now` past which ranking is given up. */
  lastCall?: number;
}

/** What hangs on each cut of a plan that holds. `recheck` is the seconds that it needs afterwards, if it is trimmed. */
export async function assess(
  problem: Problem,
  { plan, isLarge }: Pick<Solution, "plan" | "isLarge">,
  trim: Trimming,
  { recheck = 0, ...planning }: TimedPlanning & { recheck?: number },
): Promise<Assessment> {
  const { signal } = planning;
  const lastCall = (planning.lastCall ?? Infinity) - WRITING_SECONDS * flagged(plan).length;
  const isTooLate = stopsAtOnce(problem.graph.time.length) && (signal?.aborted || now() > lastCall);
  if (!plan.includes(1) || isTooLate || (isLarge && !isDismantling(problem))) {
    return { plan, reachIfSkipped: new Int32Array(plan.length).fill(UNRANKED), isLarge };
  }
  const assessor = planning.pool.thread(0).start(assessorActor, { problem, plan, trim });
  const cost = unitsOf(problem, plan);
  const { usualSeconds, minSeconds } = STAGES.finishing;
  // The first call also starts the thread and builds a tracker, so the least time counts from its end.
  let earliest: number | undefined;
  for (let deadline = Math.max(now() + 4 * usualSeconds, lastCall); ; ) {
    const { stage, fraction, trimming } = await assessor.call("advance", deadline);
    earliest ??= now() + (planning.effort.timed && !signal?.aborted ? minSeconds : usualSeconds);
    deadline = Math.max(earliest, signal?.aborted ? 0 : trimming ? lastCall - recheck : lastCall);
    if (fraction === 1 || now() >= deadline) break;
    planning.onProgress?.({ stage, fraction, limit: problem.limit, cost });
  }
  const assessment = await assessor.call("result");
  assessor.release();
  return assessment;
}
