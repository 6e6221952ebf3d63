import crc32 from "crc-32";
import { formatPlan, formatTable, type Plan, type WaitRow } from "../../../index.ts";
import { UNPACKED_LIST } from "./spec.ts";

// Lists that were made on the page, as the files in which a command expects them.

export const MARKED_FILE = "cannot-be-stopped.csv";

/** Files are told apart by their dates. So a hash of its text stands in for the date of a list that is made anew. */
export function listFile(name: string, pieces: Iterable<string>): File {
  const text = [...pieces].join("");
  return new File([text], name, { type: UNPACKED_LIST, lastModified: crc32.str(text) >>> 0 });
}

export const planFile = (name: string, plan: Plan): File => listFile(name, [formatPlan(plan)]);

export function waitsFile(waits: readonly WaitRow[]): File {
  const isWait = (column: string): number => Number(column === "minWait" || column === "maxWait");
  const columns = [...new Set(waits.flatMap(Object.keys))].sort((a, b) => isWait(a) - isWait(b));
  const rows = waits.map((row) => columns.map((column) => row[column]));
  return listFile("waits.csv", formatTable(columns, rows));
}
