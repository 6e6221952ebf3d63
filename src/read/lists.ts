import { findVertex, type Network } from "../network/network.ts";
import type { Cut, Plan } from "../network/plan.ts";
import { formatTime, timeKindOf } from "../network/time.ts";
import { checkOptions } from "../options/check.ts";
import { type Note, quote } from "../support/messages.ts";
import { type ListColumns, type ListKind, listColumnsOf, soughtList } from "./columns/lists.ts";
import { checkItems } from "./limits.ts";
import type { Input, ListOptions } from "./options.ts";
import { withSideTable } from "./records.ts";
import { BadRows } from "./table/bad-rows.ts";
import { MARKED } from "./table/batch.ts";
import { Dictionary, type Texts } from "./table/dictionary.ts";
import { Gathered } from "./table/gather.ts";
import { aboutFile, type OpenTable, placeOf } from "./table/table.ts";
import { cleanCell, readNames, unguard } from "./values/names.ts";
import { type ColumnContext, readCostValues } from "./values/numbers.ts";
import { TimeColumn } from "./values/times.ts";

/** Reads a plan or a list of protected cuts. Its header gives the kind of cut. */
export function readPlan(input: Input, options: ListOptions = {}): Promise<Plan> {
  return readList(input, options, "plan");
}

/** Reads a plan's columns and `cost`. */
export function readCosts(input: Input, options: ListOptions = {}): Promise<Plan<Cut & { cost: number }>> {
  return readList(input, options, "costs") as Promise<Plan<Cut & { cost: number }>>;
}

/** Reads names in order, such as sources or a layout: one a line, or the column `vertex` of a table. */
export async function readVertexList(input: Input, options: ListOptions = {}): Promise<string[]> {
  const names = (await readList(input, options, "vertices")).cuts.map(({ vertex }) => vertex as string);
  const { network } = options;
  if (!network) return names;
  // Several names may share a line, as long as the network has each of them.
  return names.flatMap((name) => {
    if (has(network, name)) return name;
    const splits = [/\s*[,;\t|]\s*/, /\s+/].map((separator) => name.split(separator).filter(Boolean));
    return splits.find((parts) => parts.every((part) => has(network, part))) ?? name;
  });
}

const has = (network: Network, name: string): boolean => findVertex(network, name) >= 0;

const CALLS = { plan: "readPlan", costs: "readCosts", vertices: "readVertexList" } as const;

async function readList(input: Input, options: ListOptions, kind: ListKind): Promise<Plan> {
  for (const note of checkOptions(CALLS[kind], options)) options.onNote?.(note);
  return withSideTable(input, options, soughtList(kind, options.network), (table) =>
    readCuts(table, listColumnsOf(table, kind, options.network), options),
  );
}

/** By id: the value, or `undefined` with the reason from `faultOf`. */
interface Values {
  values: (string | number | undefined)[];
  faultOf(id: number): string;
}

async function readCuts(table: OpenTable, { kind, layout, fields }: ListColumns, options: ListOptions): Promise<Plan> {
  const { network } = options;
  const dictionary = (): Dictionary => new Dictionary(table.name, table.decoder);
  const names = dictionary();
  const isName = (field: string): boolean => field !== "time" && field !== "cost";
  const requests = fields.map(([field, column]) => ({ column, texts: isName(field) ? names : dictionary() }));
  const rows = await new Gathered(table, layout, requests).read();
  checkItems(table.name, rows.count * fields.length);
  const notes: Note[] = [];
  const nameValues = namesIn(names, network);
  const columns = fields.map(([field], i): Values => {
    const locate = (id: number): string => `${table.name}, ${placeOf(table, rows.lineOf(rows.ids[i].indexOf(id)))}`;
    const context = { decimal: options.decimal, delimiter: table.delimiter, locate, notes };
    if (isName(field)) return nameValues;
    return field === "time" ? timesIn(requests[i].texts, context, options) : costsIn(requests[i].texts, context);
  });

  const bad = new BadRows(table);
  const cuts: Cut[] = [];
  for (let row = 0; row < rows.count; row++) {
    const values = columns.map((column, i) => column.values[rows.ids[i][row]]);
    const lacking = values.indexOf(undefined);
    const isStranger = (value: unknown): boolean =>
      network !== undefined && /^[#%]/.test(`${value}`) && !has(network, `${value}`);
    if (rows.kinds[row] === MARKED && values[0] !== undefined && (lacking >= 0 || isStranger(values[0]))) continue;
    const misshapen = rows.faultOf(row);
    if (misshapen || lacking >= 0) {
      bad.add(
        rows.lineOf(row),
        () => misshapen ?? `the ${fields[lacking][0]} ${columns[lacking].faultOf(rows.ids[lacking][row])}`,
      );
    } else {
      cuts.push(Object.fromEntries(fields.map(([field], i) => [field, values[i]])));
    }
  }
  if (bad.count > 0) throw bad.error("Mend or remove such rows.");
  for (const note of [...table.notes, ...layout.notes, ...rows.notes(), ...notes]) {
    options.onNote?.(aboutFile(table.name, note));
  }
  return { kind, cuts };
}

/** Where an apostrophe may or may not be part of a name, the network decides. */
function namesIn(texts: Texts, network: Network | undefined): Values {
  const values = readNames(texts).names.map((name, id) => {
    if (name === "") return undefined;
    if (!network || has(network, name)) return name;
    const cell = texts.text(id);
    return (
      [cell.trim(), unguard(cleanCell(cell)), cell, name.normalize("NFC"), name.normalize("NFD")].find((other) =>
        has(network, other),
      ) ?? name
    );
  });
  return { values, faultOf: () => "is missing" };
}

function timesIn(texts: Texts, context: ColumnContext, { network, dateOrder }: ListOptions): Values {
  const column = new TimeColumn(
    texts,
    context,
    dateOrder,
    network && network.timeKind !== "number",
    network?.precision,
  );
  column.settle(network?.reading?.dateOrder);
  const kind = timeKindOf(column.dates, [column.values]);
  const timeOf = (value: number) => (Number.isNaN(value) ? undefined : formatTime(value, network?.timeKind ?? kind));
  return { values: Array.from(column.values, timeOf), faultOf: (id) => column.faultOf(id) };
}

function costsIn(texts: Texts, context: ColumnContext): Values {
  return {
    values: Array.from(readCostValues(texts, context), (cost) => (cost >= 0 ? cost : undefined)),
    faultOf: (id) => `${quote(texts.text(id))} is not a number of at least 0`,
  };
}
