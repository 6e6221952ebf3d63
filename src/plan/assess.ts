import { usualSize } from "../network/model.ts";
import { type CutFlags, type Problem, remainingModel } from "../network/problem.ts";
import { reachInSteps, reachWorkOf, summariseReach } from "../spread/all-reach.ts";
import { flagged } from "../support/arrays.ts";
import { Effort, now, OutOfTime } from "../support/effort.ts";
import type { ActorType } from "../threads/pool.ts";
import { isDismantling, Parts } from "./static/parts.ts";
import { Penalty } from "./tracking/penalty.ts";
import { maxRankedMembers, track } from "./tracking/track.ts";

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
  /** The share of the stage that is done. It is 1 only when all stages are, or are given up. */
  fraction: number;
  /** Whether cuts may have been put back. */
  trimming: boolean;
}

/** What ranking asks of a plan whose outbreaks are all followed. */
interface Followed {
  work(): number;
  /** Infinity where measuring the plan anew is quicker. */
  reachIfRestored(cut: number): number;
  /** Says whether it did. */
  restoreIfHarmless(cut: number): boolean;
}

const RANKING = "Ranking the cuts";
const TRIMMING = "Putting back spare cuts";
const WORK_PER_SLICE = 50_000;
const SAMPLE = 307;

/** Finds what hangs on each cut of a plan that holds. */
class Assessor {
  private readonly assessment: Assessment;
  private readonly steps: Generator<number>;
  private work = (): number => 0;
  private stage = RANKING;
  private trimming = false;
  private deadline = Infinity;
  /** Counts the work of measuring plans anew. */
  private readonly measuring = Effort.of({ work: Infinity });

  constructor(input: AssessorInput) {
    this.assessment = { plan: input.plan.slice(), reachIfSkipped: new Int32Array(input.plan.length).fill(UNRANKED) };
    this.steps = this.run(input);
  }

  /** Works for a moment. A step that lasts until `deadline`, a value of `now`, ends all its work. */
  advance(deadline: number): AssessorReport {
    this.deadline = deadline;
    const stop = this.work() + WORK_PER_SLICE;
    let fraction = 0;
    try {
      do {
        const step = this.steps.next();
        fraction = step.done ? 1 : step.value;
      } while (fraction < 1 && this.work() < stop);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      fraction = 1;
    }
    return { stage: this.stage, fraction, trimming: this.trimming };
  }

  result(): Assessment {
    return this.assessment;
  }

  private *run(input: AssessorInput): Generator<number> {
    const { problem, plan, trim } = input;
    const followed = isDismantling(problem) ? asComponents(input) : yield* this.follow(input);
    this.assessment.isLarge = !followed;
    if (!followed) return;
    this.work = () => followed.work() + this.measuring.work;
    // Most plans for a limit have no cut to spare, and then one pass is enough.
    const ranked = trim === "useless" ? 0 : yield* this.rank(problem, followed, trim === "spare" ? problem.limit : -1);
    const unsure = flagged(plan).subarray(ranked);
    if (unsure.length === 0) return;
    [this.trimming, this.stage] = [true, TRIMMING];
    this.assessment.reachIfSkipped.fill(UNRANKED);
    unsure.sort((a, b) => problem.cost[b] - problem.cost[a] || a - b);
    for (let i = 0; i < unsure.length; i++) {
      if (followed.restoreIfHarmless(unsure[i])) this.assessment.plan[unsure[i]] = 0;
      yield i / unsure.length;
    }
    this.stage = RANKING;
    yield* this.rank(problem, followed, -1);
  }

  /** Gives nothing if the outbreaks are too large to hold. */
  private *follow({ problem, plan, trim }: AssessorInput): Generator<number, Followed | undefined> {
    const tracker = track(problem, plan);
    const [{ sources }, unit] = [tracker, usualSize(problem)];
    this.work = () => tracker.work;
    tracker.onWatch = () => {
      if (now() > this.deadline) throw new OutOfTime();
    };
    const maxTotal = unit * maxRankedMembers(problem);
    // A sample shows most plans that leave too much, before any memory is taken.
    const stride = Math.ceil(sources.length / SAMPLE);
    for (let next = 0, total = 0; stride > 10 && next < sources.length; next += stride) {
      total += stride * tracker.measure(sources[next], Infinity);
      if (total > 1.2 * maxTotal) return undefined;
      yield 0;
    }
    let [next, total] = [0, 0];
    for (const _ of tracker.followAll()) {
      total += tracker.reachOf(sources[next++]);
      if (total > maxTotal) return undefined;
      yield 0;
    }
    const maxWork = 200_000 + (problem.rule.windowed ? 10 * tracker.work : reachWorkOf(problem));
    const harm =
      trim === "useless" ? new Penalty(tracker, 0, problem.limit).excess() : new Penalty(tracker, problem.limit);
    return {
      work: this.work,
      reachIfRestored: (cut) => tracker.reachIfRestored(cut, maxWork),
      restoreIfHarmless: (cut) => tracker.tryFlip([cut], harm, 0) <= 0,
    };
  }

  /** Ranks the cuts up to the first without which no outbreak passes `harmless`, and gives how many that were. */
  private *rank(problem: Problem, followed: Followed, harmless: number): Generator<number, number> {
    const { plan, reachIfSkipped } = this.assessment;
    const made = flagged(plan);
    for (let i = 0; i < made.length; i++) {
      let reach = followed.reachIfRestored(made[i]);
      if (reach === Infinity) {
        const steps = reachInSteps(remainingModel(problem, plan.with(made[i], 0)), this.measuring);
        let step = steps.next();
        for (; !step.done; step = steps.next()) yield i / made.length;
        reach = summariseReach(problem, step.value).maxReach;
      }
      reachIfSkipped[made[i]] = reach;
      if (reachIfSkipped[made[i]] <= harmless) return i;
      yield i / made.length;
    }
    return made.length;
  }
}

function asComponents({ problem, plan, trim }: AssessorInput): Followed {
  const parts = new Parts(problem, plan);
  return {
    work: () => parts.steps / 100,
    reachIfRestored: (vertex) => parts.survey(vertex),
    restoreIfHarmless: (vertex) => {
      const size = parts.survey(vertex);
      const isHarmless = trim === "spare" ? size <= problem.limit : size === 0 || parts.beside.length === 0;
      if (isHarmless) parts.insert(vertex);
      return isHarmless;
    },
  };
}

export const assessorActor: ActorType<AssessorInput, Assessor> = {
  name: "assessor",
  create: (input) => new Assessor(input),
};
