import { usualSize } from "../network/model.ts";
import type { CutFlags, Problem } from "../network/problem.ts";
import { type Allowance, Effort, now, WORK_PER_SECOND } from "../support/effort.ts";
import type { Remote } from "../threads/pool.ts";
import { type Components, Incumbent } from "./incumbent.ts";
import { defaultProvingWork, defaultWork, isOver, type Planning } from "./planning.ts";
import { type Heuristic, heuristicActor } from "./primal/heuristic.ts";
import { Prover } from "./proving/prover.ts";
import type { Solution } from "./solution.ts";

export interface PrimalDualOptions extends Planning {
  /** Whether to go on past the usual effort until the plan is proved optimal. A deadline still ends it. */
  exact: boolean;
  /** In units. Where given, all ends as soon as it is known whether a plan fits. */
  budget?: number;
  /** The plan is known to be optimal, and only a proof is wanted. */
  solved?: boolean;
  /** Given where the plan must be ranked and verified before the deadline: about the effort of one pass over it. */
  pass?: number;
}

/** Rounds start short, so that an easy problem ends soon, and grow to what keeps an abort prompt. */
const FIRST_ROUND = 0.005 * WORK_PER_SECOND;
const LONGEST_ROUND = 0.4 * WORK_PER_SECOND;
/** Heuristics are added only while all their outbreaks together have at most this many vertices. */
const MAX_LABELS = 8e6;
/** The most of the time that is kept for ranking and verifying, however long they are expected to take. */
const MAX_FINISHING = 0.5;
/** After an abort, annealing ends its schedule in this share of the time that has passed, up to so many seconds. */
const STOPPING = { share: 0.1, maxSeconds: 2 };

/** Works for a slice, and gives a function that enters what it found. */
type Worker = (slice: number) => Promise<() => void | Promise<void>>;

/** Runs primal heuristics beside the dual bound, from a plan that holds, until they meet or the effort is spent. */
export async function primalDual(
  problem: Problem,
  components: Components,
  plan: CutFlags,
  options: PrimalDualOptions,
): Promise<Solution> {
  const running = new PrimalDual(problem, components, plan, options);
  try {
    await (options.effort.timed ? running.runFreely() : running.runInStep());
    return await running.finish();
  } finally {
    running.prover.close();
  }
}

class PrimalDual {
  readonly prover: Prover;
  private readonly problem: Problem;
  private readonly components: Components;
  private readonly options: PrimalDualOptions;
  private readonly effort: Effort;
  private readonly best: Incumbent;
  private readonly workers = new Set<Worker>();
  private readonly heuristics = new Set<Remote<Heuristic>>();
  private readonly startedAt = now();
  private readonly given: Allowance;
  private lowerBound = 0;

  constructor(problem: Problem, components: Components, plan: CutFlags, options: PrimalDualOptions) {
    const { pool, seed, exact, solved, pass = 0 } = options;
    [this.problem, this.components, this.options] = [problem, components, options];
    this.given = options.effort.allowance;
    const effort = Effort.of(this.given);
    this.effort = effort;
    this.best = new Incumbent(problem.cost, components, plan);
    this.keepForFinishing(2 * pass);
    const alone = pool.size === 1;
    const lane = pool.lane(1);
    this.prover = new Prover(problem, { lane, seed, exact, effort, components, alone, certificateOnly: solved });
    this.addHeuristic(0);
    if (effort.timed) for (let stream = 2; stream < pool.size; stream++) this.addHeuristic(stream);
    this.workers.add(this.prove);
  }

  /** Results are entered only between rounds, and in one order, so counted work repeats on any number of threads. */
  async runInStep(): Promise<void> {
    for (const slice of rounds()) {
      if (this.effort.isOver && !this.options.exact) this.workers.delete(this.prove);
      if (this.workers.size === 0 || this.isDone()) return;
      const results = await Promise.all([...this.workers].map((worker) => worker(slice)));
      this.effort.spend(slice);
      for (const enter of results) await enter();
      this.report();
    }
  }

  /** Against a deadline, none waits for another. */
  async runFreely(): Promise<void> {
    const started = new Set<Worker>();
    const run = async (worker: Worker): Promise<void> => {
      started.add(worker);
      for (const slice of rounds()) {
        if (!this.workers.has(worker) || this.isDone() || this.effort.isOver) break;
        const enter = await worker(Math.min(slice, this.effort.left / this.workers.size + FIRST_ROUND));
        await enter();
        this.report();
      }
      await runNew();
    };
    const runNew = () => Promise.all([...this.workers].filter((worker) => !started.has(worker)).map(run));
    await runNew();
  }

