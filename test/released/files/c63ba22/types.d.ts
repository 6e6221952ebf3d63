// The declarations of version 0.1.0, without their comments. One is widened: a certificate's `version` was 1, and is
// now higher where an earlier checker must not take the proof for a plain one.
interface Note {
  level: "info" | "warning";
  text: string;
}
declare class FirebreakError extends Error {
  name: string;
  readonly code: "input" | "limit" | "no-plan";
  readonly option?: string;
  constructor(
    message: string,
    details?: {
      code?: FirebreakError["code"];
      option?: string;
    },
  );
}
type Time = number | string;
type TimeInput = number | string | Date;
type Duration = number | string;
type TimeKind = "number" | "date" | "datetime";
interface Network {
  readonly vertices: readonly string[];
  readonly contacts: number;
  readonly directed: boolean;
  readonly timeKind: TimeKind;
  readonly period?: {
    readonly first: Time;
    readonly last: Time;
  };
  readonly notes: readonly Note[];
  readonly reading?: Reading;
}
type DateOrder = "dmy" | "mdy" | "ymd";
type Columns = Partial<Record<"source" | "target" | "time" | "arrival" | "end" | "cost", string | number>>;
interface Reading {
  readonly files: readonly string[];
  readonly columns: Columns;
  readonly rows: number;
  readonly skippedRows: number;
  readonly filteredRows: number;
  readonly dateOrder?: DateOrder;
  readonly unusedArrival?: string;
}
type CutKind = "edges" | "contacts" | "vertices";
interface Progress {
  stage: string;
  fraction?: number;
  limit?: number;
  cost?: number;
  lowerBound?: number;
}
interface RunOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  threads?: number;
}
declare const RULES: readonly ["random", "degree", "contacts", "chains"];
type Rule = (typeof RULES)[number];
interface Cut {
  source?: string;
  target?: string;
  time?: Time;
  vertex?: string;
}
interface Plan<Row extends Cut = Cut> {
  kind: CutKind;
  cuts: Row[];
}
interface CostOptions {
  costs?: Plan<
    Cut & {
      cost: number;
    }
  >;
  protect?: Plan;
}
interface SpreadOptions {
  minWait?: Duration;
  maxWait?: Duration;
  sources?: readonly string[];
}
type Limit = number | string;
type Strategy = "none" | "plan" | Rule;
interface StrategyResult {
  strategy: Strategy;
  cuts: number;
  cost: number;
  contactsRemoved: number;
  maxReach: number;
  meanReach: number;
  sameDay?: {
    maxReach: number;
  };
}
interface Certificate {
  version: number;
  limit: number;
  outbreaks: {
    source: string;
    weight: number;
    steps: [after: number, to: string, time: Time, arrival?: Time][];
  }[];
}
type Method = "auto" | "exact" | "subtree" | "cutwidth" | "treewidth" | "matching" | "brute-force";
interface PlanningOptions extends SpreadOptions, CostOptions, RunOptions {
  cut?: CutKind;
  timeLimit?: number;
  seed?: number;
}
interface CutOptions extends PlanningOptions {
  maxReach?: Limit;
  budget?: number;
  method?: Method;
  layout?: readonly string[];
  decomposition?: string;
}
interface PlannedCut extends Cut {
  cost: number;
  contacts: number;
  reachIfSkipped: number | undefined;
}
interface CutResult {
  plan: Plan<PlannedCut>;
  limit: number;
  maxReachBefore: number;
  maxReachBeforeExact: boolean;
  maxReachAfter: number;
  cuts: number;
  possibleCuts: number;
  cost: number;
  lowerBound: number;
  certifiedBound: number;
  certificate: Certificate;
  optimal: boolean;
  method: Method;
  limitLowerBound?: number;
  answer?: "yes" | "no" | "unknown";
  cutwidth?: number;
  treewidth?: number;
  sameDay?: {
    maxReachBefore?: number;
    maxReachAfter: number;
  };
  stopped: boolean;
  notes: Note[];
}
interface CurveOptions extends PlanningOptions {
  limits?: readonly Limit[];
  effort?: number;
}
interface CurveResult {
  points: {
    limit: number;
    cost: number;
    lowerBound: number;
  }[];
  stopped: boolean;
  notes: Note[];
}
declare function curve(network: Network, options?: CurveOptions): Promise<CurveResult>;
declare function cut(network: Network, options: CutOptions): Promise<CutResult>;
interface GenerateOptions {
  kind: "trade" | "random" | "path" | "tree" | "grid";
  seed?: number;
  holdings?: number;
  movements?: number;
  vertices?: number;
  edges?: number;
  degree?: number;
  rows?: number;
  columns?: number;
  times?: number;
  meetings?: number;
  directed?: boolean;
}
declare function generate(options: GenerateOptions): Network;
interface HoldoutOptions extends CutOptions {
  holdoutFrom: TimeInput;
}
interface LaterPeriod {
  from: Time;
  contacts: number;
  edges: number;
  newEdges: number;
  contactsOnNewEdges: number;
  holds: boolean;
  comparison: (StrategyResult & {
    sourcesOverLimit: number;
  })[];
}
interface HoldoutResult extends CutResult {
  earlier: Network;
  later: LaterPeriod;
}
declare function holdout(network: Network, options: HoldoutOptions): Promise<HoldoutResult>;
interface Step {
  after: number;
  vertex: string;
  via: string;
  time: Time;
  arrival?: Time;
}
interface Witness {
  source: string;
  start: Time;
  steps: Step[];
}
declare class NoPlanError extends FirebreakError {
  readonly witness: Witness;
  constructor(message: string, witness: Witness);
}
interface ReachOptions extends SpreadOptions, RunOptions {
  backward?: boolean;
}
interface ReachResult {
  reach: Int32Array;
  maxReach: number;
  meanReach: number;
  sameDay?: {
    maxReach: number;
  };
  notes: Note[];
}
declare function reach(network: Network, options?: ReachOptions): Promise<ReachResult>;
interface Estimate {
  mean: number;
  meanInterval: [low: number, high: number];
}
interface SizeSummary extends Estimate {
  median: number;
  p95: number;
  max: number;
}
interface SimulateOptions extends SpreadOptions, CostOptions, RunOptions {
  probability: number;
  plan?: Plan;
  runs?: number;
  seed?: number;
  compare?: boolean;
}
interface SimulateResult {
  runs: number;
  before: SizeSummary;
  after?: SizeSummary;
  reduction?: Estimate;
  comparison?: (StrategyResult & {
    simulated: SizeSummary;
  })[];
  sameDay?: {
    before: SizeSummary;
    after?: SizeSummary;
  };
  sizes: {
    source: Int32Array;
    before: Int32Array;
    after?: Int32Array;
  };
  notes: Note[];
}
declare function simulate(network: Network, options: SimulateOptions): Promise<SimulateResult>;
interface StudyGrid {
  maxReach: Limit | readonly Limit[];
  minWait?: Duration | null | readonly (Duration | null)[];
  maxWait?: Duration | null | readonly (Duration | null)[];
  period?: StudyPeriod | null | readonly (StudyPeriod | null)[];
  cut?: CutKind | null | readonly (CutKind | null)[];
  seed?: number | null | readonly (number | null)[];
}
interface StudyPeriod {
  from?: Time;
  until?: Time;
}
interface Scenario extends StudyPeriod {
  cut: CutKind;
  minWait?: Duration;
  maxWait?: Duration;
  maxReach: Limit;
  seed: number;
}
interface StudySettings {
  sources?: readonly string[];
  costs?: readonly Plan<
    Cut & {
      cost: number;
    }
  >[];
  protect?: readonly Plan[];
  timeLimit?: number;
}
interface StudyOptions extends StudySettings, RunOptions {
  grid: StudyGrid;
}
interface ScenarioResult {
  scenario: Scenario;
  contacts: number;
  limit: number;
  result?: Omit<CutResult, "certificate">;
}
interface CutFrequency extends Cut {
  chosen: number;
  share: number;
}
interface StudyResult {
  scenarios: ScenarioResult[];
  table: Record<string, string | number | boolean | undefined>[];
  frequencies: Plan<CutFrequency>[];
  notes: Note[];
}
declare function study(network: Network, options: StudyOptions): Promise<StudyResult>;
interface TraceOptions extends SpreadOptions {
  vertex: string;
  at?: TimeInput;
  backward?: boolean;
  plan?: Plan;
}
interface TraceResult {
  vertex: string;
  reach: number;
  start?: Time;
  steps: Step[];
  origins?: string[];
  notes: Note[];
}
declare function trace(network: Network, options: TraceOptions): TraceResult;
interface VerifyOptions extends SpreadOptions, CostOptions, RunOptions {
  plan: Plan;
  maxReach: Limit;
  certificate?: unknown;
}
interface VerifyResult {
  holds: boolean;
  limit: number;
  maxReach: number;
  cuts: number;
  cost: number;
  witness?: Witness;
  protectedCuts?: Cut[];
  certifiedBound?: number;
  certificateFault?: string;
  sameDay?: {
    maxReach: number;
  };
  notes: Note[];
}
declare function verify(network: Network, options: VerifyOptions): Promise<VerifyResult>;
interface ClockOptions {
  minWait?: Duration;
  maxWait?: Duration;
}
interface Construction<Answer> {
  network: Network;
  limit: number;
  budget?: number;
  decode: (plan: Plan) => Answer;
}
interface StaticGraph {
  vertices: number;
  edges: readonly (readonly [number, number])[];
}
declare function cliqueConstruction(
  graph: StaticGraph | string,
  options: ClockOptions & {
    size: number;
  },
): Construction<number[]> & {
  budget: number;
};
declare function satConstruction(
  formula: readonly (readonly number[])[] | string,
  options?: ClockOptions,
): Construction<number[]> & {
  budget: number;
};
declare function setCoverConstruction(
  sets: readonly (readonly (string | number)[])[] | string,
  options?: ClockOptions,
): Construction<number[]>;
interface NetworkOptions {
  directed?: boolean;
  from?: TimeInput;
  until?: TimeInput;
  step?: Duration;
}
interface Contact {
  source: string | number;
  target: string | number;
  time: TimeInput;
  arrival?: TimeInput;
  end?: TimeInput;
  cost?: number;
}
declare function createNetwork(
  contacts: Iterable<Contact>,
  options?: NetworkOptions & {
    vertices?: Iterable<string | number>;
  },
): Network;
type Content = string | Uint8Array | ArrayBuffer | Blob;
type Input =
  | Content
  | {
      name: string;
      data: Content | AsyncIterable<Uint8Array>;
      size?: number;
    };
