import type { Model } from "../network/model.ts";
import { Effort } from "../support/effort.ts";
import { Pool } from "../threads/pool.ts";
import { measuringFromNow, type Run, runInSlices, type Task, WORK_PER_THREAD } from "./task.ts";
import { BlockRunner, blockCountOf, blockRunner, expectedWorkOf } from "./unions/blocks.ts";
import { sizesByLists } from "./unions/lists.ts";
import type { Outbreaks } from "./unions/outbreaks.ts";
import { type Program, programOf, programWorkOf, unionWorkOf } from "./unions/program.ts";

import { reachByScans, reachByScansInSteps } from "./windows/all-sources.ts";
import { windowAt, windowMethodOf } from "./windows/one-by-one.ts";

export type { Run };

/** By vertex, whether or not it is a source: the size of its largest outbreak. */
export async function reachOfAll(model: Model, run: Run): Promise<Int32Array> {
  if (!model.rule.windowed) return reachByUnions(model, run);
  const { openings } = windowMethodOf(model);
  if (!openings) return reachByScans(model, run);
  const reach = new Int32Array(model.graph.vertexCount);
  const progress = measuringFromNow();
  for (const [done, first] of openings.entries()) {
    run.onProgress?.(progress(done / openings.length));
    raise(reach, await reachByUnions(windowAt(model, first), { ...run, onProgress: undefined }));
  }
  return reach;
}

function raise(reach: Int32Array, other: Int32Array): void {
  for (let vertex = 0; vertex < reach.length; vertex++) reach[vertex] = Math.max(reach[vertex], other[vertex]);
}

async function reachByUnions(model: Model, run: Run): Promise<Int32Array> {
  // Threads that are likely to be needed start while the program is written.
  if (programWorkOf(model) >= 2 * WORK_PER_THREAD) for (const thread of [0, 1]) run.pool?.thread(thread);
  const { program, outbreaks } = await runInSlices(programOf(model), run);
  const sizes = (await runInSlices(sizesByLists(program), run)) ?? (await sizesByBlocks(program, run));
  return largestOfEach(model, outbreaks, sizes);
}

/** About the most that `reachOfAll` costs. */
export const reachWorkOf = (model: Model): number =>
  model.rule.windowed ? windowMethodOf(model).work : unionWorkOf(model);

/** By source: the same on one thread, with a pause now and then, and with its work counted. */
export function* reachInSteps(model: Model, effort: Effort): Generator<void, Int32Array> {
  if (!model.rule.windowed) return yield* reachByUnionsInSteps(model, effort);
  const { openings } = windowMethodOf(model);
  if (!openings) return yield* reachByScansInSteps(model, effort);
  const reach = new Int32Array(model.graph.vertexCount);
  for (const first of openings) raise(reach, yield* reachByUnionsInSteps(windowAt(model, first), effort));
  return reach;
}

/** By source: the same on one thread, for a caller that is told of each pause. */
export async function reachWithPauses(model: Model, pause: () => Promise<void>): Promise<Int32Array> {
  const steps = reachInSteps(model, Effort.of({ work: Infinity }));
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pause();
  }
}

function* reachByUnionsInSteps(model: Model, effort: Effort): Generator<void, Int32Array> {
  const { program, outbreaks } = yield* paused(programOf(model, model.isSource), effort);
  const allowance = { work: Number.MAX_SAFE_INTEGER / 2 ** 20 };
  const granted = allowance.work;
  let sizes = yield* paused(sizesByLists(program, allowance), effort);
  effort.spend(WORK_SCALE * (programWorkOf(model) + granted - allowance.work));
  if (!sizes) {
    const runner = new BlockRunner(program);
    for (let block = blockCountOf(program) - 1; block >= 0; block--) yield effort.spend(WORK_SCALE * runner.run(block));
    sizes = runner.sizes();
  }
  return largestOfEach(model, outbreaks, sizes);
}

/** A unit of the sweep's work is this many of an effort's. */
const WORK_SCALE = 0.4;

function* paused<Result>(task: Task<Result>, effort: Effort): Generator<void, Result> {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    // Enough to have the caller look at the clock.
    yield effort.spend(100);
  }
}

export interface ReachSummary {
  maxReach: number;
  meanReach: number;
}

/** Over the sources. */
export function summariseReach({ isSource }: Model, reach: Int32Array): ReachSummary {
  let [maxReach, total, count] = [0, 0, 0];
  for (let vertex = 0; vertex < reach.length; vertex++) {
    if (!isSource[vertex]) continue;
    maxReach = Math.max(maxReach, reach[vertex]);
    total += reach[vertex];
    count++;
  }
  return count > 0 ? { maxReach, meanReach: total / count } : { maxReach: 1, meanReach: 1 };
}

function largestOfEach(model: Model, outbreaks: Outbreaks, sizes: Int32Array): Int32Array {
  const reach = new Int32Array(model.graph.vertexCount);
  for (let i = 0; i < outbreaks.count; i++) {
    reach[outbreaks.source(i)] = Math.max(reach[outbreaks.source(i)], outbreaks.size(i, sizes));
  }
  return reach;
}

/** Each thread takes the next block when it is free. */
async function sizesByBlocks(program: Program, { pool, signal, onProgress }: Run): Promise<Int32Array> {
  const blockCount = blockCountOf(program);
  const paying = Math.min(pool?.size ?? 1, blockCount, Math.floor(expectedWorkOf(program) / WORK_PER_THREAD));
  const workers = pool && paying > 1 ? pool : new Pool(1);
  const sizes = new Int32Array(program.measured.length);
  const progress = measuringFromNow(". A horizon would take linear time");
  let [waiting, done] = [blockCount, 0];

  const work = async (thread: number): Promise<void> => {
    const runner = workers.thread(thread).start(blockRunner, program);
    const takeBlocks = async (): Promise<void> => {
      while (waiting > 0) {
        signal?.throwIfAborted();
        // The last blocks cost most, so they go first.
        await runner.call("run", --waiting);
        onProgress?.(progress(++done / blockCount));
      }
    };
    try {
      // With a second call in its queue, a worker never waits for this thread.
      await Promise.all(paying > 1 ? [takeBlocks(), takeBlocks()] : [takeBlocks()]);
      const share = await runner.call("sizes");
      for (let i = 0; i < sizes.length; i++) sizes[i] += share[i];
    } finally {
      waiting = 0;
      runner.release();
    }
  };
  await Promise.all(Array.from({ length: Math.max(1, paying) }, (_, thread) => work(thread)));
  return sizes;
}
