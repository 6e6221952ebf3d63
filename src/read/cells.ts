import { FirebreakError } from "../support/messages.ts";
import { checkItems } from "./limits.ts";
import type { Input } from "./options.ts";
import { withSideTable } from "./records.ts";
import { BadRows } from "./table/bad-rows.ts";
import { Dictionary } from "./table/dictionary.ts";
import { Gathered } from "./table/gather.ts";
import { findLayout } from "./table/layout.ts";
import { cleanCell, unguard } from "./values/names.ts";
import { isTimeLike } from "./values/times.ts";

/** All cells of a table as text. Its header is its first row of words in which no cell `isData`. */
export function readCells(
  input: Input,
  isData: (cell: string) => boolean,
): Promise<{ name: string; header: string[]; rows: string[][] }> {
  const isHeader = (cells: readonly string[]): boolean => !cells.some((cell) => isData(cell) || isTimeLike(cell));
  return withSideTable(input, {}, { width: 2, isHeader }, async (table) => {
    const layout = findLayout(table, { width: 1, isHeader });
    const { name, decoder } = table;
    if (!layout.header) throw new FirebreakError(`${name} has no header. Put the columns' names in its first row.`);
    const texts = new Dictionary(name, decoder);
    const gathered = await new Gathered(
      table,
      layout,
      layout.header.map((_, column) => ({ column, texts })),
    ).read();
    checkItems(name, gathered.count * layout.header.length);
    const bad = new BadRows(table);
    const rows = Array.from({ length: gathered.count }, (_, row) => {
      const fault = gathered.faultOf(row);
      if (fault) bad.add(gathered.lineOf(row), () => fault);
      return gathered.ids.map((ids) => unguard(cleanCell(texts.text(ids[row]))));
    });
    if (bad.count > 0) throw bad.error("Mend or remove such rows.");
    return { name, header: layout.header, rows };
  });
}
