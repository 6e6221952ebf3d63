import type { Proof } from "../../bound/proof.ts";
import { type CutFlags, type Problem, unitsOf } from "../../network/problem.ts";
import { type Effort, now, WORK_PER_SECOND } from "../../support/effort.ts";
import type { Remote } from "../../threads/pool.ts";
import type { Components } from "../incumbent.ts";
import { type Ascent, ascentActor } from "./ascent.ts";
import { type JobOptions, Jobs } from "./jobs.ts";
import { openPieces } from "./open-components.ts";
import { amountOf, type Slice, scaled } from "./slice.ts";
import { Standing } from "./standing.ts";
import { until } from "./until.ts";

export interface ProverOptions extends JobOptions {
  seed: number;
  /** All that it can expect. The caller spends it, and may hurry it. */
  effort: Effort;
  components?: Components;
  /** Leaves the solver out, since what that proves cannot be certified. */
  certificateOnly?: boolean;
}

export interface ProverStep {
  lowerBound: number;
  /** A plan that holds and costs less than the one that was given. */
  plan?: CutFlags;
  /** More effort would gain nothing. */
  finished: boolean;
}

/** Unless the optimum is asked for, the solver gets only components of at most this many cuts. */
const SMALL_PIECE = 3000;

/** Proves lower bounds, step by step: by the dual first, and then by a MIP for each component that is left open. */
export class Prover {
  private readonly problem: Problem;
  private readonly options: ProverOptions;
  private readonly components: Components;
  private readonly timed: boolean;
  private readonly ascent: Remote<Ascent>;
  private standing: Standing | undefined;
  /** They start when the dual has ended. */
  private jobs: Jobs | undefined;
  private spent = 0;
  /** The sum of all slices so far. What one step overspends, the next ones save. */
  private granted = 0;

  constructor(problem: Problem, options: ProverOptions) {
    this.problem = problem;
    this.options = options;
    this.components = options.components ?? { componentOf: new Int32Array(problem.cuts.count), componentCount: 1 };
    this.timed = options.effort.timed;
    this.ascent = options.lane.start(ascentActor, { problem, components: this.components, seed: options.seed });
  }

  /** Works for a slice. `incumbent` is the best plan known. */
  async step(slice: number, incumbent: CutFlags, signal?: AbortSignal): Promise<ProverStep> {
    this.standing ??= new Standing(this.problem.cost, this.components, incumbent);
    const { standing, timed } = this;
    const { effort, alone } = this.options;
    const { allowance } = effort;
    const end = this.granted + ("work" in allowance ? allowance.work : (allowance.deadline - now()) / (alone ? 2 : 1));
    const isFinished = (): boolean => this.jobs?.finished === true || standing.lowerBound >= standing.best.cost;
    standing.best.offer(incumbent);
    this.granted += timed ? slice / WORK_PER_SECOND : slice;
    while (this.spent < this.granted && !signal?.aborted && !isFinished()) {
      const started = performance.now();
      const [amount, rest] = [this.granted - this.spent, Math.max(0, end - this.spent)];
      const work = await (this.jobs?.advance(amount, rest, signal) ?? this.ascend(standing, amount, rest, signal));
      this.spent += timed ? (performance.now() - started) / 1000 : work;
    }
    const { best, lowerBound } = standing;
    const isBetter = best.cost < unitsOf(this.problem, incumbent);
    return { lowerBound, ...(isBetter && { plan: best.plan.slice() }), finished: isFinished() };
  }

  /** The part of the bound that can be checked without a solver. */
  proof(): Promise<Proof> {
    return this.ascent.call("proof");
  }

  /** The share of each cut that the dual makes at this moment. */
  fractionalPlan(): Promise<Float64Array> {
    return this.ascent.call("fractionalPlan");
  }

  close(): void {
    this.ascent.release();
    this.jobs?.close();
  }

  private async ascend(standing: Standing, amount: number, left: number, signal?: AbortSignal): Promise<number> {
    const longest: Slice = this.timed ? { seconds: 0.4 } : { work: 400_000 };
    const slice = scaled(longest, Math.min(1, amount / amountOf(longest)));
    // A certificate is rounded up only where costs are whole, and rounding its weights takes a little off.
    const enough = standing.best.cost - (standing.grain > 0 && Number.isInteger(standing.grain) ? 0.99 : 0);
    const report = await until(this.ascent.call("advance", slice, left, enough), signal);
    if (!report) return amount;
    for (const [component, bound] of report.bounds.entries()) standing.raise(component, bound);
    if (report.finished) this.jobs = await this.startJobs(standing);
    return Math.max(report.spent, 1);
  }

  private async startJobs(standing: Standing): Promise<Jobs> {
    const { problem, components, options } = this;
    const sizes = new Int32Array(components.componentCount);
    for (let cut = 0; cut < problem.cuts.count; cut++) sizes[components.componentOf[cut]]++;
    const isWanted = Uint8Array.from(sizes, (size, component) =>
      Number(!options.certificateOnly && !standing.isClosed(component) && (options.exact || size <= SMALL_PIECE)),
    );
    const open = isWanted.includes(1)
      ? openPieces(problem, components, isWanted, await this.ascent.call("relaxation", isWanted))
      : [];
    return new Jobs(open, standing, this.timed, options);
  }
}
