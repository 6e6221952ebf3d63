import type { Proof } from "../../bound/proof.ts";
import type { CutFlags, Problem } from "../../network/problem.ts";
import { type Effort, now, until, WORK_PER_SECOND } from "../../support/effort.ts";
import { FirebreakError } from "../../support/messages.ts";
import { type Remote, Thread } from "../../threads/pool.ts";
import type { Components } from "../incumbent.ts";
import {
  type DualBound,
  type DualBoundInput,
  type DualBoundReport,
  dualBoundActor,
  type MipJob,
} from "./dual-bound.ts";
import { type MipOutcome, type MipSolver, mipSolverActor } from "./lazy-mip.ts";
import { MAX_SLICE } from "./tuning.ts";

export interface ProverOptions extends Pick<DualBoundInput, "seed" | "exact" | "certificateOnly"> {
  thread: Thread;
  /** All that it can expect. The caller spends it, and may hurry it. */
  effort: Effort;
  components?: Components;
  /** Keeps the solver from running between steps, where no thread is to spare. */
  alone?: boolean;
}

export type ProverStep = Pick<DualBoundReport, "lowerBound" | "plan" | "finished">;

/** Drives a `DualBound` on its thread, and runs its MIP jobs on a thread of their own, since only ending that stops one. */
export class Prover {
  private readonly options: ProverOptions;
  private readonly actor: Remote<DualBound>;
  private solver: { thread: Thread; actor: Remote<MipSolver> } | undefined;
  /** A job cannot pause, so it goes on across steps. `owed` is the part of its work that no step has paid for yet. */
  private job: { outcomes: Promise<MipOutcome[]>; allowed: number; owed: number } | undefined;
  /** What the steps so far have granted and not spent. What one overspends, the next ones save. */
  private credit = 0;
  private last: ProverStep = { lowerBound: 0, finished: false };

  constructor(problem: Problem, options: ProverOptions) {
    const { thread, effort, seed, exact, certificateOnly } = options;
    const components = options.components ?? { componentOf: new Int32Array(problem.cuts.count), componentCount: 1 };
    const input = { problem, components, seed, exact, certificateOnly, allowance: effort.allowance };
    [this.options, this.actor] = [options, thread.start(dualBoundActor, input)];
  }

  /** Works for a slice. `incumbent` is the best plan known. */
  async step(slice: number, incumbent: CutFlags, signal?: AbortSignal): Promise<ProverStep> {
    const { effort, alone } = this.options;
    let plan: CutFlags | undefined;
    this.credit = effort.timed ? slice : this.credit + slice;
    while (this.credit > 0 && !this.last.finished && !signal?.aborted) {
      const { job } = this;
      // Counted work must not depend on when the solver happens to end, so its outcomes wait until they are paid for.
      if (job && job.owed > this.credit) {
        if (alone) await until(job.outcomes, signal);
        [job.owed, this.credit] = [job.owed - this.credit, 0];
        break;
      }
      const started = now();
      const amount = Math.min(this.credit, MAX_SLICE);
      const patience = effort.timed && !alone ? amount / WORK_PER_SECOND : Infinity;
      const outcomes = job && (await until(job.outcomes, signal, started + patience));
      if (job && !outcomes) break;
      const allowance = effort.timed ? effort.allowance : undefined;
      const report = await this.actor.call("advance", amount, plan ?? incumbent, allowance, outcomes);
      const paid = job ? job.allowed - job.owed : 0;
      this.credit -= effort.timed ? (now() - started) * WORK_PER_SECOND : Math.max(1, report.spent - paid);
      // After an abort the caller may have closed this prover, and a new solver would never be ended.
      [this.last, this.job] = [report, report.job && !signal?.aborted ? this.start(report.job) : undefined];
      plan = report.plan ?? plan;
    }
    const { lowerBound, finished } = this.last;
    return { lowerBound, finished, plan };
  }

  /** The part of the bound that can be checked without a solver. */
  proof(): Promise<{ proof: Proof; proofBound: number }> {
    return this.actor.call("proof");
  }

  close(): void {
    this.actor.release();
    this.solver?.thread.close();
  }

  private start({ tasks, allowance }: MipJob): Prover["job"] {
    const thread = this.solver?.thread ?? new Thread(true);
    this.solver ??= { thread, actor: thread.start(mipSolverActor, undefined) };
    const outcomes = this.solver.actor.call("solveAll", tasks, allowance).catch((error) => {
      // Without the solver, branch and bound goes on alone.
      if (error instanceof FirebreakError) return [];
      throw error;
    });
    // Closing rejects a job that nobody waits for any more.
    outcomes.catch(() => {});
    const allowed = "work" in allowance ? allowance.work : 0;
    return { outcomes, allowed, owed: allowed };
  }
}
