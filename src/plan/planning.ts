import type { Effort } from "../support/effort.ts";
import type { RunOptions } from "../support/progress.ts";
import type { Pool } from "../threads/pool.ts";

/** What every stage of planning is handed. */
export interface Planning extends Pick<RunOptions, "signal" | "onProgress"> {
  pool: Pool;
  seed: number;
  effort: Effort;
}

export const isOver = ({ effort, signal }: Planning): boolean => signal?.aborted === true || effort.isOver;

/** Whether a deadline has passed or an abort has come. Counted work never ends a stage that a plan needs. */
export const isLate = ({ effort, signal }: Pick<Planning, "effort" | "signal">): boolean =>
  signal?.aborted === true || (effort.timed && effort.isOver);

/** Without a time limit: a moment for a small problem, a quarter of a minute for most, and minutes for a country. */
export const defaultWork = (contacts: number): number =>
  Math.max(Math.min(1500 * contacts, 8.2e6), Math.min(18 * contacts, 200e6));

/** A small problem takes longer to prove than to solve, so its proof gets the work of a somewhat larger one. */
export const defaultProvingWork = (contacts: number): number => defaultWork(contacts + Math.min(8 * contacts, 2700));
