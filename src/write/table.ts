import { guard } from "../read/values/names.ts";

export type Cell = string | number | boolean | undefined;

export interface Table {
  header: readonly string[];
  rows: Iterable<readonly Cell[]>;
}

/** Most cells are numbers, codes or dates, which need no care. */
const HARMLESS = /^\d[\w/:.-]*$/;
/** Any delimiter, as a spreadsheet may split at another than the comma, and what could pass for a comment. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[#%]/;
const PIECE_LENGTH = 1 << 16;

export function formatCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  if (HARMLESS.test(cell)) return cell;
  const text = guard(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A user's value for a table. A number stays one, so that -3.2 needs no guard. */
export const keptCell = (text: string): Cell =>
  Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;

/** Lines, without their ends, as pieces of a file. */
export function* joinLines(lines: Iterable<string>): Iterable<string> {
  let piece = "";
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}

/** A table as CSV, in pieces to be written one after another. No string opens as a formula; numbers stay plain. */
export function formatTable(header: readonly string[], rows: Iterable<readonly Cell[]>): Iterable<string> {
  function* lines(): Iterable<string> {
    yield header.map(formatCell).join(",");
    for (const row of rows) yield row.map(formatCell).join(",");
  }
  return joinLines(lines());
}
