import { addSteps } from "../../network/decimal.ts";
import { isMissing, keyOf } from "../../network/spelling.ts";
import { parseNumber } from "../../network/time.ts";
import { BOOLEAN, CHANCE, CONDITIONS, COUNT, DURATION, type Kind } from "../../options/kinds.ts";
import { misspelt } from "../../options/spelling.ts";
import type { Input, ListOptions } from "../../read/options.ts";
import { withSideTable } from "../../read/records.ts";
import { findLayout } from "../../read/table/layout.ts";
import { aboutFile, placeOf } from "../../read/table/table.ts";
import { cleanCell, unguard } from "../../read/values/names.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import { ALL_OR_SOME, ENTRY_KEYS, type EntryList } from "./entries.ts";
import type { Disease, Measure } from "./types.ts";

/** Reads a table with a row for each measure. Its columns are the keys of a measure, and ";" separates conditions. */
export const readMeasures = (input: Input, options: ListOptions = {}): Promise<Measure[]> =>
  readEntries("measures", input, options);

/** Reads a table with a row for each disease. Its columns are the keys of a disease. */
export const readDiseases = (input: Input, options: ListOptions = {}): Promise<Disease[]> =>
  readEntries("diseases", input, options);

const isNameColumn = (cell: string): boolean => /^(name|measure|disease)s?$/.test(keyOf(cell));
const isRemark = (cell: string): boolean => /^(notes?|comments?|remarks?|description|)$/.test(keyOf(cell));

const UNIT_WORD = / ?(week|day|hour|minute|second)s?$/i;
const YES = /^(yes|y|true|1|all|x)$/i;
const NO = /^(no|n|false|0)$/i;

function readEntries<Entry>(list: EntryList, input: Input, options: ListOptions): Promise<Entry[]> {
  const sought = { width: 1, isHeader: (cells: readonly string[]) => cells.some(isNameColumn) };
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: list });
  };
  // The head of a table holds far more rows than a comparison takes.
  return withSideTable(input, options, sought, async (table) => {
    const { header = [], sample, notes } = findLayout(table, sought);
    for (const note of [...table.notes, ...notes]) options.onNote?.(aboutFile(table.name, note));
    if (!header.some(isNameColumn))
      refuse(`${table.name} has no column "name". Put the columns' names in its first row.`);
    // A table of waits cannot stand in a cell.
    const { waits: _, ...kinds } = ENTRY_KEYS[list];
    const keys = keysOf(header, Object.keys(kinds), (column, fix) =>
      refuse(`${table.name} cannot have the column ${quote(column)}. ${fix}.`),
    );
    return sample.map(({ cells, line }) => {
      const place = `${table.name}, ${placeOf(table, line)}`;
      const entry: Record<string, unknown> = {};
      for (const [column, raw] of cells.entries()) {
        const [key, cell] = [keys[column], unguard(cleanCell(raw))];
        if (cell !== "" && column >= header.length)
          refuse(`${place} has more cells than the header. Put a cell with a comma in quotes.`);
        // "None" is a likely name, and elsewhere stands for no value. A spreadsheet's error must not pass for that.
        if (!key || cell === "" || (key !== "name" && isMissing(cell) && !cell.startsWith("#"))) continue;
        entry[key] = parseCell(cell, kinds[key]);
        const wanted = kinds[key] === BOOLEAN ? "yes or no" : kinds[key][1];
        if (!kinds[key][0](entry[key])) refuse(`${place}: "${key}" cannot be ${quote(cell)}. Give ${wanted}.`);
      }
      if (!entry.name) refuse(`${place} has no name. Give each row one.`);
      return entry as Entry;
    });
  });
}

/** By column: its key, unless it holds remarks. An unknown column is refused, as it may be a misspelt part of a measure. */
function keysOf(
  header: string[],
  known: string[],
  refuse: (column: string, fix: string) => never,
): (string | undefined)[] {
  const keys = header.map((column) => {
    const key = isNameColumn(column) ? "name" : known.find((key) => keyOf(key) === keyOf(column));
    if (key || isRemark(column)) return key;
    const meant = misspelt(column, known);
    return refuse(
      column,
      meant ? `Did you mean "${meant}"? If not, call it "notes"` : `Its columns can be ${known.join(", ")} and notes`,
    );
  });
  const twice = keys.findIndex((key, column) => key && keys.indexOf(key) < column);
  return twice < 0 ? keys : refuse(header[twice], `It has "${keys[twice]}" already. Keep one`);
}

function parseCell(cell: string, kind: Kind): unknown {
  if ((kind === BOOLEAN || kind === ALL_OR_SOME) && (YES.test(cell) || NO.test(cell))) return YES.test(cell);
  if (kind === CONDITIONS || kind === ALL_OR_SOME) return cell.split(/\s*;\s*/).filter(Boolean);
  if (kind === COUNT) return parseNumber(cell);
  // A chance or a wait is small, so a comma in it is a decimal one.
  if (kind === DURATION)
    return cell.replace(/,(?!\d{3}\b)/, ".").replace(UNIT_WORD, (_, unit) => unit[0].toLowerCase());
  if (kind !== CHANCE) return cell;
  const number = parseNumber(cell.replace(",", ".").replace(/ ?%$/, ""));
  return cell.endsWith("%") && !Number.isNaN(number) ? addSteps(0, number, 0.01) : number;
}
