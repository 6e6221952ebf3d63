import { FirebreakError, quote } from "../../support/messages.ts";
import { formatTable, keptCell, type Table } from "../../write/table.ts";
import type { Kept } from "../attributes/keep.ts";
import { contactsOf, reachedOf } from "./chain-lists.ts";
import { queryOf } from "./excerpt.ts";
import { namedWalks } from "./tracing.ts";
import type { RootTrace, TraceResult, TraceRootsResult } from "./types.ts";

/** The tables of `traceRoots`. All but the last start with the columns root and direction. */
export type TraceTable = "steps" | "summary" | "reached" | "contacts" | "commonSources";

type Cell = string | number | boolean | undefined;
type Row = { kept?: Kept; time?: Cell; arrival?: Cell };

const HEADERS: Record<TraceTable, string[]> = {
  steps: ["step", "after", "vertex", "via", "time", "arrival"],
  summary: ["from", "until", "direct", "chain", "reach"],
  reached: ["vertex", "fewestSteps", "via", "time", "arrival", "walk"],
  contacts: ["source", "target", "time", "arrival", "fewestSteps"],
  commonSources: ["vertex", "count", "roots", "fewestSteps"],
};

/** This column is long, so it follows the kept columns. */
const LAST = "walk";

/** A table of traces as CSV, in pieces to be written one after another. The result of `trace` has only its steps. */
export function formatTraces(
  result: TraceRootsResult | Pick<TraceResult, "steps">,
  table: TraceTable = "steps",
): Iterable<string> {
  const { header, rows } = traceTable(result, table);
  return formatTable(header, rows);
}

export function traceTable(result: TraceRootsResult | Pick<TraceResult, "steps">, table: TraceTable = "steps"): Table {
  const tables = "traces" in result ? Object.keys(HEADERS) : ["steps"];
  if (!tables.includes(table)) {
    throw new FirebreakError(`This result has no table ${quote(String(table))}. Choose from ${tables.join(", ")}.`);
  }
  if (!("traces" in result)) return tableOfRows(HEADERS.steps, result.steps);
  if (table === "commonSources") {
    const rows = result.commonSources.map(({ roots, fewestSteps, ...rest }) => ({
      ...rest,
      count: roots.length,
      roots: roots.join("; "),
      fewestSteps: fewestSteps.join("; "),
    }));
    return tableOfRows(HEADERS[table], rows);
  }
  const groups = result.traces.map((trace) => ({
    lead: [trace.vertex, trace.direction],
    rows: () => (table === "summary" ? [trace as object] : rowsOf(trace, table)),
  }));
  const graph = queryOf.get(result.traces[0])?.tracing.network.graph;
  const mayArrive = !graph || graph.arrival !== graph.time;
  return tableOfGroups(["root", "direction"], HEADERS[table], groups, mayArrive);
}

/** A trace keeps each list that is read from it, and those of many national traces do not fit in memory together. */
function rowsOf(trace: RootTrace, table: "steps" | "reached" | "contacts"): readonly Row[] {
  const traced = queryOf.get(trace);
  if (!traced || !Object.getOwnPropertyDescriptor(trace, table)?.get) return trace[table];
  const { tracing, query } = traced;
  if (table === "steps") return namedWalks(tracing, query).steps;
  const chains = tracing.tracer.chains(query);
  return table === "reached" ? reachedOf(tracing, query, chains) : contactsOf(tracing, query, chains);
}

const cellOf = (row: Row, field: string): Cell =>
  field === "arrival" ? (row.arrival ?? row.time) : (row as Record<string, Cell>)[field];

/** The fields of some rows and then their kept columns. `arrival` is left out if no row has one. */
export const tableOfRows = (header: string[], rows: readonly object[]): Table =>
  tableOfGroups([], header, [{ lead: [], rows: () => rows }]);

function tableOfGroups(
  leading: string[],
  header: string[],
  groups: { lead: string[]; rows: () => readonly Row[] }[],
  mayArrive: boolean = true,
): Table {
  const arrives = mayArrive && groups.some(({ rows }) => rows().some(({ arrival }) => arrival !== undefined));
  const fields = header.filter((field) => field !== LAST && (arrives || field !== "arrival"));
  const last = header.filter((field) => field === LAST);
  const kept = Object.keys(groups.find(({ rows }) => rows().length > 0)?.rows()[0].kept ?? {});
  function* lines(): Iterable<Cell[]> {
    for (const { lead, rows } of groups) {
      for (const [position, row] of rows().entries()) {
        const cells: Cell[] = lead.slice();
        for (const field of fields) cells.push(field === "step" ? position : cellOf(row, field));
        for (const name of kept) cells.push(keptCell(row.kept?.[name] ?? ""));
        for (const field of last) cells.push(cellOf(row, field));
        yield cells;
      }
    }
  }
  return { header: [...leading, ...fields, ...kept, ...last], rows: lines() };
}
