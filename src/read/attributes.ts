import { type AttributeTable, tableOfRows } from "../network/attribute-table.ts";
import { holdsGridReferences } from "../network/places/columns.ts";
import { keyOf } from "../network/spelling.ts";
import { FirebreakError, info, type Note } from "../support/messages.ts";
import { findColumn, labelOf, listColumns } from "./columns/lookup.ts";
import { isVertexName } from "./columns/vocabulary.ts";
import type { Input, ReadOptions } from "./options.ts";
import { readRecords } from "./records.ts";
import type { Layout } from "./table/layout.ts";
import type { Table } from "./table/table.ts";

/** Reads a table of vertices. The delimiter and the sheet that were given are those of the contacts. */
export async function readAttributes(input: Input, options: ReadOptions, notes: Note[]): Promise<AttributeTable> {
  try {
    return await readVertexTable(input, options, notes);
  } catch (error) {
    if (!(error instanceof FirebreakError) || error.option === "key") throw error;
    throw new FirebreakError(error.message, { code: error.code, option: "attributes" });
  }
}

async function readVertexTable(input: Input, options: ReadOptions, notes: Note[]): Promise<AttributeTable> {
  const { key, decimal, dateOrder, encoding, skipBadRows } = options;
  const wanted = keyOf(String(key ?? "vertex"));
  const isHeader = (cells: readonly string[]): boolean =>
    !/^\d*$/.test(wanted) && cells.filter(Boolean).length > 1 && cells.some((cell) => keyOf(cell) === wanted);
  const records = await readRecords(
    input,
    { decimal, dateOrder, encoding, skipBadRows },
    { width: 2, isHeader },
    (table, layout) => (key === undefined ? evidentKey(table, layout, notes) : findColumn(table, layout, key, "key")),
  );
  notes.push(...records.notes);
  const grid = records.columns.some(holdsGridReferences) ? await import("./formats/british-grid.ts") : undefined;
  return tableOfRows(records, grid?.readGridReference);
}

function evidentKey(table: Table, layout: Layout, notes: Note[]): number {
  const { header = [] } = layout;
  const plain = header.findIndex((name) => keyOf(name) === "vertex");
  if (plain >= 0) return plain;
  const named = [...header.keys()].filter((column) => isVertexName(header[column]));
  const codes = named.filter((column) => !/name|label/.test(keyOf(header[column])));
  const candidates = codes.length > 0 ? codes : named;
  if (candidates.length !== 1) {
    const message = `${table.name} has no column that clearly names the vertices. Its columns are ${listColumns(layout)}. Name one with \`key\`.`;
    throw new FirebreakError(message, { option: "key" });
  }
  const text = `${table.name}: ${labelOf(layout, candidates[0])} is taken to name the vertices. \`key\` names another column.`;
  notes.push(info("column-chosen", text, { role: "key", column: header[candidates[0]] }));
  return candidates[0];
}
