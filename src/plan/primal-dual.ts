import type { CutFlags } from "../network/problem.ts";
import { type Allowance, Effort, now, until, WORK_PER_SECOND } from "../support/effort.ts";
import type { Progress } from "../support/progress.ts";
import type { Remote } from "../threads/pool.ts";
import { isOver, type Planning } from "./planning.ts";
import { type Heuristic, type HeuristicReport, heuristicActor, type Task } from "./primal/heuristic.ts";
import { STAGES, stopsAtOnce } from "./schedule.ts";

/** The best plan and the best bound for one objective, and how each is improved. */
export interface Standing {
  readonly contacts: number;
  /** The task of one more heuristic, with its share of the effort, or nothing if so many would not pay. */
  task(running: number): { task: Task; share: number } | undefined;
  offer(report: HeuristicReport & { plan: CutFlags }): void;
  /** Works on the bound for a slice. What it gives enters the result, and says whether the proving has ended. */
  prove(slice: number): Promise<() => boolean>;
  /** Whether more work could not change the answer. */
  isClosed(): boolean;
  figures(): Omit<Progress, "stage">;
}

export interface PrimalDualOptions extends Planning {
  /** Whether to go on past the usual effort until the plan is proved optimal. A deadline still ends it. */
  exact: boolean;
  /** Given where the plan must be ranked and verified before the deadline: about the effort of one pass over it. */
  pass?: number;
}

/** Rounds start short, so that an easy problem ends soon, and grow to what keeps an abort prompt. */
const FIRST_ROUND = 0.005 * WORK_PER_SECOND;
const LONGEST_ROUND = 0.4 * WORK_PER_SECOND;

/** Works for a slice, and gives a function that enters what it found. */
type Worker = (slice: number) => Promise<() => void>;

/** Runs primal heuristics beside the dual bound, each on a thread of its own, until they meet or the effort is spent. */
export class PrimalDual {
  /** What the heuristics and the bound can each expect. */
  readonly effort: Effort;
  /** Whether any heuristic has finished a plan. */
  hasSettled = false;
  private readonly options: PrimalDualOptions;
  private readonly workers = new Set<Worker>();
  private readonly heuristics = new Set<Remote<Heuristic>>();
  private readonly startedAt = now();
  private readonly given: Allowance;
  private hasSearched = false;

  constructor(options: PrimalDualOptions) {
    this.options = options;
    this.given = options.effort.allowance;
    this.effort = Effort.of(this.given);
    this.keepForFinishing(2 * (options.pass ?? 0));
  }

  async run(standing: Standing): Promise<void> {
    const { effort, workers } = this;
    const { pool, signal } = this.options;
    const prover: Worker = async (slice) => {
      const enter = await standing.prove(slice);
      return () => {
        if (!enter()) return;
        workers.delete(prover);
        if (!this.isDone(standing) && !effort.isOver && (pool.size > 1 || !effort.timed))
          this.addHeuristic(standing, 1);
      };
    };
    this.addHeuristic(standing, 0);
    if (effort.timed) for (let stream = 2; stream < pool.size; stream++) this.addHeuristic(standing, stream);
    workers.add(prover);
    const searching = effort.timed ? this.runFreely(standing) : this.runInStep(standing, prover);
    const isSmall = !stopsAtOnce(standing.contacts);
    await until(searching, isSmall ? undefined : signal);
    // A slice that is still running must not change the plan any more.
    workers.clear();
    if (isSmall && signal?.aborted)
      await Promise.all([...this.heuristics].map((heuristic) => this.stop(standing, heuristic)));
    for (const heuristic of this.heuristics) heuristic.release();
  }

  /** Results are entered only between rounds, and in one order, so counted work repeats on any number of threads. */
  private async runInStep(standing: Standing, prover: Worker): Promise<void> {
    for (const slice of rounds()) {
      if (this.effort.isOver && !this.options.exact) this.workers.delete(prover);
      if (this.workers.size === 0 || this.isDone(standing)) return;
      const results = await Promise.all([...this.workers].map((worker) => worker(slice)));
      if (this.workers.size === 0) return;
      this.effort.spend(slice);
      for (const enter of results) enter();
      this.report(standing);
    }
  }

