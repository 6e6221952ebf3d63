import type { AttributeTable } from "../../network/attribute-table.ts";
import { namesInConditions } from "../../network/conditions/parse.ts";
import { heldNames } from "../../network/contact-columns.ts";
import type { DateOrder } from "../../network/network.ts";
import { foldValue } from "../../network/spelling.ts";
import { findNamed } from "../../network/value-column.ts";
import { FirebreakError, formatNumber, type Note, warning } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type Choice, columnsInWords, columnsOfRole, nameColumns, TIME_ROLES } from "../columns/choice.ts";
import { chooseColumns, soughtContacts } from "../columns/choose.ts";
import { findColumn, lookUpColumn } from "../columns/lookup.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import type { Column, Input, ReadOptions } from "../options.ts";
import { type Cells, Dictionary, type Texts } from "../table/dictionary.ts";
import { Gathered } from "../table/gather.ts";
import { findLayout, type Layout } from "../table/layout.ts";
import { withTable } from "../table/open.ts";
import { type OpenTable, placeOf } from "../table/table.ts";
import { cleanCell } from "../values/names.ts";
import { type ColumnContext, isNumber } from "../values/numbers.ts";
import { RowTimes } from "./row-times.ts";

/** The columns of one file, read but not yet checked row by row: other files may have a say in its dates. */
export interface ContactFile {
  table: OpenTable;
  layout: Layout;
  choice: Choice;
  rows: Gathered;
  /** The source and the target, which share their texts; or the individual and the place, which do not. */
  names: [Cells, Cells];
  /** The vertex on the way, which shares those texts. */
  via?: Cells;
  /** By position: the columns of times and costs, and those that conditions and `keep` name. */
  cells: Map<number, Cells>;
  times: RowTimes;
  /** How dates such as 01/02/2024 are read, once that is settled. */
  dateOrder?: DateOrder;
  notes: Note[];
  contextOf(cells: Cells): ColumnContext;
}

/** `isLater` says that it follows another file, whose columns may have other names. */
export function readContactFile(
  input: Input,
  options: ReadOptions & RunOptions,
  attributes: AttributeTable | undefined,
  isLater: boolean,
): Promise<ContactFile> {
  const sought = soughtContacts(options);
  return withTable(input, options, sought, async (table) => {
    const layout = findLayout(table, sought);
    const own = withoutCostAttribute(options, layout, attributes);
    const choice = isLater ? chooseInLaterFile(table, layout, own) : chooseColumns(table, layout, own);
    if (choice.problem) throw choice.problem;
    if (options.dose !== undefined) findColumn(table, layout, options.dose, "dose");
    const named = [...namesInConditions(options.where, "where"), ...heldNames(options)];
    const valued = [...TIME_ROLES, "duration" as const, "cost" as const].flatMap((role) => columnsOfRole(choice, role));
    const positions = [
      ...new Set([
        ...valued,
        ...[choice.event ?? []].flat(),
        ...named.flatMap((name) => lookUpColumn(layout, name) ?? []),
      ]),
    ];
    const dictionary = (): Dictionary => new Dictionary(table.name, table.decoder);
    const shared = options.stays ? undefined : dictionary();
    const requests = [
      ...nameColumns(choice).map((column) => ({ column, texts: shared ?? dictionary() })),
      ...positions.map((column) => ({ column, texts: dictionary() })),
      ...columnsOfRole(choice, "via").map((column) => ({ column, texts: shared as Dictionary })),
    ];
    const rows = await new Gathered(table, layout, requests).read(options);
    const [first, second, ...others] = requests.map(
      ({ texts }, i): Cells => ({ texts, ids: rows.ids[i].subarray(0, rows.count) }),
    );
    checkNameCount(table.name, Math.max(first.texts.count, second.texts.count) - 1);

    const cells = new Map(positions.map((column, i) => [column, others[i]]));
    const notes = [...choice.notes, ...table.notes, ...layout.notes];
    const contextOf = (firstRow: (id: number) => number): ColumnContext => ({
      ...{ decimal: options.decimal, delimiter: table.delimiter, notes },
      locate: (id) => `${table.name}, ${placeOf(table, rows.lineOf(firstRow(id)))}`,
    });
    const missing = missingTimes(options, [first.texts, second.texts]);
    const cellsAt = (column: number): Cells => cells.get(column) as Cells;
    const times = new RowTimes(
      { count: rows.count, header: layout.header, units: table.units, choice, missing, notes, cellsAt, contextOf },
      options,
    );
    return {
      ...{ table, layout, choice, rows, cells, times, notes },
      names: [first, second],
      via: others[positions.length],
      dateOrder: options.dateOrder,
      contextOf: ({ ids }) => contextOf((id) => ids.indexOf(id)),
    };
  });
}

