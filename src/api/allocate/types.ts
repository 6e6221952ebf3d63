import type { RuleName } from "../../allocation/rules.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { Time } from "../../network/time.ts";
import type { Detection } from "../../spread/simulate-detection.ts";
import type { Estimate } from "../../spread/simulate-summary.ts";
import type { Note } from "../../support/messages.ts";
import type { PlanningOptions } from "../cut/types.ts";
import type { ExposureOptions } from "../options/transmission.ts";

export interface AllocateOptions extends PlanningOptions, ExposureOptions {
  /** The most that the plan may cost. */
  budget: number;
  /** The chance that one contact transmits, from 0 to 1. Default: 1. */
  probability?: number;
  /** The contacts to plan for: a forecast of the period that follows (the default), or the recorded ones. */
  for?: "next" | "recorded";
  /** Take the list of this rule of thumb, as `strategy` names it in a result, in place of a search. */
  rule?: Exclude<RuleName, "random">;
}

/** Costs and protection list vertices. A protected vertex is never tested. */
export type SentinelOptions = Omit<AllocateOptions, "cut">;

export interface AllocatedCut extends Cut {
  cost: number;
  /** The expected size on the recorded contacts with this row and all above it. */
  expectedAfter: number;
}

/** The expected size under one way to spend the budget. */
export interface StrategyMean extends Estimate {
  /** `none`, `plan`, `random`, or the name of a rule of thumb. */
  strategy: string;
  /** The same in words for people. */
  label: string;
  cuts: number;
  cost: number;
}

export interface AllocateResult {
  for: "next" | "recorded";
  /** The rule of thumb that made the list, if one was asked for, or `blend` where no backtest was possible. */
  rule?: string;
  probability: number;
  budget: number;
  /** The cuts that do most come first. A smaller budget may still be better spent on others than the top rows. */
  plan: Plan<AllocatedCut>;
  /** How many rows the plan has. */
  cuts: number;
  cost: number;
  /**
   * The expected size on the recorded contacts, without and with the plan, from runs that the search has not seen. It
   * does not predict the next period.
   */
  expected: {
    before: number;
    after: number;
    /** 95% confidence intervals. */
    beforeInterval: [low: number, high: number];
    afterInterval: [low: number, high: number];
    runs: number;
    /** Whether both are means over every possible run. */
    exact: boolean;
  };
  /** Where same-day chains were left out by default and change the expected size: the figures with `minWait: 0`. */
  sameDay?: { before: number; after: number };
  /** For `recorded`: no cuts, the plan, random cuts and each rule of thumb, on the recorded contacts. */
  comparison?: StrategyMean[];
  /**
   * For `next`: the same strategies, chosen on the contacts before `backtestPeriod.from` and judged on the rest. It is
   * empty, with a warning, if no backtest could be made.
   */
  backtest?: StrategyMean[];
  backtestPeriod?: { from: Time; earlierContacts: number; laterContacts: number };
  /** The strategies of `backtest` or `comparison` that left a clearly smaller mean than the plan, the best first. */
  betterRules: string[];
  /** Those within 2% of the plan, or within the chance of the draws. Work that was saved without it lacks it. */
  tiedRules?: string[];
  /** Whether the signal ended the search early. */
  stopped: boolean;
  notes: Note[];
}

/** `expected.after` is the size at detection, and the plan lists the vertices to test. */
export interface SentinelResult extends AllocateResult {
  /** In the order of the plan. */
  sentinels: string[];
  /** On the recorded contacts. */
  detection: Detection;
  /** For `recorded`: no sentinels within the budget give a smaller `expected.after`. */
  lowerBound?: number;
  /** Whether that is a proof, as every possible run was made. Otherwise it is an estimate from a sample. */
  lowerBoundProved?: boolean;
}
