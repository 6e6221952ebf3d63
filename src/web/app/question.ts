import { formatPlan, formatTable, type Plan, type WaitRow } from "../../index.ts";
import { flagOf } from "../../network/time.ts";
import type { Origin } from "../findings/findings.ts";
import { type Options, UNPACKED_LIST } from "./form/spec.ts";
import type { JobName } from "./jobs/index.ts";

export type Wording = Pick<Origin, "noun" | "sizeNoun" | "timeUnit" | "map">;

/** All that the form says. `options` has those of reading too. */
export interface Question {
  job: JobName;
  options: Options;
  wording: Wording;
}

/** Where the command expects the cuts that were marked on the page. */
export const PROTECTED_FILE = "cannot-be-stopped.csv";

/** By option: the lists that were made on the page, as the files in which the command expects them. */
export function madeLists({ protect, waits }: Options): Record<string, File> {
  const lists: Record<string, File> = {};
  if (protect && !(protect instanceof File)) lists.protect = new File([formatPlan(protect as Plan)], PROTECTED_FILE);
  if (Array.isArray(waits)) lists.waits = waitsFile(waits);
  return lists;
}

export function waitsFile(waits: readonly WaitRow[]): File {
  const isWait = (column: string): number => Number(column === "minWait" || column === "maxWait");
  const columns = [...new Set(waits.flatMap(Object.keys))].sort((a, b) => isWait(a) - isWait(b));
  const rows = waits.map((row) => columns.map((column) => row[column]));
  return new File([...formatTable(columns, rows)], "waits.csv", { type: UNPACKED_LIST });
}

const OUTPUTS: Record<string, string[]> = {
  trace: ["--out", "trace.csv"],
  allocate: ["--out", "plan.csv"],
  sentinels: ["--out", "to-test.csv"],
  cut: ["--out", "plan.csv"],
  policy: ["--out", "stopped.csv"],
  verify: [],
};

const fileArgument = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

function flagsOf(option: string, value: unknown): string[] {
  if (option === "directed") return [value ? "--directed" : "--undirected"];
  if (option === "map") return value === false ? ["--no-map"] : [];
  if (Array.isArray(value)) return value.flatMap((item) => flagsOf(option, item));
  if (value === undefined || value === false) return [];
  if (value === true) return [flagOf(option)];
  if (value instanceof File) return [flagOf(option), fileArgument(value.name)];
  return [flagOf(option), String(value)];
}

/** The arguments with which the command line gives the same result and report. */
export function commandArguments(files: File[], { job, options, wording }: Question): string[] {
  const flags = Object.entries({ ...options, ...madeLists(options), ...wording }).flatMap(([option, value]) =>
    flagsOf(option, value),
  );
  return [job, ...files.map(({ name }) => fileArgument(name)), ...flags, ...OUTPUTS[job], "--report", "report.html"];
}
