import {
  ANYTHING,
  arrayOf,
  BOOLEAN,
  CONDITIONS,
  DURATION,
  FUNCTION,
  iterableOf,
  type Kind,
  LIMIT,
  NAME,
  NAME_OR_NAMES,
  NAMES,
  NUMBER,
  OBJECT,
  oneOf,
  PLAN,
  SIGNAL,
  TEXT,
  TIME,
} from "./kinds.ts";

// Every option of the library, with its type. Whether a value is in range is for the function that uses it to say.

export type Options = Readonly<Record<string, Kind>>;

export const RUN = { onProgress: FUNCTION, signal: SIGNAL, threads: NUMBER };
export const EFFORT = { timeLimit: NUMBER, seed: NUMBER };

const TABLE = {
  delimiter: TEXT,
  encoding: TEXT,
  sheet: NAME,
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  decimal: oneOf(".", ","),
};
const LIST = { ...TABLE, network: OBJECT, onNote: FUNCTION };

const NETWORK = {
  directed: BOOLEAN,
  from: TIME,
  until: TIME,
  step: DURATION,
  static: BOOLEAN,
  endExcluded: BOOLEAN,
  attributes: ANYTHING,
  key: NAME,
};

/** The options that decide which network some files become. */
export const READING = {
  ...NETWORK,
  ...TABLE,
  source: NAME,
  target: NAME,
  time: NAME_OR_NAMES,
  arrival: NAME_OR_NAMES,
  end: NAME_OR_NAMES,
  duration: NAME,
  cost: NAME,
  stays: oneOf("moves", "meetings"),
  who: NAME,
  place: NAME,
  missing: NAME_OR_NAMES,
  where: CONDITIONS,
  skipBadRows: BOOLEAN,
};

const CLOCK = { minWait: DURATION, maxWait: DURATION };
/** Given with a network, these become its defaults. */
export const WAITS = { ...CLOCK, waits: arrayOf("rows, as readWaits gives them") };
export const SPREAD = { ...WAITS, sources: NAMES, sourcesWhere: CONDITIONS, size: TEXT };
export const COSTS = { costs: PLAN, protect: PLAN, protectWhere: CONDITIONS };
export const KEEP = { keep: NAME_OR_NAMES };
export const CUT_KIND = oneOf("edges", "contacts", "vertices");

const PLANNING = { ...SPREAD, ...COSTS, ...EFFORT, ...RUN, ...KEEP };
const CUT = {
  ...PLANNING,
  cut: CUT_KIND,
  maxReach: LIMIT,
  budget: NUMBER,
  method: oneOf("auto", "exact", "subtree", "cutwidth", "treewidth", "matching", "brute-force"),
  layout: NAMES,
  decomposition: TEXT,
};
const SENTINELS = { ...PLANNING, budget: NUMBER, probability: NUMBER, for: oneOf("next", "recorded") };
const TRACE = { ...SPREAD, ...KEEP, at: TIME, backward: BOOLEAN, plan: PLAN };
/** They tell a network which columns of its contacts to hold. */
const HELD = { ...KEEP, protectWhere: CONDITIONS, ban: CONDITIONS, exempt: CONDITIONS };
const READ = { ...READING, ...WAITS, ...HELD, ...RUN };

/** The options of each public function. */
export const CALLS = {
  readNetwork: READ,
  previewTable: READ,
  createNetwork: { ...NETWORK, ...WAITS, ...HELD, cost: NAME, stays: READING.stays, vertices: iterableOf("names") },
  readPlan: LIST,
  readCosts: LIST,
  readVertexList: LIST,
  readWaits: LIST,
  readRoots: LIST,
  reach: { ...SPREAD, ...RUN, backward: BOOLEAN },
  trace: { ...TRACE, vertex: NAME },
  traceRoots: {
    ...TRACE,
    ...RUN,
    roots: arrayOf("names, or of rows as readRoots gives them"),
    both: BOOLEAN,
    lookBack: DURATION,
    maxSteps: NUMBER,
    anyStart: BOOLEAN,
  },
  cut: CUT,
  holdout: { ...CUT, holdoutFrom: TIME },
  curve: {
    ...PLANNING,
    cut: CUT_KIND,
    limits: arrayOf("limits, such as [5, 10, 20]"),
    budgets: [(value) => value === "auto" || Array.isArray(value), 'an array such as [10, 100], or "auto"'],
    effort: NUMBER,
  },
  verify: { ...SPREAD, ...COSTS, ...RUN, plan: PLAN, maxReach: LIMIT, certificate: ANYTHING, saved: OBJECT },
  simulate: {
    ...SPREAD,
    ...COSTS,
    ...RUN,
    probability: NUMBER,
    plan: PLAN,
    sentinels: NAMES,
    runs: NUMBER,
    seed: NUMBER,
    compare: BOOLEAN,
    saved: OBJECT,
  },
  allocate: { ...SENTINELS, cut: CUT_KIND },
  sentinels: SENTINELS,
  policy: { ...PLANNING, standstill: DURATION, ban: CONDITIONS, exempt: CONDITIONS, compare: BOOLEAN },
  study: {
    ...SPREAD,
    ...RUN,
    command: oneOf("cut", "allocate", "sentinels", "policy"),
    grid: OBJECT,
    waitTables: OBJECT,
    costs: arrayOf("lists, one for each kind of cut"),
    protect: arrayOf("lists, one for each kind of cut"),
    protectWhere: CONDITIONS,
    timeLimit: NUMBER,
    save: BOOLEAN,
    dispatch: FUNCTION,
  },
  generate: {
    kind: oneOf("trade", "random", "path", "tree", "grid"),
    seed: NUMBER,
    holdings: NUMBER,
    movements: NUMBER,
    vertices: NUMBER,
    edges: NUMBER,
    degree: NUMBER,
    rows: NUMBER,
    columns: NUMBER,
    times: NUMBER,
    meetings: NUMBER,
    attributes: BOOLEAN,
    directed: BOOLEAN,
  },
  cliqueConstruction: { ...CLOCK, size: NUMBER },
  satConstruction: CLOCK,
  setCoverConstruction: CLOCK,
} as const satisfies Record<string, Options>;

export type Call = keyof typeof CALLS;

/** Names that people try, with too little likeness to the real ones to be taken for slips of the hand. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["limit", "maxReach"],
  ["timeout", "timeLimit"],
  ["since", "from"],
  ["to", "until"],
  ["undirected", "directed"],
]);