type Column = string | number;
interface TableOptions {
  delimiter?: string;
  encoding?: string;
  sheet?: string | number;
  dateOrder?: DateOrder;
  decimal?: "." | ",";
}
interface ReadOptions extends NetworkOptions, TableOptions {
  source?: Column;
  target?: Column;
  time?: Column;
  arrival?: Column;
  end?: Column;
  cost?: Column;
  where?: string | readonly string[];
  skipBadRows?: boolean;
}
interface ListOptions extends TableOptions {
  network?: Network;
  onNote?: (note: Note) => void;
}
declare function readPlan(input: Input, options?: ListOptions): Promise<Plan>;
declare function readCosts(
  input: Input,
  options?: ListOptions,
): Promise<
  Plan<
    Cut & {
      cost: number;
    }
  >
>;
declare function readVertexList(input: Input, options?: ListOptions): Promise<string[]>;
declare function readNetwork(input: Input | readonly Input[], options?: ReadOptions & RunOptions): Promise<Network>;
interface TablePreview {
  header?: string[];
  rows: string[][];
  columns: {
    [Role in keyof Columns]: number;
  };
  times: (Time | undefined)[];
  dateOrder?: DateOrder;
  suggestsDirected: boolean;
  sheets?: string[];
  sheet?: string;
  problem?: {
    message: string;
    option?: string;
  };
}
declare function previewTable(input: Input, options?: ReadOptions): Promise<TablePreview>;
declare function formatContacts(network: Network, plan?: Plan): Iterable<string>;
declare const FIGURES: readonly ["cost", "contacts", "reachIfSkipped"];
declare function formatPlan({
  kind,
  cuts,
}: Plan<
  Cut & {
    [Figure in (typeof FIGURES)[number]]?: number;
  }
>): string;
type Cell = string | number | boolean | undefined;
declare function formatTable(header: readonly string[], rows: Iterable<readonly Cell[]>): Iterable<string>;

