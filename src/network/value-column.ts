import { FirebreakError, formatNumber, type Note, quote } from "../support/messages.ts";
import { matchingNames } from "./spelling.ts";
import { DAY, formatTime, parseIsoDate, parseNumber } from "./time.ts";

/** A column of users' values, such as an attribute. Its items are vertices or rows, and share ids where they agree. */
export interface ValueColumn {
  readonly name: string;
  /** By item. */
  readonly ids: Int32Array;
  /** By id. A column that was computed has numbers alone. */
  readonly texts: readonly string[];
  /** By id: the number or the date that the text spells, or NaN. */
  readonly numbers: Float64Array;
  readonly dates: boolean;
  /** In an attribute whose table has several rows for a vertex. By id: the sum over those rows, even of equal numbers. */
  readonly totals?: Float64Array;
  /** The same, where the values cannot be added up: a sentence on the first vertex that has several. */
  readonly conflict?: string;
  /** What reading the numbers assumed, or why they cannot be settled. Only those who use the numbers are told. */
  readonly numberNotes?: readonly Note[];
  readonly numberProblem?: { readonly message: string; readonly option?: string };
}

export function textOfId({ texts, numbers, dates }: ValueColumn, id: number): string {
  if (id < texts.length) return texts[id];
  const value = numbers[id];
  return Number.isNaN(value) ? "" : String(formatTime(value, !dates ? "number" : value % DAY ? "datetime" : "date"));
}

/** An item's value, or "" if it has none. */
export const textAt = (column: ValueColumn, item: number): string => textOfId(column, column.ids[item]);

/** The numbers by id, with what was assumed about them added to `notes`. */
export function settledNumbers({ numbers, numberNotes = [], numberProblem }: ValueColumn, notes: Note[]): Float64Array {
  if (numberProblem) throw new FirebreakError(numberProblem.message, { option: numberProblem.option });
  notes.push(...numberNotes.filter(({ text }) => !notes.some((note) => note.text === text)));
  return numbers;
}

/** The column of some items. At the position -1 is the id 0, which is the empty text in a column that was read. */
export function pickItems(column: ValueColumn, positions: Int32Array): ValueColumn {
  const ids = new Int32Array(positions.length);
  for (let i = 0; i < ids.length; i++) if (positions[i] >= 0) ids[i] = column.ids[positions[i]];
  return { ...column, ids };
}

/** The items of several columns, one after another. */
export function joinColumns(parts: readonly ValueColumn[]): ValueColumn {
  const texts = parts.flatMap((part) => part.texts);
  const ids = new Int32Array(parts.reduce((sum, part) => sum + part.ids.length, 0));
  const numbers = new Float64Array(texts.length);
  let [item, firstId] = [0, 0];
  for (const part of parts) {
    for (const id of part.ids) ids[item++] = firstId + id;
    numbers.set(part.numbers, firstId);
    firstId += part.texts.length;
  }
  return {
    ...{ name: parts[0].name, ids, texts, numbers, dates: parts.some(({ dates }) => dates) },
    numberNotes: parts.flatMap(({ numberNotes = [] }) => numberNotes),
    numberProblem: parts.find(({ numberProblem }) => numberProblem)?.numberProblem,
  };
}

/** A column of values as a program has them. */
export function columnOfValues(name: string, values: readonly unknown[]): ValueColumn {
  const idOf = new Map([["", 0]]);
  const ids = Int32Array.from(values, (value) => {
    const isTime = value instanceof Date && !Number.isNaN(value.getTime());
    const text = String(isTime ? formatTime(value.getTime(), "date") : (value ?? "")).trim();
    return idOf.get(text) ?? idOf.set(text, idOf.size).size - 1;
  });
  const texts = [...idOf.keys()];
  const [numbers, times] = [parseNumber, parseIsoDate].map((parse) => Float64Array.from(texts, parse));
  const dates = times.filter(Number.isFinite).length > numbers.filter(Number.isFinite).length;
  return { name, ids, texts, numbers: dates ? times : numbers, dates };
}

/** The column that a name spells most closely, if there is just one. */
export function findNamed(columns: readonly ValueColumn[] = [], name: string): ValueColumn | undefined {
  const matches = matchingNames(
    columns.map((column) => column.name),
    name,
  );
  return matches.length === 1 ? columns[matches[0]] : undefined;
}

/** Some texts for a message: "a", "b" and 3 more. */
export function listTexts(texts: readonly string[], shown: number = 12): string {
  const rest = texts.length > shown ? ` and ${formatNumber(texts.length - shown)} more` : "";
  return texts.slice(0, shown).map(quote).join(", ") + rest;
}
