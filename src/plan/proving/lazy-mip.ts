import { type Gap, isClosed, roundingFor } from "../../bound/gap.ts";
import type { Row } from "../../bound/row.ts";
import { Separator } from "../../bound/separator.ts";
import { type CutFlags, unitsOf } from "../../network/problem.ts";
import { type Allowance, Effort, WORK_PER_SECOND } from "../../support/effort.ts";
import type { ActorType } from "../../threads/pool.ts";
import { solveMip } from "./mip.ts";
import { EXACT } from "./tuning.ts";

export interface MipTask extends Gap {
  rows: Row[];
  /** A fractional plan that nearly meets all rows. */
  guide: Float32Array;
}

export interface MipOutcome extends Pick<MipTask, "rows" | "plan" | "cost" | "bound"> {
  spent: number;
  /** Whether the solver has done all that its tolerances allow. */
  isExhausted: boolean;
}

/** The solver's tolerances are absolute, so it gets costs in a unit of which the best plan has at most this many. */
const MAX_UNITS = 1e6;
/** Its bound is taken to be too high by this much for each cut and each of those units: well above its tolerances. */
const SOLVER_ERROR = { cut: 1e-6, unit: 2e-7 };
/** Its tolerances would blur a coefficient of 1 in a row with a larger excess, so such rows are left out. */
const MAX_EXCESS = 1e5;

/** A MIP with lazy constraints: looks for cheaper plans that meet the rows so far, and adds those that they violate. */
class LazyMip {
  private readonly task: MipTask;
  private readonly effort: Effort;
  private readonly rows = new Map<number, Row>();
  private readonly separator: Separator;

  constructor(task: MipTask, effort: Effort) {
    [this.task, this.effort] = [{ ...task }, effort];
    this.separator = new Separator(task.problem);
    for (const row of task.rows) this.add(row);
  }

  async run(): Promise<MipOutcome> {
    const { task, effort } = this;
    let isExhausted = false;
    while (!isClosed(task) && !isExhausted && !effort.isOver) isExhausted = await this.solve();
    const { plan, cost, bound } = task;
    return { rows: [...this.rows.values()], plan, cost, bound, spent: effort.spent, isExhausted };
  }

  private add(row: Row): void {
    if (!this.rows.has(row.key) && row.excess <= MAX_EXCESS) this.rows.set(row.key, row);
  }

  /** Takes a cheaper plan if it holds, and otherwise the rows that it violates. Says whether there were any. */
  private refutes(plan: CutFlags): boolean {
    const { task } = this;
    const cost = unitsOf(task.problem, plan);
    if (cost >= task.cost) return false;
    const before = this.separator.work;
    const violated = this.separator.violatedBy(plan, task.guide);
    for (const row of violated) this.add(row);
    if (violated.length === 0) [task.plan, task.cost] = [plan.slice(), cost];
    this.effort.spend(this.separator.work - before);
    return violated.length > 0;
  }

  /** Runs the solver once, and says whether another run would be the same. */
  private async solve(): Promise<boolean> {
    const { task, effort } = this;
    const { cost } = task.problem;
    const round = roundingFor(cost);
    const unit = round === Math.ceil && task.cost <= MAX_UNITS ? 1 : task.cost / MAX_UNITS;
    const raise = (units: number): void => {
      const safe = units - SOLVER_ERROR.cut * (cost.length + 10) - SOLVER_ERROR.unit * units;
      task.bound = Math.max(task.bound, Math.min(task.cost, round(safe * unit)));
    };
    const rows = [...this.rows.values()];
    // A run cannot prove more than the cost of a plan that meets its rows, so once it has a false one it soon ends.
    let [ceiling, patience, spent] = [Infinity, Infinity, 0];
    const spend = (work: number): void => {
      effort.spend(work - spent);
      spent = work;
    };
    const result = await solveMip({
      cost: cost.map((own) => (own > task.cost ? Infinity : own / unit)),
      rows,
      start: task.plan,
      seconds: effort.timed ? effort.left / WORK_PER_SECOND : Infinity,
      onPlan: (plan, work) => {
        if (!this.refutes(plan)) return;
        ceiling = Math.min(ceiling, unitsOf(task.problem, plan));
        patience = Math.min(patience, 1.5 * work);
      },
      shouldStop: (work, units) => {
        raise(units);
        spend(work);
        return task.bound >= Math.min(task.cost, ceiling) || work > patience || effort.isOver;
      },
    });
    spend(result.work);
    raise(result.bound);
    if (result.optimum) this.refutes(result.optimum);
    return this.rows.size === rows.length && !effort.isOver;
  }
}

/** The share of an effort for the next of so many components. What one leaves goes to those after it. */
export const shareAmong = (effort: Effort, count: number): Effort =>
  effort.take(Math.max(effort.left / count, EXACT.minShare * (effort.spent + effort.left)));

async function solveAll(tasks: MipTask[], allowance: Allowance): Promise<MipOutcome[]> {
  const effort = Effort.of(allowance);
  const outcomes: MipOutcome[] = [];
  for (const task of tasks) {
    if (!effort.isOver)
      outcomes.push(await new LazyMip(task, shareAmong(effort, tasks.length - outcomes.length)).run());
  }
  return outcomes;
}

export type MipSolver = { solveAll: typeof solveAll };

export const mipSolverActor: ActorType<undefined, MipSolver> = { name: "mipSolver", create: () => ({ solveAll }) };
