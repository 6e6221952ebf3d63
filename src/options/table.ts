import {
  AMOUNT,
  ANYTHING,
  arrayOf,
  BOOLEAN,
  CHANCE,
  CONDITIONS,
  COUNT,
  CUT_KIND,
  DURATION,
  FUNCTION,
  type Kind,
  LIMIT,
  NAME,
  NAME_OR_NAMES,
  NAMES,
  NUMBER,
  OBJECT,
  oneOf,
  PLAN,
  SECONDS,
  SIGNAL,
  TEXT,
  TIME,
  WHOLE,
} from "./kinds.ts";
import { type Row, rows, type TabledRow } from "./row.ts";

// The table of options. Flags and their help, R's arguments, the app's shown command, saved work and the tables of
// docs/commands.md all derive from it.

const READERS = ["readNetwork", "previewTable"] as const;
const MAKERS = [...READERS, "createNetwork"] as const;
const LIST_READERS = ["readPlan", "readCosts", "readVertexList", "readWaits", "readRoots", "readTests"] as const;
const CUTTERS = ["cut", "holdout"] as const;
const ALLOCATORS = ["allocate", "sentinels"] as const;
const TRACERS = ["trace", "traceRoots"] as const;
const SEARCHES = [...CUTTERS, "curve", ...ALLOCATORS, "policy", "permit"] as const;
const QUESTIONS = ["reach", ...TRACERS, ...SEARCHES, "openDesk", "verify", "simulate", "compare"] as const;
const LONG_CALLS = [
  ...READERS,
  "reach",
  "traceRoots",
  ...SEARCHES,
  "openDesk",
  "verify",
  "simulate",
  "compare",
  "study",
  "risk",
] as const;

const toggle = (label: string, help: string): Row => ({ kind: BOOLEAN, label, help });
const typed = (kind: Kind, value: string) => (label: string, help: string, more?: Partial<Row>) => ({
  ...{ kind, value, label, help },
  ...more,
});
const duration = typed(DURATION, "D");
const time = typed(TIME, "T");
const column = typed(NAME, "C");
const columns = (label: string, help: string): Row => typed(NAME_OR_NAMES, "C")(label, help, { several: "repeated" });
const conditions = (label: string, help: string, more?: Partial<Row>): Row =>
  typed(CONDITIONS, "CONDITION")(label, help, { several: "repeated", ...more });
const file = (kind: Kind, label: string, help: string): Row => typed(kind, "FILE")(label, help, { file: true });
const number = (range: Kind, value: string, label: string, help: string, usual?: string): Row =>
  typed(NUMBER, value)(label, help, { range, default: usual });

