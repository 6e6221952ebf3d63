import type { Conditions } from "../../network/conditions/parse.ts";
import type { Network } from "../../network/network.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import type { Duration, Time, WaitRow } from "../../network/time.ts";
import type { CutFrequency } from "../../study/frequencies.ts";
import type { Dispatch } from "../../study/solving.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { AllocateOptions, AllocateResult, SentinelResult } from "../allocate/index.ts";
import type { CutResult } from "../cut/types.ts";
import type { Limit, SpreadOptions } from "../options/model.ts";
import type { PermitResult } from "../permit/types.ts";
import type { PolicyResult } from "../policy/index.ts";
import type { RuleOptions } from "../policy/rule.ts";
import type { SavedWork } from "../saved/types.ts";

/** What a scenario's `result` is, by the function that the study runs. */
export interface StudyResults {
  cut: Omit<CutResult, "certificate">;
  allocate: AllocateResult;
  sentinels: SentinelResult;
  policy: PolicyResult;
  permit: PermitResult;
}

export type StudyCommand = keyof StudyResults;

type Axis<Value> = Value | null | readonly (Value | null)[];

/** Each key takes one value or a list, and every combination is a scenario. `null` stands for the default. */
export interface StudyGrid {
  maxReach: Limit | readonly Limit[];
  minWait?: Axis<Duration>;
  maxWait?: Axis<Duration>;
  /** Names of `waitTables`. */
  waits?: Axis<string>;
  horizon?: Axis<Duration>;
  size?: Axis<string>;
  uncounted?: Axis<Conditions>;
  sourcesWhere?: Axis<Conditions>;
  period?: Axis<StudyPeriod>;
  cut?: Axis<CutKind>;
  seed?: Axis<number>;
}

/** The grid of any command. Each takes the keys that are its options. */
export interface CommandGrid extends Partial<StudyGrid> {
  budget?: number | readonly number[];
  probability?: Axis<number>;
  for?: Axis<"next" | "recorded">;
  dose?: Axis<string>;
  per?: Axis<Duration>;
  rule?: Axis<AllocateOptions["rule"]>;
  precaution?: Axis<boolean>;
  standstill?: Axis<Duration>;
  wholeDays?: Axis<boolean>;
  exemptArrival?: Axis<Conditions>;
  /** A list within the list is one value: conditions that apply together. */
  ban?: Axis<Conditions>;
  exempt?: Axis<Conditions>;
}

/** Both ends are included. An end that is left out is open. */
interface StudyPeriod {
  from?: Time;
  until?: Time;
}

/** One point of a grid, in the words of its command's options. */
export interface GridPoint
  extends StudyPeriod,
    RuleOptions,
    Omit<SpreadOptions, "waits" | "sources">,
    Pick<AllocateOptions, "probability" | "dose" | "per" | "for" | "rule"> {
  /** The kind of the plan's cuts. */
  cut: CutKind;
  waits?: string;
  maxReach?: Limit;
  budget?: number;
  precaution?: boolean;
  seed: number;
}

/** One point of a grid of limits. */
export interface Scenario extends GridPoint {
  maxReach: Limit;
}

/** What all scenarios share. A value in the grid wins over one here. */
export interface StudySettings<Command extends StudyCommand = StudyCommand> extends SpreadOptions {
  /** The function to run for each scenario. Default: `cut`. */
  command?: Command;
  /** The tables of waits that the grid names. */
  waitTables?: Readonly<Record<string, readonly WaitRow[]>>;
  /** One list of costs for each kind of cut in the grid. */
  costs?: readonly Plan<Cut & { cost: number }>[];
  /** One list of protected cuts for each kind of cut in the grid. */
  protect?: readonly Plan[];
  protectWhere?: Conditions;
  /** Seconds for each scenario. Without it, effort is counted in work, and the results are repeatable. */
  timeLimit?: number;
  /** Give each scenario's `saved` work, with its certificate. */
  save?: boolean;
}

/** All that a scenario's result depends on, besides the scenario. */
export interface StudyInput {
  network: Network;
  settings: StudySettings;
}

export interface StudyOptions<Command extends StudyCommand = "cut", Grid extends CommandGrid = StudyGrid>
  extends StudySettings<Command>,
    RunOptions {
  grid: Grid;
  /** @internal */
  dispatch?: Dispatch<StudyInput, GridPoint, Solved>;
}

export interface Solved<Command extends StudyCommand = StudyCommand> {
  scenario: GridPoint;
  /** How many contacts its period has. */
  contacts: number;
  /** For `cut`: the scenario's `maxReach` as a number, or the limit that its budget buys. */
  limit?: number;
  /** What the command gives, without a certificate. It is missing where protection leaves no plan. */
  result?: StudyResults[Command];
  /** With `save`. */
  saved?: SavedWork;
}

/** A scenario of a grid of limits, solved. */
export interface ScenarioResult extends Solved<"cut"> {
  scenario: Scenario;
  limit: number;
}

export type Row = Record<string, string | number | boolean | undefined>;

export interface StudyResult<Result extends Solved = ScenarioResult> {
  /** In the order of the grid: by kind of cut, period, waits, size, the command's own options and seed. */
  scenarios: Result[];
  /** The same as a tidy table: one flat row each, all with the same keys. */
  table: Row[];
  /** For each kind of cut that has a plan: every cut that some plan makes, the most often chosen first. */
  frequencies: Plan<CutFrequency>[];
  notes: Note[];
}
