import type { CutFlags, Problem } from "../network/problem.ts";
import { flagged } from "../support/arrays.ts";
import type { ActorType } from "../threads/pool.ts";
import { Penalty } from "./tracking/penalty.ts";
import { track } from "./tracking/track.ts";
import type { ReachTracker } from "./tracking/tracker.ts";

/** Stands for the outbreak of a cut that the time did not reach. */
export const UNRANKED = -1;

export interface Assessment {
  plan: CutFlags;
  /** By made cut: the largest outbreak that putting it back would change, 0 if none, or UNRANKED. */
  reachIfSkipped: Int32Array;
}

interface AssessorInput {
  problem: Problem;
  plan: CutFlags;
  /** Whether to put back the cuts that are not needed. */
  trim: boolean;
}

interface AssessorReport {
  stage: string;
  /** The share of the stage that is done. It is 1 only when all stages are. */
  fraction: number;
  /** Whether a cut has been found to be spare. */
  trimming: boolean;
}

const RANKING = "Ranking the cuts";
const TRIMMING = "Putting back spare cuts";

/** Finds what hangs on each cut of a plan that holds. */
class Assessor {
  private readonly tracker: ReachTracker;
  private readonly reachIfSkipped: Int32Array;
  private readonly steps: Generator<number>;
  private stage = RANKING;
  private trimming = false;

  constructor(input: AssessorInput) {
    this.tracker = track(input.problem, input.plan);
    this.reachIfSkipped = new Int32Array(input.plan.length).fill(UNRANKED);
    this.steps = this.run(input);
  }

  /** Works for a moment. */
  advance(): AssessorReport {
    const stop = this.tracker.work + 50_000;
    for (;;) {
      const step = this.steps.next();
      if (step.done || this.tracker.work >= stop)
        return { stage: this.stage, fraction: step.done ? 1 : step.value, trimming: this.trimming };
    }
  }

  result(): Assessment {
    return { plan: this.tracker.plan, reachIfSkipped: this.reachIfSkipped };
  }

  private *run({ problem, plan, trim }: AssessorInput): Generator<number> {
    const { tracker, reachIfSkipped } = this;
    for (const _ of tracker.followAll(flagged(problem.isSource))) yield 0;
    // Most plans have no cut to spare, and then one pass is enough.
    const ranked = yield* this.rank(trim ? problem.limit : -1);
    const unsure = flagged(plan).subarray(ranked);
    if (unsure.length === 0) return;
    this.trimming = true;
    reachIfSkipped.fill(UNRANKED);
    const hard = new Penalty(tracker, problem.limit);
    this.stage = TRIMMING;
    unsure.sort((a, b) => problem.cost[b] - problem.cost[a] || a - b);
    for (let i = 0; i < unsure.length; i++) {
      tracker.tryFlip([unsure[i]], hard, 0);
      yield i / unsure.length;
    }
    this.stage = RANKING;
    yield* this.rank(-1);
  }

  /** Ranks the cuts up to the first without which no outbreak passes `harmless`, and gives how many that were. */
  private *rank(harmless: number): Generator<number, number> {
    const made = flagged(this.tracker.plan);
    for (let i = 0; i < made.length; i++) {
      this.reachIfSkipped[made[i]] = this.tracker.reachIfRestored(made[i]);
      if (this.reachIfSkipped[made[i]] <= harmless) return i;
      yield i / made.length;
    }
    return made.length;
  }
}

export const assessorActor: ActorType<AssessorInput, Assessor> = {
  name: "assessor",
  create: (input) => new Assessor(input),
};
