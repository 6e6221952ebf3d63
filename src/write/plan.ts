import { CUT_FIELDS, type Cut, type Plan } from "../network/plan.ts";
import { PLAN_FIGURES } from "../read/columns/lists.ts";
import { type Cell, formatTable, keptCell, type Table } from "./table.ts";

interface PlanRow extends Cut {
  cost?: number;
  contacts?: number;
  reachIfSkipped?: number;
  expectedAfter?: number;
  reason?: string;
  /** By column: the values that `keep` asked for. */
  kept?: Record<string, string>;
}

/** A plan as CSV that `readPlan` reads back as the same. */
export function formatPlan(plan: Plan<PlanRow>): string {
  const { header, rows } = planTable(plan);
  return [...formatTable(header, rows)].join("");
}

export function planTable({ kind, cuts }: Plan<PlanRow>): Table {
  const fields = [
    ...CUT_FIELDS[kind],
    ...PLAN_FIGURES.filter((figure) => cuts.some((cut) => cut[figure] !== undefined)),
  ];
  const kept = Object.keys(cuts[0]?.kept ?? {});
  // A kept value that is a name, such as -5, is guarded like one.
  const names = new Set(kept.length > 0 ? cuts.flatMap(({ vertex, source, target }) => [vertex, source, target]) : []);
  const cellOf = (text: string): Cell => (text[0] === "-" && names.has(text) ? text : keptCell(text));
  const rows = cuts.map((cut) => [
    ...fields.map((field) => cut[field]),
    ...kept.map((name) => cellOf(cut.kept?.[name] ?? "")),
  ]);
  return { header: [...fields, ...kept], rows };
}
