import { CUT_FIELDS, type Cut, type Plan } from "../network/plan.ts";
import type { CutKind } from "../network/problem.ts";

export interface CutFrequency extends Cut {
  /** How many plans make this cut. */
  chosen: number;
  /** That number as a share of the plans with this kind of cut. */
  share: number;
}

/** For each kind of cut, how many of the plans make each cut. Ties keep the order in which the plans name them. */
export function cutFrequencies(plans: Plan[]): Plan<CutFrequency>[] {
  const kinds = new Set(plans.map(({ kind }) => kind));
  return Array.from(kinds, (kind) => ({ kind, cuts: countCuts(kind, plans) }));
}

function countCuts(kind: CutKind, allPlans: Plan[]): CutFrequency[] {
  const plans = allPlans.filter((plan) => plan.kind === kind);
  const counts = new Map<string, CutFrequency>();
  for (const plan of plans) {
    for (const cut of plan.cuts) {
      const name = Object.fromEntries(CUT_FIELDS[kind].map((field) => [field, cut[field]]));
      const key = JSON.stringify(name);
      const chosen = (counts.get(key)?.chosen ?? 0) + 1;
      counts.set(key, { ...name, chosen, share: chosen / plans.length });
    }
  }
  return [...counts.values()].sort((a, b) => b.chosen - a.chosen);
}
