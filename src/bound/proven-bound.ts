import { digitsAt, toDecimal } from "../network/decimal.ts";
import type { Problem } from "../network/problem.ts";
import { canLift, Inequality } from "./inequality.ts";
import type { Proof } from "./proof.ts";

// Weights and costs are rounded down to whole numbers of ticks, each 2^-30, which can only weaken the bound. The rest is exact.
const TICKS_PER_UNIT = 2 ** 30;
const ONE = BigInt(TICKS_PER_UNIT);

const weightInTicks = (weight: number): bigint =>
  Number.isInteger(weight) ? BigInt(weight) * ONE : BigInt(Math.floor(weight * TICKS_PER_UNIT));

/** A cost stands for its decimal spelling, which can be a little less than the number. */
function costInTicks(cost: number): bigint {
  if (Number.isSafeInteger(cost)) return BigInt(cost) * ONE;
  const { digits, exponent } = toDecimal(cost);
  return digitsAt({ digits: digits * ONE, exponent }, 0);
}

/** What every plan that holds costs at least, given outbreaks whose walks are real. */
export function provenBound(problem: Problem, proof: Iterable<Proof[number]>): number {
  const { cost } = problem;
  const inequality = new Inequality(problem);
  // A cut's load is a plain number while that is exact, and moves to `largeLoad` when it is not.
  const load = new Float64Array(cost.length);
  const largeLoad = new Map<number, bigint>();
  let bound = 0n;
  for (const { outbreak, weight, lifted = false } of proof) {
    inequality.read(outbreak, lifted && canLift(problem));
    const exactWeight = weightInTicks(weight);
    const plainWeight = Number(exactWeight);
    bound += exactWeight * BigInt(inequality.excess);
    for (let i = 0; i < inequality.cuts.length; i++) {
      const cut = inequality.cuts.items[i];
      const sum = load[cut] + plainWeight * inequality.coefficient(cut);
      if (sum <= Number.MAX_SAFE_INTEGER) load[cut] = sum;
      else largeLoad.set(cut, (largeLoad.get(cut) ?? 0n) + exactWeight * BigInt(inequality.coefficient(cut)));
    }
  }
  for (let cut = 0; cut < cost.length; cut++) {
    if (cost[cut] === Infinity || (load[cut] < 0.999 * cost[cut] * TICKS_PER_UNIT && !largeLoad.has(cut))) continue;
    const overload = BigInt(load[cut]) + (largeLoad.get(cut) ?? 0n) - costInTicks(cost[cut]);
    if (overload > 0n) bound -= overload;
  }
  if (bound <= 0n) return 0;
  const whole = cost.every((price) => Number.isInteger(price) || price === Infinity);
  return whole && bound < ONE << 53n ? Number((bound + ONE - 1n) / ONE) : roundedDown(bound);
}

/** Ticks as a decimal of at most nine places, and of so few digits that a number holds it. */
function roundedDown(ticks: bigint): number {
  const digits = String((ticks * 10n ** 9n) / ONE);
  return Number(`${digits.slice(0, 13).padEnd(digits.length, "0")}e-9`);
}
