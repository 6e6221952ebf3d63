import { checkOptions } from "../options/check.ts";
import { givenEntries, givenOptions } from "../options/given.ts";
import { FirebreakError, quote } from "../support/messages.ts";
import { type AttributeTable, tableOfRows } from "./attribute-table.ts";
import { findAttribute } from "./attributes.ts";
import { buildNetwork, type NetworkOptions } from "./build.ts";
import { findContactColumn, heldNames, type KeepOptions } from "./contact-columns.ts";
import { type Contact, type GivenRow, givenRows, type Stay } from "./given-rows.ts";
import { movesOf } from "./moves.ts";
import type { Network } from "./network.ts";
import { matchingNames } from "./spelling.ts";
import { checkStayOptions, type StayKind } from "./stays.ts";
import { columnOfValues, listTexts, type ValueColumn } from "./value-column.ts";

export type { Contact, Stay };

export interface CreateOptions extends NetworkOptions, KeepOptions {
  /** Adds names that may have no contact. */
  vertices?: Iterable<string | number>;
  /** A row for each vertex, such as `{ vertex: "A", kind: "market", size: 120 }`. */
  attributes?: Iterable<object>;
  /** The field of those rows that names the vertex. Default: `vertex`. */
  key?: string;
  /** The attribute that gives the cost of cutting a vertex. */
  cost?: string;
}

/** Builds a network from contacts or stays in any order. They may have other fields, for `keep`. */
export function createNetwork<Row extends Contact>(contacts: Iterable<Row>, options?: CreateOptions): Network;
export function createNetwork<Row extends Omit<Contact, "time">>(
  contacts: Iterable<Row>,
  options: CreateOptions & { static: true },
): Network;
export function createNetwork<Row extends Stay>(
  stays: Iterable<Row>,
  options: CreateOptions & { stays: StayKind },
): Network;
export function createNetwork(contacts: Iterable<GivenRow>, given?: CreateOptions): Network {
  const notes = checkOptions("createNetwork", given);
  const options: CreateOptions = Object.fromEntries(givenEntries(given));
  checkStayOptions(options);
  const list = Array.isArray(contacts) ? (contacts as GivenRow[]) : [...contacts];
  const rows = { ...givenRows(list, options, notes), columns: heldColumns(list, options) };
  const table = options.attributes && attributeTable([...options.attributes], options.key ?? "vertex");
  const locate = (row: number): string => `index ${row}`;
  const isMoves = "who" in rows && options.stays === "moves";
  const network = buildNetwork(isMoves ? movesOf(rows, options.maxGap, locate, notes) : rows, options, notes, table);
  const unknown = [options.keep ?? []]
    .flat()
    .find((name) => !findAttribute(network, name) && !findContactColumn(network, name));
  if (unknown !== undefined && list.length > 0) {
    const message = `\`keep\` names ${quote(unknown)}, but no contact has that field, and it is no attribute.`;
    throw new FirebreakError(message, { option: "keep" });
  }
  const costAttribute = options.cost && findAttribute(network, String(options.cost))?.name;
  return { ...network, ...(costAttribute && { costAttribute }), given: givenOptions(options) };
}

function fieldsOf(rows: readonly object[]): string[] {
  const fields = new Set<string>();
  for (const row of rows) for (const field in row) fields.add(field);
  return [...fields];
}

const columnOf = (rows: readonly object[], field: string): ValueColumn =>
  columnOfValues(
    field,
    rows.map((row) => (row as Record<string, unknown>)?.[field]),
  );

function heldColumns(contacts: readonly GivenRow[], options: KeepOptions): ValueColumn[] | undefined {
  const names = heldNames(options);
  const fields = names.length > 0 ? fieldsOf(contacts) : [];
  const held = new Set(names.flatMap((name) => matchingNames(fields, name)));
  return held.size > 0 ? Array.from(held, (position) => columnOf(contacts, fields[position])) : undefined;
}

/** The table of some rows as a program has them. */
export function attributeTable(rows: readonly object[], key: string): AttributeTable {
  const fields = fieldsOf(rows);
  const names = rows.map((row, index) => {
    const name = String((row as Record<string, unknown>)?.[key] ?? "");
    if (name !== "") return name;
    const message = `The row of \`attributes\` at index ${index} has no ${quote(key)}. Give each row that field, or name one of ${listTexts(fields)} with \`key\`.`;
    throw new FirebreakError(message, { option: "key" });
  });
  const columns = fields.filter((field) => field !== key).map((field) => columnOf(rows, field));
  return tableOfRows({ key, names, columns, place: (row) => `index ${row}` });
}
