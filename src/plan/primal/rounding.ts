import { cutEverything } from "../../network/problem.ts";
import { repairAndReinsert, startFrom } from "./repair.ts";
import type { Search, Steps } from "./search.ts";

/**
 * Rounds the dual's fractional plan: makes every cut, and puts them back from the smallest share to the largest. A
 * threshold would leave outbreaks that take longer to break than this takes. Gives the cost.
 */
export function* roundFractionalPlan(search: Search): Steps<number> {
  search.wantsGuide = true;
  yield;
  const { guide } = search;
  if (!guide) return Infinity;
  yield* startFrom(search, cutEverything(search.problem));
  return yield* repairAndReinsert(search, 1, guide);
}
