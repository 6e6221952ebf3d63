import type { Network } from "../../index.ts";

/** How many sources have their reach in each band of sizes. */
export interface ReachBands {
  sources: number;
  bands: { from: number; to: number; before: number; after?: number }[];
}

/** The positions of the vertices at which outbreaks can start. */
export function sourcesOf({ vertices }: Network, sources: readonly string[] | undefined): number[] {
  const listed = sources && new Set(sources);
  return [...vertices.keys()].filter((vertex) => listed?.has(vertices[vertex]) ?? true);
}

/** Bands end at round numbers and at the limit, so that none has sizes on both sides of it. */
export function reachBands(sources: number[], before: Int32Array, after?: Int32Array, limit: number = 1): ReachBands {
  const largest = sources.reduce((most, vertex) => Math.max(most, before[vertex]), 1);
  const factors = largest > 5000 ? [1, 3] : [1, 2, 5];
  const round = Array.from({ length: 10 }, (_, power) => factors.map((factor) => factor * 10 ** power)).flat();
  const ends = [...new Set([...round, limit].filter((end) => end < largest)), largest].sort((a, b) => a - b);
  const tally = (reach: Int32Array): number[] => {
    const counts = ends.map(() => 0);
    for (const vertex of sources) counts[ends.findIndex((end) => reach[vertex] <= end)]++;
    return counts;
  };
  const [countsBefore, countsAfter] = [tally(before), after && tally(after)];
  // Where vertices have sizes, an outbreak can have size 0, and the small bands can all be empty.
  const smallest = sources.some((vertex) => (after ?? before)[vertex] === 0) ? 0 : 1;
  const bands = ends.map((to, band) => ({
    from: band === 0 ? smallest : ends[band - 1] + 1,
    to,
    before: countsBefore[band],
    after: countsAfter?.[band],
  }));
  const first = bands.findIndex((band) => band.before > 0 || band.after);
  return { sources: sources.length, bands: bands.slice(Math.max(0, first)) };
}
