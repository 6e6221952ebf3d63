import { type FirebreakError, formatNumber, type Note } from "../../support/messages.ts";
import type { CellDecoder } from "../bytes/encoding.ts";
import { Batch, packRows, type TextRow } from "./batch.ts";

/** How many rows are looked at to find the header and the columns. */
export const HEAD_ROWS = 1000;

/** What each format makes of a file. */
export interface Table {
  /** The file's name, fit for a message. */
  name: string;
  /** What the numbers of its rows count. */
  unit: "line" | "row" | "record" | "edge";
  /** The first rows, with any titles, comments and header. Cells are trimmed. */
  head: TextRow[];
  /** The columns' names, where the format keeps them apart from the rows. */
  header?: string[];
  /** By column: the unit of its lengths of time, such as `s` or `us`, where the format has one. */
  units?: (string | undefined)[];
  /** All rows from the first, once. Cells outside `columns` may be left empty. */
  batches(columns: readonly number[]): AsyncIterable<Batch>;
  /** What the format assumed. */
  notes: Note[];
  /** In text: what separates cells, with " " for runs of spaces, and how a line splits. */
  delimiter?: string;
  split?(line: string): string[];
  sheets?: string[];
  sheet?: string;
  /** Whether the file says that its contacts have a direction. */
  directed?: boolean;
  /** The decoder that the format has used, if it decodes text itself. */
  decoder?: CellDecoder;
  /** Why it cannot be read without another option. */
  problem?: FirebreakError;
  /** Names that it lists apart from contacts. */
  vertices?: string[];
}

/** A table with the state of its reading. */
export interface OpenTable extends Table {
  decoder: CellDecoder;
  fraction(): number | undefined;
}

/** What the caller is after, which settles the delimiter and the sheet. */
export interface Sought {
  /** The fewest columns that can hold it. */
  width: number;
  /** Whether its rows have no time that tells them from a header. */
  timeless?: boolean;
  isHeader(cells: readonly string[]): boolean;
}

/** "line 1234", without separators, as editors and spreadsheets show it. */
export const placeOf = ({ unit }: Table, line: number): string => `${unit} ${line}`;

/** "3 rows, the first at line 7". */
export const rowsFrom = (table: Table, count: number, line: number): string =>
  count === 1
    ? `1 row, at ${placeOf(table, line)}`
    : `${formatNumber(count)} rows, the first at ${placeOf(table, line)}`;

const BATCH_ROWS = 2048;

/** The batches of a format that gives text. */
export async function* batchesOf(groups: Iterable<TextRow[]> | AsyncIterable<TextRow[]>): AsyncGenerator<Batch> {
  const batch = new Batch();
  for await (const rows of groups) {
    for (let at = 0; at < rows.length; at += BATCH_ROWS) yield packRows(batch, rows.slice(at, at + BATCH_ROWS));
  }
}

/** The rows from 0 up to `count`, a few at a time. */
export function* inGroups(count: number, rowAt: (index: number) => TextRow): Generator<TextRow[]> {
  for (let at = 0; at < count; at += BATCH_ROWS) {
    yield Array.from({ length: Math.min(BATCH_ROWS, count - at) }, (_, i) => rowAt(at + i));
  }
}

export const headOf = (rows: readonly TextRow[]): TextRow[] =>
  rows
    .slice(0, HEAD_ROWS)
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));

/** The commonest number of cells, the larger where two tie, and the share of the rows that have it. */
export function usualWidth(rows: readonly TextRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { width, share: count / Math.max(1, rows.length) };
}

/** A note about one of several files, under that file's name. */
export const aboutFile = (file: string, note: Note): Note => ({
  ...note,
  text: `${file}: ${note.text}`,
  data: { ...note.data, file },
});
