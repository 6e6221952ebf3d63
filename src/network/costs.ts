import { sharedFloats } from "../support/arrays.ts";
import { type Decimal, digitsAt, toDecimal, toNumber } from "./decimal.ts";
import { type CutFlags, type Setting, unitsOf } from "./problem.ts";

// Searches and proofs add costs as plain numbers. Everything that is claimed of a cost passes through this file, where
// costs, budgets and bounds are compared as exact decimals.

/** A cost is 0 or lies between these. */
export const COST_RANGE: readonly [min: number, max: number] = [1e-30, 1e30];

export interface Costs {
  /** By cut: `given`, in units. */
  readonly cost: Float64Array;
  /** By cut: the cost that the user gave, and Infinity if the cut is protected. */
  readonly given: Float64Array;
  /** The greatest common divisor of the costs if `whole`, and otherwise 1. */
  readonly unit: Decimal;
  /** Whether every sum of `cost` is a whole number that is held exactly. Otherwise sums are rounded. */
  readonly whole: boolean;
}

/** A setting as the public functions hold it. */
export type PricedSetting = Setting & Costs;

/** A rounded sum of costs is within this share of the true one, whatever their order. */
const roundingError = ({ cost }: Costs): number => (cost.length + 8) * 2 ** -50;

/** How many costs of each amount a plan pays. */
function tally(given: Float64Array, plan?: CutFlags): Map<number, number> {
  const counts = new Map<number, number>();
  for (let first = 0, end = 0; first < given.length; first = end) {
    let count = 0;
    for (; end < given.length && given[end] === given[first]; end++) count += plan ? plan[end] : 1;
    if (count > 0 && given[first] > 0) counts.set(given[first], (counts.get(given[first]) ?? 0) + count);
  }
  return counts;
}

/** The finite amounts of a tally, falling, as whole multiples of 10 to one power. */
function amountsOf(counts: Map<number, number>): { amounts: { digits: bigint; count: bigint }[]; exponent: number } {
  const values = Float64Array.from(counts.keys()).filter(Number.isFinite).sort().reverse();
  const decimals = Array.from(values, toDecimal);
  const exponent = decimals.reduce((least, decimal) => Math.min(least, decimal.exponent), 0);
  const amounts = decimals.map((decimal, i) => ({
    digits: digitsAt(decimal, exponent),
    count: BigInt(counts.get(values[i]) as number),
  }));
  return { amounts, exponent };
}

const greatestCommonDivisor = (a: bigint, b: bigint): bigint => (b === 0n ? a : greatestCommonDivisor(b, a % b));

export function costsOf(given: Float64Array): Costs {
  const { amounts, exponent } = amountsOf(tally(given));
  const divisor = amounts.reduce((common, { digits }) => greatestCommonDivisor(digits, common), 0n) || 1n;
  const total = amounts.reduce((sum, { digits, count }) => sum + digits * count, 0n);
  // Below 2^50, a rounded quotient of two costs is also the true one.
  if (total / divisor >= 2n ** 50n) return { cost: given, given, unit: toDecimal(1), whole: false };
  const unit = { digits: divisor, exponent };
  const size = toNumber(unit);
  const cost = size === 1 ? given : sharedFloats(given.length);
  for (let cut = 0; size !== 1 && cut < given.length; cut++) cost[cut] = Math.round(given[cut] / size);
  return { cost, given, unit, whole: true };
}

function exactCost({ given }: Costs, plan: CutFlags): Decimal {
  const { amounts, exponent } = amountsOf(tally(given, plan));
  return { digits: amounts.reduce((sum, { digits, count }) => sum + digits * count, 0n), exponent };
}

function isAtMost(a: Decimal, b: Decimal): boolean {
  const exponent = Math.min(a.exponent, b.exponent);
  return digitsAt(a, exponent) <= digitsAt(b, exponent);
}

/** What a plan costs in the user's terms: the exact sum, rounded once. Infinity if it makes a protected cut. */
export const costOf = (costs: Costs, plan: CutFlags): number =>
  unitsOf(costs, plan) < Infinity ? toNumber(exactCost(costs, plan)) : Infinity;

/** Units in the user's terms, near enough to show while work goes on. */
export const roughCost = ({ unit }: Costs, units: number): number => Number((units * toNumber(unit)).toPrecision(15));

/** No plan of more units than this fits a budget. Where costs are `whole`, every other plan does. */
export function budgetInUnits(costs: Costs, budget: number): number {
  if (!costs.whole) return budget * (1 + roundingError(costs));
  return Number(digitsAt(toDecimal(budget), costs.unit.exponent) / costs.unit.digits);
}

export function fitsBudget(costs: Costs, plan: CutFlags, budget: number): boolean {
  const units = unitsOf(costs, plan);
  if (units > budgetInUnits(costs, budget)) return false;
  if (costs.whole || units < budget * (1 - roundingError(costs))) return true;
  return isAtMost(exactCost(costs, plan), toDecimal(budget));
}

/** What a bound in units proves. `units` may be too high by the rounding of its sums. */
export class LowerBound {
  private readonly costs: Costs;
  private readonly exact: Decimal;

  constructor(costs: Costs, units: number) {
    const { digits, exponent } = costs.unit;
    this.costs = costs;
    this.exact = costs.whole
      ? { digits: digits * BigInt(Math.ceil(units)), exponent }
      : cheapestTotalFrom(costs, toDecimal(units * (1 - roundingError(costs))));
  }

  /** In the user's terms. */
  get value(): number {
    return toNumber(this.exact);
  }

  isMetBy(plan: CutFlags): boolean {
    return isAtMost(exactCost(this.costs, plan), this.exact);
  }

  exceeds(budget: number): boolean {
    return !isAtMost(this.exact, toDecimal(budget));
  }
}

const MAX_TOTALS_TRIED = 200_000;
const MAX_AMOUNTS = 1000;

/** The least that any set of cuts costs if it costs at least `floor`, or `floor` if there are too many sets to tell. */
function cheapestTotalFrom({ given }: Costs, floor: Decimal): Decimal {
  const counts = tally(given);
  if (counts.size > MAX_AMOUNTS) return floor;
  const { amounts, exponent } = amountsOf(counts);
  const below = digitsAt(floor, exponent);
  const wanted = isAtMost(floor, { digits: below, exponent }) ? below : below + 1n;
  const rest = [0n];
  for (const { digits, count } of amounts.toReversed()) rest.unshift(rest[0] + digits * count);
  let [best, tried] = [rest[0], 0];
  const extend = (next: number, total: bigint): void => {
    if (total >= wanted && total < best) best = total;
    if (total >= wanted || total + rest[next] < wanted) return;
    const { digits, count } = amounts[next];
    for (let taken = 0n; taken <= count && total + taken * digits < best && ++tried < MAX_TOTALS_TRIED; taken++) {
      extend(next + 1, total + taken * digits);
    }
  };
  extend(0, 0n);
  return tried < MAX_TOTALS_TRIED ? { digits: best, exponent } : floor;
}
