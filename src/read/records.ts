import { pickItems, type ValueColumn } from "../network/value-column.ts";
import { FirebreakError, type Note, quote } from "../support/messages.ts";
import { fromUtf8 } from "./bytes/encoding.ts";
import { sourceOf } from "./bytes/source.ts";
import { checkItems, LIMITS } from "./limits.ts";
import type { Input, TableOptions } from "./options.ts";
import { BadRows } from "./table/bad-rows.ts";
import { MARKED } from "./table/batch.ts";
import { Dictionary } from "./table/dictionary.ts";
import { Gathered } from "./table/gather.ts";
import { findLayout, type Layout } from "./table/layout.ts";
import { PreparedTable, sheetOf, withTable } from "./table/open.ts";
import { aboutFile, type OpenTable, placeOf, type Sought, usualWidth } from "./table/table.ts";
import { readNames } from "./values/names.ts";
import { isTimeLike } from "./values/times.ts";
import { readValueColumn } from "./values/value-column.ts";

/** Opens a file that goes with the contacts, such as a plan or a table of attributes. */
export async function withSideTable<Result>(
  input: Input,
  options: TableOptions,
  sought: Sought,
  use: (table: OpenTable) => Promise<Result>,
): Promise<Result> {
  if (input instanceof PreparedTable) return withTable(input, options, sought, use);
  const source = sourceOf(input);
  const data = await source.whole(LIMITS.documentBytes, "a list").finally(() => source.close());
  // The encoding given is that of the contacts, while plans are written in UTF-8.
  const encoding = options.encoding && fromUtf8(data) === undefined ? options.encoding : undefined;
  return withTable({ name: source.name, data, sheet: sheetOf(input) }, { ...options, encoding }, sought, use);
}

/** A table with a header, whose every row is about the thing that one column names. */
export interface Records {
  file: string;
  key: string;
  /** By row. */
  names: string[];
  /** The other columns. */
  columns: ValueColumn[];
  /** A row in a message, such as "line 7". */
  place(row: number): string;
  /** What reading assumed. Each starts with the file's name. */
  notes: Note[];
}

/** Reads all columns of such a table. `keyColumn` picks the one that names the rows. */
export function readRecords(
  input: Input,
  options: TableOptions & { skipBadRows?: boolean },
  sought: Sought,
  keyColumn: (table: OpenTable, layout: Layout) => number,
): Promise<Records> {
  return withSideTable(input, options, sought, async (table) => {
    const layout = layoutWithHeader(table, sought);
    const { header } = layout;
    const key = keyColumn(table, layout);
    const requests = header.map((_, column) => ({ column, texts: new Dictionary(table.name, table.decoder) }));
    const rows = await new Gathered(table, layout, requests).read();
    checkItems(table.name, rows.count * header.length);

    const { names } = readNames(requests[key].texts);
    const bad = new BadRows(table);
    const kept: number[] = [];
    for (let row = 0; row < rows.count; row++) {
      const isComment = rows.kinds[row] === MARKED && rows.ids.slice(1).every((ids) => ids[row] === 0);
      const isHeader = requests.every(({ texts }, i) => texts.text(rows.ids[i][row]).trim() === header[i]);
      if (isComment || isHeader) continue;
      const fault = rows.faultOf(row) ?? (names[rows.ids[key][row]] ? undefined : `${quote(header[key])} is missing`);
      if (fault) bad.add(rows.lineOf(row), () => fault);
      else kept.push(row);
    }
    if (bad.count > 0 && !options.skipBadRows) throw bad.error("Mend or remove such rows.");

    const keptRows = Int32Array.from(kept);
    const columns = requests.flatMap(({ texts }, column) => {
      if (column === key || (header[column] === "" && texts.count === 1)) return [];
      const ids = rows.ids[column];
      const locate = (id: number): string => `${table.name}, ${placeOf(table, rows.lineOf(ids.indexOf(id)))}`;
      const context = { decimal: options.decimal, delimiter: table.delimiter, locate, notes: [] };
      const name = header[column] || `column ${column + 1}`;
      return pickItems(readValueColumn(name, { ids, texts }, context, options.dateOrder), keptRows);
    });
    const notes = [...table.notes, ...layout.notes, ...rows.notes(), ...(bad.count > 0 ? [bad.skippedNote()] : [])];
    return {
      file: table.name,
      key: header[key],
      names: kept.map((row) => names[rows.ids[key][row]]),
      columns,
      place: (row) => placeOf(table, rows.lineOf(kept[row])),
      notes: notes.map((note) => aboutFile(table.name, note)),
    };
  });
}

/** Where no row has the names that were sought, the header is the first full row of words. */
function layoutWithHeader(table: OpenTable, sought: Sought): Layout & { header: string[] } {
  const { width } = usualWidth(table.head);
  const isWords = (cells: readonly string[]): boolean =>
    cells.filter(Boolean).length >= Math.max(2, width - 1) && !cells.some(isTimeLike);
  for (const isHeader of [sought.isHeader, isWords]) {
    const { header, ...layout } = findLayout(table, { ...sought, isHeader });
    if (header) return { ...layout, header };
  }
  throw new FirebreakError(
    `${table.name} has no header of two columns or more: it starts with ${quote(table.head[0].cells.join(", "))}. Put the columns' names in its first row.`,
  );
}
