import { matchingNames } from "../../network/spelling.ts";
import { countOf, FirebreakError, quote } from "../../support/messages.ts";
import type { Column } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { isBlank } from "../values/names.ts";

const LISTED = 30;
const JUDGED_ROWS = 100;

/** A column in a message: its name, or its number where that is missing or shared. */
export function labelOf({ header = [] }: Layout, column: number): string {
  const name = header[column];
  if (!name) return `column ${column + 1}`;
  return header.indexOf(name) === header.lastIndexOf(name) ? quote(name) : `${quote(name)} (column ${column + 1})`;
}

export function listColumns(layout: Layout, columns: number[] = [...(layout.header ?? []).keys()]): string {
  const labels = columns.slice(0, LISTED).map((column) => labelOf(layout, column));
  return labels.join(", ") + (columns.length > LISTED ? ` and ${columns.length - LISTED} more` : "");
}

/** The first values of a column. */
export function sampleOf({ sample }: Layout, column: number): string[] {
  return sample
    .map((row) => row.cells[column] ?? "")
    .filter((cell) => !isBlank(cell))
    .slice(0, JUDGED_ROWS);
}

/** Whether a column's first rows have values, of which at least half pass a test. */
export function mostly(layout: Layout, column: number, passes: (cell: string) => boolean): boolean {
  const judged = sampleOf(layout, column);
  return judged.length > 0 && 2 * judged.filter(passes).length >= judged.length;
}

const namesakes = ({ header = [] }: Layout, column: Column): number[] =>
  typeof column === "string" ? matchingNames(header, column) : [];

/** The position, from 0, of the one column that has a name or a number. */
export function lookUpColumn(layout: Layout, column: Column): number | undefined {
  const matches = namesakes(layout, column);
  if (matches.length > 0) return matches.length === 1 ? matches[0] : undefined;
  const alternatives = String(column).split("|");
  if (alternatives.length > 1)
    return alternatives.map((name) => lookUpColumn(layout, name)).find((found) => found !== undefined);
  const number = /^\d+$/.test(String(column).trim()) ? Number(column) : 0;
  return number >= 1 && number <= layout.width ? number - 1 : undefined;
}

/** The same for the column that an option names, which must exist. */
export function findColumn(table: Table, layout: Layout, column: Column, option: string): number {
  const position = lookUpColumn(layout, column);
  if (position !== undefined) return position;
  const { header, width } = layout;
  const wanted = String(column).trim();
  const refuse = (cause: string): never => {
    throw new FirebreakError(`\`${option}\` names ${quote(wanted)}, but ${table.name} ${cause}.`, { option });
  };
  const matches = namesakes(layout, column);
  if (matches.length > 1)
    refuse(`has several such columns. Give its number: ${matches.map((i) => i + 1).join(" or ")}`);
  if (/^\d+$/.test(wanted)) refuse(`has ${countOf(width, "column")}, numbered from 1`);
  if (!header) refuse(`has no header. Give the column's number, from 1 to ${width}`);
  return refuse(`has no such column. Its columns are ${listColumns(layout)}`);
}
