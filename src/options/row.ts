import type { Kind } from "./kinds.ts";

/** One option, with all that the library, the command line, the app and R need to know of it. */
export interface Row {
  /** The values that the library takes. Whether one is in range is for the function that uses it to say. */
  kind: Kind;
  /** What it does, with other options in backticks. An option without help is for programs alone. */
  help?: string;
  /** What pages call it. */
  label?: string;
  /** What stands for its value in a command's help, such as `D`. An option without one is a switch. */
  value?: string;
  /** What applies without it, in words. */
  default?: string;
  /** For a number, or a list of numbers: those that people may type. */
  range?: Kind;
  /** How several values are typed: by giving the option again, or with commas between them. */
  several?: "repeated" | "commas";
  /** People give a file, and the library takes what is read from it. */
  file?: true;
  /** It may name a column of the contacts, which reading must then hold on to. */
  namesColumn?: true;
  /** A switch that people turn off, as `--no-map` does. */
  onByDefault?: true;
  /** It changes nothing but a report. */
  reportOnly?: true;
  /** An option that cannot be given with it. */
  excludes?: string;
}

interface Group {
  title: string;
  /** Whether its options decide which network some files become. */
  reading?: true;
  /** Whether a result holds only under its options, so that saved work and certificates must record them. */
  assumption?: true;
}

/** The groups of options, in the order of the help. */
export const GROUPS = {
  question: { title: "The question" },
  network: { title: "Which contacts count", reading: true, assumption: true },
  spread: { title: "How outbreaks spread", assumption: true },
  transmission: { title: "How likely a contact is to transmit", assumption: true },
  costs: { title: "What cuts cost", assumption: true },
  search: { title: "The search" },
  columns: { title: "Columns, by name or by number from 1", reading: true, assumption: true },
  shapes: { title: "Other shapes of data", reading: true, assumption: true },
  attributes: { title: "Facts about the vertices", reading: true, assumption: true },
  format: { title: "Reading", reading: true, assumption: true },
  display: { title: "Words and reports" },
  run: { title: "Output and effort" },
} as const satisfies Record<string, Group>;

export type GroupName = keyof typeof GROUPS;

export const groupOf = (name: GroupName): Group => GROUPS[name];

export interface TabledRow<Taker extends string = string> extends Row {
  group: GroupName;
  /** The public functions that take it. */
  takenBy: readonly Taker[];
}

/** Rows that share a group and the functions that take them. */
export function rows<const Taker extends string, Name extends string>(
  group: GroupName,
  takenBy: readonly Taker[],
  byName: Record<Name, Row>,
): Record<Name, TabledRow<Taker>> {
  const entries = Object.entries<Row>(byName).map(([name, row]) => [name, { ...row, group, takenBy }]);
  return Object.fromEntries(entries);
}
