import { costOf, LowerBound, type PricedSetting } from "../../network/costs.ts";
import { hasSizes } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, remainingModel } from "../../network/problem.ts";
import { checkOptions } from "../../options/check.ts";
import { verified } from "../../plan/finish.ts";
import { smallestLimit } from "../../plan/for-budget.ts";
import { solveForLimit } from "../../plan/for-limit.ts";
import type { Planning } from "../../plan/planning.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { FirebreakError, formatNumber, type Note, sameTimeWords, warning } from "../../support/messages.ts";
import { outOfTimeNotes } from "../cut/cautions.ts";
import { hadNoTime, inTurn, planningOption, requirePlan } from "../cut/planning.ts";
import { ReportedReach } from "../cut/reported-reach.ts";
import type { CurveOptions, CurveResult } from "../cut/types.ts";
import { limitOption, settingOption } from "../options/model.ts";
import { budgetPoints, budgetsOption } from "./budget-curve.ts";

/** A whole curve gets this many times the work of one plan. */
const CURVE_SCALE = 2;
const MAX_POINTS = 10;

/** The cost of a verified plan, and a proved bound, at each of several limits. Or the outbreaks at each of several budgets. */
export async function curve(network: Network, options: CurveOptions = {}): Promise<CurveResult> {
  const notes = checkOptions("curve", options, network);
  const { effort = 1, signal, timeLimit } = options;
  const refuse = (option: string, message: string): never => {
    throw new FirebreakError(message, { option });
  };
  if (!(effort > 0 && effort < Infinity)) refuse("effort", `The effort must be above 0, not ${effort}.`);
  if (options.limits?.length === 0) refuse("limits", "`limits` is empty. Give some, such as 5,10,20.");
  if (options.limits && options.budgets)
    refuse("budgets", "A curve is over `limits` or over `budgets`. Give one of them.");
  const setting = settingOption(network, options, notes);
  const planning = planningOption(network, setting, options, CURVE_SCALE * effort);
  const given = options.limits?.map((limit) => limitOption(limit, setting, "limits"));
  const budgets = options.budgets && budgetsOption(setting, options.budgets);
  signal?.throwIfAborted();

  const reported = new ReportedReach(network, setting, planning, timeLimit);
  let isWarned = false;
  const checkSameDay = async (plan: CutFlags, limit: number): Promise<void> => {
    const chained = isWarned ? undefined : await reported.sameDayAfter(remainingModel(setting, plan), limit);
    if (!chained || chained.maxReach <= limit) return;
    isWarned = true;
    const text = `Chains ${sameTimeWords(network)} are left out. With them, an outbreak under the plan for the limit of ${formatNumber(limit)} reaches ${chained.exact ? "" : "at least "}${formatNumber(chained.maxReach)}. Add \`minWait: 0\` to count them.`;
    notes.push(warning("same-day-chains", text, { limit, maxReach: chained.maxReach }));
  };
  try {
    const points = budgets
      ? await budgetPoints(setting, budgets, planning, checkSameDay)
      : await limitPoints(
          setting,
          await possibleLimits(network, setting, given, planning, notes),
          planning,
          checkSameDay,
        );
    return { points, stopped: signal?.aborted ?? false, notes: [...notes, ...outOfTimeNotes(points)] };
  } finally {
    planning.pool.close();
  }
}

async function possibleLimits(
  network: Network,
  setting: PricedSetting,
  given: number[] | undefined,
  { pool }: Planning,
  notes: Note[],
): Promise<number[]> {
  const smallest = Math.max(1, await smallestLimit(setting));
  const wanted = given ?? usualLimits(smallest, (await maxReachOf(setting, { pool, work: 2e6 })).maxReach);
  const limits = [...new Set(wanted)].filter((limit) => limit >= smallest).sort((a, b) => a - b);
  if (limits.length === 0) requirePlan(network, { ...setting, limit: Math.max(...wanted) });
  if (wanted.some((limit) => limit < smallest)) {
    const cause = hasSizes(setting) ? "The sources' own sizes, or protection, leave" : "Protection leaves";
    notes.push(
      warning("limit-without-plan", `${cause} no plan for a limit below ${formatNumber(smallest)}.`, { smallest }),
    );
  }
  return limits;
}

async function limitPoints(
  setting: PricedSetting,
  limits: number[],
  planning: Planning,
  onPlan: (plan: CutFlags, limit: number) => Promise<void>,
): Promise<CurveResult["points"]> {
  const points: CurveResult["points"] = [];
  let start: CutFlags | undefined;
  for (const [limit, run] of inTurn(limits, planning, "Planning each limit")) {
    const problem = { ...setting, limit };
    // A plan for a tighter limit holds for this one, so the cost never rises.
    const { plan, lowerBound, isRough } = await solveForLimit(problem, { ...run, exact: false, start });
    verified(problem, plan, lowerBound);
    await onPlan(plan, limit);
    const cost = costOf(problem, plan);
    const bound = Math.min(cost, new LowerBound(setting, lowerBound).value);
    points.push({ limit, cost, lowerBound: bound, ...(isRough && hadNoTime(run) && { outOfTime: true }) });
    start = plan;
  }
  // A bound for a limit is true of every smaller one.
  for (let i = points.length - 2; i >= 0; i--)
    points[i].lowerBound = Math.max(points[i].lowerBound, points[i + 1].lowerBound);
  return points;
}

/** Round numbers, spread evenly on a logarithmic scale, and the maximum reach, at which no cut is needed. */
function usualLimits(smallest: number, maxReach: number): number[] {
  const top = maxReach - 1;
  const ladders = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 3, 5], [1, 2, 5], [1, 3], [1]].map(
    (steps) =>
      Array.from({ length: 10 }, (_, power) => 10 ** power)
        .flatMap((power) => steps.map((step) => step * power))
        .filter((limit) => Number.isInteger(limit) && limit >= Math.max(smallest, Math.min(2, top)) && limit <= top),
  );
  const ladder = ladders.find((limits) => limits.length <= MAX_POINTS) ?? ladders[ladders.length - 1];
  return [...(smallest > 2 ? [smallest] : []), ...ladder, Math.max(1, maxReach)];
}
