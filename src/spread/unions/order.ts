import { groupBy, IntList } from "../../support/arrays.ts";
import type { Unions } from "./unions.ts";

// The kernel touches no row where a block of targets lies wholly inside or outside a set, so targets that share their
// sets should share a block. Any order gives the same sizes.

export interface TargetOrder {
  /** The singletons in use, so ordered that neighbours tend to lie in the same sets, and the rarest come last. */
  targets: Int32Array;
  /** By position in `targets`: the first step that uses it. */
  firstUse: Int32Array;
  /** How many targets the busiest vertex can infect. */
  hubSize: number;
}

interface Ranking {
  /** By singleton: the first of a list of sets that holds it, or `count` if none does. */
  rank: Int32Array;
  count: number;
  /** The list begins with so many sets of the hub. */
  ofHub: number;
}

/**
 * Vertices that the hub can infect until about the same time enter most sets at about the same time, so the hub's sets
 * come first, from the latest on. Each other vertex goes with the first outbreak that holds it, as its neighbours do.
 */
export function rankTargets({ parts, count, firstUnion }: Unions, hubSets: Int32Array, outbreaks: Int32Array): Ranking {
  const listed = hubSets.length + outbreaks.length / 3;
  const rank = new Int32Array(count).fill(listed);
  for (let i = listed - 1; i >= 0; i--) {
    rank[i < hubSets.length ? hubSets[i] : outbreaks[3 * (i - hubSets.length) + 2]] = i;
  }
  for (let set = count - 1; set >= firstUnion; set--) {
    if (rank[set] === listed) continue;
    rank[parts[2 * set]] = Math.min(rank[parts[2 * set]], rank[set]);
    rank[parts[2 * set + 1]] = Math.min(rank[parts[2 * set + 1]], rank[set]);
  }
  return { rank: rank.slice(0, firstUnion), count: listed, ofHub: hubSets.length };
}

/** The singletons that the steps use, by rank and then by first use. */
export function orderTargets(steps: Int32Array, { rank, count, ofHub }: Ranking): TargetOrder {
  const firstUse = new Int32Array(rank.length).fill(-1);
  const used = new IntList();
  for (let step = 0; 3 * step < steps.length; step++) {
    for (let at = 3 * step + 1; at <= 3 * step + 2; at++) {
      if (steps[at] >= firstUse.length || firstUse[steps[at]] >= 0) continue;
      firstUse[steps[at]] = step;
      used.push(steps[at]);
    }
  }
  const { start, items: targets } = groupBy(rank, count + 1, used.view());
  return { targets, firstUse: targets.map((target) => firstUse[target]), hubSize: start[ofHub] };
}
