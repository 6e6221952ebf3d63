import { usualSize } from "../network/model.ts";
import type { CutFlags, Problem } from "../network/problem.ts";
import { flagged } from "../support/arrays.ts";
import type { ActorType } from "../threads/pool.ts";
import { isDismantling, Parts } from "./static/parts.ts";
import { Penalty } from "./tracking/penalty.ts";
import { maxMembers, track } from "./tracking/track.ts";

/** Stands for the outbreak of a cut that was not ranked. */
export const UNRANKED = -1;

export interface Assessment {
  plan: CutFlags;
  /** By made cut: the largest outbreak that putting it back would change, 0 if none, or UNRANKED. */
  reachIfSkipped: Int32Array;
  /** Whether the outbreaks together are too large to rank any cut. */
  isLarge?: boolean;
}

/** Which cuts are put back: none, those that the limit does not need, or those that shrink no outbreak. */
export type Trimming = "none" | "spare" | "useless";

interface AssessorInput {
  problem: Problem;
  plan: CutFlags;
  trim: Trimming;
}

interface AssessorReport {
  stage: string;
  /** The share of the stage that is done. It is 1 only when all stages are. */
  fraction: number;
  /** Whether cuts may have been put back. */
  trimming: boolean;
}

/** What ranking asks of a plan whose outbreaks are all followed. */
interface Followed {
  readonly plan: CutFlags;
  work(): number;
  reachIfRestored(cut: number): number;
  restoreIfHarmless(cut: number): void;
}

const RANKING = "Ranking the cuts";
const TRIMMING = "Putting back spare cuts";
const WORK_PER_SLICE = 50_000;

/** Finds what hangs on each cut of a plan that holds. */
class Assessor {
  private readonly assessment: Assessment;
  private readonly steps: Generator<number>;
  private work = (): number => 0;
  private stage = RANKING;
  private trimming = false;

  constructor(input: AssessorInput) {
    this.assessment = { plan: input.plan, reachIfSkipped: new Int32Array(input.plan.length).fill(UNRANKED) };
    this.steps = this.run(input);
  }

  /** Works for a moment. */
  advance(): AssessorReport {
    const stop = this.work() + WORK_PER_SLICE;
    for (;;) {
      const step = this.steps.next();
      if (step.done || this.work() >= stop)
        return { stage: this.stage, fraction: step.done ? 1 : step.value, trimming: this.trimming };
    }
  }

  result(): Assessment {
    return this.assessment;
  }

  private *run(input: AssessorInput): Generator<number> {
    const { problem, plan, trim } = input;
    const followed = isDismantling(problem) ? asComponents(input) : yield* this.follow(input);
    this.assessment.isLarge = !followed;
    if (!followed) return;
    [this.work, this.assessment.plan] = [followed.work, followed.plan];
    // Most plans for a limit have no cut to spare, and then one pass is enough.
    const ranked = trim === "useless" ? 0 : yield* this.rank(followed, trim === "spare" ? problem.limit : -1);
    const unsure = flagged(plan).subarray(ranked);
    if (unsure.length === 0) return;
    [this.trimming, this.stage] = [true, TRIMMING];
    this.assessment.reachIfSkipped.fill(UNRANKED);
    unsure.sort((a, b) => problem.cost[b] - problem.cost[a] || a - b);
    for (let i = 0; i < unsure.length; i++) {
      followed.restoreIfHarmless(unsure[i]);
      yield i / unsure.length;
    }
    this.stage = RANKING;
    yield* this.rank(followed, -1);
  }

  /** Gives nothing if the outbreaks are too large to hold. */
  private *follow({ problem, plan, trim }: AssessorInput): Generator<number, Followed | undefined> {
    const tracker = track(problem, plan);
    const [{ sources }, unit] = [tracker, usualSize(problem)];
    this.work = () => tracker.work;
    if (!tracker.canFollowAll(problem.limit)) return undefined;
    const maxTotal = problem.rule.windowed ? Infinity : unit * maxMembers(problem, problem.limit / unit);
    let [next, total] = [0, 0];
    for (const _ of tracker.followAll()) {
      total += tracker.reachOf(sources[next++]);
      if (total > maxTotal) return undefined;
      yield 0;
    }
    const harm =
      trim === "useless" ? new Penalty(tracker, 0, problem.limit).excess() : new Penalty(tracker, problem.limit);
    return {
      plan: tracker.plan,
      work: this.work,
      reachIfRestored: (cut) => tracker.reachIfRestored(cut),
      restoreIfHarmless: (cut) => tracker.tryFlip([cut], harm, 0),
    };
  }

  /** Ranks the cuts up to the first without which no outbreak passes `harmless`, and gives how many that were. */
  private *rank(followed: Followed, harmless: number): Generator<number, number> {
    const { reachIfSkipped } = this.assessment;
    const made = flagged(followed.plan);
    for (let i = 0; i < made.length; i++) {
      reachIfSkipped[made[i]] = followed.reachIfRestored(made[i]);
      if (reachIfSkipped[made[i]] <= harmless) return i;
      yield i / made.length;
    }
    return made.length;
  }
}

function asComponents({ problem, plan, trim }: AssessorInput): Followed {
  const parts = new Parts(problem, plan);
  return {
    plan: parts.plan,
    work: () => parts.steps / 100,
    reachIfRestored: (vertex) => parts.survey(vertex),
    restoreIfHarmless: (vertex) => {
      const size = parts.survey(vertex);
      if (trim === "spare" ? size <= problem.limit : size === 0 || parts.beside.length === 0) parts.insert(vertex);
    },
  };
}

export const assessorActor: ActorType<AssessorInput, Assessor> = {
  name: "assessor",
  create: (input) => new Assessor(input),
};
