import type { PricedSetting } from "../../network/costs.ts";
import { type CutFlags, cutEverything, type Problem } from "../../network/problem.ts";
import { type Allowance, Effort, OutOfTime, WORK_PER_SECOND } from "../../support/effort.ts";
import { Random } from "../../support/random.ts";
import type { ActorType } from "../../threads/pool.ts";
import { type Components, Incumbent, oneComponent } from "../incumbent.ts";
import { type Judged, MinReach } from "../objective.ts";
import { forBudget, forLimit } from "../schedule.ts";
import { track } from "../tracking/track.ts";
import type { ReachTracker } from "../tracking/tracker.ts";
import { Moves } from "./moves.ts";
import type { Search, Steps } from "./search.ts";

/** What is asked: the cheapest plan for a limit, given one that holds, or the best use of a budget, given one that fits. */
export type Task =
  | { problem: Problem; components: Components; plan: CutFlags; isLarge?: boolean }
  | { setting: PricedSetting; budget: number; best: Judged; smallestLimit: number };

type HeuristicInput = Task & {
  seed: number;
  /** Heuristics with one seed differ by this. */
  stream: number;
  allowance: Allowance;
};

/** It has the best plan if that is better than the last that was reported and, under a budget, its outbreaks. */
export interface HeuristicReport extends Partial<Judged> {
  finished: boolean;
  hasSettled: boolean;
  /** Against a deadline: about the effort to rank the cuts of the best plan, or 0 until that is known. */
  ranking: number;
}

/** The work that a pause itself takes. */
const WORK_PER_STEP = 0.05;
/** Reading the clock costs as much as a small step does, so it is read only after this much work. */
const WORK_PER_READING = 20;
/** After the deadline, a step that outlasts its slice by this much ends the search. */
const OVERRUN = 0.05 * WORK_PER_SECOND;

/** One run of the primal heuristic, which can be paused and can live on any thread. */
export class Heuristic {
  private readonly search: Search;
  private readonly steps: Steps;
  private readonly objective: MinReach | undefined;
  private tracker: ReachTracker | undefined;
  private reported: number | Judged;
  private counted = 0;
  private sliceEnd = 0;

  constructor(input: HeuristicInput) {
    const problem = "problem" in input ? input.problem : { ...input.setting, limit: input.best.maxReach };
    const onWatch = (): void => {
      const { effort } = this.search;
      if (effort.timed && effort.isOver && effort.elapsed > this.sliceEnd + OVERRUN) throw new OutOfTime();
    };
    const tracker = (): ReachTracker =>
      (this.tracker ??= Object.assign(track(this.search.problem, cutEverything(problem)), { onWatch }));
    this.search = {
      problem,
      get sources() {
        return tracker().sources;
      },
      moves: new Moves(problem),
      get tracker() {
        return tracker();
      },
      random: new Random(input.seed, input.stream),
      best:
        "plan" in input
          ? new Incumbent(problem.cost, input.components, input.plan)
          : new Incumbent(problem.cost, oneComponent(problem), input.best.plan),
      effort: Effort.of(input.allowance),
      hasSettled: false,
      following: 0,
      ranking: 0,
    };
    this.objective = "budget" in input ? new MinReach(input.setting, input.budget, input.best) : undefined;
    this.steps =
      "budget" in input
        ? forBudget(this.search, this.objective as MinReach, input.smallestLimit)
        : forLimit(this.search, input.isLarge);
    this.reported = this.objective?.best ?? this.search.best.cost;
  }

  /** Searches for a slice of work. `allowance` brings the end of all its work forward. */
  advance(slice: number, allowance?: Allowance): HeuristicReport {
    const { search, objective } = this;
    const { effort } = search;
    if (allowance) effort.hurry(allowance);
    let finished = false;
    this.sliceEnd = effort.elapsed + slice;
    while (!finished && effort.elapsed < this.sliceEnd) {
      for (const reading = effort.work + WORK_PER_READING; effort.work < reading && !finished; ) {
        finished = this.step();
        const work = this.tracker?.work ?? 0;
        effort.spend(work - this.counted + WORK_PER_STEP);
        this.counted = work;
      }
    }
    const best = objective?.best ?? search.best.cost;
    const found = best === this.reported ? undefined : (objective?.best ?? { plan: search.best.plan });
    this.reported = best;
    return { ...found, finished, hasSettled: search.hasSettled, ranking: search.following + search.ranking };
  }

  /** Says whether the search has ended. */
  private step(): boolean {
    try {
      return this.steps.next().done === true;
    } catch (error) {
      if (error instanceof OutOfTime) return true;
      throw error;
    }
  }
}

export const heuristicActor: ActorType<HeuristicInput, Heuristic> = {
  name: "heuristic",
  create: (input) => new Heuristic(input),
};
