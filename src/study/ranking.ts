import { estimateMean, studentT } from "../spread/simulate-summary.ts";

// Measures are ranked on paired runs: run number i has the same source, start and coins under each of them.

/** One measure against one disease. */
export interface Entrant {
  /** By run: the size of its outbreak. */
  sizes: Int32Array;
  /** Counts that are compared in turn, so that a later one only settles a tie. */
  burden: number[];
  /** False for a measure that knew the contacts in advance, which must not count against the others. */
  isFair: boolean;
}

export type Interval = [low: number, high: number];

const meanOf = (values: Int32Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Whether outbreaks are smaller on average under `a` than under `b`, by more than the chance of the draws. */
export function isClearlyBetter(a: Entrant, b: Entrant): boolean {
  const gain = b.sizes.map((size, run) => size - a.sizes[run]);
  return estimateMean(gain, -Infinity, Infinity).meanInterval[0] > 0;
}

/** Whether `a` is at least as good as `b` in both burden and benefit, and clearly better in one. */
export function beats(a: Entrant, b: Entrant): boolean {
  const excess = a.burden.map((count, i) => count - b.burden[i]).find(Boolean) ?? 0;
  if (!a.isFair || excess > 0) return false;
  return isClearlyBetter(a, b) || (excess < 0 && a.sizes.every((size, run) => size <= b.sizes[run]));
}

/** 1 and the number of fair measures that clearly prevent more. Measures within the chance of the draws share a rank. */
export const rankOf = (own: Entrant, all: Entrant[]): number =>
  1 + all.filter((other) => other.isFair && isClearlyBetter(other, own)).length;

/** `measure` clearly prevents more than `other` against one disease, and clearly less against another. */
export interface Reversal<Name> {
  measure: Name;
  other: Name;
  betterAgainst: Name;
  worseAgainst: Name;
}

/** `byDisease` has the measures in the same order for each disease. One reversal is given for each pair of measures. */
export function reversalsOf(byDisease: Entrant[][]): Reversal<number>[] {
  const reversals: Reversal<number>[] = [];
  const where = (a: number, b: number): number => byDisease.findIndex((all) => isClearlyBetter(all[a], all[b]));
  for (const [a, { isFair }] of byDisease[0].entries()) {
    for (const [b, other] of byDisease[0].entries()) {
      if (a === b || !isFair || !other.isFair) continue;
      const [first, second] = [where(a, b), where(b, a)];
      if (first >= 0 && first < second)
        reversals.push({ measure: a, other: b, betterAgainst: first, worseAgainst: second });
    }
  }
  return reversals;
}

/** The share by which a measure shrinks the mean outbreak, with the 95% interval of that ratio by the delta method. */
export function shareAverted(before: Int32Array, after: Int32Array): { share: number; interval: Interval } {
  const [count, base] = [before.length, meanOf(before)];
  if (base === 0) return { share: 0, interval: [0, 0] };
  const ratio = meanOf(after) / base;
  const squares = after.reduce((sum, size, run) => sum + (size - ratio * before[run]) ** 2, 0);
  const margin = (studentT(count - 1) * Math.sqrt(squares / (count - 1) / count)) / base;
  return { share: 1 - ratio, interval: [1 - ratio - margin, Math.min(1, 1 - ratio + margin)] };
}

/**
 * A 95% interval for a quantile: two of the sorted sizes, between which it lies whatever their distribution. The count
 * of runs below a quantile is binomial, and its normal approximation is rounded outwards.
 */
export function quantileInterval(sorted: Int32Array, share: number): Interval {
  const count = sorted.length;
  const margin = 1.96 * Math.sqrt(count * share * (1 - share));
  const at = (rank: number): number => sorted[Math.min(count, Math.max(1, rank)) - 1];
  return [at(Math.floor(count * share - margin)), at(Math.ceil(count * share + margin) + 1)];
}
