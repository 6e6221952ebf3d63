import type { Model } from "../network/model.ts";

export interface MaxReach {
  maxReach: number;
  /** False where the work ran out: `maxReach` is then the largest of a sample, and so a lower bound. */
  exact: boolean;
  /** A source with that reach, or -1 if there is no vertex. */
  source: number;
  /** The instant that opens that outbreak, as `OutbreakSearch.grow` takes it. */
  start: number;
}

/** Where a search for the largest outbreak begins: a source is an outbreak by itself, even without contacts. */
export function largestSource({ size }: Pick<Model, "size">, sources: Int32Array): MaxReach {
  const source = sources.reduce((most, next) => (size[next] > size[most] ? next : most), sources[0] ?? -1);
  return { maxReach: size[source] ?? 1, exact: false, source, start: 0 };
}
