import type { Note } from "../index.ts";
import { formatNumber, printable } from "../internal.ts";
import { withFlags } from "./text.ts";

/** A label and its sentence, or a label and lines that keep their shape, such as a table's. */
export type Line = [label: string, text: string | string[]];

/** What a result comes to in words. `notes` are the result's own, with those that the wording adds. */
export interface Summary {
  lines: Line[];
  notes: Note[];
}

const INDENT = 10;

/** Aligns lines after their labels. On a terminal of some width, sentences are wrapped to fit. */
export function formatSummary(lines: Line[], width: number = Infinity): string {
  return lines
    .flatMap(([label, text]) => {
      const rows = typeof text === "string" ? wrap(printable(text), width - INDENT) : text.map(printable);
      return rows.map((row, index) => `${`${index === 0 ? label : ""} `.padEnd(INDENT)}${row}\n`);
    })
    .join("");
}

function wrap(text: string, width: number): string[] {
  const rows: string[] = [];
  for (const word of text.split(" ")) {
    const last = rows.length - 1;
    if (last >= 0 && rows[last].length + 1 + word.length < width) rows[last] += ` ${word}`;
    else rows.push(word);
  }
  return rows;
}

export const noteLines = (notes: readonly Note[]): Line[] =>
  notes.map(({ level, text }) => [level === "warning" ? "Warning" : "Note", withFlags(text)]);

/** A measured figure, with no more decimals than a reader needs. */
export function rounded(value: number): string {
  return formatNumber(Math.abs(value) < 1 ? Number(value.toPrecision(2)) : Number(value.toFixed(2)));
}

/** "1.7%". Only all is 100%. */
export function percent(part: number, whole: number): string {
  const share = whole === 0 ? 0 : (100 * part) / whole;
  if (share > 99.9 && part < whole) return "99.9%";
  return `${formatNumber(share < 1 ? Number(share.toPrecision(1)) : Number(share.toFixed(1)))}%`;
}

/** Rows of cells in columns, flush right, but for a first column of names. */
export function alignColumns(rows: string[][], namesFirst: boolean = false): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    namesFirst && column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
