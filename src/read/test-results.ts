import { keyOf, wordsOf } from "../network/spelling.ts";
import { DAY, formatTime, type Time, type TimeInput } from "../network/time.ts";
import { listTexts, textAt, type ValueColumn } from "../network/value-column.ts";
import { checkOptions } from "../options/check.ts";
import { FirebreakError, info, type Note, quote } from "../support/messages.ts";
import { fitness, isVertexName } from "./columns/vocabulary.ts";
import type { Input, ListOptions } from "./options.ts";
import { type Records, readRecords } from "./records.ts";
import { textsOf } from "./table/dictionary.ts";
import { unguard } from "./values/names.ts";
import { TimeColumn } from "./values/times.ts";

/** It tells whether a vertex had been infected by a time, the contacts of that time included. */
export interface TestResult {
  vertex: string;
  time: TimeInput;
  /** "positive" or "negative". True and false, 1 and 0, and spellings such as "pos" and "+" do too. */
  result: string | number | boolean;
  /** Where it was read, such as "tests.csv, line 7". Messages name it. */
  readAt?: string;
}

const POSITIVE =
  /^(?:pos(?:iti(?:ve?|f|vo|va|ef))?|p|\+(?:ve)?|1(?:\.0)?|true|t|yes|y|detected|reactive|confirmed|infected)$/;
const NEGATIVE =
  /^(?:neg(?:ati(?:ve?|f|vo|va|ef))?|n|[-−–](?:ve)?|0(?:\.0)?|false|f|no|(?:not|un|non)[ _-]?(?:detected|reactive|infected)|clear)$/;

/** Whether a result is positive. Nothing, if it is neither positive nor negative. */
export function isPositive(result: unknown): boolean | undefined {
  const word = unguard(String(result).trim()).toLowerCase().replace(/\.$/, "");
  return POSITIVE.test(word) ? true : NEGATIVE.test(word) ? false : undefined;
}

export function unknownResult(place: string, result: unknown): FirebreakError {
  const cause = (result ?? "") === "" ? "is missing" : `is ${quote(String(result))}`;
  return refusal(
    `${place}: the result ${cause}. Write "positive" or "negative", or leave out a test that has neither.`,
  );
}

const refusal = (message: string): FirebreakError => new FirebreakError(message, { option: "tests" });

const hasWord = (name: string, pattern: RegExp): boolean => wordsOf(name).some((word) => pattern.test(word));
const isAboutTime = (name: string): boolean => fitness(name, "time") > 0 || hasWord(name, /^(?:sampled|tested|taken)$/);

/** How well a column's name says that it holds each part of a test. */
const SCORES = {
  vertex: (name: string): number =>
    keyOf(name) === "vertex" ? 3 : isVertexName(name) ? (/^(?:id|name)$/.test(keyOf(name)) ? 1 : 2) : 0,
  // A test tells of the day on which its sample was taken, not of the day of its result.
  time: (name: string): number =>
    !isAboutTime(name)
      ? 0
      : hasWord(name, /^(?:sampl|swab|specimen|collect|taken)/)
        ? 3
        : hasWord(name, /^(?:result|report)/)
          ? 1
          : 2,
  result(name: string): number {
    if (isAboutTime(name)) return 0;
    if (hasWord(name, /^(?:results?|resulta(?:a?t|do)|ergebnis|befund|outcome)$/)) return 3;
    return hasWord(name, /^(?:status|positive|infected|diagnosis)$/)
      ? 2
      : Number(hasWord(name, /^(?:test|pcr|elisa)$/));
  },
};

/** Reads a table with a vertex, a time and a result in each row. */
export async function readTests(input: Input, options: ListOptions = {}): Promise<TestResult[]> {
  const notes = checkOptions("readTests", options);
  const isHeader = (cells: readonly string[]): boolean =>
    cells.length > 1 && cells.some(SCORES.result) && cells.some(SCORES.time);
  const records = await readRecords(input, options, { width: 3, isHeader }, (_, { header = [] }) => {
    const scores = header.map((name) => SCORES.vertex(name) || -Math.max(SCORES.time(name), SCORES.result(name)));
    return scores.indexOf(Math.max(...scores));
  });
  const { file, key, names, columns, place } = records;
  const result = columnOf(
    records,
    "result",
    (column) => !SCORES.time(column.name) && names.every((_, row) => isPositive(textAt(column, row)) !== undefined),
  );
  const time = columnOf(records, "time", ({ dates }) => Boolean(dates));
  notes.push(...records.notes);
  if (columns.length > 2 || [key, time.name, result.name].join() !== "vertex,time,result") {
    const text = `${file}: The vertex is read from ${quote(key)}, the time from ${quote(time.name)} and the result from ${quote(result.name)}.`;
    notes.push(info("test-columns", text, { vertex: key, time: time.name, result: result.name }));
  }
  const locate = (row: number): string => `${file}, ${place(row)}`;
  const times = timesOf(
    names.map((_, row) => textAt(time, row)),
    locate,
    options,
    notes,
  );
  const tests = names.map((vertex, row): TestResult => {
    const positive = isPositive(textAt(result, row));
    if (positive === undefined) throw unknownResult(locate(row), textAt(result, row));
    return { vertex, time: times[row], result: positive ? "positive" : "negative", readAt: locate(row) };
  });
  for (const note of notes) options.onNote?.(note);
  return tests;
}

/** The column whose name fits best or, where no name does, the one whose values fit. */
function columnOf(
  { file, key, columns }: Records,
  part: "time" | "result",
  holdsSuch: (column: ValueColumn) => boolean,
): ValueColumn {
  const top = Math.max(0, ...columns.map(({ name }) => SCORES[part](name)));
  const best = columns.filter((column) => (top > 0 ? SCORES[part](column.name) === top : holdsSuch(column)));
  const exact = best.find(({ name }) => keyOf(name) === part);
  if (exact || best.length === 1) return exact ?? best[0];
  const names = (best.length > 1 ? best : [{ name: key }, ...columns]).map(({ name }) => name);
  const cause = best.length > 1 ? `several columns that could be the ${part}:` : `no column for the ${part} among`;
  throw refusal(`${file} has ${cause} ${listTexts(names)}. Call its columns vertex, time and result.`);
}

function timesOf(cells: string[], locate: (row: number) => string, options: ListOptions, notes: Note[]): Time[] {
  const { network, dateOrder, decimal } = options;
  const texts = [...new Set(cells)];
  if (texts.length === 0) return [];
  const context = { decimal, notes, locate: (id: number) => locate(cells.indexOf(texts[id])) };
  const column = new TimeColumn(textsOf(texts), context, dateOrder, network && network.timeKind !== "number");
  column.settle(network?.reading?.dateOrder);
  const idOf = new Map(texts.map((text, id) => [text, id]));
  return cells.map((text, row) => {
    const id = idOf.get(text) as number;
    const value = column.values[id];
    if (!Number.isFinite(value))
      throw refusal(`${locate(row)}: the time ${column.faultOf(id)}. Write it as the contacts do.`);
    return formatTime(value, !column.dates ? "number" : value % DAY === 0 && !text.includes(":") ? "date" : "datetime");
  });
}
