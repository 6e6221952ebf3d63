import { remembering, times } from "./exact.ts";
import type { Claim, Question } from "./terms.ts";

/** Weights and costs are rounded down to whole numbers of ticks. That keeps the bound true, and the rest is exact. */
const TICKS_PER_UNIT = 2 ** 30;
const ONE = BigInt(TICKS_PER_UNIT);

/** What every plan that holds costs at least, given real outbreaks: the sum of their weighted inequalities. */
export function sumOfInequalities(question: Question, claims: Iterable<Claim>): number {
  const { cost, cuts, rule } = question;
  const mayLift = cuts.kind !== "vertices" && rule.waits.every(({ maxWait }) => maxWait === Infinity);
  const load = new Array<bigint>(cost.length).fill(0n);
  let bound = 0n;
  for (const { outbreak, weight, lifted } of claims) {
    const { excess, uses } = inequalityOf(question, outbreak, mayLift && lifted === true);
    const ticks = Number.isInteger(weight) ? BigInt(weight) * ONE : BigInt(Math.floor(weight * TICKS_PER_UNIT));
    bound += ticks * BigInt(excess);
    for (const [cut, coefficient] of uses) load[cut] += ticks * BigInt(coefficient);
  }
  const inTicks = remembering((amount: number) => times(amount, ONE));
  for (let cut = 0; cut < cost.length; cut++) {
    if (load[cut] > 0n && cost[cut] < Infinity && load[cut] > inTicks(cost[cut]))
      bound -= load[cut] - inTicks(cost[cut]);
  }
  if (bound <= 0n) return 0;
  const isWhole = cost.every((amount) => Number.isInteger(amount) || amount === Infinity);
  return isWhole && bound < ONE << 53n ? Number((bound + ONE - 1n) / ONE) : roundedDown(bound);
}

/**
 * An outbreak's excess, and by cut the smaller of that and the size whose walks the cut breaks. All sizes together are
 * below 2^31 and no sum here passes twice that, so plain numbers are exact.
 */
function inequalityOf(
  { size, limit, isSource, cuts }: Question,
  { source, after, to, contact }: Claim["outbreak"],
  lifts: boolean,
): { excess: number; uses: Map<number, number> } {
  // A vertex's walk ends in the first step to it.
  const infected = new Set([source]);
  const sizeBeyond: number[] = [];
  let excess = size[source] - limit;
  for (let step = 0; step < to.length; step++) {
    sizeBeyond.push(infected.has(to[step]) ? 0 : size[to[step]]);
    excess += sizeBeyond[step];
    infected.add(to[step]);
  }
  const uses = new Map<number, number>();
  if (excess <= 0) return { excess: 0, uses };

  // Each step also carries the walks of the steps that continue it.
  const pending: number[] = [];
  const continuing: number[][] = [];
  for (let step = to.length - 1; step >= 0; step--) {
    if (after[step] < 0) pending.push(step);
    else {
      sizeBeyond[after[step]] += sizeBeyond[step];
      continuing[after[step]] ??= [];
      continuing[after[step]].push(step);
    }
  }

  // The steps are visited depth first. A walk is broken only once, so a cut counts at the first step of the walk that
  // has it, and again only after the search has left that step, which ~cut on the stack marks.
  const isOnWalk = new Set<number>();
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    if (step < 0) {
      isOnWalk.delete(~step);
      continue;
    }
    // A lifted step counts for only the limit, so its cut must count again further on.
    const isLifted = lifts && sizeBeyond[step] > limit && isSource[to[step]] === 1;
    const [one, other] = [cuts.cutOf[contact[step]], cuts.otherCutOf[contact[step]]];
    for (const cut of one === other ? [one] : [one, other]) {
      if (isOnWalk.has(cut)) continue;
      uses.set(cut, Math.min(excess, (uses.get(cut) ?? 0) + (isLifted ? limit : sizeBeyond[step])));
      if (isLifted || !continuing[step]) continue;
      isOnWalk.add(cut);
      pending.push(~cut);
    }
    for (const next of continuing[step] ?? []) pending.push(next);
  }
  return { excess, uses };
}

/** Ticks as a decimal of at most nine places, and of so few digits that a number holds it. */
function roundedDown(ticks: bigint): number {
  const digits = String((ticks * 10n ** 9n) / ONE);
  return Number(`${digits.slice(0, 13).padEnd(digits.length, "0")}e-9`);
}