  /** Against a deadline, none waits for another. */
  private async runFreely(standing: Standing): Promise<void> {
    const started = new Set<Worker>();
    const run = async (worker: Worker): Promise<void> => {
      started.add(worker);
      for (const slice of rounds()) {
        if (!this.workers.has(worker) || this.isDone(standing) || this.effort.isOver) break;
        const enter = await worker(Math.min(slice, this.effort.left / this.workers.size + FIRST_ROUND));
        if (!this.workers.has(worker)) break;
        enter();
        this.report(standing);
      }
      await runNew();
    };
    const runNew = () => Promise.all([...this.workers].filter((worker) => !started.has(worker)).map(run));
    await runNew();
  }

  /** Annealing has no plan to give before it ends, so it is hurried. One that needs twice its time is given up. */
  private async stop(standing: Standing, heuristic: Remote<Heuristic>): Promise<void> {
    const seconds = Math.min(STAGES.stopping.maxSeconds, STAGES.stopping.share * (now() - this.startedAt));
    const end = now() + 2 * seconds;
    await heuristic.call(
      "advance",
      0,
      this.effort.timed ? { deadline: now() + seconds } : { work: seconds * WORK_PER_SECOND },
    );
    for (let isRunning = true; isRunning && now() < end; ) {
      const { plan, ...report } = await heuristic.call("advance", LONGEST_ROUND / 4);
      if (plan) standing.offer({ ...report, plan });
      isRunning = !report.finished;
    }
  }

  private addHeuristic(standing: Standing, stream: number): void {
    const { heuristics, effort } = this;
    const { pool, seed, pass } = this.options;
    const wanted = standing.task(stream === 0 ? 0 : Math.max(1, heuristics.size));
    // A heuristic that joins late ends with the first.
    const amount = (effort.timed ? 1 : (wanted?.share ?? 0)) * (effort.spent + effort.left) - effort.spent;
    if (!wanted || (stream > 0 && amount <= 0)) return;
    this.hasSearched = true;
    const { allowance } = effort.take(amount);
    const heuristic = pool.thread(stream).start(heuristicActor, { ...wanted.task, seed, stream, allowance });
    const worker: Worker = async (slice) => {
      const { plan, ...report } = await heuristic.call("advance", slice, effort.timed ? effort.allowance : undefined);
      return () => {
        if (plan) standing.offer({ ...report, plan });
        this.hasSettled ||= report.hasSettled;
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
    const { pass = 0 } = this.options;
    const { usualShare, maxShare, usualSeconds } = STAGES.finishing;
    const time = deadline - this.startedAt;
    const expected =
      (ranking + 2 * pass) / WORK_PER_SECOND + (pass > 0 ? Math.min(usualSeconds, usualShare * time) : 0);
    this.effort.hurry({ deadline: deadline - Math.max(pass / WORK_PER_SECOND, Math.min(expected, maxShare * time)) });
  }

  private isDone(standing: Standing): boolean {
    return standing.isClosed() || isOver(this.options);
  }

  private report(standing: Standing): void {
    const { exact, onProgress } = this.options;
    // With no heuristic to pace the rounds, a solver's job is paid for long before it ends, so a share would mislead.
    const isOpenEnded = this.hasSearched && !this.effort.timed && this.heuristics.size === 0;
    const proving = exact ? "Proving the optimum" : "Proving a bound";
    const stage = isOpenEnded ? { stage: proving } : { stage: "Searching", fraction: this.effort.progress };
    onProgress?.({ ...stage, ...standing.figures() });
  }
}

function* rounds(): Generator<number> {
  for (let slice = FIRST_ROUND; ; slice = Math.min(1.3 * slice, LONGEST_ROUND)) yield slice;
}
