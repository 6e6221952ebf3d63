import { CUT_FIELDS, type Plan } from "../../network/plan.ts";
import type { CutKind } from "../../network/problem.ts";
import { COMMANDS } from "./commands.ts";
import type { CutFrequency, GridPoint, Row, Solved, StudyCommand } from "./types.ts";

type Setting = keyof GridPoint;

const SHARED_SETTINGS: Setting[] = ["cut", "from", "until", "minWait", "maxWait"];
/** A column for one of these appears only where some scenario has it. */
const FURTHER_SETTINGS: Setting[] = [
  "waits",
  "size",
  "standstill",
  "ban",
  "exempt",
  "for",
  "probability",
  "maxReach",
  "budget",
];

/** A tidy table: every row has every key. None is a timing, so that tables can be compared. */
export function scenarioTable(command: StudyCommand, results: Solved[]): Row[] {
  const used = FURTHER_SETTINGS.filter((key) => results.some(({ scenario }) => key in scenario));
  const settings: Setting[] = [...SHARED_SETTINGS, ...used, "seed"];
  const cell = (value: GridPoint[Setting]): Row[string] => (typeof value === "object" ? value.join(" or ") : value);
  return results.map(({ scenario, contacts, limit, result }) => ({
    ...Object.fromEntries(settings.map((key) => [key, cell(scenario[key])])),
    contacts,
    ...(command === "cut" && { limit }),
    status: result ? "planned" : "no-plan",
    ...COMMANDS[command].figures(result as never),
    ...(command === "cut" && used.includes("budget") && budgetFigures(result as Solved<"cut">["result"])),
  }));
}

const budgetFigures = (result: Solved<"cut">["result"]): Row => ({
  limitLowerBound: result?.limitLowerBound,
  answer: result?.answer,
});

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
