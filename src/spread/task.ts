import { now } from "../support/effort.ts";
import { breathe, type Progress, type RunOptions } from "../support/progress.ts";
import type { Pool } from "../threads/pool.ts";

/** Where and for whom a long computation runs. Without a pool it stays on the caller's thread. */
export interface Run extends Pick<RunOptions, "signal" | "onProgress"> {
  pool?: Pool;
}

/** A long computation that pauses now and then, so that one piece of code serves callers that wait and that do not. */
export type Task<Result> = Generator<Progress, Result, void>;

/** The least work that is worth the start of a thread. */
export const WORK_PER_THREAD = 150_000;

export const measuring = (fraction: number): Progress => ({ stage: "Measuring reach", fraction });

/** The progress of a measurement that starts now. Once it is seen to be a long one, it says how long, with some advice. */
export function measuringFromNow(advice: string = ""): (fraction: number) => Progress {
  const start = now();
  return (fraction) => {
    const seconds = now() - start;
    const minutes = Math.round((seconds * (1 - fraction)) / fraction / 60);
    const isLong = seconds > 2 && fraction > 0 && minutes >= 1;
    return isLong ? { stage: `About ${minutes} min left${advice}`, fraction } : measuring(fraction);
  };
}

export function runAtOnce<Result>(task: Task<Result>): Result {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}

/** A task as one step of a longer one, whose progress it reports in place of its own. */
export function* reporting<Result>(task: Task<Result>, progress: Progress): Task<Result> {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    yield progress;
  }
}

export async function runInSlices<Result>(task: Task<Result>, { signal, onProgress }: Run): Promise<Result> {
  for (;;) {
    await breathe();
    signal?.throwIfAborted();
    const next = task.next();
    if (next.done) return next.value;
    onProgress?.(next.value);
  }
}

/** Stops waiting for work on another thread, which cannot see the signal. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}
