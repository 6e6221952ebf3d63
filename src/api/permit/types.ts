import type { Network } from "../../network/network.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { Time } from "../../network/time.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { Keep, Kept } from "../attributes/keep.ts";
import type { CostOptions } from "../options/costs.ts";
import type { Limit, SpreadOptions } from "../options/model.ts";
import type { Delays } from "../policy/postponed.ts";
import type { Witness } from "../trace/outbreak.ts";

/** Costs weigh requests, and a protected request is never refused. */
export interface DeskOptions extends SpreadOptions, CostOptions, RunOptions {
  /** The largest outbreak allowed. */
  maxReach: Limit;
  /** Also refuse a request that is forecast to force more refusals later. Default: true. */
  precaution?: boolean;
  keep?: Keep;
}

export interface PermitOptions extends DeskOptions {
  /** The contacts to decide, with the network as their history. Without them, the network's own are replayed. */
  requests?: Network;
  /** Whether to set a replay beside other measures. Default: true. Above 500,000 contacts that needs a `timeLimit`. */
  compare?: boolean;
  /** These govern the comparisons. No decision depends on them, and a replay is never cut short. */
  timeLimit?: number;
  seed?: number;
}

/** `forced`: allowing it would add a vertex to an outbreak that is above the limit with that vertex. */
export type RefusalReason = "forced" | "precautionary";

/** The answer to the contacts of one pair at one time. */
export interface Decision {
  source: string;
  target: string;
  time: Time;
  decision: "allowed" | "refused";
  /** `protected`: it is allowed only as it is protected, and passes the limit. Other allowed requests have no reason. */
  reason?: RefusalReason | "protected";
  /** For a refusal: the first later time at which it would not be forced if nothing else moved. Missing if there is none. */
  notBefore?: Time;
  /**
   * With a reason: the outbreak that it extends. `opened` is the time of its first contact, `size` includes the request,
   * and `steps` are only the chain to a vertex that the request adds.
   */
  outbreak?: Witness & { opened: Time; size: number };
  /** The reason in words. */
  why?: string;
  kept?: Kept;
}

export interface RefusalCount {
  requests: number;
  refused: number;
}

export interface PermitResult {
  /** The refused requests. */
  plan: Plan<Cut & { cost: number; reason: RefusalReason; kept?: Kept }>;
  limit: number;
  /** How many requests are refused, of how many, and what they cost. */
  cuts: number;
  possibleCuts: number;
  cost: number;
  /** The refusals by their reason. */
  forced: number;
  precautionary: number;
  /** The protected requests that add a vertex to an outbreak above the limit. */
  overLimit: Cut[];
  /** With every request allowed, and with those that are. With a history, only outbreaks that can still grow count. */
  maxReachBefore: number;
  maxReachAfter: number;
  /** Where same-day chains were left out by default and change the maximum reach: the figure with `minWait: 0`. */
  sameDay?: { maxReachAfter: number };
  /** By month of a replay or, where times are numbers, by twelfth of its period. */
  byPeriod?: (RefusalCount & { from: Time })[];
  /** The vertices with a refusal, most first. A request counts at its source and, if undirected, at its target too. */
  byVertex: (RefusalCount & { vertex: string })[];
  /** With a history: every request, in order of time, and the largest outbreak that could still grow before them. */
  decisions?: Decision[];
  maxReachOfHistory?: number;
  /** With `compare`: a desk without precaution. */
  forcedOnly?: { cuts: number; cost: number };
  /**
   * With `compare`: the same desk, if each refused request is asked again after every so many days, or units of plain
   * numbers. Missing, with a note, where the backlog does not clear.
   */
  postponed?: Delays & { every: number };
  /**
   * With `compare`, on directed contacts: a short standstill that keeps the limit if what it holds is never made up for or,
   * where `maxReachAfter` is above the limit, the longest that can matter. `length` is in days, or units of plain numbers.
   */
  standstill?: { length: number; cuts: number; cost: number; maxReachAfter: number; maxReachIfPostponed: number };
  /** With `compare`: what `cut` needs, which knows all contacts in advance. No desk can cost less than `lowerBound`. */
  hindsight?: { cuts: number; cost: number; lowerBound: number };
  notes: Note[];
}

/** A desk that remembers what it has allowed. */
export interface PermitDesk {
  /** Decides requests that are no earlier than all before them. If it fails, the desk is as it was. */
  decide(requests: Network): Promise<PermitResult & { decisions: Decision[] }>;
}
