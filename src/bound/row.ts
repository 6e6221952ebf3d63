import { IntList } from "../support/arrays.ts";
import { scramble } from "../support/random.ts";

/** A constraint on every plan that holds: the coefficients of its cuts add up to at least `excess`. */
export interface Row {
  readonly excess: number;
  /** Up to `termsEnd`, pairs of a cut and its coefficient. Then, for an outbreak, each step's `after` and contact. */
  readonly data: Int32Array;
  readonly termsEnd: number;
  /** The outbreak's source, or -1 for an aggregate of other rows, which has no place in a certificate. */
  readonly source: number;
  /** The row stays true for a limit that is 1 higher if its excess falls by this much. Infinity if it is lifted. */
  readonly slope: number;
  /** A hash of 52 bits that does not depend on the order of the terms. */
  readonly key: number;
  /** Its Lagrange multiplier. */
  weight: number;
  /** The sum of coefficient² / cost, which limits how much of a shortfall one unit of weight makes up. */
  norm: number;
}

/** A plan that makes a share of each cut. A share counts as the nearest number from `floor` to 1. */
export interface FractionalPlan {
  readonly shares: Float64Array;
  readonly floor: number;
}

/** The nearest number from `floor` to 1, without a branch to mispredict. */
export const clamp = (value: number, floor: number): number =>
  0.5 * (Math.abs(value - floor) - Math.abs(value - 1) + 1 + floor);

export function newRow(excess: number, data: Int32Array, termsEnd: number, source: number, slope: number = 1): Row {
  let [low, high] = [excess, 0];
  for (let i = 0; i < termsEnd; i += 2) {
    const bits = scramble(Math.imul(data[i + 1], 0x9e3779b1) + data[i]);
    low = (low + bits) | 0;
    high ^= Math.imul(bits, 0x2c9277b5) >>> 12;
  }
  return { excess, data, termsEnd, source, slope, key: high * 2 ** 32 + (low >>> 0), weight: 0, norm: 0 };
}

const AGGREGATE_EXCESS = 2 ** 30;

/**
 * The weighted sum of some rows as one row, scaled and rounded up to whole numbers, with the weight that replaces
 * theirs. `load` is room to work in: 0 for every cut, before and after.
 */
export function aggregateOf(rows: readonly Row[], load: Float64Array): Row {
  const cuts = new IntList();
  for (const { data, termsEnd, weight } of rows) {
    for (let i = 0; i < termsEnd; i += 2) {
      if (load[data[i]] === 0) cuts.push(data[i]);
      load[data[i]] += weight * data[i + 1];
    }
  }
  const weight = sumOf(rows, (row) => row.weight * row.excess) / AGGREGATE_EXCESS;
  const data = new Int32Array(2 * cuts.length);
  for (const [i, cut] of cuts.view().sort().entries()) {
    data[2 * i] = cut;
    data[2 * i + 1] = Math.min(AGGREGATE_EXCESS, Math.ceil((load[cut] / weight) * (1 + 1e-9)));
    load[cut] = 0;
  }
  const slope = sumOf(rows, (row) => row.weight * row.slope) / weight;
  return Object.assign(newRow(AGGREGATE_EXCESS, data, data.length, -1, slope * (1 + 1e-9)), { weight });
}

export const sumOf = (rows: readonly Row[], term: (row: Row) => number): number =>
  rows.reduce((sum, row) => sum + term(row), 0);

export const stepCount = ({ data, termsEnd }: Row): number => (data.length - termsEnd) >> 1;

/** By how much a fractional plan falls short of a row. */
export function shortfall({ excess, data, termsEnd }: Row, { shares, floor }: FractionalPlan): number {
  let sum = 0;
  for (let i = 0; i < termsEnd; i += 2) sum += data[i + 1] * clamp(shares[data[i]], floor);
  return excess - sum;
}

/** Adds a multiple of a row's coefficients to a list by cut. */
export function addLoad(load: Float64Array, { data, termsEnd }: Row, weight: number): void {
  for (let i = 0; i < termsEnd; i += 2) load[data[i]] += weight * data[i + 1];
}
