import type { Problem } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import type { Random } from "../../support/random.ts";
import type { Incumbent } from "../incumbent.ts";
import type { ReachTracker } from "../tracking/tracker.ts";
import type { Moves } from "./moves.ts";

/** Work that can be paused at each `yield`. */
export type Steps<Result = void> = Generator<void, Result>;

/** What all methods of one primal heuristic share. */
export interface Search {
  /** Under a budget, the limit moves. */
  problem: Problem;
  readonly sources: Int32Array;
  readonly moves: Moves;
  /** It is made when it is first used. */
  readonly tracker: ReachTracker;
  readonly random: Random;
  /** All of it. Each method is handed a share. */
  readonly effort: Effort;
  best: Incumbent;
  /** Whether a method has had the effort to finish a plan. */
  hasSettled: boolean;
  /** Against a deadline: about the effort to follow all sources under the best plan, and to rank its cuts. */
  following: number;
  ranking: number;
}

/** The rise in cost that the Metropolis rule accepts at a temperature. */
export const tolerance = (temperature: number, random: Random): number =>
  -temperature * Math.log(1 - random.fraction());

/** Goes from one value to another by equal factors as `progress` goes from 0 to 1. */
export const geometric = (from: number, to: number, progress: number): number =>
  from * (to / from) ** Math.min(1, progress);
