import { strToU8, zipSync } from "fflate";
import { FirebreakError, formatNumber } from "../support/messages.ts";
import type { Cell } from "./table.ts";

const MAX_ROWS = 1_048_576;
const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const TYPE = "application/vnd.openxmlformats-";

/** XML cannot hold control characters, so Excel spells them as _x000D_, and guards text that looks so. */
const escaped = (text: string): string =>
  text
    .replace(
      /_(?=x[\dA-F]{4}_)|[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`,
    )
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Text has the style 1, whose format keeps it text when it is edited. */
function cellXml(cell: Cell): string {
  if (cell === undefined || cell === "") return "<c/>";
  if (typeof cell === "number" && Number.isFinite(cell)) return `<c><v>${cell}</v></c>`;
  return `<c t="inlineStr" s="1"><is><t xml:space="preserve">${escaped(String(cell))}</t></is></c>`;
}

const relationships = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${PACKAGE}/relationships">${targets.map(([type, target]) => `<Relationship Id="${type}" Type="${DOCUMENT}/${type}" Target="${target}"/>`).join("")}</Relationships>`;

const override = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}officedocument.spreadsheetml.${type}+xml"/>`;

const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="${TYPE}package.relationships+xml"/>${override("workbook", "sheet.main")}${override("sheet", "worksheet")}${override("styles", "styles")}</Types>`,
  "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
  "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${DOCUMENT}"><sheets><sheet name="Table" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  "xl/_rels/workbook.xml.rels": relationships(["worksheet", "sheet.xml"], ["styles", "styles.xml"]),
  "xl/styles.xml": `<styleSheet xmlns="${SPREADSHEET}"><fonts><font/></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs></styleSheet>`,
};

/** A table as an xlsx file of one sheet. Strings are text, so 007 keeps its zeros and nothing runs as a formula. */
export function formatWorkbook(header: readonly string[], rows: Iterable<readonly Cell[]>): Uint8Array {
  const lines: string[] = [];
  const add = (row: readonly Cell[]): number => lines.push(`<row>${row.map(cellXml).join("")}</row>`);
  add(header);
  for (const row of rows) {
    if (add(row) <= MAX_ROWS) continue;
    throw new FirebreakError(`A sheet holds ${formatNumber(MAX_ROWS)} rows, and this table has more. Save it as CSV.`, {
      code: "limit",
    });
  }
  const widths = `<cols><col min="1" max="${Math.max(1, header.length)}" width="20" customWidth="1"/></cols>`;
  const parts = {
    ...FIXED_PARTS,
    "xl/sheet.xml": `<worksheet xmlns="${SPREADSHEET}">${widths}<sheetData>${lines.join("")}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(([path, xml]) => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`),
  ]);
  return zipSync(Object.fromEntries(files), { level: 3, mtime: "2000-01-01" });
}