  async finish(): Promise<Solution> {
    if (this.options.signal?.aborted) await Promise.all([...this.heuristics].map((heuristic) => this.stop(heuristic)));
    for (const heuristic of this.heuristics) heuristic.release();
    return { plan: this.best.plan, lowerBound: this.lowerBound, proof: await this.prover.proof() };
  }

  /** Annealing has no plan to give before it ends, so it is hurried. One that needs twice its time is given up. */
  private async stop(heuristic: Remote<Heuristic>): Promise<void> {
    const seconds = Math.min(STOPPING.maxSeconds, STOPPING.share * (now() - this.startedAt));
    const end = now() + 2 * seconds;
    await heuristic.call(
      "advance",
      0,
      this.effort.timed ? { deadline: now() + seconds } : { work: seconds * WORK_PER_SECOND },
    );
    for (let isRunning = true; isRunning && now() < end; ) {
      const { plan, finished } = await heuristic.call("advance", LONGEST_ROUND / 4);
      if (plan) this.best.offer(plan);
      isRunning = !finished;
    }
  }

  private readonly prove: Worker = async (slice) => {
    const { pool, signal } = this.options;
    const { plan, lowerBound, finished } = await this.prover.step(slice, this.best.plan.slice(), signal);
    return () => {
      if (plan) this.best.offer(plan);
      this.lowerBound = Math.max(this.lowerBound, lowerBound);
      if (!finished) return;
      this.workers.delete(this.prove);
      if (!this.isDone() && !this.effort.isOver && (pool.size > 1 || !this.effort.timed)) this.addHeuristic(1);
    };
  };

  private addHeuristic(stream: number): void {
    const { problem, components, best, heuristics, effort } = this;
    const { pool, seed, solved, pass } = this.options;
    const labels = ((heuristics.size + 1) * problem.graph.vertexCount * problem.limit) / usualSize(problem);
    if (solved || (stream > 0 && labels > MAX_LABELS)) return;
    const contacts = problem.graph.time.length;
    const share = effort.timed ? 1 : defaultWork(contacts) / defaultProvingWork(contacts);
    const { allowance } = effort.take(share * (effort.spent + effort.left));
    const heuristic = pool
      .lane(stream)
      .start(heuristicActor, { problem, components, plan: best.plan, seed, stream, allowance });
    let guide: Float64Array | undefined;
    const worker: Worker = async (slice) => {
      const report = await heuristic.call("advance", slice, effort.timed ? effort.allowance : undefined, guide);
      return async () => {
        guide = report.wantsGuide ? await this.prover.fractionalPlan() : undefined;
        if (report.plan) best.offer(report.plan);
        if (pass && stream === 0 && report.ranking > 0) this.keepForFinishing(1.6 * report.ranking);
        if (!report.finished) return;
        this.workers.delete(worker);
        heuristics.delete(heuristic);
        heuristic.release();
      };
    };
    heuristics.add(heuristic);
    this.workers.add(worker);
  }

  /** Ends so much sooner that the plan can be ranked, and verified twice, before the deadline. */
  private keepForFinishing(ranking: number): void {
    if (!("deadline" in this.given)) return;
    const { deadline } = this.given;
    const seconds = (ranking + 2 * (this.options.pass ?? 0)) / WORK_PER_SECOND;
    this.effort.hurry({ deadline: deadline - Math.min(seconds, MAX_FINISHING * (deadline - this.startedAt)) });
  }

  private isDone(): boolean {
    const { best, lowerBound, options } = this;
    const isAnswered = options.budget !== undefined && (best.cost <= options.budget || lowerBound > options.budget);
    return best.cost <= lowerBound || isAnswered || isOver(options);
  }

  private report(): void {
    const { exact, solved, onProgress } = this.options;
    // With no heuristic to pace the rounds, a solver's job is paid for long before it ends, so a share would mislead.
    const isOpenEnded = !solved && !this.effort.timed && this.heuristics.size === 0;
    const proving = exact ? "Proving the optimum" : "Proving a bound";
    const stage = isOpenEnded ? { stage: proving } : { stage: "Searching", fraction: this.effort.progress };
    onProgress?.({ ...stage, cost: this.best.cost, lowerBound: this.lowerBound });
  }
}

function* rounds(): Generator<number> {
  for (let slice = FIRST_ROUND; ; slice = Math.min(1.3 * slice, LONGEST_ROUND)) yield slice;
}
