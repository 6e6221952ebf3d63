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
