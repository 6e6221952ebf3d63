import type { Columns, DateOrder } from "../network/network.ts";
import { formatTime, type Precision, type Time, timeKindOf } from "../network/time.ts";
import { checkOptions } from "../options/check.ts";
import { givenEntries } from "../options/given.ts";
import { range } from "../support/arrays.ts";
import type { Note } from "../support/messages.ts";
import type { RunOptions } from "../support/progress.ts";
import { attempt, type Choice, columnsOfRole, nameColumns, type Role, TIME_ROLES } from "./columns/choice.ts";
import { chooseColumns, soughtContacts } from "./columns/choose.ts";
import { lookUpColumn } from "./columns/lookup.ts";
import { missingTimes } from "./contacts/file.ts";
import { RowTimes, type TimeSource } from "./contacts/row-times.ts";
import type { Input, ReadOptions } from "./options.ts";
import { type Cells, Dictionary, textsOf } from "./table/dictionary.ts";
import { Gathered } from "./table/gather.ts";
import { findLayout, type Layout } from "./table/layout.ts";
import { withTable } from "./table/open.ts";
import { type OpenTable, placeOf, type Table } from "./table/table.ts";
import { DateColumn } from "./values/date-column.ts";

const SHOWN_ROWS = 20;

/** The start of a table, and how `readNetwork` would understand it. */
export interface TablePreview {
  /** The columns' names, if the table has a header. */
  header?: string[];
  /** The first rows of data, all of one length. */
  rows: string[][];
  /** The columns that could be settled, as numbers from 1. */
  columns: { [Role in keyof Columns]: number };
  /** All the columns of each time that is spread over several. `columns` has the first. */
  joined: { time?: number[]; arrival?: number[]; end?: number[] };
  /** By row: its time as understood. Empty if the times cannot be settled. */
  times: (Time | undefined)[];
  /** The same for its end, if rows have one. An open end is "Inf". */
  ends?: (Time | undefined)[];
  /** The period that each date stands for, where that is longer than a day. */
  precision?: Precision;
  /** What the table seems to be, where it cannot be read as timed contacts. */
  suggestedShape?: "static" | "stays";
  /** What reading would assume about these columns. Suspect values show only in the whole file. */
  notes: Note[];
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
export async function previewTable(input: Input, given?: ReadOptions): Promise<TablePreview> {
  const optionNotes = checkOptions("previewTable", given);
  const options: ReadOptions & RunOptions = Object.fromEntries(givenEntries(given));
  const sought = soughtContacts(options);
  return withTable(input, options, sought, async (table) => {
    const layout = findLayout(table, sought);
    // The attributes are not read here, so a cost that the contacts lack is taken to be one of them.
    const isAttribute = options.attributes !== undefined && lookUpColumn(layout, options.cost ?? "") === undefined;
    const choice = chooseColumns(table, layout, isAttribute ? { ...options, cost: undefined } : options);
    const padded = (cells: string[]): string[] => Array.from({ length: layout.width }, (_, i) => cells[i] ?? "");
    const numbers = (role: string): number[] => columnsOfRole(choice, role as Role).map((column) => column + 1);
    const preview: TablePreview = {
      header: layout.header && padded(layout.header),
      rows: layout.sample.slice(0, SHOWN_ROWS).map(({ cells }) => padded(cells)),
      columns: Object.fromEntries(Object.entries(choice.columns).map(([role, column]) => [role, column + 1])),
      joined: Object.fromEntries(Object.keys(choice.joined).map((role) => [role, numbers(role)])),
      times: [],
      suggestsDirected: choice.suggestsDirected,
      suggestedShape: choice.suggestedShape,
      notes: [...optionNotes, ...choice.notes],
      sheets: table.sheets,
      sheet: table.sheet,
    };
    const showTimes = (order?: DateOrder): void => {
      const notes = [...preview.notes];
      attempt(choice, () =>
        Object.assign(preview, firstTimes(table, layout, choice, options, notes, order), { notes }),
      );
    };
    const wasSettled = !choice.problem;
    showTimes();
    if (choice.problem?.option === "dateOrder" && wasSettled && options.dateOrder === undefined) {
      choice.problem = undefined;
      showTimes(await orderInFile(table, layout, choice, options));
    }
    const { problem } = choice;
    return { ...preview, problem: problem && { message: problem.message, option: problem.option } };
  });
}

/** Reads on until the dates show their order. In a file that is sorted by date, the first rows all lie before the 13th. */
async function orderInFile(
  table: OpenTable,
  layout: Layout,
  choice: Choice,
  options: RunOptions,
): Promise<DateOrder | undefined> {
  const texts = new Dictionary(table.name, table.decoder);
  const requests = TIME_ROLES.flatMap((role) => choice.columns[role] ?? []).map((column) => ({ column, texts }));
  const evident = (): DateOrder | undefined => new DateColumn(texts, { locate: () => "", notes: [] }).evidentOrder;
  let judged = 0;
  await new Gathered(table, layout, requests).read(options, () => {
    if (texts.count <= 1.25 * judged) return false;
    judged = texts.count;
    return evident() !== undefined;
  });
  return evident();
}

function firstTimes(
  table: Table,
  { sample, header }: Layout,
  choice: Choice,
  options: ReadOptions,
  notes: Note[],
  order: DateOrder | undefined,
): Partial<TablePreview> {
  if (choice.columns.time === undefined || sample.length === 0) return {};
  const ids = range(sample.length);
  const cellsAt = (column: number): Cells => ({ ids, texts: textsOf(sample.map(({ cells }) => cells[column] ?? "")) });
  const contextOf: TimeSource["contextOf"] = (firstRow) => ({
    ...{ decimal: options.decimal, delimiter: table.delimiter, notes },
    locate: (id) => `${table.name}, ${placeOf(table, sample[firstRow(id)].line)}`,
  });
  const missing = missingTimes(
    options,
    nameColumns(choice).map((column) => cellsAt(column).texts),
  );
  const rowTimes = new RowTimes(
    { count: sample.length, header, units: table.units, choice, missing, notes, cellsAt, contextOf },
    options,
  );
  const dateOrder = rowTimes.column.settle(order);
  attempt(choice, () => rowTimes.finish());

  const times = Array.from(ids, (row) => rowTimes.timeOf(row));
  const lasts =
    rowTimes.laterRole === "end" || (rowTimes.laterRole === "duration" && choice.problem?.option !== "duration");
  const ends = lasts ? times.map((time, row) => rowTimes.laterOf(row, time)) : undefined;
  const kind = timeKindOf(rowTimes.column.dates, [times, ends]);
  const show = (value: number): Time | undefined =>
    Number.isFinite(value) ? formatTime(value, kind) : Number.isNaN(value) ? undefined : value > 0 ? "Inf" : "-Inf";
  return {
    times: times.slice(0, SHOWN_ROWS).map(show),
    ends: ends?.slice(0, SHOWN_ROWS).map(show),
    dateOrder,
    precision: rowTimes.precision,
  };
}
