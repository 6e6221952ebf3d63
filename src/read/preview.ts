import type { Columns, DateOrder } from "../network/network.ts";
import { DAY, formatTime, type Time } from "../network/time.ts";
import { checkOptions } from "../options/check.ts";
import { FirebreakError } from "../support/messages.ts";
import { type Choice, chooseColumns, soughtContacts } from "./columns/choose.ts";
import type { Input, ReadOptions } from "./options.ts";
import { textsOf } from "./table/dictionary.ts";
import { findLayout, type Layout } from "./table/layout.ts";
import { withTable } from "./table/open.ts";
import { placeOf, type Table } from "./table/table.ts";
import { parseClock } from "./values/dates.ts";
import { TimeColumn } from "./values/times.ts";

const SHOWN_ROWS = 20;

/** The start of a table, and how `readNetwork` would understand it. */
export interface TablePreview {
  /** The columns' names, if the table has a header. */
  header?: string[];
  /** The first rows of data, all of one length. */
  rows: string[][];
  /** The columns that could be settled, as numbers from 1. */
  columns: { [Role in keyof Columns]: number };
  /** By row: its time as understood. Empty if the times cannot be settled. */
  times: (Time | undefined)[];
  /** How dates such as 01/02/2024 are read, if there are any and it is settled. */
  dateOrder?: DateOrder;
  /** Whether the columns' names suggest movements, which have a direction. */
  suggestsDirected: boolean;
  /** In a workbook: all its sheets, and the one shown. */
  sheets?: string[];
  sheet?: string;
  /** What the start of the table leaves open, and the option that settles it. */
  problem?: { message: string; option?: string };
}

/** Looks at the start of a file. It rejects only if there is no table to show. */
export async function previewTable(input: Input, options: ReadOptions = {}): Promise<TablePreview> {
  checkOptions("previewTable", options);
  const sought = soughtContacts(options);
  return withTable(input, options, sought, (table) => {
    const layout = findLayout(table, sought);
    const choice = chooseColumns(table, layout, options);
    const padded = (cells: string[]): string[] => Array.from({ length: layout.width }, (_, i) => cells[i] ?? "");
    const preview: TablePreview = {
      header: layout.header && padded(layout.header),
      rows: layout.sample.slice(0, SHOWN_ROWS).map(({ cells }) => padded(cells)),
      columns: Object.fromEntries(Object.entries(choice.columns).map(([role, column]) => [role, column + 1])),
      times: [],
      suggestsDirected: choice.suggestsDirected,
      sheets: table.sheets,
      sheet: table.sheet,
    };
    let { problem } = choice;
    try {
      Object.assign(preview, firstTimes(table, layout, choice, options));
    } catch (error) {
      if (!(error instanceof FirebreakError)) throw error;
      problem ??= error;
    }
    return { ...preview, problem: problem && { message: problem.message, option: problem.option } };
  });
}

function firstTimes(table: Table, { sample }: Layout, choice: Choice, options: ReadOptions): Partial<TablePreview> {
  const { time } = choice.columns;
  if (time === undefined || sample.length === 0) return {};
  const locate = (row: number): string => `${table.name}, ${placeOf(table, sample[row].line)}`;
  const context = { decimal: options.decimal, delimiter: table.delimiter, locate, notes: [] };
  const column = new TimeColumn(textsOf(sample.map(({ cells }) => cells[time] ?? "")), context, options.dateOrder);
  const dateOrder = column.settle();
  const hourOf = (row: number): number =>
    choice.clock === undefined ? 0 : parseClock(sample[row].cells[choice.clock] ?? "");
  const values = Array.from(column.values, (value, row) => value + hourOf(row));
  const kind = !column.dates ? "number" : values.some((value) => value % DAY) ? "datetime" : "date";
  const times = values.slice(0, SHOWN_ROWS).map((value) => (Number.isNaN(value) ? undefined : formatTime(value, kind)));
  return { times, dateOrder };
}
