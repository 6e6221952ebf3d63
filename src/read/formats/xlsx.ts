import { FirebreakError, info, type Note, quote, warning } from "../../support/messages.ts";
import { damaged } from "../limits.ts";
import type { TextRow } from "../table/batch.ts";
import { batchesOf, HEAD_ROWS, headOf, type Sought, type Table } from "../table/table.ts";
import { mergedRanges, type SheetRow, sheetRows } from "./xlsx-sheet.ts";
import { readWorkbook, type Sheet } from "./xlsx-workbook.ts";
import type { Archive } from "./zip.ts";

/** One sheet of an Excel workbook: the one named, or else the first with the header sought. */
export function openWorkbook(archive: Archive, given: string | number | undefined, sought: Sought): Table {
  const { name } = archive;
  const workbook = readWorkbook(archive);
  const sheets = workbook.sheets.map((sheet) => sheet.name);
  const visible = workbook.sheets.filter(({ hidden }) => !hidden);
  const candidates = given === undefined ? visible : [namedSheet(name, workbook.sheets, given)];
  const heads = candidates.map((sheet) => ({ sheet, head: headOfSheet(sheetRows(archive, workbook, sheet)) }));
  const filled = heads.filter(({ head }) => head.length > 0);
  const headed = filled.filter(({ head }) => head.slice(0, 100).some(({ cells }) => sought.isHeader(cells)));
  const chosen = headed[0] ?? filled[0] ?? heads[0];
  if (!chosen) throw damaged(name, "a workbook", undefined);
  const { sheet, head } = chosen;
  const notes: Note[] = [];
  if (given === undefined && sheets.length > 1) {
    const rivals = (headed.length > 0 ? headed : filled).slice(1).map((other) => quote(other.sheet.name));
    const rest = rivals.length > 0 ? `, and not ${rivals.join(", ")}, which may hold such rows too` : "";
    const text = `Only the sheet ${quote(sheet.name)} is read${rest}. \`sheet\` names another.`;
    notes.push((rest ? warning : info)("sheet-chosen", text, { sheet: sheet.name, sheets }));
  }
  const headerLine = head.slice(0, 100).find(({ cells }) => sought.isHeader(cells))?.line ?? 0;
  const merged = mergedRanges(archive.part(sheet.path) as Uint8Array).filter(({ firstLine }) => firstLine > headerLine);
  if (merged.length > 0) {
    const text = `A cell that is merged over several rows, as ${merged[0].name} is, gives its value to each of them.`;
    notes.push(info("merged-cells", text, { count: merged.length }));
  }
  const batches: Table["batches"] = (columns) =>
    batchesOf(withCalculatedCells(name, sheetRows(archive, workbook, sheet), columns, headerLine));
  return { name, unit: "row", head, notes, sheets, sheet: sheet.name, batches };
}

function namedSheet(file: string, sheets: Sheet[], given: string | number): Sheet {
  const key = (name: string): string => name.trim().toLowerCase();
  const byName = typeof given === "string" ? sheets.find(({ name }) => key(name) === key(given)) : undefined;
  const sheet = byName ?? sheets[Number(given) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quote(name)).join(", ");
  const message = `\`sheet\` names ${quote(String(given))}, but the sheets of ${file} are ${names}.`;
  throw new FirebreakError(message, { option: "sheet" });
}

function headOfSheet(groups: Iterable<TextRow[]>): TextRow[] {
  let rows: TextRow[] = [];
  for (const group of groups) {
    rows = rows.concat(group);
    if (rows.length >= HEAD_ROWS) break;
  }
  return headOf(rows);
}

/** Programs write formulas without a value, or all with the value 0, and leave it to a spreadsheet to calculate them. */
function* withCalculatedCells(
  file: string,
  groups: Iterable<SheetRow[]>,
  columns: readonly number[],
  headerLine: number,
): Generator<TextRow[]> {
  const refuse = (place: string): never => {
    const fix = "Open the workbook in Excel or LibreOffice, calculate it and save it again.";
    throw new FirebreakError(`${file}, ${place}: a formula has no stored value. ${fix}`);
  };
  let [firstZero, zeros, calculated] = ["", 0, false];
  for (const rows of groups) {
    for (const { line, formulas } of rows) {
      for (const { column, value } of formulas) {
        calculated ||= value === "stored";
        if (value === "stored" || line <= headerLine || !columns.includes(column)) continue;
        const place = `row ${line}, column ${column + 1}`;
        if (value === "none") refuse(place);
        if (zeros++ === 0) firstZero = place;
      }
    }
    yield rows;
  }
  if (zeros > 1 && !calculated) refuse(firstZero);
}
