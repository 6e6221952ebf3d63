import type { AttributeTable } from "../../network/attributes.ts";
import { namesInConditions } from "../../network/conditions/parse.ts";
import { heldNames } from "../../network/contact-columns.ts";
import type { DateOrder } from "../../network/network.ts";
import { findNamed } from "../../network/value-column.ts";
import { FirebreakError, formatNumber, type Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type Choice, chooseColumns, ROLES, type Role, soughtContacts } from "../columns/choose.ts";
import { lookUpColumn } from "../columns/lookup.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import type { Column, Input, ReadOptions } from "../options.ts";
import { type Cells, Dictionary, textsOf } from "../table/dictionary.ts";
import { Gathered } from "../table/gather.ts";
import { findLayout, type Layout } from "../table/layout.ts";
import { withTable } from "../table/open.ts";
import { type OpenTable, placeOf } from "../table/table.ts";
import type { ColumnContext } from "../values/numbers.ts";
import { TimeColumn } from "../values/times.ts";

/** The columns of one file, read but not yet checked row by row: other files may have a say in its dates. */
export interface ContactFile {
  table: OpenTable;
  layout: Layout;
  choice: Choice;
  rows: Gathered;
  cells: Record<"source" | "target" | "time", Cells> & Partial<Record<Role | "clock", Cells>>;
  /** By position: the columns that conditions and `keep` name. */
  own: Map<number, Cells>;
  /** How dates such as 01/02/2024 are read, once that is settled. */
  dateOrder?: DateOrder;
  times: TimeColumn;
  notes: Note[];
  contextOf(...columns: (Cells | undefined)[]): ColumnContext;
}

export function readContactFile(
  input: Input,
  options: ReadOptions & RunOptions,
  attributes?: AttributeTable,
): Promise<ContactFile> {
  const sought = soughtContacts(options);
  return withTable(input, options, sought, async (table) => {
    const layout = findLayout(table, sought);
    const isAttribute = (name: Column): boolean =>
      lookUpColumn(layout, name) === undefined && findNamed(attributes?.columns, String(name)) !== undefined;
    const cost = options.cost !== undefined && isAttribute(options.cost) ? undefined : options.cost;
    const choice = chooseColumns(table, layout, { ...options, cost });
    if (choice.problem) throw choice.problem;
    const named = [...namesInConditions(options.where, "where"), ...heldNames(options)];
    const others = [...new Set(named.flatMap((name) => lookUpColumn(layout, name) ?? []))];
    const dictionary = (): Dictionary => new Dictionary(table.name, table.decoder);
    const [names, times] = [dictionary(), dictionary()];
    const shared: Partial<Record<string, Dictionary>> = {
      source: names,
      target: names,
      time: times,
      arrival: times,
      end: times,
    };
    const positions = { ...choice.columns, clock: choice.clock };
    const roles = [...ROLES, "clock" as const].filter((role) => positions[role] !== undefined);
    const requests = [
      ...roles.map((role) => ({ column: positions[role] as number, texts: shared[role] ?? dictionary() })),
      ...others.map((column) => ({ column, texts: dictionary() })),
    ];
    const rows = await new Gathered(table, layout, requests).read(options);
    checkNameCount(table.name, names.count - 1);

    const columns = requests.map(({ texts }, i): Cells => ({ texts, ids: rows.ids[i].subarray(0, rows.count) }));
    const cells = Object.fromEntries(roles.map((role, i) => [role, columns[i]])) as ContactFile["cells"];
    const notes = [...choice.notes, ...table.notes, ...layout.notes];
    const own = new Map(others.map((column, i) => [column, columns[roles.length + i]]));
    if (options.static) cells.time = { ids: new Int32Array(rows.count).fill(1), texts: textsOf(["", "0"]) };
    const contextOf: ContactFile["contextOf"] = (...users) => ({
      decimal: options.decimal,
      delimiter: table.delimiter,
      notes,
      locate(id) {
        const row = Math.min(...users.map((user) => user?.ids.indexOf(id) ?? -1).filter((row) => row >= 0));
        return `${table.name}, ${placeOf(table, rows.lineOf(row))}`;
      },
    });
    const timeColumn = new TimeColumn(
      cells.time.texts,
      contextOf(cells.time, cells.arrival, cells.end),
      options.dateOrder,
    );
    return {
      table,
      layout,
      choice,
      rows,
      cells,
      own,
      dateOrder: options.dateOrder,
      times: timeColumn,
      notes,
      contextOf,
    };
  });
}

export function checkNameCount(file: string, count: number): void {
  if (count <= LIMITS.names) return;
  throw pastLimit(file, `brings more than ${formatNumber(LIMITS.names)} names`, "Check `source` and `target`");
}

/** Settles the dates of files that form one network. One whose dates leave the order open follows the others. */
export function settleTimes(files: readonly ContactFile[]): DateOrder | undefined {
  const timed = files.filter(({ times }) => times.texts.count > 1);
  const [dated, numbered] = [true, false].map((dates) => timed.find(({ times }) => times.dates === dates));
  if (dated && numbered) {
    const message = `The times in ${dated.table.name} are dates, but those in ${numbered.table.name} are not. Write both the same way.`;
    throw new FirebreakError(message);
  }
  const orders = new Set(files.flatMap(({ times }) => times.evidentOrder ?? []));
  const hint = orders.size === 1 ? [...orders][0] : undefined;
  const settled = files.map(({ times }) => times.settle(hint));
  for (const [i, file] of files.entries()) file.dateOrder ??= settled[i];
  return settled.find(Boolean);
}
