import type { Certificate } from "../../bound/certificate.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { CostOptions } from "../options/costs.ts";
import type { Limit, SpreadOptions } from "../options/model.ts";

export type Method = "auto" | "exact" | "subtree" | "cutwidth" | "treewidth" | "matching" | "brute-force";

/** Options that `cut` and `curve` share. */
export interface PlanningOptions extends SpreadOptions, CostOptions, RunOptions {
  /** What one cut removes. Default: `edges`. */
  cut?: CutKind;
  /** Seconds for the whole call. Without it, effort is counted in work, and the result is repeatable. */
  timeLimit?: number;
  /** Default: 1. */
  seed?: number;
}

export interface CutOptions extends PlanningOptions {
  /** The largest outbreak allowed. Give this, `budget`, or both. */
  maxReach?: Limit;
  /** The most that the plan may cost. */
  budget?: number;
  /** Default: `auto`. */
  method?: Method;
  /** For `cutwidth`: every vertex once, in order. */
  layout?: readonly string[];
  /** For `treewidth`: a tree decomposition as text in the PACE .td format. */
  decomposition?: string;
  /** Attributes to carry along in each cut's `kept`. */
  keep?: string | readonly string[];
}

export interface PlannedCut extends Cut {
  cost: number;
  /** How many contacts the cut removes. */
  contacts: number;
  /** The largest outbreak if this cut alone were skipped. Undefined, with a note, if time was too short or outbreaks too large. */
  reachIfSkipped: number | undefined;
  /** With `keep`: those attributes of its vertices. */
  kept?: Record<string, string>;
}

export interface CutResult {
  /** The verified plan, the cuts that matter most first. If `answer` is not "yes", it costs more than the budget. */
  plan: Plan<PlannedCut>;
  limit: number;
  maxReachBefore: number;
  /** False where the network is so large that `maxReachBefore` is the largest of a sample, and so a lower bound. */
  maxReachBeforeExact: boolean;
  maxReachAfter: number;
  /** How many cuts the plan makes. */
  cuts: number;
  /** How many edges, contacts or vertices there are. */
  possibleCuts: number;
  cost: number;
  /** No plan for this limit costs less. */
  lowerBound: number;
  /** The part of `lowerBound` that `certificate` proves. */
  certifiedBound: number;
  certificate: Certificate;
  /** Whether `cost` equals `lowerBound` or, with a budget alone, `limit` equals `limitLowerBound`. */
  optimal: boolean;
  method: Method;
  /** With a budget alone: the budget buys no smaller limit than this. */
  limitLowerBound?: number;
  /** With a budget alone: the mean reach of the sources. The first is missing where it would take too long. */
  meanReachBefore?: number;
  meanReachAfter?: number;
  /** With a budget alone, if it would buy a further cut: whether the time ended, or no such cut was found to help. */
  unspent?: "time" | "no-gain";
  /** With `auto` or `exact`, if there was time: the best rule of thumb for the plan's cost or, with a budget alone, for that. */
  bestRule?: { rule: "degree" | "adaptive" | "in-out" | "contacts"; cost: number; maxReach: number };
  /** With both a limit and a budget: whether a plan fits the budget. */
  answer?: "yes" | "no" | "unknown";
  /** With the method of that name: the width of the layout or decomposition that was used. */
  cutwidth?: number;
  treewidth?: number;
  /** Where same-day chains were left out by default and change the maximum reach: the figures with `minWait: 0`. */
  sameDay?: { maxReachBefore?: number; maxReachAfter: number };
  /** Whether the signal ended the search early. */
  stopped: boolean;
  notes: Note[];
}

export interface CurveOptions extends PlanningOptions {
  /** Default: about ten limits, spread from 2 to the maximum reach. */
  limits?: readonly Limit[];
  /** In place of `limits`. `"auto"` gives 0 and some round numbers, up to a quarter of what all cuts cost. */
  budgets?: readonly number[] | "auto";
  /** Without `timeLimit`: the work to spend, as a multiple of the default. */
  effort?: number;
}

export interface CurveResult {
  /**
   * By rising limit. Neither cost nor bound ever rises. A limit for which protection leaves no plan has no point.
   * With `budgets`: by rising budget, and the limit never rises.
   */
  points: {
    limit: number;
    cost: number;
    lowerBound: number;
    /** These four come with `budgets`. `bestRule` is the maximum reach under the best rule of thumb. */
    budget?: number;
    meanReach?: number;
    bestRule?: number;
    limitLowerBound?: number;
    /** Set where the time ended before the search had a plan of its own. The plan holds, but may be far from the best. */
    outOfTime?: true;
  }[];
  stopped: boolean;
  notes: Note[];
}
