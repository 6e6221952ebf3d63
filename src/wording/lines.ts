import type { Cut } from "../network/plan.ts";
import { printable } from "../support/messages.ts";
import { rounded } from "./words.ts";

/** For a terminal: a label and its sentence, or a label and rows that keep their shape, such as a table's. */
export type Line = [label: string, text: string | string[]];

/** Rows of cells in columns, flush right, but for a first column of names. */
export function alignColumns(rows: string[][], namesFirst: boolean = false): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    namesFirst && column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/** By heading: what a column shows of a row. A column that is `false` is left out. */
export type Columns<Row> = Record<string, ((row: Row) => string) | false>;

/** A table whose first column names its rows. */
export function tableLines<Row>(rows: readonly Row[], columns: Columns<Row>): string[] {
  const shown = Object.entries(columns).flatMap(([heading, cell]) => (cell ? [{ heading, cell }] : []));
  const cells = rows.map((row) => shown.map(({ cell }) => printable(cell(row))));
  return alignColumns([shown.map(({ heading }) => printable(heading)), ...cells], true);
}

export const intervalText = ([low, high]: [number, number]): string => `${rounded(low)} to ${rounded(high)}`;

/** A cut as a plan's file has it. */
export const cutCells = ({ vertex, source, target, time }: Cut): string =>
  vertex ?? `${source}, ${target}${time === undefined ? "" : ` at ${time}`}`;

/** How many rows of a plan a summary shows, where the plan is written to no file. */
export const ROWS_SHOWN = 5;
