import { keyOf, type Terms } from "../../bound/row.ts";
import { type CutFlags, type Problem, unitsOf } from "../../network/problem.ts";
import { Random } from "../../support/random.ts";
import type { ActorType } from "../../threads/pool.ts";
import { Breaches } from "./breaches.ts";
import { Covering } from "./covering.ts";
import { grainOf, roundedUp } from "./grain.ts";
import { solveMip } from "./mip.ts";
import { amountOf, type Slice, scaled } from "./slice.ts";

/** One component, and what is known of it. */
export interface Gap {
  problem: Problem;
  rows: Terms[];
  /** A fractional plan that nearly meets all rows. */
  guide: Float64Array;
  /** The best plan that holds. */
  plan: CutFlags;
  bound: number;
}

export interface Narrowed extends Pick<Gap, "rows" | "plan" | "bound"> {
  /** In the unit of the allowance. */
  spent: number;
  work: number;
}

/** The solver's tolerances are absolute, so it gets costs in a unit of which a plan has at most this many. */
const MAX_UNITS = 1e7;
/** The solver's bounds are taken to be this many units too high, which is well above its tolerances. */
const SOLVER_ERROR = 1e-4;
/** The most of an allowance that the local search may take. */
const COVERING_SHARE = 0.4;

/** Looks for cheaper plans that meet the rows so far, and adds the rows that they fail, until there is none. */
class Closing {
  private readonly gap: Gap;
  private readonly allowance: Slice;
  private readonly startedAt = performance.now();
  private readonly rows = new Map<number, Terms>();
  private readonly breaches: Breaches;
  private readonly covering: Covering;
  private plan: CutFlags;
  private cost: number;
  private bound: number;
  private solverWork = 0;

  constructor(gap: Gap, allowance: Slice) {
    this.gap = gap;
    this.allowance = allowance;
    this.plan = gap.plan;
    this.cost = unitsOf(gap.problem, gap.plan);
    this.bound = gap.bound;
    this.breaches = new Breaches(gap.problem, gap.guide);
    this.covering = new Covering(gap.problem.cost, gap.plan, new Random(gap.rows.length, this.cost));
    for (const row of gap.rows) this.add(row);
  }

  async run(): Promise<Narrowed> {
    const total = amountOf(this.allowance);
    while (this.bound < this.cost && this.spent() < total) {
      this.cover(this.spent() + COVERING_SHARE * (total - this.spent()));
      if (this.bound < this.cost) await this.solve();
    }
    return {
      rows: [...this.rows.values()],
      plan: this.plan,
      bound: Math.min(this.bound, this.cost),
      spent: this.spent(),
      work: this.work,
    };
  }

  private get work(): number {
    return this.solverWork + this.breaches.work + this.covering.work;
  }

  private spent(runningWork: number = 0): number {
    if ("seconds" in this.allowance) return (performance.now() - this.startedAt) / 1000;
    return this.work + runningWork;
  }

  private add(row: Terms): void {
    const key = keyOf(row);
    if (this.rows.has(key)) return;
    this.rows.set(key, row);
    this.covering.add(row);
  }

  /** Takes a cheaper plan if it holds, and otherwise the rows that it fails. Says whether it is no cheaper than the best now. */
  private examine(candidate: CutFlags): boolean {
    const cost = unitsOf(this.gap.problem, candidate);
    if (cost >= this.cost) return true;
    const failed = this.breaches.of(candidate);
    for (const row of failed) this.add(row);
    if (failed.length === 0) [this.plan, this.cost] = [candidate.slice(), cost];
    return failed.length === 0;
  }

  /** Runs the local search until it has found nothing for a while. */
  private cover(until: number): void {
    const { covering } = this;
    const patience = Math.min(600_000, 2 * covering.plan.length ** 2);
    let foundAt = covering.work;
    while (covering.work - foundAt < patience && this.bound < this.cost && this.spent() < until) {
      if (!covering.move(this.cost * (1 - 1e-9))) continue;
      this.examine(covering.plan);
      foundAt = covering.work;
    }
  }

  private async solve(): Promise<void> {
    const { problem } = this.gap;
    const total = amountOf(this.allowance);
    const grain = grainOf(problem.cost);
    const unit = grain > 0 && this.cost / grain <= MAX_UNITS ? grain : this.cost / MAX_UNITS;
    const raise = (units: number): void => {
      this.bound = Math.max(this.bound, roundedUp(units * unit, (SOLVER_ERROR + 1e-7 * units) * unit, grain));
    };
    // A run cannot prove more than the cost of a plan that meets its rows, so once it has a false one it soon ends.
    let [ceiling, patience] = [Infinity, Infinity];
    const result = await solveMip({
      cost: problem.cost.map((price) => (price > this.cost * (1 + 1e-9) ? Infinity : price / unit)),
      rows: [...this.rows.values()],
      start: this.plan,
      seconds: "seconds" in this.allowance ? total - this.spent() : Infinity,
      onPlan: (candidate, work) => {
        if (this.examine(candidate)) return;
        ceiling = Math.min(ceiling, unitsOf(problem, candidate));
        patience = Math.min(patience, 1.5 * work);
      },
      shouldStop: (work, units) => {
        raise(units);
        return this.bound >= Math.min(this.cost, ceiling) || work > patience || this.spent(work) >= total;
      },
    });
    this.solverWork += result.work;
    raise(result.bound);
    if (result.optimum && this.examine(result.optimum)) this.bound = this.cost;
  }
}

/** Shares an allowance evenly. What one gap leaves goes to those after it. */
async function narrowAll(gaps: Gap[], allowance: Slice): Promise<Narrowed[]> {
  const results: Narrowed[] = [];
  let share = 1;
  for (const gap of gaps) {
    // Where there are very many, a few get enough to end, rather than all too little to start.
    const own = scaled(allowance, Math.min(share, Math.max(0.02, share / (gaps.length - results.length))));
    const result =
      share > 0
        ? await new Closing(gap, own).run()
        : { rows: gap.rows, plan: gap.plan, bound: gap.bound, spent: 0, work: 0 };
    share -= result.spent / amountOf(allowance);
    results.push(result);
  }
  return results;
}

export type Closer = { narrowAll: typeof narrowAll };

export const closerActor: ActorType<undefined, Closer> = { name: "closer", create: () => ({ narrowAll }) };
