import type { Duration, Time, WaitOptions } from "../../network/time.ts";
import type { TestResult } from "../../read/test-results.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { Kept } from "../attributes/keep.ts";
import type { SpreadOptions } from "../options/model.ts";
import type { ExposureOptions } from "../options/transmission.ts";
import type { ZoneOptions, Zones } from "../zones/zones.ts";

export interface RiskOptions
  extends WaitOptions,
    Pick<SpreadOptions, "size" | "uncounted">,
    ExposureOptions,
    ZoneOptions,
    RunOptions {
  /** All results so far, the negative ones too. */
  tests: readonly TestResult[];
  /** The chance that a contact transmits. Default: values from 0.001 to 0.99 are weighed by the tests. */
  probability?: number;
  /** The chance that an infected vertex tests positive. Default: 1. */
  sensitivity?: number;
  /** The chance that another tests negative. Default: 1. */
  specificity?: number;
  /** How often infection is expected to come from outside, in all. Default: 1. */
  introductions?: number;
  /** The infection came at most this long before the first positive test. Default: at any time. */
  horizon?: Duration;
  /** How many untested vertices to list for a visit. Default: 10. */
  budget?: number;
  /** Multiplies the work of sampling. Four times the effort halves the error. Default: 1. */
  effort?: number;
  /** Default: 1. */
  seed?: number;
}

export interface VertexRisk {
  vertex: string;
  /** The chance that it has been infected by the last time. */
  risk: number;
  /** The chance that it was infected from outside. */
  origin: number;
  /** The standard error of `risk` that comes from sampling. The model's own error is not in it. */
  error: number;
  /** "positive" if any of its tests was. Missing if it has none. */
  tested?: "positive" | "negative";
  kept?: Kept;
}

/** A contact, in the direction in which infection may have passed. */
export interface ChainLink {
  source: string;
  target: string;
  time: Time;
}

export interface Visit extends VertexRisk {
  /** Why it is on the list, in words. */
  reason: string;
  /**
   * `exposed`: `chain` leads to it from a positive. `sibling`: from a likely source of one. `source`: `chain` leads from
   * it to a positive. `background`: no likely chain ties it to any.
   */
  relation: "exposed" | "sibling" | "source" | "background";
  /** The likeliest walk behind the reason. Others add to the risk. */
  chain: ChainLink[];
  /** The positive that the reason names. */
  positive?: string;
  /** For a sibling: the walk from the start of `chain` to that positive. */
  chainToPositive?: ChainLink[];
  /** Where the probability is weighed: the risk under the lower and under the upper half of its likely values. */
  riskByProbability?: [low: number, high: number];
  /** Where the contacts are meetings in places: about the meeting that the reason names. */
  stay?: {
    place: string;
    /** All the time that the two spent together, and the last time of it. */
    timeShared: Duration;
    lastExposure: Time;
    /** Whether a stay of this vertex lasts beyond the last time, and where. */
    stillThere: boolean;
    nowIn?: string;
  };
}

/** What the tests say about the chance that a contact transmits. */
export interface WeighedProbability {
  median: number;
  /** Holds 90% of the weight. */
  interval: [low: number, high: number];
  /** The weight of each range of values. */
  weights: { from: number; to: number; weight: number }[];
  /** How many of the visits would be listed, or all but, under both the lower and the upper half of the values. */
  steadyVisits: number;
}

/** An estimate under a model. It is neither a guarantee nor an all-clear. */
export interface RiskResult {
  /** The sum of the risks, each times its vertex's size if there are sizes. */
  expectedInfected: number;
  /** The part of it that has no positive test. */
  expectedUndetected: number;
  /** The last time of the contacts and tests, which the risks are for. */
  asOf: Time;
  /** How many vertices have a positive test, and how many only negative ones. */
  positives: number;
  negatives: number;
  /** Riskiest first. Untested vertices that no sampled outbreak reached are left out. */
  vertices: VertexRisk[];
  /** The untested vertices to visit first. */
  visits: Visit[];
  /** The positives that no recorded walk is likely to explain. */
  unexplained: string[];
  /** The contacts that most likely infected the positives. */
  links: ChainLink[];
  /** Where no `probability` was given. */
  weighed?: WeighedProbability;
  /** How many outbreaks were sampled, the usual standard error among the highest risks, and whether that will do. */
  sampling: { outbreaks: number; error: number; converged: boolean };
  /** With `zones`. */
  zones?: Zones;
  notes: Note[];
}
