import { checkOptions } from "../options/check.ts";
import { givenEntries, givenOptions } from "../options/given.ts";
import { FirebreakError, quote } from "../support/messages.ts";
import { type AttributeTable, findAttribute, indexRows } from "./attributes.ts";
import { buildNetwork, type NetworkOptions } from "./build.ts";
import { findContactColumn, heldNames, type KeepOptions } from "./contact-columns.ts";
import type { Network } from "./network.ts";
import { matchingNames } from "./spelling.ts";
import { isDate, parseTime, type TimeInput } from "./time.ts";
import { columnOfValues, listTexts, type ValueColumn } from "./value-column.ts";

/** One row of data. Names are text, so the number 7 names the vertex "7". */
export interface Contact {
  source: string | number;
  target: string | number;
  time: TimeInput;
  /** When it arrives, if later than its time. */
  arrival?: TimeInput;
  /** When it ends, if it lasts. This needs the `step` option. */
  end?: TimeInput;
  /** What this row adds to the cost of cutting it. Give it for every contact or for none. */
  cost?: number;
}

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

/** Builds a network from contacts in any order. They may have other fields, for `keep`. If `static`, they need no time. */
export function createNetwork<Row extends Contact>(contacts: Iterable<Row>, options?: CreateOptions): Network;
export function createNetwork<Row extends Omit<Contact, "time">>(
  contacts: Iterable<Row>,
  options: CreateOptions & { static: true },
): Network;
export function createNetwork(contacts: Iterable<Omit<Contact, "time">>, given?: CreateOptions): Network {
  const notes = checkOptions("createNetwork", given);
  const options: CreateOptions = Object.fromEntries(givenEntries(given));
  const list = Array.isArray(contacts) ? (contacts as Contact[]) : ([...contacts] as Contact[]);
  const refuse = (index: number, cause: string): never => {
    throw new FirebreakError(`The contact at index ${index} ${cause}.`);
  };
  const ids = new Map<string, number>();
  const idOf = (name: string): number => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  const vertices = (end: "source" | "target"): Int32Array =>
    Int32Array.from(list, (contact, index) => {
      const name = contact?.[end];
      const valid = typeof name === "string" ? name !== "" : Number.isFinite(name);
      return valid ? idOf(String(name)) : refuse(index, `has no ${end}. Give a name as text or a number`);
    });
  const [source, target] = [vertices("source"), vertices("target")];
  for (const name of options.vertices ?? []) idOf(String(name));

  const dates = !options.static && list.length > 0 && isDate(list[0].time);
  const times = (field: "time" | "arrival" | "end"): Float64Array =>
    Float64Array.from(list, (contact, index) => {
      const input = contact[field] ?? contact.time;
      const value = parseTime(input, dates ? "datetime" : "number");
      if (Number.isNaN(value))
        refuse(index, `has the ${field} ${quote(String(input))}. Give all numbers or all ISO dates`);
      return value;
    });
  const time = options.static ? new Float64Array(list.length) : times("time");
  const has = (field: keyof Contact): boolean => list.some((contact) => contact[field] !== undefined);
  const [arrival, end] = (["arrival", "end"] as const).map((field) => {
    const column = has(field) && !options.static ? times(field) : undefined;
    const early = column?.findIndex((value, index) => value < time[index]) ?? -1;
    return early < 0 ? column : refuse(early, `has an ${field} before its time`);
  });
  const checkedCost = ({ cost = Number.NaN }: Contact, index: number): number =>
    Number.isFinite(cost) && cost >= 0
      ? cost
      : refuse(index, "needs a cost of at least 0, as other contacts have costs");
  const cost = has("cost") ? Float64Array.from(list, checkedCost) : undefined;
  const rows = { names: [...ids.keys()], dates, source, target, time, arrival, end, cost };
  const table = options.attributes && attributeTable([...options.attributes], options.key ?? "vertex");
  const network = buildNetwork({ ...rows, columns: heldColumns(list, options) }, options, notes, table);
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

function heldColumns(contacts: readonly Contact[], options: KeepOptions): ValueColumn[] | undefined {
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
  return { key, columns, rowOf: indexRows(names, columns, "`attributes`", (row) => `index ${row}`) };
}
