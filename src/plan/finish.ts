import { type CutFlags, type Problem, remainingModel, unitsOf } from "../network/problem.ts";
import { checkLimit } from "../spread/witness.ts";
import { flagged } from "../support/arrays.ts";
import { type Assessment, assessorActor } from "./assess.ts";
import type { Planning } from "./planning.ts";

/** Ranking gets this long, however late it starts. */
const MIN_MILLISECONDS = 500;
/** About what it takes to name a cut and write it out, after the ranking. */
const WRITING_MILLISECONDS = 0.002;

/** Checks a plan from scratch, with code that shares no state with any search, and gives its maximum reach. */
export function verified(problem: Problem, plan: CutFlags, lowerBound: number): number {
  const check = checkLimit(remainingModel(problem, plan), problem.limit);
  const cost = unitsOf(problem, plan);
  if (check.holds && cost < Infinity && lowerBound <= cost * (1 + 1e-9)) return check.maxReach;
  throw new Error("A plan failed its own verification, so it is withheld. This is a fault in Firebreak.");
}

interface Assessing extends Planning {
  /** The milliseconds that a plan needs after its ranking, if that changes it. */
  recheck?: number;
  /** With a time limit: the value of `performance.now()` past which ranking is given up. */
  lastCall?: number;
}

/** What hangs on each cut of a plan that holds. With `trim`, cuts that are not needed are put back first. */
export async function assess(
  problem: Problem,
  plan: CutFlags,
  trim: boolean,
  planning: Assessing,
): Promise<Assessment> {
  if (!plan.includes(1)) return { plan, reachIfSkipped: new Int32Array(plan.length) };
  const { recheck = 0 } = planning;
  const lastCall = (planning.lastCall ?? Infinity) - WRITING_MILLISECONDS * flagged(plan).length;
  const assessor = planning.pool.lane(0).start(assessorActor, { problem, plan, trim });
  const cost = unitsOf(problem, plan);
  let { stage, fraction, trimming } = await assessor.call("advance");
  const earliest = performance.now() + MIN_MILLISECONDS;
  while (fraction < 1 && performance.now() < Math.max(earliest, trimming ? lastCall - recheck : lastCall)) {
    planning.onProgress?.({ stage, fraction, limit: problem.limit, cost });
    ({ stage, fraction, trimming } = await assessor.call("advance"));
  }
  const assessment = await assessor.call("result");
  assessor.release();
  return assessment;
}
