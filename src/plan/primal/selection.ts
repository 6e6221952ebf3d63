import { usualSize } from "../../network/model.ts";
import type { Effort } from "../../support/effort.ts";
import type { Random } from "../../support/random.ts";
import { SELECTIVE } from "../tuning.ts";
import type { Search, Steps } from "./search.ts";

// Constraint generation for a selective tracker: an outbreak is followed only once it is seen to pass the limit.

/** Every number below `count` once, in an order that has no runs. */
export function* scattered(count: number, random: Random): Generator<number> {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let stride = Math.floor(count * (0.25 + random.fraction() / 2));
  while (gcd(count, stride) !== 1) stride++;
  for (let i = 0, item = random.below(count); i < count; i++, item = (item + stride) % count) yield item;
}

/** How many outbreaks at the limit a selection may hold. */
export const maxSelected = ({ problem }: Search): number => (SELECTIVE.maxMembers * usualSize(problem)) / problem.limit;

/** How many outbreaks a selection starts with. */
export const firstSelected = (search: Search): number =>
  Math.min(SELECTIVE.firstShare * search.sources.length, maxSelected(search) / 2);

/** Follows a source if it is not followed and passes the limit, and says whether it did. */
export function followIfOver({ tracker, problem }: Search, source: number): boolean {
  if (tracker.isFollowed[source] || tracker.measure(source, problem.limit) <= problem.limit) return false;
  tracker.follow(source);
  return true;
}

/** Follows at most `most` more sources that pass the limit, and gives them. */
export function* followSomeOver(search: Search, most: number, effort: Effort): Steps<number[]> {
  const added: number[] = [];
  let seen = 0;
  for (const source of scattered(search.sources.length, search.random)) {
    if (added.length >= most || (++seen % 16 === 0 && effort.isOver)) break;
    if (followIfOver(search, source)) added.push(source);
    yield;
  }
  return added;
}
