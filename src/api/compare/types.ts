import type { Conditions } from "../../network/conditions/parse.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import type { Time, TimeInput, WaitOptions } from "../../network/time.ts";
import type { SizeSummary } from "../../spread/simulate-summary.ts";
import type { Interval, Reversal } from "../../study/ranking.ts";
import type { Dispatch } from "../../study/solving.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { Limit, SpreadOptions } from "../options/model.ts";
import type { TransmissionOptions } from "../options/transmission.ts";
import type { RuleOptions } from "../policy/rule.ts";

/** What is done against outbreaks. Its parts apply together, and one with only a name does nothing. */
export interface Measure extends RuleOptions {
  name: string;
  /** Test before every contact (`true`), or before those that meet any of these conditions. */
  test?: boolean | Conditions;
  /** The chance that such a test stops an infection. Required with `test`. */
  sensitivity?: number;
  /** Protect this many vertices, which `allocate` chooses on the contacts before `holdoutFrom`. */
  allocate?: number;
  /** A permit desk refuses contacts, so that no outbreak passes this limit. */
  permit?: Limit;
  /** A plan, or the name of one of `plans`, or "yes" for the only one. It must have been made without the contacts from `holdoutFrom` on. */
  plan?: Plan | string;
  /** The chance that a protected vertex, or a cut of the plan, stops an infection. Default: 1. */
  effectiveness?: number;
}

/** The waits and the horizon of the call apply where a disease has none of its own. */
export interface Disease extends TransmissionOptions, WaitOptions, Pick<SpreadOptions, "horizon"> {
  name: string;
  /** Where its figures come from. A report prints it. */
  basis?: string;
}

export interface CompareOptions extends SpreadOptions, RunOptions {
  measures: readonly Measure[];
  diseases: readonly Disease[];
  /** The plans that measures name. */
  plans?: readonly (Plan & { name: string })[];
  /**
   * Every measure is judged on the contacts from this time on. Default: all contacts or, if a measure has `allocate`,
   * the later half. A measure with a plan requires it.
   */
  holdoutFrom?: TimeInput;
  /** For each measure and disease. Default: 5,000. */
  runs?: number;
  /** Default: 1. */
  seed?: number;
  /** @internal */
  dispatch?: Dispatch<ComparisonInput, Pairing, Trial>;
}

/** What a measure asks of those who trade. Each contact is counted once, under the first of these that applies. */
export interface Burden {
  /** Contacts that are never made: banned, cut, refused, or still held at the end. */
  stopped: number;
  delayed: number;
  tested: number;
  /** Contacts of a protected vertex. */
  protected: number;
  /** The sum of those four. */
  affectedContacts: number;
  /** Both ends of each contact that is stopped, delayed or tested, and every protected vertex. */
  affectedVertices: number;
  /** Over the delayed contacts: in days, or in units where times are numbers. */
  meanDelay: number;
}

/** One measure against one disease. Intervals are those of 95% confidence, for the chance of the draws alone. */
export interface ComparisonRow extends Omit<SizeSummary, "max">, Burden {
  disease: string;
  measure: string;
  medianInterval: Interval;
  p95Interval: Interval;
  /** The largest possible outbreak, if every contact transmits and whatever can fail does fail. */
  worstCase: number;
  /** The share by which the mean outbreak is smaller than with no measure. It is negative if outbreaks grow. */
  prevented: number;
  preventedInterval: Interval;
  /** 1 and the number of measures that clearly prevent more of this disease. */
  rank: number;
  /** The measures that affect no more contacts and clearly prevent more, or fewer contacts and never less. */
  beatenBy: string[];
  /** Whether its plan names single contacts of the judged period. It then counts against no other measure. */
  hindsight: boolean;
}

export interface CompareResult {
  /** By disease, and then by measure. */
  rows: ComparisonRow[];
  /** Where the order of two measures changes with the disease. */
  reversals: Reversal<string>[];
  /** As they were run, with one that does nothing. A plan is given by its kind and its number of cuts. */
  measures: (Omit<Measure, "plan"> & { plan?: { kind: Plan["kind"]; count: number } })[];
  /** As they were run, with the call's waits and horizon. */
  diseases: Omit<Disease, "waits">[];
  /** The contacts that the measures were judged on. `earlierContacts` lie before them. */
  judged: { first: Time; last: Time; contacts: number; earlierContacts: number };
  runs: number;
  notes: Note[];
}

export type SettledMeasure = Omit<Measure, "plan"> & { plan?: Plan };

/** All that a trial depends on, besides its pairing. */
export interface ComparisonInput {
  network: Network;
  settings: SpreadOptions & {
    command: "compare";
    measures: SettledMeasure[];
    diseases: readonly Disease[];
    /** On the scale of the network's times. */
    judgedFrom?: number;
    runs: number;
    seed: number;
  };
}

/** A scenario of a comparison, by names. */
export interface Pairing {
  disease: string;
  measure: string;
}

/** A pairing, solved. It is plain data, so that it can be kept and sent. */
export interface Trial {
  scenario: Pairing;
  /** By run. */
  sizes: number[];
  /** Missing where it is that of no measure, since the whole measure can fail. */
  worstCase?: number;
  burden: Burden;
  hindsight: boolean;
  notes: Note[];
}
