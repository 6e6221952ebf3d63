import type { Model } from "../network/model.ts";
import { flagged, groupBy } from "../support/arrays.ts";
import { largestSource, type MaxReach } from "./largest.ts";
import type { OutbreakSearch } from "./search.ts";
import { measuring, type Task } from "./task.ts";
import { degreesOf } from "./unions/timeline.ts";

const WORK_PER_SLICE = 20_000;

/**
 * Follows one outbreak after another, from the busiest sources first, until one is of size `cap` or the work
 * cannot suffice. The result is exact if it came to the end of them.
 */
export function* largestBySearches(
  { graph, rule, isSource, size }: Model,
  search: OutbreakSearch,
  { work, cap = Infinity }: { work: number; cap?: number },
): Task<MaxReach> {
  const quietness = degreesOf(graph).leaving.map(Math.clz32);
  const sources = groupBy(quietness, 33, flagged(isSource)).items;
  const best = largestSource({ size }, sources);
  const before = search.work;
  let pauseAt = WORK_PER_SLICE;
  for (let done = 0; done < sources.length; done++) {
    const source = sources[done];
    for (const start of search.starts(source)) {
      const spent = search.work - before;
      // Further outbreaks seldom improve an estimate, so only the hope of an exact result is worth all the work.
      const hopeless = spent > work / 8 && (spent / (done + 1)) * sources.length > 32 * work;
      if (spent > work || hopeless) return best;
      if (spent > pauseAt) {
        pauseAt = spent + WORK_PER_SLICE;
        yield measuring(spent / work);
      }
      const maxReach = search.grow(source, start, cap);
      if (maxReach > best.maxReach) Object.assign(best, { maxReach, source, start });
      if (maxReach >= cap) return best;
    }
  }
  // Backwards under a horizon, no single search finds all of a vertex's origins.
  return { ...best, exact: !(rule.mirrored && rule.windowed) };
}
