import { addSteps } from "../../network/decimal.ts";
import { isMissing, keyOf } from "../../network/spelling.ts";
import { parseNumber } from "../../network/time.ts";
import { textAt } from "../../network/value-column.ts";
import { BOOLEAN, CHANCE, CONDITIONS, COUNT, DURATION, type Kind } from "../../options/kinds.ts";
import { misspelt } from "../../options/spelling.ts";
import type { Input, ListOptions } from "../../read/options.ts";
import { readRecords } from "../../read/records.ts";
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
const isRemark = (cell: string): boolean => /^(notes?|comments?|remarks?|description|column\d+)$/.test(keyOf(cell));

const YES = /^(yes|y|true|1|all|x)$/i;
const NO = /^(no|n|false|0)$/i;

async function readEntries<Entry>(list: EntryList, input: Input, options: ListOptions): Promise<Entry[]> {
  const sought = { width: 2, isHeader: (cells: readonly string[]) => cells.some(isNameColumn) };
  const records = await readRecords(input, options, sought, (_, { header = [] }) =>
    Math.max(0, header.findIndex(isNameColumn)),
  );
  const { file, names, columns, place } = records;
  for (const note of records.notes) options.onNote?.(note);
  // A table of waits cannot stand in a cell.
  const { name: _name, waits: _waits, ...kinds } = ENTRY_KEYS[list];
  const keys = Object.keys(kinds);
  const used = columns.filter(({ name }) => !isRemark(name));
  const keyed = used.map((column, position) => {
    const key = keys.find((key) => keyOf(key) === keyOf(column.name));
    if (key && used.findIndex(({ name }) => keyOf(name) === keyOf(key)) === position) return { key, column };
    // A column that is passed over would leave out a part of a measure unseen.
    const meant = misspelt(column.name, keys);
    const fix = key
      ? "It comes twice. Keep one"
      : meant
        ? `Did you mean "${meant}"? Otherwise call it "notes"`
        : `Beside "name" and "notes", it can have ${keys.join(", ")}`;
    throw new FirebreakError(`${file} cannot have the column ${quote(column.name)}. ${fix}.`, { option: list });
  });
  return names.map((name, row) => {
    const entry: Record<string, unknown> = { name };
    for (const { key, column } of keyed) {
      const cell = textAt(column, row).trim();
      if (isMissing(cell)) continue;
      entry[key] = parseCell(cell, kinds[key]);
      if (kinds[key][0](entry[key])) continue;
      const wanted = kinds[key] === BOOLEAN ? "yes or no" : kinds[key][1];
      throw new FirebreakError(`${file}, ${place(row)}: "${key}" cannot be ${quote(cell)}. Give ${wanted}.`, {
        option: list,
      });
    }
    return entry as Entry;
  });
}

function parseCell(cell: string, kind: Kind): unknown {
  if ((kind === BOOLEAN || kind === ALL_OR_SOME) && (YES.test(cell) || NO.test(cell))) return YES.test(cell);
  if (kind === CONDITIONS || kind === ALL_OR_SOME) return cell.split(/\s*;\s*/).filter(Boolean);
  if (kind === COUNT) return parseNumber(cell);
  // A chance or a wait is small, so a comma in it is a decimal one.
  if (kind === DURATION) return cell.replace(/,(?!\d{3}\b)/, ".");
  if (kind !== CHANCE) return cell;
  const number = parseNumber(cell.replace(",", ".").replace(/ ?%$/, ""));
  return cell.endsWith("%") && !Number.isNaN(number) ? addSteps(0, number, 0.01) : number;
}
