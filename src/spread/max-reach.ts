import type { Model } from "../network/model.ts";
import { flagged } from "../support/arrays.ts";
import type { ActorType, Pool } from "../threads/pool.ts";
import { largestSource, type MaxReach } from "./largest.ts";
import { largestBySearches } from "./sample.ts";
import { OutbreakSearch } from "./search.ts";
import { measuring, type Run, reporting, runAtOnce, runInSlices, type Task, WORK_PER_THREAD } from "./task.ts";
import { largestByUnions } from "./unions/largest.ts";
import { programWorkOf } from "./unions/program.ts";
import { largestByScans } from "./windows/all-sources.ts";
import { windowAt, windowMethodOf } from "./windows/one-by-one.ts";

const SHORT_PROGRAM = 500_000;

export type { MaxReach };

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
  if (programWorkOf(model) <= affordable) return yield* largestOfAll(model, { work });
  return yield* largestBySearches(model, new OutbreakSearch(model), { work });
}

/** By the method that shares work among outbreaks. It may stop at any outbreak of size `cap` or more. */
export function* largestOfAll(model: Model, { work = Infinity, cap = Infinity } = {}): Task<MaxReach> {
  if (!model.rule.windowed) return yield* largestByUnions(model, work);
  const method = windowMethodOf(model);
  if (!method.openings || method.work > work) return yield* largestByScans(model, { work, cap });
  let best = largestSource(model, flagged(model.isSource));
  for (const [done, first] of method.openings.entries()) {
    if (best.maxReach >= cap) return best;
    const found = yield* reporting(largestByUnions(windowAt(model, first)), measuring(done / method.openings.length));
    if (found.maxReach > best.maxReach) best = { ...found, exact: false, start: Math.max(first, found.start) };
  }
  return { ...best, exact: true };
}

/**
 * The largest outbreak of any source or else, if it finds one, some outbreak of size `cap` or more. Searches are tried
 * first, as they can stop early. Where they keep going over the same contacts, `largestOfAll` takes over.
 */
export function largestOutbreak(model: Model, search: OutbreakSearch, cap: number = Infinity): MaxReach {
  // Small networks are not worth a program, and nor are outbreaks of a few vertices.
  const work = 1000 + programWorkOf(model) / 2 + model.graph.vertexCount;
  const found = runAtOnce(largestBySearches(model, search, { work, cap }));
  if (found.exact || found.maxReach >= cap) return found;
  return runAtOnce(largestOfAll(model, { cap }));
}

const finder = {
  within: (model: Model, work: number): MaxReach => runAtOnce(largestWithin(model, work)),
};

/** Finds the maximum on another thread. It runs without a pause, so other actors of that thread cannot delay it. */
export const maxReachActor: ActorType<undefined, typeof finder> = { name: "maxReach", create: () => finder };
