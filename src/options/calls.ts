import {
  arrayOf,
  BOOLEAN,
  CONDITIONS,
  DURATION,
  FUNCTION,
  iterableOf,
  type Kind,
  NAME_OR_NAMES,
  NUMBER,
  OBJECT,
  oneOf,
  PLAN,
  TEXT,
} from "./kinds.ts";
import { groupOf, type TabledRow } from "./row.ts";
import { OPTION_ROWS, OPTIONS, type OptionName } from "./table.ts";

// The table of options turned round: for each public function, the options that it takes and their types.

export type Options = Readonly<Record<string, Kind>>;

const kindsWhere = (passes: (row: TabledRow, name: OptionName) => unknown): Options =>
  Object.fromEntries(OPTION_ROWS.filter(([name, row]) => passes(row, name)).map(([name, { kind }]) => [name, kind]));

/** The options that decide which network some files become. */
export const READING: Options = kindsWhere(({ group }) => groupOf(group).reading);
/** The options that a result holds under. */
export const ASSUMPTIONS: Options = kindsWhere(({ group }) => groupOf(group).assumption);
export const SPREAD: Options = kindsWhere(({ group }) => group === "spread");
export const TRANSMISSION: Options = kindsWhere(({ group }) => group === "transmission");
export const COSTS: Options = kindsWhere(({ group }) => group === "costs");
export const RUN: Options = kindsWhere(({ group }) => group === "run");
/** Given with a network, these become its defaults. */
export const WAITS: Options = kindsWhere(({ group, takenBy }) => group === "spread" && takenBy.includes("readNetwork"));

/** Reading takes these too, so that it holds on to the columns that they name. */
const HELD = kindsWhere(({ namesColumn }) => namesColumn) as Record<
  "keep" | "protectWhere" | "ban" | "exempt" | "exemptArrival" | "dose",
  Kind
>;
const LIST = { network: OBJECT, onNote: FUNCTION };
const CLOCK = { minWait: DURATION, maxWait: DURATION };

/** What functions take beside their rows of the table. No front end offers these under the same name and type. */
const OWN_OPTIONS = {
  readNetwork: HELD,
  previewTable: HELD,
  createNetwork: { ...HELD, vertices: iterableOf("names") },
  readPlan: LIST,
  readCosts: LIST,
  readVertexList: LIST,
  readWaits: LIST,
  readRoots: LIST,
  readTests: LIST,
  compare: { dispatch: FUNCTION },
  pseudonymise: { keep: NAME_OR_NAMES, size: TEXT, plan: PLAN, tests: arrayOf("tests") },
  study: {
    command: oneOf("cut", "allocate", "sentinels", "policy", "permit"),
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
    ...{ holdings: NUMBER, movements: NUMBER, vertices: NUMBER, edges: NUMBER, degree: NUMBER },
    ...{ rows: NUMBER, columns: NUMBER, times: NUMBER, meetings: NUMBER, attributes: BOOLEAN, directed: BOOLEAN },
  },
  cliqueConstruction: { ...CLOCK, size: NUMBER },
  satConstruction: CLOCK,
  setCoverConstruction: CLOCK,
} satisfies Record<string, Options>;

type TakerOf<Name extends OptionName> = (typeof OPTIONS)[Name]["takenBy"][number];

/** The name of a public function that takes options. */
export type Call = TakerOf<OptionName> | keyof typeof OWN_OPTIONS;

/** The names of a function's options. */
export type OptionOf<Name extends Call> =
  | { [Option in OptionName]: Name extends TakerOf<Option> ? Option : never }[OptionName]
  | (Name extends keyof typeof OWN_OPTIONS ? keyof (typeof OWN_OPTIONS)[Name] : never);

const callNames = new Set([
  ...Object.values(OPTIONS).flatMap(({ takenBy }): readonly Call[] => takenBy),
  ...Object.keys(OWN_OPTIONS),
]);

export const CALLS = Object.fromEntries(
  Array.from(callNames, (call) => [
    call,
    { ...kindsWhere(({ takenBy }) => takenBy.includes(call)), ...(OWN_OPTIONS as Record<string, Options>)[call] },
  ]),
) as Record<Call, Options>;
