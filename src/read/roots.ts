import { findVertex, type Network } from "../network/network.ts";
import { isMissing, keyOf } from "../network/spelling.ts";
import { DAY, type Duration, formatTime, parseNumber, type Time, type TimeInput } from "../network/time.ts";
import { listTexts, textAt, type ValueColumn } from "../network/value-column.ts";
import { checkOptions } from "../options/check.ts";
import { FirebreakError, info, type Note, quote, warning } from "../support/messages.ts";
import { sourceOf } from "./bytes/source.ts";
import { isVertexName } from "./columns/vocabulary.ts";
import { LIMITS } from "./limits.ts";
import { readVertexList } from "./lists.ts";
import type { Input, ListOptions } from "./options.ts";
import { type Records, readRecords, withSideTable } from "./records.ts";
import { textsOf } from "./table/dictionary.ts";
import { PreparedTable } from "./table/open.ts";
import type { Sought } from "./table/table.ts";
import { isTimeLike, TimeColumn } from "./values/times.ts";

/** Forward follows whom a vertex can have infected, and backward where its infection can be from. */
export type Direction = "forward" | "backward";

/** A vertex to trace from, such as a holding that tested positive. */
export interface Root {
  vertex: string;
  /** Only the contacts whose time lies in this window count, both ends included. */
  from?: TimeInput;
  until?: TimeInput;
  /** Without `from`, the window starts this long before its end. */
  lookBack?: Duration;
  /** Traces this row one way only, whatever the options say. Two rows can so give a vertex a window for each way. */
  direction?: Direction;
}

const FIELDS = {
  from: /^(?:from|since|start|begin)(?:date|time)?$/,
  until: /^(?:until|to|end|tend)(?:date|time)?$/,
  lookBack: /^(?:days|lookback)$/,
  direction: /^direction$/,
};
const DIRECTIONS = new Map<string, Direction>([
  ["forward", "forward"],
  ["out", "forward"],
  ["backward", "backward"],
  ["in", "backward"],
]);

/** How well a column's name says that it holds the roots. */
const keyScore = (name: string): number =>
  keyOf(name) === "vertex" ? 3 : keyOf(name) === "root" ? 2 : Number(isVertexName(name));

/** Reads a list of names, or a table with the column `vertex` and any of `from`, `until`, `days` and `direction`. */
export async function readRoots(input: Input, options: ListOptions = {}): Promise<Root[]> {
  const notes = checkOptions("readRoots", options);
  const file = await rereadable(input);
  const sought = soughtRoots(options.network);
  const isTable = await withSideTable(file, options, sought, async ({ header, head }) =>
    (header ? [header] : head.map(({ cells }) => cells)).some(sought.isHeader),
  );
  if (!isTable) return (await readVertexList(file, options)).map((vertex) => ({ vertex }));
  const records = await readRecords(file, options, sought, (_, { header = [] }) => {
    const scores = header.map(keyScore);
    return scores.indexOf(Math.max(...scores));
  });
  notes.push(...records.notes);
  const roots = rootsOf(records, options, notes);
  for (const note of notes) options.onNote?.(note);
  return roots;
}

/** A stream can be read only once. */
async function rereadable(input: Input): Promise<Input> {
  if (input instanceof PreparedTable) return input;
  const source = sourceOf(input);
  return { name: source.name, data: await source.whole(LIMITS.documentBytes, "a list").finally(() => source.close()) };
}

function soughtRoots(network: Network | undefined): Sought {
  const isName = (text: string): boolean => network !== undefined && findVertex(network, text) >= 0;
  const isField = (cell: string): boolean => Object.values(FIELDS).some((pattern) => pattern.test(keyOf(cell)));
  // "Farm 1" is a name, not a header of two columns.
  const mayBeNames = (cells: readonly string[]): boolean =>
    cells.some(isTimeLike) || cells.some(isName) || isName(cells.join(" "));
  return {
    width: 1,
    isHeader: (cells) => cells.length > 1 && cells.some(keyScore) && (cells.some(isField) || !mayBeNames(cells)),
  };
}