/** Where a file lacks a column that an option names, its own columns are recognised, if they can be. */
function chooseInLaterFile(table: OpenTable, layout: Layout, options: ReadOptions): Choice {
  const asGiven = chooseColumns(table, layout, options);
  const lacking = (["source", "target", "who", "place", "time"] as const).filter((role) =>
    [options[role] ?? []].flat().some((column) => lookUpColumn(layout, column) === undefined),
  );
  if (!asGiven.problem || lacking.length === 0 || !layout.header) return asGiven;
  const choice = chooseColumns(table, layout, {
    ...options,
    ...Object.fromEntries(lacking.map((role) => [role, undefined])),
  });
  if (choice.problem) return asGiven;
  const text = `It lacks the column that ${lacking.map((role) => `\`${role}\``).join(" or ")} names. ${columnsInWords(layout, choice)}`;
  return { ...choice, notes: [warning("columns-recognised", text, { roles: lacking }), ...choice.notes] };
}

/** A `cost` that only the attributes have is no matter of the contacts. */
function withoutCostAttribute(options: ReadOptions, layout: Layout, attributes?: AttributeTable): ReadOptions {
  const isAttribute = (name: Column): boolean =>
    lookUpColumn(layout, name) === undefined && findNamed(attributes?.columns, String(name)) !== undefined;
  return options.cost !== undefined && isAttribute(options.cost) ? { ...options, cost: undefined } : options;
}

/** The texts that `missing` names, folded. */
export const missingTexts = ({ missing = [] }: ReadOptions): Set<string> =>
  new Set([missing].flat().map((text) => foldValue(String(text))));

/** Those that also stand for no time. A number that is a name in the file does not: the holding 0 is not the day 0. */
export function missingTimes(options: ReadOptions, names: Texts[]): Set<string> {
  const missing = missingTexts(options);
  if (![...missing].some(isNumber)) return missing;
  for (const texts of new Set(names)) {
    for (let id = 0; id < texts.count; id++) {
      const name = foldValue(cleanCell(texts.text(id)));
      if (missing.has(name) && isNumber(name)) missing.delete(name);
    }
  }
  return missing;
}

export function checkNameCount(file: string, count: number): void {
  if (count <= LIMITS.names) return;
  throw pastLimit(
    file,
    `brings more than ${formatNumber(LIMITS.names)} names`,
    "Check that the right columns were taken",
  );
}

/** Settles the dates of files that form one network. One whose dates leave the order open follows the others, or else `usual`. */
export function settleTimes(files: readonly ContactFile[], usual?: DateOrder): DateOrder | undefined {
  const kindOf = ({ times: { column } }: ContactFile): string =>
    column.hoursOnly ? "hours without a date" : column.dates ? "dates" : "numbers";
  const timed = files.filter(({ rows }) => rows.count > 0);
  const dated = timed.find(({ times }) => times.column.dates);
  const other = dated && timed.find((file) => kindOf(file) !== kindOf(dated));
  if (other) {
    const message = `The times in ${dated.table.name} are ${kindOf(dated)}, but those in ${other.table.name} are not. Write both the same way.`;
    throw new FirebreakError(message);
  }
  const orders = new Set(files.flatMap(({ times }) => times.column.evidentOrder ?? []));
  const hint = orders.size === 1 ? [...orders][0] : orders.size === 0 ? usual : undefined;
  const settled = files.map(({ times }) => times.column.settle(hint));
  for (const [i, file] of files.entries()) {
    file.dateOrder ??= settled[i];
    file.times.finish();
  }
  return settled.find(Boolean);
}
