import { FirebreakError, quote } from "../../support/messages.ts";
import { formatTable, keptCell } from "../../write/table.ts";
import type { Kept } from "../attributes/keep.ts";
import type { RootTrace, TraceResult, TraceRootsResult } from "./types.ts";

/** The tables of `traceRoots`. All but the last start with the columns root and direction. */
export type TraceTable = "steps" | "summary" | "reached" | "contacts" | "commonSources";

type Cell = string | number | boolean | undefined;
type Row = { kept?: Kept; time?: Cell; arrival?: Cell };

const HEADERS: Record<TraceTable, string[]> = {
  steps: ["step", "after", "vertex", "via", "time", "arrival"],
  summary: ["from", "until", "direct", "chain", "reach"],
  reached: ["vertex", "fewestSteps", "via", "time", "arrival"],
  contacts: ["source", "target", "time", "arrival", "fewestSteps"],
  commonSources: ["vertex", "count", "roots", "fewestSteps"],
};

/** A table of traces as CSV, in pieces to be written one after another. The result of `trace` has only its steps. */
export function formatTraces(
  result: TraceRootsResult | Pick<TraceResult, "steps">,
  table: TraceTable = "steps",
): Iterable<string> {
  const tables = "traces" in result ? Object.keys(HEADERS) : ["steps"];
  if (!tables.includes(table)) {
    throw new FirebreakError(`This result has no table ${quote(String(table))}. Choose from ${tables.join(", ")}.`);
  }
  if (!("traces" in result)) return formatGroups([], HEADERS.steps, [{ lead: [], rows: result.steps }]);
  if (table === "commonSources") {
    const rows = result.commonSources.map(({ roots, fewestSteps, ...rest }) => ({
      ...rest,
      count: roots.length,
      roots: roots.join("; "),
      fewestSteps: fewestSteps.join("; "),
    }));
    return formatGroups([], HEADERS[table], [{ lead: [], rows }]);
  }
  const rowsOf = (trace: RootTrace): readonly object[] => (table === "summary" ? [trace] : trace[table]);
  const groups = result.traces.map((trace) => ({ lead: [trace.vertex, trace.direction], rows: rowsOf(trace) }));
  return formatGroups(["root", "direction"], HEADERS[table], groups);
}

function formatGroups(
  leading: string[],
  header: string[],
  groups: { lead: string[]; rows: readonly Row[] }[],
): Iterable<string> {
  const arrives = groups.some(({ rows }) => rows.some(({ arrival }) => arrival !== undefined));
  const fields = header.filter((field) => arrives || field !== "arrival");
  const kept = Object.keys(groups.find(({ rows }) => rows.length > 0)?.rows[0].kept ?? {});
  function* lines(): Iterable<Cell[]> {
    for (const { lead, rows } of groups) {
      for (const [position, row] of rows.entries()) {
        const cellOf = (field: string): Cell =>
          field === "step"
            ? position
            : field === "arrival"
              ? (row.arrival ?? row.time)
              : (row as Record<string, Cell>)[field];
        yield [...lead, ...fields.map(cellOf), ...kept.map((name) => keptCell(row.kept?.[name] ?? ""))];
      }
    }
  }
  return formatTable([...leading, ...fields, ...kept], lines());
}
