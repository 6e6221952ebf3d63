import type { Model } from "../network/model.ts";
import { largestOutbreak, type MaxReach } from "./max-reach.ts";
import type { Outbreak } from "./outbreak.ts";
import { OutbreakSearch } from "./search.ts";

/** Either the limit holds, with the exact maximum reach, or a witness passes it, by its last vertex alone. */
export type LimitCheck = { holds: true; maxReach: number } | { holds: false; witness: Outbreak };

/** Lemmas 4.1 and 6.3 of the paper. */
export function checkLimit(model: Model, limit: number): LimitCheck {
  const search = new OutbreakSearch(model);
  const largest = largestOutbreak(model, search, limit + 1);
  if (largest.maxReach <= limit) return { holds: true, maxReach: largest.maxReach };
  return { holds: false, witness: witnessIn(search, largest, limit) };
}

/** The first vertices of an outbreak that together pass the limit. */
export function witnessIn(search: OutbreakSearch, { source, start }: MaxReach, limit: number): Outbreak {
  search.grow(source, start, limit + 1);
  return search.outbreak();
}
