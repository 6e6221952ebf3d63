import { formatPlan, formatTable, type Plan, type WaitRow } from "../../index.ts";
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
