import { type CutFlags, cutEverything, type Problem } from "../../network/problem.ts";
import { flagged } from "../../support/arrays.ts";
import { type Allowance, Effort } from "../../support/effort.ts";
import { Random } from "../../support/random.ts";
import type { ActorType } from "../../threads/pool.ts";
import { type Components, Incumbent } from "../incumbent.ts";
import { track } from "../tracking/track.ts";
import { Moves } from "./moves.ts";
import { schedule } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";

interface HeuristicInput {
  problem: Problem;
  components: Components;
  /** A plan that holds. */
  plan: CutFlags;
  seed: number;
  /** Heuristics with one seed differ by this. */
  stream: number;
  allowance: Allowance;
}

interface HeuristicReport {
  /** The best plan, if it is cheaper than the last that was reported. */
  plan?: CutFlags;
  finished: boolean;
  /** Whether the next slice should come with the dual's fractional plan. */
  wantsGuide: boolean;
  /** Against a deadline: about the effort to rank the cuts of the best plan, or 0 until that is known. */
  ranking: number;
}

/** The work that a pause itself takes. */
const WORK_PER_STEP = 0.05;
/** Reading the clock costs as much as a small step does, so it is read only after this much work. */
const WORK_PER_READING = 20;

/** One run of the primal heuristic, which can be paused and can live on any thread. */
export class Heuristic {
  private readonly search: Search;
  private readonly steps: Steps;
  private reportedCost: number;
  private counted = 0;

  constructor({ problem, components, plan, seed, stream, allowance }: HeuristicInput) {
    this.search = {
      problem,
      sources: flagged(problem.isSource),
      moves: new Moves(problem),
      tracker: track(problem, cutEverything(problem)),
      random: new Random(seed, stream),
      best: new Incumbent(problem.cost, components, plan),
      effort: Effort.of(allowance),
      wantsGuide: false,
      following: 0,
      ranking: 0,
    };
    this.reportedCost = this.search.best.cost;
    this.steps = schedule(this.search);
  }

  /** Searches for a slice of work. `allowance` brings the end of all its work forward. */
  advance(slice: number, allowance?: Allowance, guide?: Float64Array): HeuristicReport {
    const { search } = this;
    const { effort, best, tracker } = search;
    [search.guide, search.wantsGuide] = [guide, false];
    if (allowance) effort.hurry(allowance);
    let finished = false;
    for (const end = effort.elapsed + slice; !finished && !search.wantsGuide && effort.elapsed < end; ) {
      for (let done = 0; done < WORK_PER_READING && !finished && !search.wantsGuide; ) {
        finished = this.steps.next().done === true;
        const work = tracker.work - this.counted + WORK_PER_STEP;
        effort.spend(work);
        this.counted = tracker.work;
        done += work;
      }
    }
    const plan = best.cost < this.reportedCost ? best.plan : undefined;
    this.reportedCost = best.cost;
    return { plan, finished, wantsGuide: search.wantsGuide, ranking: search.following + search.ranking };
  }
}

export const heuristicActor: ActorType<HeuristicInput, Heuristic> = {
  name: "heuristic",
  create: (input) => new Heuristic(input),
};
