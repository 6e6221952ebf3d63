import { budgetInUnits, costOf, fitsBudget, type PricedSetting } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { type RulePlan, triedAll } from "../../plan/best-rule.ts";
import { type BudgetSolution, bisectForBudget, leavesBudget, solveForBudget } from "../../plan/for-budget.ts";
import type { Planning } from "../../plan/planning.ts";
import { stopsAtOnce } from "../../plan/schedule.ts";
import { BUDGET } from "../../plan/tuning.ts";
import { assumptionsOf } from "../../saved/assumptions.ts";
import { KeptColumns, withAttributes } from "../attributes/keep.ts";
import { limitOption, settingOption } from "../options/model.ts";
import { deadEndNotes } from "../options/sizes.ts";
import { unfinishedCheckNotes } from "../reach/same-day.ts";
import { budgetNotes, fallsSlightly, NO_CERTIFICATE, rankingNotes } from "./cautions.ts";
import { finish } from "./finishing.ts";
import { isSearch, methodOption, solverOf } from "./method.ts";
import { planningOption, requirePlan } from "./planning.ts";
import { provedOf } from "./proved.ts";
import { rankedPlan } from "./ranked-plan.ts";
import { ReportedReach } from "./reported-reach.ts";
import type { CutOptions, CutResult, Method } from "./types.ts";

/**
 * Finds a cheap plan that keeps every outbreak within `maxReach`, or the smallest limit that `budget` buys, or with
 * both, whether the one fits the other. The plan is verified, and comes with a proved bound on the best possible.
 */
export async function cut(network: Network, options: CutOptions): Promise<CutResult> {
  const notes = checkOptions("cut", options, network);
  const method = methodOption(options ?? {});
  const { maxReach, budget, timeLimit, keep, signal } = options;
  const setting = settingOption(network, options, notes);
  const planning = planningOption(network, setting, options);
  const asked = maxReach === undefined ? undefined : limitOption(maxReach, setting);
  if (asked !== undefined) requirePlan(network, { ...setting, limit: asked });
  // A wrong name should not cost a search.
  new KeptColumns(network, keep);
  signal?.throwIfAborted();

  const reported = new ReportedReach(network, setting, planning, timeLimit);
  try {
    const measuring = reported.before(setting);
    if (!reported.isAside) await measuring;
    let meanReachBefore = asked === undefined ? await reported.meanBefore(setting) : undefined;
    const found = await solve(network, setting, asked, method, options, planning);
    // The threads of the search would hold their memory all through the verification.
    if (network.contacts > BUDGET.hugeNetwork) await measuring.then(() => planning.pool.restart());
    const stopped = signal?.aborted ?? false;
    const problem = { ...setting, limit: found.limit };
    const skipsProof = stopped && stopsAtOnce(network.contacts);
    const proved = skipsProof ? { ...found.solution, proof: [] } : found.solution;
    const { bound, certifiedBound, certificate } = provedOf(network, problem, proved);
    const trim = !isSearch(method) ? "none" : asked === undefined ? "useless" : "spare";
    const finished = await finish(problem, found.solution, trim, planning, reported);
    const { assessment, maxReach: maxReachAfter } = finished;
    if (asked === undefined && !fitsBudget(setting, assessment.plan, budget as number)) {
      throw new Error("A plan costs more than its budget, so it is withheld. This is a fault in Firebreak.");
    }

    const plan = rankedPlan(network, problem, assessment, maxReachAfter);
    const cost = costOf(setting, assessment.plan);
    const [before, chained] = [await measuring, await reported.settled(finished.chained)];
    const unchecked = unfinishedCheckNotes(network, chained, found.limit);
    const sameDay = { maxReachBefore: before.sameDay, maxReachAfter: chained?.maxReach ?? maxReachAfter };
    const differs = before.sameDay !== undefined || sameDay.maxReachAfter > maxReachAfter;
    const result: CutResult = {
      plan: { ...plan, cuts: withAttributes(network, plan.cuts, keep) },
      limit: found.limit,
      maxReachBefore: Math.max(before.maxReach, maxReachAfter),
      maxReachBeforeExact: before.exact || plan.cuts.length === 0,
      maxReachAfter,
      cuts: plan.cuts.length,
      possibleCuts: setting.cuts.count,
      cost,
      lowerBound: Math.min(cost, Math.max(bound.value, certifiedBound)),
      certifiedBound,
      certificate: Object.assign(certificate, { question: assumptionsOf(network, options) }),
      optimal: bound.isMetBy(assessment.plan),
      method,
      ...((method === "cutwidth" || method === "treewidth") && { [method]: found.solution.width }),
      ...bestRuleOf(setting, found.rules ?? finished.rules),
      ...(differs && unchecked.length === 0 && { sameDay }),
      stopped,
      notes: [
        ...notes,
        ...unchecked,
        ...(found.solution.notes ?? []),
        ...rankingNotes(plan, signal?.aborted ?? false, assessment.isLarge),
        ...(skipsProof ? [NO_CERTIFICATE] : []),
        ...deadEndNotes(network, setting, assessment.plan),
      ],
    };
    if (budget === undefined) return result;
    if (asked !== undefined) {
      const answer = fitsBudget(setting, assessment.plan, budget) ? "yes" : bound.exceeds(budget) ? "no" : "unknown";
      return { ...result, answer };
    }
    const { limitLowerBound, meanReach: meanReachAfter, isCutShort } = found;
    const optimal = found.limit === limitLowerBound;
    if (fallsSlightly(before.maxReach, maxReachAfter)) meanReachBefore ??= await reported.meanBefore(setting, true);
    // A method other than a search stops at the limit that it reaches, and looks for nothing more.
    const isUnspent = (isSearch(method) || isCutShort) && leavesBudget(setting, assessment.plan, budget);
    const spent: CutResult = {
      ...result,
      optimal,
      limitLowerBound,
      ...(meanReachBefore !== undefined && { meanReachBefore }),
      meanReachAfter,
      ...(isUnspent && { unspent: isCutShort ? "time" : "no-gain" }),
    };
    return { ...spent, notes: [...spent.notes, ...(isSearch(method) || isCutShort ? budgetNotes(budget, spent) : [])] };
  } finally {
    planning.pool.close();
  }
}

async function solve(
  network: Network,
  setting: PricedSetting,
  limit: number | undefined,
  method: Method,
  options: CutOptions,
  planning: Planning,
): Promise<Pick<BudgetSolution, "limit" | "solution"> & Partial<BudgetSolution>> {
  const { budget } = options;
  const solver = solverOf(method, network, options);
  if (limit !== undefined) {
    const units = budget === undefined ? undefined : budgetInUnits(setting, budget);
    return { limit, solution: await solver({ ...setting, limit }, { ...planning, budget: units, final: true }) };
  }
  return isSearch(method)
    ? solveForBudget(setting, budget as number, { ...planning, exact: method === "exact" })
    : bisectForBudget(setting, budget as number, solver, planning);
}

/** Only where every rule was tried is one known to be the best. */
function bestRuleOf(setting: PricedSetting, rules: RulePlan[] | undefined): Pick<CutResult, "bestRule"> {
  if (!rules || !triedAll(rules)) return {};
  const [{ rule, plan, maxReach }] = rules;
  return { bestRule: { rule, cost: costOf(setting, plan), maxReach } };
}
