import { countOf } from "../../support/messages.ts";
export type NameKind = "vertex" | "individual" | "place";

/** The distinct names of one kind, and the rows that use them. */
export interface NameList {
  noun: NameKind;
  names: readonly string[];
  /** By row: a position in `names`, or -1. */
  columns: Int32Array[];
  /** Words a row for a message, as "line 7". */
  locate(row: number): string;
  /** Whether the rows are dated movements, whose holdings are not numbered from 0. */
  isRegister: boolean;
}

/** Where a name is used: "3 rows, the first at line 7". */
export function rowsOfName({ columns, locate }: NameList, name: number): string {
  let [count, first] = [0, -1];
  for (let row = 0; row < columns[0].length; row++) {
    if (columns.some((column) => column[row] === name) && count++ === 0) first = row;
  }
  return count === 0 ? "no row" : `${countOf(count, "row")}, ${count === 1 ? "at" : "the first at"} ${locate(first)}`;
}
