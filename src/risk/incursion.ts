import type { Graph } from "../network/graph.ts";
import type { WaitRule } from "../network/model.ts";

/** Test results by position, sorted by vertex and then by time. Times are not positions here. */
export interface Tests {
  readonly vertex: Int32Array;
  readonly time: Float64Array;
  readonly positive: Uint8Array;
}

/** When infection comes from outside, the same for each vertex. */
export interface Introductions {
  /** The expected number at one vertex before `first`. */
  readonly before: number;
  /** The expected number at one vertex, spread evenly from `first` to `last`. */
  readonly during: number;
  readonly first: number;
  readonly last: number;
}

/** All that is known or assumed of an outbreak that has shown itself in tests. */
export interface Incursion {
  /** Every tested vertex is one of its vertices, though it may have no contacts. */
  readonly graph: Graph;
  readonly rule: WaitRule;
  readonly tests: Tests;
  readonly sensitivity: number;
  readonly specificity: number;
  readonly introductions: Introductions;
  /** The chance that one unit of exposure transmits. Without it, the tests weigh its values. */
  readonly probability?: number;
  /** By contact: its units of exposure. Default: 1. */
  readonly exposure?: Float64Array;
}

/** The time of an introduction that came before the first time. */
export const BEFORE: number = -Infinity;

/** The expected number of introductions at one vertex between two times, those before the first time aside. */
export function expectedBetween({ during, first, last }: Introductions, from: number, until: number): number {
  const length = Math.min(until, last) - Math.max(from, first);
  return length > 0 ? (during * length) / (last - first) : 0;
}

/** The time of one of all the introductions at a vertex, for an even draw from [0, 1). */
export function introductionTime({ before, during, first, last }: Introductions, draw: number): number {
  const late = draw * (before + during) - before;
  return late < 0 ? BEFORE : first + (late / during) * (last - first);
}