function rootsOf(records: Records, options: ListOptions, notes: Note[]): Root[] {
  const { file, names, columns, place } = records;
  const [from, until, lookBack, direction] = Object.entries(FIELDS).map(([field, pattern]) => {
    const fitting = columns.filter(({ name }) => pattern.test(keyOf(name)));
    const exact = fitting.filter(({ name }) => keyOf(name) === field);
    const best = exact.length > 0 ? exact : fitting;
    if (best.length <= 1) return best.at(0);
    const message = `${file} has several columns that could be ${quote(field)}: ${listTexts(best.map(({ name }) => name))}. Keep one.`;
    throw new FirebreakError(message, { option: "roots" });
  });
  const unused = columns.filter(
    (column) => ![from, until, lookBack, direction].includes(column) && !/^column \d+$/.test(column.name),
  );
  if (unused.length > 0) {
    const text = `${file}: Nothing uses ${listTexts(unused.map(({ name }) => name))}. A root's window is in the columns "until", and "from" or "days".`;
    notes.push((unused.some(({ dates }) => dates) ? warning : info)("unused-root-field", text));
  }
  const cellsOf = (column: ValueColumn | undefined): string[] =>
    names.map((_, row) => (column && !isMissing(textAt(column, row)) ? textAt(column, row) : ""));
  const locate = (cell: number): string => `${file}, ${place(cell % names.length)}`;
  // Both columns together show the order of day and month better than each does.
  const times = timesOf([...cellsOf(from), ...cellsOf(until)], locate, options, notes);
  const lengths = cellsOf(lookBack).map((text, row) =>
    text === "" || keyOf(lookBack?.name ?? "") !== "days" ? text : daysOf(text, locate(row), options.network),
  );
  return cellsOf(direction).map((way, row) => {
    const [first, last] = [times[row], times[names.length + row]];
    if (way && !DIRECTIONS.has(way.toLowerCase())) {
      const message = `${locate(row)}: the direction is ${quote(way)}. Write "forward" or "backward", or leave it empty.`;
      throw new FirebreakError(message, { option: "roots" });
    }
    return {
      vertex: names[row],
      ...(first !== undefined && { from: first }),
      ...(last !== undefined && { until: last }),
      ...(lengths[row] !== "" && { lookBack: lengths[row] }),
      ...(way && { direction: DIRECTIONS.get(way.toLowerCase()) }),
    };
  });
}

/** A number of days as a duration. Times that are plain numbers are taken to count days. */
function daysOf(text: string, place: string, network: Network | undefined): Duration {
  const days = parseNumber(text);
  if (days >= 0) return network?.timeKind === "datetime" ? `${days}d` : days;
  throw new FirebreakError(`${place}: the days are ${quote(text)}. Give a number of at least 0, or leave it empty.`, {
    option: "roots",
  });
}

function timesOf(
  cells: string[],
  locate: (cell: number) => string,
  { network, dateOrder, decimal }: ListOptions,
  notes: Note[],
): (Time | undefined)[] {
  const texts = [...new Set(cells)].filter(Boolean);
  if (texts.length === 0) return [];
  const context = { decimal, notes, locate: (id: number) => locate(cells.indexOf(texts[id])) };
  const column = new TimeColumn(textsOf(texts), context, dateOrder, network && network.timeKind !== "number");
  column.settle(network?.reading?.dateOrder);
  const times = texts.map((text, id): [string, Time] => {
    const value = column.values[id];
    if (Number.isNaN(value)) {
      const message = `${context.locate(id)}: the time ${column.faultOf(id)}. Write it as the contacts do, or leave it empty.`;
      throw new FirebreakError(message, { option: "roots" });
    }
    // A date without an hour stays one, since `until` then covers its whole day.
    const kind = !column.dates ? "number" : value % DAY === 0 && !text.includes(":") ? "date" : "datetime";
    return [text, formatTime(value, kind)];
  });
  const timeOf = new Map(times);
  return cells.map((cell) => timeOf.get(cell));
}
