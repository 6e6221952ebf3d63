import { costOf, LowerBound, type PricedSetting } from "../../network/costs.ts";
import { type CutFlags, cutEverything } from "../../network/problem.ts";
import { triedAll } from "../../plan/best-rule.ts";
import { verified } from "../../plan/finish.ts";
import { solveForBudget } from "../../plan/for-budget.ts";
import type { Planning } from "../../plan/planning.ts";
import { FirebreakError } from "../../support/messages.ts";
import { budgetOption } from "../cut/method.ts";
import { hadNoTime, inTurn } from "../cut/planning.ts";
import type { CurveOptions, CurveResult } from "../cut/types.ts";

/** The usual budgets end at about this share of what all cuts cost. */
const LARGEST_SHARE = 0.25;
const USUAL_COUNT = 7;

export function budgetsOption(setting: PricedSetting, budgets: NonNullable<CurveOptions["budgets"]>): number[] {
  if (budgets === "auto") return usualBudgets(setting);
  if (budgets.length === 0)
    throw new FirebreakError("`budgets` is empty. Give some, such as 10,100.", { option: "budgets" });
  return [...new Set(budgets.map((budget) => budgetOption(budget, "budgets")))].sort((a, b) => a - b);
}

/** 0, and round numbers that each buy something. */
function usualBudgets(setting: PricedSetting): number[] {
  const cheapest = setting.given.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), Infinity);
  if (cheapest === Infinity) return [0];
  const top = Math.max(5 * cheapest, LARGEST_SHARE * costOf(setting, cutEverything(setting)));
  const ladder: number[] = [];
  for (let power = Math.floor(Math.log10(cheapest)); 10 ** power <= top; power++) {
    ladder.push(
      ...[1, 2, 5].map((step) => Number(`${step}e${power}`)).filter((budget) => budget >= cheapest && budget <= top),
    );
  }
  return [0, ...ladder.slice(-USUAL_COUNT)];
}

/** The outbreaks of a verified plan for each budget, beside those of the best rule of thumb. */
export async function budgetPoints(
  setting: PricedSetting,
  budgets: number[],
  planning: Planning,
  onPlan: (plan: CutFlags, limit: number) => Promise<void>,
): Promise<CurveResult["points"]> {
  const points: CurveResult["points"] = [];
  let start: CutFlags | undefined;
  for (const [budget, run] of inTurn(budgets, planning, "Planning each budget")) {
    // A plan for a smaller budget fits this one, so the limit never rises.
    const {
      limit,
      meanReach,
      limitLowerBound,
      solution,
      rules = [],
      isCutShort,
    } = await solveForBudget(setting, budget, { ...run, exact: false, start });
    start = solution.plan;
    verified({ ...setting, limit }, start, solution.lowerBound);
    await onPlan(start, limit);
    const cost = costOf(setting, start);
    const lowerBound = Math.min(cost, new LowerBound(setting, solution.lowerBound).value);
    const bestRule = triedAll(rules) && { bestRule: rules[0].maxReach };
    const outOfTime = isCutShort && hadNoTime(run) && limit > limitLowerBound && { outOfTime: true as const };
    points.push({ budget, cost, limit, meanReach, ...bestRule, lowerBound, limitLowerBound, ...outOfTime });
  }
  return points;
}
