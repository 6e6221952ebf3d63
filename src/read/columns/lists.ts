import { findVertex, type Network } from "../../network/network.ts";
import { CUT_FIELDS, type Cut } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import { COMMENT } from "../table/batch.ts";
import { findLayout, type Layout } from "../table/layout.ts";
import type { Sought, Table } from "../table/table.ts";
import { isTimeLike } from "../values/times.ts";
import { listColumns } from "./lookup.ts";
import { holdsDates } from "./time-contents.ts";
import { fitness, isCostName, isVertexName, keyOf } from "./vocabulary.ts";

/** The columns that follow the cuts in a plan that `formatPlan` wrote. */
export const PLAN_FIGURES = ["cost", "contacts", "reachIfSkipped", "expectedAfter", "reason"] as const;

export type ListKind = "plan" | "costs" | "vertices";
type Field = keyof Cut | "cost";

/** The kind of cut that a list names, and the column of each field. */
export interface ListColumns {
  kind: CutKind;
  layout: Layout;
  fields: [Field, number][];
}

/** What the tables of reports call each field, beside the names that contacts have. */
const SHOWN_NAMES: Partial<Record<Field, RegExp>> = {
  source: /^between$/,
  target: /^and$/,
  time: /^when$/,
  vertex: /^(?:person|people|animal|individual|patient|place|ward)$/,
};

/** How well a column's name fits a field. The field's own name is best. */
function score(name: string, field: Field): number {
  if (keyOf(name) === field) return 9;
  if (SHOWN_NAMES[field]?.test(keyOf(name))) return 1.5;
  if (field === "vertex") return isVertexName(name) ? (keyOf(name) === "name" ? 1 : 2) : 0;
  if (field === "cost") return Number(isCostName(name));
  return fitness(name, field) > (field === "time" ? 1 : 0) ? fitness(name, field) : 0;
}

const names = (cells: readonly string[], field: Field): boolean => cells.some((cell) => score(cell, field) > 0);
const namesPair = (cells: readonly string[]): boolean => names(cells, "source") && names(cells, "target");

export function soughtList(list: ListKind, network: Network | undefined): Sought {
  // "Farm 1" is a name, not a header of two columns.
  const isName = (cells: readonly string[]): boolean =>
    cells.some(isTimeLike) ||
    (network !== undefined &&
      cells.length > 1 &&
      [" ", ",", ", "].some((gap) => findVertex(network, cells.join(gap)) >= 0));
  return {
    width: list === "costs" ? 2 : 1,
    isHeader: (cells) => namesPair(cells) || cells.includes("vertex") || (names(cells, "vertex") && !isName(cells)),
  };
}

/** A written plan may end in users' columns, whose names must not pass for a time or an end of its cuts. */
function withoutKeptColumns(header: string[]): string[] {
  const isFigure = (name: string): boolean => PLAN_FIGURES.some((figure) => figure === name);
  const first = header.findIndex(isFigure);
  const isWritten =
    first > 0 && Object.values(CUT_FIELDS).some((fields) => fields.join() === header.slice(0, first).join());
  // "source,target,cost,date" is a list of contacts, as people write it.
  const mayBeContacts = first === 2 && header.filter(isFigure).length === 1;
  const isKept = (name: string, column: number): boolean =>
    column > first && !isFigure(name) && name !== "time" && (!mayBeContacts || /^(?:source|target)\./.test(name));
  return isWritten ? header.map((name, column) => (isKept(name, column) ? "" : name)) : header;
}

export function listColumnsOf(table: Table, list: ListKind, network: Network | undefined): ListColumns {
  const has = (name: string): boolean => network !== undefined && findVertex(network, name) >= 0;
  const rows = table.head.filter(({ kind }) => kind !== COMMENT);
  // Only rows above the first of the network's names can be titles or the header: a holding may be called "farm".
  const firstKnown = rows.findIndex(({ cells }) => has(cells[0]));
  const mayHead = (cells: readonly string[]): boolean => {
    const position = rows.findIndex((row) => row.cells === cells);
    if (position === 0 && (namesPair(cells) || (cells.includes("vertex") && (list !== "vertices" || cells.length > 1))))
      return true;
    if (position === 0 && rows.slice(1).some((row) => row.cells[0] === cells[0])) return true;
    return network ? firstKnown < 0 || position < firstKnown : position <= 0 || list !== "vertices";
  };
  const sought = soughtList(list, network);
  const layout = findLayout(table, { ...sought, isHeader: (cells) => sought.isHeader(cells) && mayHead(cells) });
  const { width, sample } = layout;
  // "data" is a date in several languages, which only its values can show.
  const header = withoutKeptColumns(layout.header ?? []).map((name, column) =>
    keyOf(name) === "data" && holdsDates(layout, column) ? "date" : name,
  );
  const wanted = `source,target or source,target,time or vertex${list === "costs" ? ", and then cost" : ""}`;
  const refuse = (cause: string): never => {
    const fix =
      list === "vertices" ? "Give one name a line, or call their column vertex" : `Start it with the columns ${wanted}`;
    throw new FirebreakError(`${table.name} ${cause}. ${fix}.`);
  };
  if (!layout.header || (header.length === 1 && list === "vertices")) {
    const bare = width === 1 && (list === "vertices" || (list === "plan" && has(sample[0].cells[0])));
    if (!bare) refuse(`has no header that says what it lists: it starts with ${quote(sample[0].cells.join(", "))}`);
    return { kind: "vertices", layout, fields: [["vertex", 0]] };
  }
  const hasVertex = header.some((name) => keyOf(name) === "vertex");
  const pairs = list !== "vertices" && namesPair(header);
  if (pairs && hasVertex) refuse("has both a column of vertices and columns of pairs");
  if (
    !hasVertex &&
    !pairs &&
    (list === "vertices" ? namesPair(header) : names(header, "source") || names(header, "target"))
  ) {
    refuse(`has the columns ${listColumns(layout)}`);
  }
  const kind = !pairs ? "vertices" : names(header, "time") ? "contacts" : "edges";
  const fields = [...CUT_FIELDS[kind], ...(list === "costs" ? (["cost"] as const) : [])].map(
    (field): [Field, number] => {
      const top = Math.max(...header.map((name) => score(name, field)));
      const best = [...header.keys()].filter((column) => score(header[column], field) === top);
      if (top === 0) refuse(`has no column ${field} among ${listColumns(layout)}`);
      if (best.length > 1) refuse(`has several columns that could be the ${field}: ${listColumns(layout, best)}`);
      return [field, best[0]];
    },
  );
  return { kind, layout, fields };
}
