// The declarations of commit 0727422, without their comments.
interface Note {
  level: "info" | "warning";
  text: string;
}
declare class FirebreakError extends Error {
  name: string;
  readonly code: "input" | "limit" | "no-plan";
  readonly option?: string;
  constructor(message: string, details?: {
    code?: FirebreakError["code"];
    option?: string;
  });
}
interface Attributes {
  readonly file?: string;
  readonly key: string;
  readonly names: readonly string[];
  readonly matched: number;
}
type Time = number | string;
type TimeInput = number | string | Date;
type Duration = number | string;
type TimeKind = "number" | "date" | "datetime";
type Precision = "week" | "month" | "quarter";
interface WaitRow {
  minWait?: Duration;
  maxWait?: Duration;
  [vertexOrAttribute: string]: string | number | undefined;
}
interface WaitOptions {
  minWait?: Duration;
  maxWait?: Duration;
  waits?: readonly WaitRow[];
}
interface Network {
  readonly vertices: readonly string[];
  readonly contacts: number;
  readonly directed: boolean;
  readonly timeKind: TimeKind;
  readonly period?: {
    readonly first: Time;
    readonly last: Time;
  };
  readonly precision?: Precision;
  readonly static?: boolean;
  readonly defaults?: WaitOptions;
  readonly attributes?: Attributes;
  readonly costAttribute?: string;
  readonly notes: readonly Note[];
  readonly reading?: Reading;
}
type DateOrder = "dmy" | "mdy" | "ymd";
type Columns = Partial<Record<"source" | "target" | "who" | "place" | "time" | "arrival" | "end" | "duration" | "cost", string | number>>;
interface Reading {
  readonly files: readonly string[];
  readonly columns: Columns;
  readonly joined?: Partial<Record<"time" | "arrival" | "end", readonly (string | number)[]>>;
  readonly header?: readonly string[];
  readonly rows: number;
  readonly skippedRows: number;
  readonly filteredRows: number;
  readonly dateOrder?: DateOrder;
  readonly unusedArrival?: string;
}
type CutKind = "edges" | "contacts" | "vertices";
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
interface Detection {
  share: number;
  meanDelay?: number;
  medianDelay?: number;
}
interface Estimate {
  mean: number;
  meanInterval: [low: number, high: number];
}
interface SizeSummary extends Estimate {
  median: number;
  p95: number;
  max: number;
}
interface Certificate {
  version: 1 | 2 | 3;
  limit: number;
  question?: Record<string, unknown>;
  outbreaks: {
    source: string;
    weight: number;
    lifted?: boolean;
    steps: [after: number, to: string, time: Time, arrival?: Time][];
  }[];
}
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
type Conditions = string | readonly string[];
interface CostOptions {
  costs?: Plan<Cut & {
    cost: number;
  }>;
  protect?: Plan;
  protectWhere?: Conditions;
}
interface SourceOptions {
  sources?: readonly string[];
  sourcesWhere?: Conditions;
}
interface SpreadOptions extends SourceOptions {
  minWait?: Duration;
  maxWait?: Duration;
  waits?: readonly WaitRow[];
  size?: string;
}
type Limit = number | string;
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
  keep?: string | readonly string[];
}
interface PlannedCut extends Cut {
  cost: number;
  contacts: number;
  reachIfSkipped: number | undefined;
  kept?: Record<string, string>;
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
  meanReachBefore?: number;
  meanReachAfter?: number;
  unspent?: "time" | "no-gain";
  bestRule?: {
    rule: "degree" | "adaptive" | "in-out" | "contacts";
    cost: number;
    maxReach: number;
  };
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
  budgets?: readonly number[] | "auto";
  effort?: number;
}
interface CurveResult {
  points: {
    limit: number;
    cost: number;
    lowerBound: number;
    budget?: number;
    meanReach?: number;
    bestRule?: number;
    limitLowerBound?: number;
  }[];
  stopped: boolean;
  notes: Note[];
}
interface AllocateOptions extends PlanningOptions {
  budget: number;
  probability?: number;
  for?: "next" | "recorded";
}
type SentinelOptions = Omit<AllocateOptions, "cut">;
interface AllocatedCut extends Cut {
  cost: number;
  expectedAfter: number;
}
interface StrategyMean extends Estimate {
  strategy: string;
  label: string;
  cuts: number;
  cost: number;
}
interface AllocateResult {
  for: "next" | "recorded";
  probability: number;
  budget: number;
  plan: Plan<AllocatedCut>;
  cuts: number;
  cost: number;
  expected: {
    before: number;
    after: number;
    beforeInterval: [low: number, high: number];
    afterInterval: [low: number, high: number];
    runs: number;
    exact: boolean;
  };
  sameDay?: {
    before: number;
    after: number;
  };
  comparison?: StrategyMean[];
  backtest?: StrategyMean[];
  backtestPeriod?: {
    from: Time;
    earlierContacts: number;
    laterContacts: number;
  };
  betterRules: string[];
  stopped: boolean;
  notes: Note[];
}
interface SentinelResult extends AllocateResult {
  sentinels: string[];
  detection: Detection;
  lowerBound?: number;
  lowerBoundProved?: boolean;
}
declare function allocate(network: Network, options: AllocateOptions): Promise<AllocateResult>;
declare function sentinels(network: Network, given: SentinelOptions): Promise<SentinelResult>;
type Kept = Record<string, string>;
type Keep = string | readonly string[];
declare function withAttributes<Row extends Cut>(network: Network, rows: readonly Row[], keep: Keep | undefined): (Row & {
  kept?: Kept;
})[];
interface Breakdown {
  attribute: string;
  cuts: number;
  groups: BreakdownGroup[];
}
interface BreakdownGroup {
  value: string;
  cuts: number;
  cost: number;
  vertices: number;
  leaving?: number;
  entering?: number;
}
declare function breakDown(network: Network, plan: Plan<Cut & {
  cost?: number;
}>, attribute: string): Breakdown;
declare function breakdownAttributes(network: Network, keep?: Keep): string[];
declare function curve(network: Network, options?: CurveOptions): Promise<CurveResult>;
declare function cut(network: Network, options: CutOptions): Promise<CutResult>;
type Strategy = "none" | "plan" | "random" | "degree" | "contacts" | "chains";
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
type StayKind = "moves" | "meetings";
interface NetworkOptions extends WaitOptions {
  directed?: boolean;
  from?: TimeInput;
  until?: TimeInput;
  step?: Duration;
  endExcluded?: boolean;
  stays?: StayKind;
  static?: boolean;
}
interface KeepOptions {
  keep?: string | readonly string[];
  protectWhere?: Conditions;
  ban?: Conditions;
  exempt?: Conditions;
}
type Content = string | Uint8Array | ArrayBuffer | Blob;
type Input = Content | {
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
interface ReadOptions extends NetworkOptions, TableOptions, KeepOptions {
  source?: Column;
  target?: Column;
  who?: Column;
  place?: Column;
  time?: Column | readonly Column[];
  arrival?: Column | readonly Column[];
  end?: Column | readonly Column[];
  duration?: Column;
  missing?: string | number | readonly (string | number)[];
  cost?: Column;
  where?: Conditions;
  attributes?: Input;
  key?: Column;
  skipBadRows?: boolean;
}
interface ListOptions extends TableOptions {
  network?: Network;
  onNote?: (note: Note) => void;
}
interface SavedWork {
  format: "firebreak";
  version: 1;
  command: "cut" | "allocate" | "sentinels";
  question: SavedQuestion;
  reading: SavedReading;
  network: NetworkSummary & {
    files?: readonly string[];
  };
  plan: Plan;
  figures: {
    limit?: number;
  } & Record<string, unknown>;
  notes: Note[];
  display?: Record<string, unknown>;
  certificate?: Certificate;
}
type SavedList<Row extends Cut = Cut> = Plan<Row> & {
  partOf?: string;
};
interface SavedQuestion extends Omit<CutOptions, keyof RunOptions> {
  costs?: SavedList<Cut & {
    cost: number;
  }>;
  protect?: SavedList;
  probability?: number;
  for?: "next" | "recorded";
}
type SavedReading = Omit<ReadOptions, "attributes"> & {
  attributes?: string;
};
interface NetworkSummary extends Pick<Network, "contacts" | "period"> {
  fingerprint: string;
  vertices: number;
  attributes?: string;
  cost?: string;
}
type Reopening<Options> = Partial<Options> & {
  saved: SavedWork;
};
interface SimulateOptions extends SpreadOptions, CostOptions, RunOptions {
  probability: number;
  plan?: Plan;
  sentinels?: readonly string[];
  runs?: number;
  seed?: number;
  compare?: boolean;
}
interface SimulateResult {
  runs: number;
  before: SizeSummary;
  after?: SizeSummary;
  reduction?: Estimate;
  detection?: Detection;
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
declare function simulate(network: Network, given: SimulateOptions | Reopening<SimulateOptions>): Promise<SimulateResult>;
interface Contact {
  source: string | number;
  target: string | number;
  time: TimeInput;
  arrival?: TimeInput;
  end?: TimeInput;
  duration?: Duration;
  cost?: number;
}
interface Stay extends Pick<Contact, "time" | "end" | "duration" | "cost"> {
  who: string | number;
  place: string | number;
}
interface CreateOptions extends NetworkOptions, KeepOptions {
  vertices?: Iterable<string | number>;
  attributes?: Iterable<object>;
  key?: string;
  cost?: string;
}
declare function createNetwork<Row extends Contact>(contacts: Iterable<Row>, options?: CreateOptions): Network;
declare function createNetwork<Row extends Omit<Contact, "time">>(contacts: Iterable<Row>, options: CreateOptions & {
  static: true;
}): Network;
declare function createNetwork<Row extends Stay>(stays: Iterable<Row>, options: CreateOptions & {
  stays: StayKind;
}): Network;
declare function readPlan(input: Input, options?: ListOptions): Promise<Plan>;
declare function readCosts(input: Input, options?: ListOptions): Promise<Plan<Cut & {
  cost: number;
}>>;
declare function readVertexList(input: Input, options?: ListOptions): Promise<string[]>;
declare function readNetwork(input: Input | readonly Input[], given?: ReadOptions & RunOptions): Promise<Network>;
interface TablePreview {
  header?: string[];
  rows: string[][];
  columns: { [Role in keyof Columns]: number };
  joined: {
    time?: number[];
    arrival?: number[];
    end?: number[];
  };
  times: (Time | undefined)[];
  ends?: (Time | undefined)[];
  precision?: Precision;
  suggestedShape?: "static" | "stays";
  notes: Note[];
  dateOrder?: DateOrder;
  suggestsDirected: boolean;
  sheets?: string[];
  sheet?: string;
  problem?: {
    message: string;
    option?: string;
  };
}
declare function previewTable(input: Input, given?: ReadOptions): Promise<TablePreview>;
declare function readWaits(input: Input, options?: ListOptions): Promise<WaitRow[]>;
declare function formatContacts(network: Network, plan?: Plan): Iterable<string>;
interface PlanRow extends Cut {
  cost?: number;
  contacts?: number;
  reachIfSkipped?: number;
  expectedAfter?: number;
  reason?: string;
  kept?: Record<string, string>;
}
declare function formatPlan({
  kind,
  cuts
}: Plan<PlanRow>): string;
type Cell = string | number | boolean | undefined;
declare function formatTable(header: readonly string[], rows: Iterable<readonly Cell[]>): Iterable<string>;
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
declare function cliqueConstruction(graph: StaticGraph | string, options: ClockOptions & {
  size: number;
}): Construction<number[]> & {
  budget: number;
};
declare function satConstruction(formula: readonly (readonly number[])[] | string, options?: ClockOptions): Construction<number[]> & {
  budget: number;
};
declare function setCoverConstruction(sets: readonly (readonly (string | number)[])[] | string, options?: ClockOptions): Construction<number[]>;
interface GenerateOptions {
  kind: "trade" | "random" | "path" | "tree" | "grid";
  seed?: number;
  holdings?: number;
  movements?: number;
  attributes?: boolean;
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
interface Step {
  after: number;
  vertex: string;
  via: string;
  time: Time;
  arrival?: Time;
  kept?: Kept;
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
interface RuleOptions {
  standstill?: Duration;
  ban?: Conditions;
  exempt?: Conditions;
}
interface PolicyOptions extends RuleOptions, Omit<PlanningOptions, "cut"> {
  compare?: boolean;
  keep?: Keep;
}
interface PolicyResult {
  plan: Plan<Cut & {
    cost: number;
    reason: "ban" | "standstill";
    kept?: Kept;
  }>;
  cuts: number;
  possibleCuts: number;
  cost: number;
  banned: number;
  heldByStandstill: number;
  exempted: number;
  maxReachBefore: number;
  maxReachAfter: number;
  meanReachBefore: number;
  meanReachAfter: number;
  worst?: Witness;
  sameDay?: {
    maxReachBefore?: number;
    maxReachAfter: number;
  };
  targeted?: CutResult;
  notes: Note[];
}
declare function policy(network: Network, options: PolicyOptions): Promise<PolicyResult>;
interface ReachOptions extends SpreadOptions, RunOptions {
  backward?: boolean;
}
interface ReachResult {
  reach: Int32Array;
  maxReach: number;
  largestAt?: string;
  meanReach: number;
  sameDay?: {
    maxReach: number;
  };
  notes: Note[];
}
declare function reach(network: Network, options?: ReachOptions): Promise<ReachResult>;
declare function parseSaved(text: string): SavedWork;
declare function savedReading(saved: SavedWork, given?: ReadOptions): ReadOptions;
interface Work {
  command: SavedWork["command"];
  options: object;
  result: {
    plan: Plan;
    notes?: readonly Note[];
    certificate?: Certificate;
    earlier?: Network;
  };
  display?: Record<string, unknown>;
}
declare function saveWork(whole: Network, {
  command,
  options,
  result,
  display
}: Work): SavedWork;
declare const formatSaved: (saved: SavedWork) => Iterable<string>;
interface StudyResults {
  cut: Omit<CutResult, "certificate">;
  allocate: AllocateResult;
  sentinels: SentinelResult;
  policy: PolicyResult;
}
type StudyCommand = keyof StudyResults;
type Axis<Value> = Value | null | readonly (Value | null)[];
interface StudyGrid {
  maxReach: Limit | readonly Limit[];
  minWait?: Axis<Duration>;
  maxWait?: Axis<Duration>;
  waits?: Axis<string>;
  size?: Axis<string>;
  period?: Axis<StudyPeriod>;
  cut?: Axis<CutKind>;
  seed?: Axis<number>;
}
interface CommandGrid extends Partial<StudyGrid> {
  budget?: number | readonly number[];
  probability?: Axis<number>;
  for?: Axis<"next" | "recorded">;
  standstill?: Axis<Duration>;
  ban?: Axis<Conditions>;
  exempt?: Axis<Conditions>;
}
interface StudyPeriod {
  from?: Time;
  until?: Time;
}
interface GridPoint extends StudyPeriod {
  cut: CutKind;
  minWait?: Duration;
  maxWait?: Duration;
  waits?: string;
  size?: string;
  maxReach?: Limit;
  budget?: number;
  probability?: number;
  for?: "next" | "recorded";
  standstill?: Duration;
  ban?: Conditions;
  exempt?: Conditions;
  seed: number;
}
interface Scenario extends GridPoint {
  maxReach: Limit;
}
interface StudySettings<Command extends StudyCommand = StudyCommand> extends SpreadOptions {
  command?: Command;
  waitTables?: Readonly<Record<string, readonly WaitRow[]>>;
  costs?: readonly Plan<Cut & {
    cost: number;
  }>[];
  protect?: readonly Plan[];
  protectWhere?: Conditions;
  timeLimit?: number;
  save?: boolean;
}
interface StudyOptions<Command extends StudyCommand = "cut", Grid extends CommandGrid = StudyGrid> extends StudySettings<Command>, RunOptions {
  grid: Grid;
}
interface Solved<Command extends StudyCommand = StudyCommand> {
  scenario: GridPoint;
  contacts: number;
  limit?: number;
  result?: StudyResults[Command];
  saved?: SavedWork;
}
interface ScenarioResult extends Solved<"cut"> {
  scenario: Scenario;
  limit: number;
}
interface CutFrequency extends Cut {
  chosen: number;
  share: number;
}
type Row = Record<string, string | number | boolean | undefined>;
interface StudyResult<Result extends Solved = ScenarioResult> {
  scenarios: Result[];
  table: Row[];
  frequencies: Plan<CutFrequency>[];
  notes: Note[];
}
declare function study(network: Network, options: StudyOptions): Promise<StudyResult>;
declare function study<Command extends StudyCommand = "cut">(network: Network, options: StudyOptions<Command, CommandGrid>): Promise<StudyResult<Solved<Command>>>;
type Direction = "forward" | "backward";
interface Root {
  vertex: string;
  from?: TimeInput;
  until?: TimeInput;
  direction?: Direction;
}
declare function readRoots(input: Input, options?: ListOptions): Promise<Root[]>;
interface TracingOptions extends SpreadOptions {
  at?: TimeInput;
  backward?: boolean;
  plan?: Plan;
  keep?: Keep;
}
interface TraceOptions extends TracingOptions {
  vertex: string;
}
interface TraceResult {
  vertex: string;
  reach: number;
  start?: Time;
  steps: Step[];
  origins?: string[];
  notes: Note[];
}
interface TraceRootsOptions extends TracingOptions, RunOptions {
  roots: readonly (string | Root)[];
  both?: boolean;
  lookBack?: Duration;
  anyStart?: boolean;
  maxSteps?: number;
}
interface RootTrace extends Omit<TraceResult, "notes"> {
  direction: Direction;
  from?: Time;
  until?: Time;
  direct: number;
  chain: number;
  reached: Reached[];
  contacts: TracedContact[];
}
interface Reached extends Omit<Step, "after"> {
  fewestSteps: number;
}
interface TracedContact extends Pick<Step, "time" | "arrival" | "kept"> {
  source: string;
  target: string;
  fewestSteps: number;
}
interface CommonSource {
  vertex: string;
  roots: string[];
  fewestSteps: number[];
  kept?: Kept;
}
interface TraceRootsResult {
  traces: RootTrace[];
  commonSources: CommonSource[];
  notes: Note[];
}
type TraceTable = "steps" | "summary" | "reached" | "contacts" | "commonSources";
declare function formatTraces(result: TraceRootsResult | Pick<TraceResult, "steps">, table?: TraceTable): Iterable<string>;
declare function trace(network: Network, options: TraceOptions): TraceResult;
declare function traceRoots(network: Network, options: TraceRootsOptions): Promise<TraceRootsResult>;
interface VerifyOptions extends SpreadOptions, CostOptions, RunOptions {
  plan: Plan;
  maxReach: Limit;
  certificate?: unknown;
  saved?: SavedWork;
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
  certificateAside?: true;
  differences?: string[];
  sameDay?: {
    maxReach: number;
  };
  notes: Note[];
}
declare function verify(network: Network, given: VerifyOptions | Reopening<VerifyOptions>): Promise<VerifyResult>;
export { AllocateOptions, AllocateResult, AllocatedCut, Attributes, Breakdown, Certificate, ClockOptions, CommonSource, Construction, type Contact, CostOptions, CurveOptions, CurveResult, Cut, CutKind, CutOptions, CutResult, Detection, Duration, FirebreakError, GenerateOptions, HoldoutOptions, HoldoutResult, Input, Kept, LaterPeriod, Limit, ListOptions, Method, Network, NetworkOptions, NoPlanError, type Note, Plan, PlannedCut, PolicyOptions, PolicyResult, type Progress, ReachOptions, ReachResult, ReadOptions, Reading, Root, RootTrace, type RunOptions, SavedWork, Scenario, ScenarioResult, SentinelOptions, SentinelResult, SimulateOptions, SimulateResult, SizeSummary, SpreadOptions, StaticGraph, type Stay, Step, Strategy, StrategyMean, StrategyResult, StudyGrid, StudyOptions, StudyResult, TablePreview, Time, TimeInput, TraceOptions, TraceResult, TraceRootsOptions, TraceRootsResult, VerifyOptions, VerifyResult, WaitRow, Witness, allocate, breakDown, breakdownAttributes, cliqueConstruction, createNetwork, curve, cut, formatContacts, formatPlan, formatSaved, formatTable, formatTraces, generate, holdout, parseSaved, policy, previewTable, reach, readCosts, readNetwork, readPlan, readRoots, readVertexList, readWaits, satConstruction, saveWork, savedReading, sentinels, setCoverConstruction, simulate, study, trace, traceRoots, verify, withAttributes };