export const OPTIONS = {
  ...rows("question", [...CUTTERS, "verify", "permit", "openDesk"], {
    maxReach: typed(LIMIT, "H")(
      "Largest outbreak to allow",
      "the largest outbreak allowed, its source included: a number, or a share such as 5%",
    ),
  }),
  ...rows("question", [...CUTTERS, ...ALLOCATORS, "risk"], {
    budget: number(AMOUNT, "K", "Budget", "the most cuts or, with costs, the most that they may cost"),
  }),
  ...rows("question", [...CUTTERS, "curve", "allocate"], {
    cut: typed(CUT_KIND, "KIND")("Do it by", "what one cut removes: a link, one contact or a vertex", {
      default: "edges",
    }),
  }),
  ...rows("question", ["compare"], {
    measures: file(
      arrayOf("measures, as readMeasures gives them"),
      "Table of measures",
      "a row for each measure: its name, and its parts",
    ),
    diseases: file(
      arrayOf("diseases, as readDiseases gives them"),
      "Table of diseases",
      "a row for each disease: its name, probability, waits and horizon",
    ),
    plans: {
      ...file(arrayOf("plans, each with a name"), "Plans", "a plan that a measure names by its file"),
      several: "repeated",
    },
  }),
  ...rows("question", ["holdout", "compare"], {
    holdoutFrom: time("Test the plan from", "plan on the contacts before T, and judge the plan on the rest"),
  }),
  ...rows("question", ["curve"], {
    limits: typed(arrayOf("limits, such as [5, 10, 20]"), "H,H,...")(
      "Limits",
      "the limits to price, such as 5,10,20 or 1%,5%",
      {
        several: "commas",
        default: "about ten, up to the maximum reach",
      },
    ),
    budgets: {
      kind: [(value) => value === "auto" || Array.isArray(value), 'an array such as [10, 100], or "auto"'],
      ...{ value: "K,K,...", label: "Budgets", help: "the budgets to spend, such as 10,100,1000, or auto" },
      ...{ several: "commas", range: AMOUNT, excludes: "limits" },
    },
  }),
  ...rows("question", ["risk"], {
    tests: file(
      arrayOf("rows, as readTests gives them"),
      "Test results",
      "all results so far, negative ones too: columns vertex,time,result",
    ),
  }),
  ...rows("question", ["trace"], {
    vertex: typed(NAME, "V")("Who tested positive", "a root, as the contacts spell it", { several: "repeated" }),
  }),
  ...rows("question", ["traceRoots"], {
    roots: file(
      arrayOf("names, or of rows as readRoots gives them"),
      "List of positives",
      "roots with windows of their own: vertex, and perhaps from and until",
    ),
  }),
  ...rows("question", ["reach", ...TRACERS], {
    backward: toggle("Look for", "follow chains backward, to where an infection can be from"),
  }),
  ...rows("question", TRACERS, {
    at: time("Infected at", "when a root is infected; backward, the latest time that counts", {
      default: "when its outbreak is largest",
    }),
  }),
  ...rows("question", ["traceRoots"], {
    both: { ...toggle("Look for", "trace backward and forward"), excludes: "backward" },
    lookBack: duration("Look back", "start each window this long before its end, such as 21d"),
    anyStart: toggle(
      "From any start",
      "under a longest wait, follow all of a root's contacts, not just its largest outbreak",
    ),
    maxSteps: number(COUNT, "N", "Most steps", "follow no chain further than this"),
  }),
  ...rows("question", ["traceRoots", "risk"], {
    zones: typed(arrayOf("distances in km, such as [3, 10]"), "KM,KM")(
      "Zones, in km",
      "list all that lie within these distances of a positive, such as 3,10; it needs coordinates in `attributes`",
      { several: "commas", range: AMOUNT },
    ),
  }),
  ...rows("question", [...TRACERS, "verify", "simulate"], {
    plan: file(PLAN, "The plan", "the cuts: columns source,target or source,target,time or vertex"),
  }),
  ...rows("question", ["verify"], {
    certificate: file(ANYTHING, "Proof file", "also check this proof of a lower bound"),
  }),
  ...rows("question", ["verify", "simulate"], {
    saved: file(OBJECT, "Saved work", "take the plan, and every option that is not given, from saved work"),
  }),
  ...rows("question", ["simulate"], {
    sentinels: file(NAMES, "Tested", "the vertices that are tested: also give each run's size at detection"),
  }),
  ...rows("question", ["simulate", "compare"], {
    runs: number(COUNT, "N", "Runs", "how many outbreaks", "1,000"),
  }),
  ...rows("question", ALLOCATORS, {
    for: typed(oneOf("next", "recorded"), "CONTACTS")(
      "Choose for",
      "choose for a forecast of the next period, or for the recorded contacts",
      { default: "next" },
    ),
    rule: typed(
      oneOf("degree", "adaptive", "in-out", "in-degree", "contacts", "busiest", "recent", "chains", "blend"),
      "RULE",
    )("Rule of thumb", "take the list of this rule of thumb, in place of a search"),
  }),
  ...rows("question", ["policy"], {
    standstill: duration("Standstill", "nothing may leave a vertex for this long after an arrival, such as 6d"),
    wholeDays: toggle("Count whole days", "where times have hours: a standstill lasts through the end of its last day"),
    ban: conditions("Ban", "stop the contacts that meet this", { namesColumn: true }),
    exempt: conditions("Exempt", "never stop the contacts that meet this", { namesColumn: true }),
    exemptArrival: conditions(
      "Starts no standstill",
      "an arrival that meets this starts no standstill, such as target.kind=market",
      { namesColumn: true },
    ),
  }),
  ...rows("question", ["pseudonymise", "restoreNames"], {
    secret: file(ANYTHING, "Secret", "the secret that the pseudonyms follow from. Keep it, and never share it"),
    shiftDates: toggle("Shift all dates", "move all times back by whole weeks, as many as the secret decides"),
  }),
  ...rows("question", ["pseudonymise"], {
    roundSizes: number(COUNT, "N", "Round sizes up to", "round each `size` up to a multiple of N"),
    roundPlaces: number(
      AMOUNT,
      "KM",
      "Round places to (km)",
      "keep the places, as the middles of squares of this width",
    ),
  }),
  ...rows("question", ["restoreNames"], {
    restore: file(ANYTHING, "A partner's result", "instead, turn the pseudonyms in this table back into names"),
  }),
  ...rows("question", ["permit"], {
    requests: file(OBJECT, "Requests", "the contacts to allow or refuse, with the other contacts as their history"),
  }),
  ...rows("question", ["permit", "openDesk"], {
    precaution: {
      ...toggle("Precaution", "refuse only what would pass the limit, even where refusing earlier spares more"),
      onByDefault: true,
    },
  }),
  ...rows("question", ["simulate", "policy", "permit"], {
    compare: toggle("Compare", "spend the same cost in other ways too"),
  }),

  ...rows("network", MAKERS, {
    directed: toggle("Which way can infection pass?", "from source to target only, as with movements"),
    from: time("From", "use only contacts at or after T"),
    until: time("Until", "use only contacts up to T, itself included"),
  }),
  ...rows("network", READERS, {
    where: conditions("Keep only rows where", 'keep only such rows, as in species=pig or "metres<=2"'),
  }),

  // Given with a network, the waits become its defaults.
  ...rows("spread", [...MAKERS, ...QUESTIONS, "study", "risk"], {
    minWait: duration("Passes it on", "the shortest wait from one contact to the next; with 0, same-day chains count", {
      default: "any wait above 0",
    }),
    maxWait: duration("Infectious for up to", "the longest such wait, such as 14d or 36h", { default: "none" }),
    horizon: duration(
      "How long could it spread before anyone notices?",
      "a disease is noticed in the end: all contacts of one outbreak lie within D, such as 21d",
      { default: "never" },
    ),
    waits: file(
      arrayOf("rows, as readWaits gives them"),
      "Table of infectious periods",
      "waits by vertex or by an attribute: that column, then minWait, maxWait or both",
    ),
  }),
  ...rows("spread", [...QUESTIONS, "study", "risk"], {
    size: typed(TEXT, "COLUMN")(
      "Count outbreaks in",
      "count outbreaks in this attribute, such as herd size, in place of vertices",
    ),
    uncounted: conditions(
      "Do not count where",
      "the vertices that meet this, such as kind=abattoir, add nothing to an outbreak's size",
    ),
  }),
  ...rows("spread", [...QUESTIONS, "study"], {
    sources: file(NAMES, "Outbreaks start only at", "outbreaks start only at these vertices, one a line"),
    sourcesWhere: conditions(
      "Outbreaks start only where",
      "outbreaks start only where the attributes pass, such as kind=farm",
    ),
  }),

  ...rows("transmission", ["simulate", ...ALLOCATORS, "risk"], {
    probability: number(CHANCE, "P", "Chance of infection", "the chance that one contact transmits, from 0 to 1"),
    dose: typed(TEXT, "COLUMN")(
      "Chance is for each",
      "`probability` is for one unit of this column, such as one animal",
      { namesColumn: true },
    ),
    per: duration("Chance is per", "`probability` is for this much time together, such as 1d"),
  }),
  ...rows("question", ["risk"], {
    sensitivity: number(
      CHANCE,
      "S",
      "Sensitivity of the test",
      "the chance that an infected vertex tests positive",
      "1",
    ),
    specificity: number(CHANCE, "S", "Specificity of the test", "the chance that any other tests negative", "1"),
    introductions: number(
      AMOUNT,
      "N",
      "Expected introductions",
      "how often infection is expected to come from outside, in all",
      "1",
    ),
  }),
  ...rows("transmission", ["simulate"], {
    effectiveness: number(
      CHANCE,
      "E",
      "Chance that a cut works",
      "the chance that a cut works: once for a vertex, and for each contact of a link",
      "1",
    ),
  }),

  ...rows("costs", [...SEARCHES, "openDesk", "verify", "simulate"], {
    costs: file(PLAN, "Table of costs", "a cost for each cut that is not protected: a plan's columns and cost"),
    protect: file(PLAN, "What cannot be stopped", "cuts that must not be made: a plan's columns"),
    protectWhere: conditions("Cannot be stopped where", "cuts that must not be made, such as kind=market", {
      namesColumn: true,
    }),
  }),

  ...rows("search", SEARCHES, {
    timeLimit: number(
      SECONDS,
      "SECONDS",
      "Seconds",
      "end after this long, reading included",
      "a fixed effort, so that a run repeats exactly",
    ),
  }),
  ...rows("search", ["curve", "risk"], { effort: { kind: NUMBER } }),
  ...rows("search", [...SEARCHES, "simulate", "compare", "generate", "risk"], {
    seed: number(WHOLE, "N", "Random seed", "the seed of all random choices", "1"),
  }),
  ...rows("search", CUTTERS, {
    method: typed(oneOf("auto", "exact", "subtree", "cutwidth", "treewidth", "matching", "brute-force"), "M")(
      "Method",
      "how to plan",
      { default: "auto" },
    ),
    layout: file(NAMES, "Layout", "for cutwidth: every vertex, one a line"),
    decomposition: file(TEXT, "Decomposition", "for treewidth: a tree decomposition in the PACE format"),
  }),

  ...rows("columns", READERS, {
    source: column("Sender", "where a contact comes from"),
    target: column("Receiver", "where it goes"),
    via: column("Via", "a vertex that it passes on its way, such as a market"),
    time: columns("When", "when it happens or leaves, which may span several columns"),
    arrival: columns("Arrives", "when it arrives, if that is later"),
    end: columns("Ends", "when it ends, if it lasts; this needs `step`"),
    duration: column("Lasts for", 'how long it lasts, in place of `end`; a unit may follow, as in "length in minutes"'),
  }),
  ...rows("columns", MAKERS, {
    cost: column(
      "Column of costs",
      "a cut costs the sum of this column over its rows or, if vertices are cut, this attribute",
      { default: "1 each" },
    ),
  }),

  ...rows("shapes", MAKERS, {
    step: duration("Counts once every", "a lasting contact happens once every D, such as 1d"),
    endExcluded: toggle("Leave out the end", "the end itself is no contact, unless it equals the time"),
    maxGap: duration("Longest gap between stays", "with `stays: moves`: stays more than D apart make no move"),
    static: toggle("A link without a time", "a graph without times: all contacts are at one instant, and chains count"),
    stays: typed(oneOf("moves", "meetings"), "KIND")(
      "Each row is",
      "each row is one stay in one place: link places by moves, or individuals by meetings",
    ),
  }),
  ...rows("shapes", READERS, {
    who: column("Who", "with `stays`: the individual"),
    place: column("Place", "with `stays`: where it stays"),
  }),

  ...rows("attributes", MAKERS, {
    attributes: file(
      ANYTHING,
      "Table of details",
      "a table with a row for each vertex: its kind, size, place and so on",
    ),
    key: column("Its column of names", "the column of `attributes` that names the vertices", { default: "vertex" }),
  }),

  ...rows("format", [...READERS, ...LIST_READERS], {
    dateOrder: typed(oneOf("dmy", "mdy", "ymd"), "ORDER")("Date order", "how to read 03/04/05"),
    decimal: typed(oneOf(".", ","), "MARK")("Decimal mark", "the decimal mark, which settles 1,234"),
    delimiter: typed(TEXT, "TEXT")("Separator", 'what separates cells, such as ";" or tab'),
    encoding: typed(TEXT, "NAME")("Encoding", "the text encoding, such as utf-8 or windows-1252"),
    sheet: typed(NAME, "NAME")("Sheet", "the sheet of a workbook"),
  }),
  ...rows("format", READERS, {
    missing: typed(NAME_OR_NAMES, "TEXT")(
      "Names for “unknown”",
      "a text that stands for no name or time, such as 0; its rows are left out",
      { several: "repeated" },
    ),
    skipBadRows: toggle("Skip bad rows", "leave out rows that cannot be read, and count them"),
  }),

  ...rows("display", [...TRACERS, ...SEARCHES, "openDesk", "risk"], {
    keep: typed(NAME_OR_NAMES, "COLUMN")(
      "Also show in tables",
      "an attribute, or a column of the contacts, to show in results",
      { several: "repeated", namesColumn: true },
    ),
  }),
  // No function of the library takes these. They shape the sentences and reports of the front ends.
  ...rows("display", [], {
    noun: typed(oneOf("holdings", "people", "animals", "individuals", "vertices"), "WORD")(
      "The names are of",
      "what to call the vertices",
    ),
    sizeNoun: typed(TEXT, "WORD")("That column counts", "what `size` counts, such as pigs"),
    timeUnit: typed(oneOf("seconds", "minutes", "hours", "days", "weeks"), "UNIT")(
      "Times are in",
      "what to call the unit of times that are plain numbers",
    ),
    map: {
      ...toggle("Leave out the map", "leave maps, and with them all coordinates, out of the report"),
      onByDefault: true,
      reportOnly: true,
    },
    names: {
      ...toggle(
        "Leave out all names",
        "make the report of aggregates alone: no name, place or single contact is in the file",
      ),
      onByDefault: true,
      reportOnly: true,
    },
  }),

  ...rows("run", LONG_CALLS, {
    threads: number(COUNT, "N", "Threads", "the most threads to use", "one for each core"),
    onProgress: { kind: FUNCTION },
    signal: { kind: SIGNAL },
  }),
};

export type OptionName = keyof typeof OPTIONS;

export const OPTION_ROWS = Object.entries(OPTIONS) as [OptionName, TabledRow][];

export const rowOf = (name: string): TabledRow | undefined =>
  Object.hasOwn(OPTIONS, name) ? OPTIONS[name as OptionName] : undefined;
