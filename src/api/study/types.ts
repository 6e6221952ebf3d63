import type { Cut, Plan } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import type { Duration, Time } from "../../network/time.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { CutResult } from "../cut/types.ts";
import type { Limit } from "../options/model.ts";

/** Each key takes one value or a list, and every combination is a scenario. `null` stands for the default. */
export interface StudyGrid {
  maxReach: Limit | readonly Limit[];
  minWait?: Duration | null | readonly (Duration | null)[];
  maxWait?: Duration | null | readonly (Duration | null)[];
  period?: StudyPeriod | null | readonly (StudyPeriod | null)[];
  cut?: CutKind | null | readonly (CutKind | null)[];
  seed?: number | null | readonly (number | null)[];
}

/** Both ends are included. An end that is left out is open. */
interface StudyPeriod {
  from?: Time;
  until?: Time;
}

/** One point of a grid, in the words of the options of `cut`. */
export interface Scenario extends StudyPeriod {
  cut: CutKind;
  minWait?: Duration;
  maxWait?: Duration;
  maxReach: Limit;
  seed: number;
}

/** What all scenarios share. */
export interface StudySettings {
  /** The only vertices at which outbreaks start. Default: all. */
  sources?: readonly string[];
  /** One list of costs for each kind of cut in the grid. */
  costs?: readonly Plan<Cut & { cost: number }>[];
  /** One list of protected cuts for each kind of cut in the grid. */
  protect?: readonly Plan[];
  /** Seconds for each scenario. Without it, effort is counted in work, and the results are repeatable. */
  timeLimit?: number;
}

export type Solve = (scenario: Scenario) => Promise<ScenarioResult>;

export interface StudyOptions extends StudySettings, RunOptions {
  grid: StudyGrid;
  /** @internal Called once all is checked, to put kept results or other machines in the place of `solveHere`. */
  dispatch?: (scenarios: Scenario[], solveHere: Solve) => Promise<Solve>;
}

export interface ScenarioResult {
  scenario: Scenario;
  /** How many contacts its period has. */
  contacts: number;
  /** The scenario's `maxReach` as a number of vertices. */
  limit: number;
  /** What `cut` gives, without the certificate. It is missing where protection leaves no plan. */
  result?: Omit<CutResult, "certificate">;
}

export interface CutFrequency extends Cut {
  /** How many plans make this cut. */
  chosen: number;
  /** That number as a share of the plans with this kind of cut. */
  share: number;
}

export interface StudyResult {
  /** In the order of the grid: by kind of cut, period, shortest wait, longest wait, limit and seed. */
  scenarios: ScenarioResult[];
  /** The same as a tidy table: one flat row each, all with the same keys. */
  table: Record<string, string | number | boolean | undefined>[];
  /** For each kind of cut that has a plan: every cut that some plan makes, the most often chosen first. */
  frequencies: Plan<CutFrequency>[];
  notes: Note[];
}
