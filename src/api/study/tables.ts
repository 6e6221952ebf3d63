import { CUT_FIELDS, type Plan } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import type { CutFrequency, ScenarioResult, StudyResult } from "./types.ts";

const SETTINGS = ["cut", "from", "until", "minWait", "maxWait", "maxReach", "seed"] as const;
const FIGURES = [
  "maxReachBefore",
  "maxReachBeforeExact",
  "maxReachAfter",
  "cuts",
  "cost",
  "lowerBound",
  "certifiedBound",
  "optimal",
] as const;

/** One scenario as a row of a tidy table. Every row has every key. None is a timing, so that tables can be compared. */
export function scenarioRow({ scenario, contacts, limit, result }: ScenarioResult): StudyResult["table"][number] {
  return {
    ...Object.fromEntries(SETTINGS.map((key) => [key, scenario[key]])),
    contacts,
    limit,
    status: result ? "planned" : "no-plan",
    ...Object.fromEntries(FIGURES.map((key) => [key, result?.[key]])),
    sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
  };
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
