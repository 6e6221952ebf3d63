import type { PricedSetting } from "../network/costs.ts";
import type { Effort } from "../support/effort.ts";
import type { Random } from "../support/random.ts";
import type { Ensemble } from "./ensemble.ts";
import type { Rates } from "./forecast/rates.ts";
import type { RuleName } from "./rules.ts";
import type { Pause, Sampler, Start } from "./sampler.ts";

/** What one choice is made from. */
export interface SearchInput {
  setting: PricedSetting;
  /** In the units of the setting's costs. */
  budget: number;
  ensemble: Ensemble;
  /** Where the ensemble is a forecast: its rates. */
  rates?: Rates;
  random: Random;
  pause: Pause;
}

export interface SearchResult {
  /** Plans within the budget, each in the order of choice. The first is kept unless another is clearly better. */
  candidates: number[][];
  /** Whether they were fitted to so few runs that they must be clearly better than a rule of thumb, too. */
  isTentative?: boolean;
  /** No plan has a smaller expected size. Unless `proved`, that holds for a sample of runs only. */
  bound?: { value: number; proved: boolean };
}

/** What a budget buys: cuts, which make outbreaks small, or sentinels, which find them while they are. */
export interface Objective {
  readonly rules: readonly RuleName[];
  /** Whether a plan removes contacts, so that its expected size can be a mean reach. */
  readonly removesContacts: boolean;
  search(input: SearchInput, effort: Effort): Promise<SearchResult>;
  /** The cuts of a plan that were seen to help, each the one that adds most for its cost to those before it. */
  rank(sampler: Sampler, input: SearchInput, plan: number[], effort: Effort): Promise<number[]>;
  /** Gives a run's size under a plan, which is flags as from `flagsOf`. */
  sizer(sampler: Sampler): (start: Start, plan: Uint8Array) => number;
  /**
   * Takes each cut's position in a plan, or the plan's length. What it gives adds to `savings`, by position from
   * `first` on, what that cut saves of a run once those before it are made, and returns its work.
   */
  saver(sampler: Sampler, position: Int32Array, first: number, savings: Float64Array): (start: Start) => number;
}
