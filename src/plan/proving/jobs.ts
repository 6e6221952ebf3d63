import { FirebreakError } from "../../support/messages.ts";
import { Lane, type Remote } from "../../threads/pool.ts";
import { subplan, writeSubplan } from "../subproblem.ts";
import { type Closer, closerActor, type Narrowed } from "./closing.ts";
import type { OpenPiece } from "./open-components.ts";
import { amountOf, type Slice, scaled } from "./slice.ts";
import type { Standing } from "./standing.ts";
import { until } from "./until.ts";

export interface JobOptions {
  lane: Lane;
  /** Whether to go on until the optimum is proved, past the horizon if that is counted in work. */
  exact: boolean;
  /** Keeps the solver from running between steps, where no thread is to spare. */
  alone?: boolean;
}

interface Job {
  /** Undefined if the solver is not available. */
  results: Promise<Narrowed[] | undefined>;
  allowance: number;
  /** The part of the allowance that no step has paid for yet. */
  owed: number;
}

/** With this few cuts, the solver's first job ends before a thread of its own has started. */
const TINY_PIECE = 60;
/** Each job starts its tree anew, so it gets this many times the allowance of the one before. */
const GROWTH = { auto: 3, exact: 8 };
/** A component is given up where a job of this much work leaves a wide gap nearly as it was. */
const FAIR_TRIAL = 1_400_000;

/** Gives the open components to the solver in ever longer jobs. A job cannot pause, so it goes on across steps. */
export class Jobs {
  private readonly standing: Standing;
  private readonly options: JobOptions;
  private readonly first: Slice;
  private open: OpenPiece[];
  private closer: Remote<Closer> | undefined;
  private ownLane: Lane | undefined;
  private job: Job | undefined;
  private nextAllowance: number;

  constructor(open: OpenPiece[], standing: Standing, timed: boolean, options: JobOptions) {
    this.open = open;
    this.standing = standing;
    this.options = options;
    this.first = timed ? { seconds: 0.7 } : { work: 700_000 };
    this.nextAllowance = amountOf(this.first);
  }

  get finished(): boolean {
    return this.open.length === 0;
  }

  /** Spends about `amount` of all that is `left`, and gives the work that this counts as. */
  async advance(amount: number, left: number, signal?: AbortSignal): Promise<number> {
    const timed = "seconds" in this.first;
    // A job that ends after the last step is lost.
    this.job ??= this.start(timed ? 0.95 * left - 0.1 : this.options.exact ? Infinity : left);
    const { job } = this;
    if (!job) return 0;
    if (this.options.alone) await until(job.results, signal);
    // Counted work must not depend on when the solver happens to end, so its results wait until they are paid for.
    if (!timed && job.owed > amount && this.ownLane) {
      job.owed -= amount;
      return amount;
    }
    const ended = await until(job.results.then(Boolean), signal, timed ? amount : undefined);
    if (ended === undefined) return amount;
    const results = await job.results;
    this.job = undefined;
    if (results) this.absorb(results);
    else this.open = [];
    const used = results?.reduce((sum, { spent }) => sum + spent, 0) ?? 0;
    return Math.max(0, job.owed - (job.allowance - used));
  }

  close(): void {
    this.closer?.release();
    this.ownLane?.close();
  }

  private start(left: number): Job | undefined {
    const { standing, options } = this;
    this.open = left > 0 ? this.open.filter(({ component }) => !standing.isClosed(component)) : [];
    if (this.finished) return undefined;
    const isTiny =
      this.nextAllowance === amountOf(this.first) && this.open.every(({ part }) => part.cuts.length <= TINY_PIECE);
    if (!this.ownLane) {
      this.closer?.release();
      // Only by ending its thread can the solver be stopped at once.
      if (!isTiny) this.ownLane = new Lane(true);
      this.closer = (this.ownLane ?? options.lane).start(closerActor, undefined);
    }
    // What is too little for another job goes to this one.
    const allowance = left < (isTiny ? 1 : 3) * this.nextAllowance ? left : this.nextAllowance;
    this.nextAllowance *= options.exact ? GROWTH.exact : GROWTH.auto;
    const gaps = this.open.map(({ component, part, rows, guide }) => {
      const plan = subplan(part, standing.best.plan);
      return { problem: part.problem, rows, guide, plan, bound: standing.bounds[component] };
    });
    const results = (this.closer as Remote<Closer>)
      .call("narrowAll", gaps, scaled(this.first, allowance / amountOf(this.first)))
      .catch((error) => {
        if (options.exact || !(error instanceof FirebreakError)) throw error;
        return undefined;
      });
    // Closing rejects a job that nobody waits for any more.
    results.catch(() => {});
    return { results, allowance, owed: allowance };
  }

  private absorb(results: Narrowed[]): void {
    const { standing } = this;
    const { best, components, bounds, grain } = standing;
    // A vertex without contacts is in no part, and cutting it is of no use.
    const solved = new Set(this.open.map(({ component }) => component));
    const plan = best.plan.map((made, cut) => (solved.has(components.componentOf[cut]) ? 0 : made));
    for (const [i, { part }] of this.open.entries()) writeSubplan(part, results[i].plan, plan);
    best.offer(plan);
    this.open = this.open.filter((open, i) => {
      const { rows, bound, work } = results[i];
      const gain = bound - bounds[open.component];
      standing.raise(open.component, bound);
      open.rows = rows;
      const gap = standing.gap(open.component);
      const isHopeless = work >= FAIR_TRIAL && gain < 0.05 * gap && gap > 0.08 * bound + 2 * grain;
      return !standing.isClosed(open.component) && (this.options.exact || !isHopeless);
    });
  }
}
