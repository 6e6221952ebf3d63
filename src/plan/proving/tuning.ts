import { WORK_PER_SECOND } from "../../support/effort.ts";

// No value here can make a bound false.

/** The longest call of an actor, which keeps an abort prompt. */
export const MAX_SLICE: number = 0.4 * WORK_PER_SECOND;

export const EXACT = {
  /** Unless the optimum is asked for, only components of at most this many cuts are given to the exact methods. */
  maxCuts: 3000,
  /** Nor does the MIP get rows with more terms in all, whose first linear programme outlasts its trial. */
  maxMipTerms: 100_000,
  /** Against a deadline, the dual leaves this share, so that its last round is not cut off. */
  deadlineMargin: 0.02,
  /** The work of each method's trial. Branch and bound wins where rows abound, and the MIP where rounding them pays. */
  trialWork: 600_000,
  /** A tree that closes this share of the gap in its trial, and can go on, spares the solver's trial. */
  clearGain: 0.35,
  /** The last tree may be forecast to need this many times the time that is left, as forecasts err high. */
  lastTree: 2,
  /** Against a deadline, the solver's trial is so much longer, for its thread to start and its code to be compiled. */
  solverStart: 900_000,
  /** A MIP that has stopped gaining gives way to the tree, unless it leads by this share of the tree's gap. */
  lead: 0.3,
  /** Each MIP job starts its tree anew, so it gets this many times the work of the one before. */
  growth: { auto: 3, exact: 8 },
  /** Among very many components, a few get this share, which is enough to end, and not all too little to start. */
  minShare: 0.02,
  /**
   * A component is given up where a MIP job of this much work closes less than this share of its gap. A MIP that has
   * passed the dual, and is within `minGap` of the plan, goes on.
   */
  hopeless: { work: 1_400_000, gain: 0.05, minGap: 0.08 },
};

export const LIMIT_BOUND = {
  /** The share of the effort for the first probe, which only finds the scale, and the factor for each next one. */
  firstShare: 0.015,
  growth: 1.7,
  /** Only a probe that passes the budget proves anything, so each aims this many times as high. */
  aim: 1.08,
  /** A later probe has more effort, which makes the bound seem to fall more slowly with the limit than it does. */
  minPower: 0.8,
  /** Two probes say little of limits that differ from theirs by more than this factor. */
  maxJump: 4,
};
