import { damaged, LIMITS } from "../limits.ts";
import { COMMENT, PLAIN, type TextRow } from "../table/batch.ts";
import { isoDateText, isTrue, numberText, type Sheet, unescapeText, type Workbook } from "./xlsx-workbook.ts";
import { type Attributes, parseXml } from "./xml.ts";
import type { Archive } from "./zip.ts";

export interface SheetRow extends TextRow {
  /** `zero` may be a placeholder, as the workbook asks to be calculated. */
  formulas: { column: number; value: "stored" | "zero" | "none" }[];
}

/** What a cell's element holds: a value, a text of its own, or both. */
interface Cell {
  attributes: Attributes;
  v?: string;
  t?: string;
  hasFormula: boolean;
}

const MISSING = "#N/A";

/** 0 for A7, 26 for AA7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** Cells that are merged over several rows. Only the first holds the value. */
export interface MergedRange {
  /** As a spreadsheet names it: A2:A5. */
  name: string;
  column: number;
  firstLine: number;
  lastLine: number;
}

/** A sheet lists these after its rows, so they are looked for from its end. */
export function mergedRanges(bytes: Uint8Array): MergedRange[] {
  const decoder = new TextDecoder();
  let tail = "";
  for (let size = 1 << 14; !tail.includes("sheetData") && size < 4 * bytes.length + (1 << 15); size *= 4) {
    tail = decoder.decode(bytes.subarray(-Math.min(size, LIMITS.documentBytes)));
  }
  return Array.from(
    tail.matchAll(/<(?:\w+:)?mergeCell\s+ref=["'](([A-Z]+)(\d+):[A-Z]+(\d+))["']/g),
    ([, name, column, first, last]) => ({
      ...{ name, column: columnOf(column) },
      ...{ firstLine: Number(first), lastLine: Number(last) },
    }),
  )
    .filter(({ firstLine, lastLine, column }) => lastLine > firstLine && column < LIMITS.columns)
    .sort((a, b) => a.firstLine - b.firstLine);
}

/** Gives each row, in order, the values of the merged cells that reach down into it. */
function mergedFiller(ranges: MergedRange[]): (row: TextRow) => void {
  let next = 0;
  const open = new Map<number, { lastLine: number; text: string }>();
  return ({ cells, line }) => {
    for (const [column, { lastLine, text }] of open) {
      if (line > lastLine) open.delete(column);
      else if (!cells[column]) {
        while (cells.length < column) cells.push("");
        cells[column] = text;
      }
    }
    for (; ranges[next]?.firstLine <= line; next++) {
      const { column, firstLine, lastLine } = ranges[next];
      if (firstLine === line && cells[column]) open.set(column, { lastLine, text: cells[column] });
    }
  };
}

export function* sheetRows(archive: Archive, workbook: Workbook, sheet: Sheet): Generator<SheetRow[]> {
  const bytes = archive.part(sheet.path);
  if (!bytes) throw damaged(archive.name, "a workbook", undefined);
  const fillMerged = mergedFiller(mergedRanges(bytes));
  let rows: SheetRow[] = [];
  let row: SheetRow = { cells: [], line: 0, formulas: [] };
  let cell: Cell = { attributes: {}, hasFormula: false };
  let inside: "v" | "t" | undefined;
  let [column, phonetic] = [-1, false];
  const addCell = (): void => {
    let text = cellText(workbook, cell);
    if (cell.hasFormula) {
      const value = text === undefined ? "none" : cell.v === "0" && workbook.recalculates ? "zero" : "stored";
      row.formulas.push({ column, value });
      text ??= MISSING;
    }
    if (!text) return;
    if (!(column >= 0 && column < LIMITS.columns)) throw new RangeError();
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = text;
  };
  const pauses = parseXml(archive.name, "a workbook", bytes, {
    open(tag, attributes) {
      if (tag === "c") {
        cell = { attributes: attributes(), hasFormula: false };
        column = cell.attributes.r ? columnOf(cell.attributes.r) : column + 1;
      } else if (tag === "row") {
        row = { cells: [], line: Number(attributes().r) || row.line + 1, formulas: [] };
        column = -1;
      } else if (tag === "rPh") phonetic = true;
      else if (tag === "f") cell.hasFormula = true;
      inside = tag === "v" || (tag === "t" && !phonetic) ? tag : undefined;
      if (inside) cell[inside] ??= "";
    },
    text(text) {
      if (inside) cell[inside] += text;
    },
    close(tag) {
      inside = undefined;
      if (tag === "rPh") phonetic = false;
      else if (tag === "c") addCell();
      else if (tag === "row" && row.cells.some((text) => text.trim())) {
        fillMerged(row);
        rows.push({ ...row, kind: row.cells.length === 1 && /^[#%] /.test(row.cells[0]) ? COMMENT : PLAIN });
      }
    },
  });
  for (const _ of pauses) {
    yield rows;
    rows = [];
  }
  yield rows;
}

/** Undefined if the cell has no value. Its type says whether `v` or `t` counts. */
function cellText(workbook: Workbook, { attributes: { t: type = "n", s: style }, v, t }: Cell): string | undefined {
  const value = v?.trim();
  if (type === "inlineStr" || type === "str" || !value) {
    const text = type === "inlineStr" ? (t ?? v) : type === "str" ? (v ?? t) : t;
    return text && unescapeText(text);
  }
  const format = workbook.formats[Number(style ?? 0)];
  if (type === "n") return numberText(value, format, workbook.from1904);
  if (type === "d") return isoDateText(value, format);
  if (type === "b") return isTrue(value) ? "TRUE" : "FALSE";
  // A formula's error, in whatever language, is a missing value.
  if (type === "e") return MISSING;
  const text = type === "s" ? workbook.strings[Number(value)] : value;
  if (text === undefined) throw new RangeError();
  return text;
}
