import type { Model } from "../network/model.ts";
import type { ActorType, Pool } from "../threads/pool.ts";
import { largestBySearches } from "./sample.ts";
import { OutbreakSearch } from "./search.ts";
import { type Run, runAtOnce, runInSlices, type Task, WORK_PER_THREAD } from "./task.ts";
import { largestByUnions } from "./unions/largest.ts";
import { programWorkOf } from "./unions/program.ts";

const SHORT_PROGRAM = 500_000;

export interface MaxReach {
  maxReach: number;
  /** False where the work ran out: `maxReach` is then the largest of a sample, and so a lower bound. */
  exact: boolean;
  /** A source with that reach, or -1 if there is no vertex. */
  source: number;
  /** The instant that opens that outbreak, as `OutbreakSearch.grow` takes it. */
  start: number;
}

export const worthAThread = (model: Model, pool: Pool): boolean =>
  pool.size > 1 && programWorkOf(model) >= WORK_PER_THREAD;

/**
 * The largest reach of any source, for about `work` at most. However little that is, one outbreak is followed. With
 * `aside`, it runs on a thread of the pool, and so gives no progress and heeds no signal.
 */
export async function maxReachOf(model: Model, run: Run & { work?: number; aside?: boolean } = {}): Promise<MaxReach> {
  const { work = Infinity, aside, pool } = run;
  if (!aside || !pool) return runInSlices(largestWithin(model, work), run);
  return pool.thread(1).start(maxReachActor, undefined).call("within", model, work);
}

function* largestWithin(model: Model, work: number): Task<MaxReach> {
  // A long program is worth making only if about as much work is left to run it.
  const affordable = Math.min(work, work / 2 + SHORT_PROGRAM);
  if (programWorkOf(model) <= affordable) return yield* largestByUnions(model, work);
  return yield* largestBySearches(model, new OutbreakSearch(model), { work });
}

/**
 * The largest outbreak of any source or else, if it finds one, some outbreak of size `cap` or more. Searches are tried
 * first, as they can stop early. Where they keep going over the same contacts, unions take over.
 */
export function largestOutbreak(model: Model, search: OutbreakSearch, cap: number = Infinity): MaxReach {
  // Small networks are not worth a program, and nor are outbreaks of a few vertices.
  const work = 1000 + programWorkOf(model) / 2 + model.graph.vertexCount;
  const found = runAtOnce(largestBySearches(model, search, { work, cap }));
  if (found.exact || found.maxReach >= cap) return found;
  return runAtOnce(largestByUnions(model));
}

const finder = {
  within: (model: Model, work: number): MaxReach => runAtOnce(largestWithin(model, work)),
  byUnions: (model: Model): MaxReach => runAtOnce(largestByUnions(model)),
};

/** It never pauses: blocks that share its thread can go to another, but this cannot, so it must not be left for last. */
export const maxReachActor: ActorType<undefined, typeof finder> = { name: "maxReach", create: () => finder };