export {
  type Certificate,
  type ClockOptions,
  type Construction,
  type Contact,
  type CostOptions,
  type CurveOptions,
  type CurveResult,
  type Cut,
  type CutKind,
  type CutOptions,
  type CutResult,
  cliqueConstruction,
  createNetwork,
  curve,
  cut,
  type Duration,
  FirebreakError,
  formatContacts,
  formatPlan,
  formatTable,
  type GenerateOptions,
  generate,
  type HoldoutOptions,
  type HoldoutResult,
  holdout,
  type Input,
  type LaterPeriod,
  type Limit,
  type ListOptions,
  type Method,
  type Network,
  type NetworkOptions,
  NoPlanError,
  type Note,
  type Plan,
  type PlannedCut,
  type Progress,
  previewTable,
  type ReachOptions,
  type ReachResult,
  type Reading,
  type ReadOptions,
  type RunOptions,
  reach,
  readCosts,
  readNetwork,
  readPlan,
  readVertexList,
  type Scenario,
  type ScenarioResult,
  type SimulateOptions,
  type SimulateResult,
  type SizeSummary,
  type SpreadOptions,
  type StaticGraph,
  type Step,
  type Strategy,
  type StrategyResult,
  type StudyGrid,
  type StudyOptions,
  type StudyResult,
  satConstruction,
  setCoverConstruction,
  simulate,
  study,
  type TablePreview,
  type Time,
  type TimeInput,
  type TraceOptions,
  type TraceResult,
  trace,
  type VerifyOptions,
  type VerifyResult,
  verify,
  type Witness,
};
