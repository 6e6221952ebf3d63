import { countOf, FirebreakError, info, type Note, quote, warning } from "../support/messages.ts";
import type { Coordinates } from "./coordinates.ts";
import { addDecimals } from "./decimal.ts";
import { findPlaceColumns, type GridReader } from "./places/columns.ts";
import { readPlaces } from "./places/read.ts";
import { isMissing, wordsOf } from "./spelling.ts";
import { listTexts, textAt, type ValueColumn } from "./value-column.ts";

/** A table with one row for each name, before it is matched with a network. */
export interface AttributeTable {
  file?: string;
  key: string;
  rowOf: Map<string, number>;
  /** By row. */
  columns: ValueColumn[];
  coordinates?: Coordinates;
  /** What was assumed or noticed about its rows and places. */
  notes: Note[];
}

/** Rows that are each about one name, which may come several times. */
export interface NamedRows {
  file?: string;
  key: string;
  names: readonly string[];
  columns: readonly ValueColumn[];
  /** Words a row for a message, as "line 7". */
  place(row: number): string;
}

/** By name: its rows, without those that repeat another in every column. */
export function rowsByName({ names, columns }: NamedRows): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  const seen = new Set<string>();
  const contentOf = (row: number): string =>
    JSON.stringify([names[row], ...columns.map((column) => textAt(column, row))]);
  for (const [row, name] of names.entries()) {
    const group = groups.get(name);
    if (!group) groups.set(name, [row]);
    else if (seen.add(contentOf(group[0])).size < seen.add(contentOf(row)).size) group.push(row);
  }
  return groups;
}

/** 52 and 52.0 are one value. */
const valueAt = (column: ValueColumn, row: number): string | number =>
  Number.isNaN(column.numbers[column.ids[row]]) ? textAt(column, row) : column.numbers[column.ids[row]];

/** The sentence on the first name whose rows have different values in a column, if there is one. */
export function conflictIn(
  { file, names, place }: NamedRows,
  groups: Iterable<number[]>,
  column: ValueColumn,
): string | undefined {
  for (const group of groups) {
    const [first, ...others] = group.length > 1 ? group.filter((row) => !isMissing(textAt(column, row))) : [];
    const other = others.find((row) => valueAt(column, row) !== valueAt(column, first));
    if (other === undefined) continue;
    const [one, two] = [first, other].map((row) => `${quote(textAt(column, row))} at ${place(row)}`);
    return `${file ?? "`attributes`"} has ${quote(names[first])} twice, with different values: ${quote(column.name)} is ${one}, and ${two}. Keep one row for it.`;
  }
  return undefined;
}

const TIME_WORDS = /^(?:year|yr|month|date|period|jahr|aar|ar|jaar|annee|ano|anno)$/;
const isTimeColumn = ({ name, dates }: ValueColumn): boolean =>
  dates || wordsOf(name).some((word) => TIME_WORDS.test(word));
const isCountColumn = (column: ValueColumn): boolean =>
  !isTimeColumn(column) &&
  2 * column.numbers.filter(Number.isFinite).length > column.texts.filter((text) => !isMissing(text)).length;

/** The table of some rows. Several rows for one name, as in a census by species, become one, whose counts are added up. */
export function tableOfRows(rows: NamedRows, readGrid?: GridReader): AttributeTable {
  const byName = rowsByName(rows);
  const groups = [...byName.values()];
  const names = [...byName.keys()];
  const several = groups.filter((group) => group.length > 1);
  const conflicts = rows.columns.map((column) => conflictIn(rows, several, column));
  const placing: readonly ValueColumn[] =
    several.length > 0 ? (findPlaceColumns(rows.columns, readGrid)?.columns ?? []) : [];
  const counts = rows.columns.filter(
    (column) => several.length > 0 && isCountColumn(column) && !placing.includes(column),
  );
  // A vertex has one place, and a table without counts has no reason for a second row.
  const refusal = conflicts.find(
    (conflict, i) => conflict && (counts.length === 0 || placing.includes(rows.columns[i])),
  );
  if (refusal) throw new FirebreakError(refusal, { option: "attributes" });

  const columns = rows.columns.map((column, i) => mergedColumn(column, groups, counts.includes(column), conflicts[i]));
  const differing = rows.columns.filter((_, i) => conflicts[i]);
  const notes = counts.length > 0 ? [mergedNote(rows, several, differing, counts)] : [];
  notes.push(...repeatNotes(rows, groups));
  const places = findPlaceColumns(columns, readGrid);
  const coordinates = places && readPlaces(places, names, notes);
  return {
    file: rows.file,
    key: rows.key,
    rowOf: new Map(names.map((name, row) => [name, row])),
    columns,
    coordinates,
    notes,
  };
}

/** One item for each group of rows. Counts that differ are added up, and other values are listed. */
function mergedColumn(
  column: ValueColumn,
  groups: number[][],
  isCount: boolean,
  conflict: string | undefined,
): ValueColumn {
  const texts = [...column.texts];
  const [numbers, totals] = [[...column.numbers], [...column.numbers]];
  const ids = Int32Array.from(groups, (group) => {
    const filled = group.length > 1 ? group.filter((row) => !isMissing(textAt(column, row))) : group;
    const id = column.ids[filled[0] ?? group[0]];
    if (group.length === 1 || !(isCount || conflict)) return id;
    const addends = group.map((row) => column.numbers[column.ids[row]]);
    const total =
      isCount && addends.every(Number.isFinite) ? addends.reduce((sum, value) => addDecimals(sum, value)) : Number.NaN;
    const listed = [...new Set(group.map((row) => textAt(column, row)))].sort().join("; ");
    totals.push(total);
    numbers.push(conflict ? total : column.numbers[id]);
    return texts.push(Number.isNaN(total) ? listed : conflict ? String(total) : column.texts[id]) - 1;
  });
  const merged = { ...column, ids, texts, numbers: new Float64Array(numbers) };
  return isCount ? { ...merged, totals: new Float64Array(totals) } : { ...merged, conflict };
}

function mergedNote(
  { file, names }: NamedRows,
  several: number[][],
  differing: ValueColumn[],
  counts: ValueColumn[],
): Note {
  const labels = (columns: ValueColumn[]): string => listTexts(columns.map(({ name }) => name));
  const text = `${file ?? "`attributes`"} has several rows for ${countOf(several.length, "name")}, such as ${quote(names[several[0][0]])}${differing.length > 0 ? `, which differ in ${labels(differing)}` : ""}. A size is added up over the rows of its vertex, and so is any other count that differs.`;
  const areKinds = differing.some((column) => !counts.includes(column)) && !differing.some(isTimeColumn);
  const data = { count: several.length };
  return areKinds
    ? info("rows-added-up", text, data)
    : warning("rows-added-up", `${text} If the rows count the same animals, as in different years, keep one.`, data);
}

/** In a table of counts alone, a repeated row may be a second herd of the same size, and leaving it out would hide it. */
function repeatNotes({ file, names, columns }: NamedRows, groups: number[][]): Note[] {
  const count = names.length - groups.reduce((total, group) => total + group.length, 0);
  if (count === 0 || columns.length === 0 || !columns.every(isCountColumn)) return [];
  const kept = new Set(groups.flat());
  const example = quote(names[names.findIndex((_, row) => !kept.has(row))]);
  const text = `${file ?? "`attributes`"} repeats ${countOf(count, "row")} exactly, such as one for ${example}. A repeat counts once. If such rows are different herds, add a column that tells them apart.`;
  return [warning("rows-repeated", text, { count })];
}
