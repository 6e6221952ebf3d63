import { type CutFlags, cutEverything, isRemoved, type Problem, unitsOf } from "../../network/problem.ts";
import { OutbreakSearch } from "../../spread/search.ts";
import { flagged } from "../../support/arrays.ts";
import { countOf, FirebreakError, formatNumber } from "../../support/messages.ts";
import type { Solution } from "../solution.ts";
import { type MethodOptions, mustStop, named, unfinished } from "./method.ts";

const MAX_SETS = 100_000_000;
const REMEMBERED_WITNESSES = 256;

/** Tries all sets of k cuts, for growing k, until no larger set can be cheaper than the best or fit the budget. */
export async function bruteForce(problem: Problem, known: Solution, options: MethodOptions): Promise<Solution> {
  const { budget = Infinity } = options;
  const trials = new Trials(problem, known.plan, budget);
  const { candidates } = trials;
  const leastCost = [0];
  for (const [size, cut] of candidates.entries()) leastCost.push(leastCost[size] + problem.cost[cut]);
  const leastCostOf = (size: number): number => leastCost[size] ?? Infinity;
  const isWorthTrying = (size: number): boolean => leastCostOf(size) < trials.bestCost && leastCostOf(size) <= budget;

  // Every plan cuts each of the known witnesses, which share no cut, so the trials get at least that far.
  let sureSize = known.proof.length;
  while (sureSize > 0 && !isWorthTrying(sureSize)) sureSize--;
  const result = (size: number): Solution => {
    // A set that was skipped for its price is not the best, or costs more than the budget.
    const tried = Math.min(trials.bestCost, trials.leastOverBudget, leastCostOf(size));
    return { plan: trials.best, lowerBound: Math.max(known.lowerBound, tried), proof: known.proof };
  };
  for (let size = 0; ; size++) {
    if (!isWorthTrying(size)) return result(size);
    const sizeAhead = Math.max(size, sureSize);
    const digits = log10OfSets(candidates.length, sizeAhead);
    if (digits > Math.log10(MAX_SETS)) {
      if (budget < Infinity && trials.bestCost <= budget) return result(size);
      throw new FirebreakError(
        `${named("brute-force")} would have to try ${countInWords(digits)} sets of up to ${countOf(sizeAhead, "cut")} out of ${formatNumber(candidates.length)}, and its limit is ${formatNumber(MAX_SETS)}. Use ${named("exact")} or ${named("auto")}.`,
        { code: "limit", option: "method" },
      );
    }
    for (const _ of trials.ofSize(size)) {
      if (await mustStop(options, `Trying sets of ${countOf(size, "cut")}`))
        return unfinished("brute-force", result(size));
    }
  }
}

/** The logarithm of the number of sets of at most `size` out of `count`, a number that can be past any float. */
function log10OfSets(count: number, size: number): number {
  let [term, total] = [0, 0];
  for (let k = 1; k <= size; k++) {
    term += Math.log10((count - k + 1) / k);
    total = Math.max(total, term) + Math.log10(1 + 10 ** -Math.abs(total - term));
  }
  return total;
}

function countInWords(digits: number): string {
  if (digits < 12) return formatNumber(Math.round(10 ** digits));
  return `over ${Math.floor(10 ** (digits % 1))} × 10^${Math.floor(digits)}`;
}

class Trials {
  /** The cuts that are not protected, cheapest first. */
  readonly candidates: Int32Array;
  best: CutFlags;
  bestCost: number;
  leastOverBudget = Infinity;
  private readonly problem: Problem;
  private readonly budget: number;
  private readonly search: OutbreakSearch;
  private readonly plan: CutFlags;
  /** The cuts of recent witnesses. Most sets miss one of them, and so fail without a search. */
  private readonly witnesses: Int32Array[] = [];
  private work = 0;

  constructor(problem: Problem, plan: CutFlags, budget: number) {
    this.candidates = flagged(cutEverything(problem)).sort((a, b) => problem.cost[a] - problem.cost[b] || a - b);
    this.best = plan;
    this.bestCost = unitsOf(problem, plan);
    this.problem = problem;
    this.budget = budget;
    this.search = new OutbreakSearch(problem);
    this.plan = new Uint8Array(plan.length);
    this.search.isOpen = (contact) => !isRemoved(problem.cuts, this.plan, contact);
  }

  /** Tries every way to add `size` candidates from position `from` on, and pauses now and then. */
  *ofSize(size: number, from: number = 0, spent: number = 0): Generator<void> {
    const { candidates, plan } = this;
    if (size === 0) return this.tryPlan();
    for (let next = from; next + size <= candidates.length; next++) {
      const price = this.problem.cost[candidates[next]];
      const least = spent + size * price;
      if (least > this.budget) this.leastOverBudget = Math.min(this.leastOverBudget, least);
      if (least > this.budget || least >= this.bestCost) return;
      plan[candidates[next]] = 1;
      if (size === 1) this.tryPlan();
      else yield* this.ofSize(size - 1, next + 1, spent + price);
      plan[candidates[next]] = 0;
      if (++this.work + 30 * this.search.work < 200_000) continue;
      this.work = this.search.work = 0;
      yield;
    }
  }

  private tryPlan(): void {
    if (this.missesKnownWitness() || this.findsWitness()) return;
    this.best = this.plan.slice();
    this.bestCost = unitsOf(this.problem, this.plan);
  }

  private missesKnownWitness(): boolean {
    const { witnesses, plan } = this;
    for (let i = 0; i < witnesses.length; i++) {
      const cuts = witnesses[i];
      let missed = 0;
      while (missed < cuts.length && !plan[cuts[missed]]) missed++;
      if (missed < cuts.length) continue;
      // The next set is much like this one, so it should meet this witness first.
      witnesses[i] = witnesses[0];
      witnesses[0] = cuts;
      return true;
    }
    return false;
  }

  private findsWitness(): boolean {
    const { problem, search } = this;
    const { cuts, limit, isSource } = problem;
    for (let source = 0; source < problem.graph.vertexCount; source++) {
      if (!isSource[source] || search.largest(source, limit + 1) <= limit) continue;
      const used = [...search.outbreak().contact].flatMap((contact) => [cuts.cutOf[contact], cuts.otherCutOf[contact]]);
      if (this.witnesses.unshift(Int32Array.from(new Set(used))) > REMEMBERED_WITNESSES) this.witnesses.pop();
      return true;
    }
    return false;
  }
}
