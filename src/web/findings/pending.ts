import type { CurveOptions, CutOptions as Cutting, SpreadOptions as Spreading, WaitRow } from "../../index.ts";

// Options and figures that the views word, and that the library's own types do not list yet.

type More = { waits?: readonly WaitRow[]; size?: string };
type Conditions = { sourcesWhere?: string | readonly string[]; protectWhere?: string | readonly string[] };
export type SpreadOptions = Spreading & More;
export type CutOptions = Cutting & More & Conditions;
export type PlanningOptions = Omit<CurveOptions, "limits" | "effort"> & More & Conditions;
export interface BudgetFigures {
  meanReachBefore?: number;
  meanReachAfter?: number;
  unspent?: "time" | "no-gain";
  bestRule?: { rule: string; cost: number; maxReach: number };
}
