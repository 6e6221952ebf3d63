import { writeCertificate } from "../../bound/certificate.ts";
import { provenBound } from "../../bound/proven-bound.ts";
import {
  budgetInUnits,
  type Costs,
  costOf,
  fitsBudget,
  LowerBound,
  type PricedSetting,
  roughCost,
} from "../../network/costs.ts";
import { toNumber } from "../../network/decimal.ts";
import { totalSize } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, type Problem, remainingModel } from "../../network/problem.ts";
import type { Assessment } from "../../plan/assess.ts";
import { solveAuto } from "../../plan/auto.ts";
import { type BudgetSolution, type Solver, spendBudget } from "../../plan/budget.ts";
import { assess, verified } from "../../plan/finish.ts";
import type { Solution } from "../../plan/solution.ts";
import { solveByMethod } from "../../plan/special.ts";
import { subtreePlan } from "../../plan/subtree.ts";
import type { MaxReach } from "../../spread/max-reach.ts";
import { countOf, FirebreakError, type Note, quote } from "../../support/messages.ts";
import { limitOption, settingOption } from "../options/model.ts";
import { unfinishedCheckNotes } from "../reach/same-day.ts";
import { planningOption, requirePlan } from "./planning.ts";
import { rankedPlan } from "./ranked-plan.ts";
import { ReportedReach } from "./reported-reach.ts";
import type { CutOptions, CutResult, Method } from "./types.ts";

const METHODS: Method[] = ["auto", "exact", "subtree", "cutwidth", "treewidth", "matching", "brute-force"];

const isSearch = (method: Method): method is "auto" | "exact" => method === "auto" || method === "exact";

/**
 * Finds a cheap plan that keeps every outbreak within `maxReach`, or the smallest limit that `budget` buys, or with
 * both, whether the one fits the other. The plan is verified, and comes with a proved bound on the best possible.
 */
export async function cut(network: Network, options: CutOptions): Promise<CutResult> {
  const { maxReach, budget, timeLimit } = options ?? {};
  const method = questionOption(options ?? {});
  const notes: Note[] = [];
  const planning = planningOption(network, options);
  const setting = settingOption(network, options, notes);
  const inUserTerms = (units?: number): number | undefined => (units === undefined ? units : roughCost(setting, units));
  planning.onProgress = (progress) =>
    options.onProgress?.(
      "cost" in progress
        ? { ...progress, cost: inUserTerms(progress.cost), lowerBound: inUserTerms(progress.lowerBound) }
        : progress,
    );
  const units = budget === undefined ? undefined : budgetInUnits(setting, budget);
  const limit = maxReach === undefined ? undefined : limitOption(maxReach, setting);
  if (limit !== undefined) requirePlan(network, { ...setting, limit });
  options.signal?.throwIfAborted();

  const reported = new ReportedReach(network, setting, planning, timeLimit);
  try {
    const measuring = reported.before(setting);
    if (!reported.isAside) await measuring;
    const solve = solverOf(method, network, options);
    const found =
      limit === undefined
        ? await spendBudget(setting, budget as number, ceilingOf(await measuring, setting), solve, {
            ...planning,
            quickStart: isSearch(method),
          })
        : { limit, solution: await solve({ ...setting, limit }, { ...planning, budget: units, final: true }) };
    const stopped = options.signal?.aborted ?? false;
    const problem = { ...setting, limit: found.limit };
    const proved = provenOf(network, problem, found.solution);
    const check = async (plan: CutFlags) => {
      const chained = reported.sameDayAfter(remainingModel(setting, plan), found.limit);
      // The other thread gets its work only once this one pauses.
      await (reported.isAside ? new Promise((resume) => setTimeout(resume)) : chained);
      planning.onProgress?.({ stage: "Verifying the plan" });
      return { plan, chained, maxReach: verified(problem, plan, found.solution.lowerBound) };
    };
    // Ranking can be cut short and verifying cannot, so against a deadline it goes first. Ranking seldom changes the plan.
    const checking = performance.now();
    const early = timeLimit === undefined ? undefined : await check(found.solution.plan);
    // The check with same-day chains may still be running, and takes about as long again.
    const recheck = 2 * (performance.now() - checking);
    const assessment = await assess(problem, found.solution.plan, isSearch(method), { ...planning, recheck });
    const isSame = early?.plan.every((made, cut) => made === assessment.plan[cut]);
    const checked = early && isSame ? early : await check(assessment.plan);
    const result = conclude(network, setting, found, { assessment, maxReachAfter: checked.maxReach, proved }, method);
    const [before, chained] = [await measuring, await checked.chained];
    const unchecked = unfinishedCheckNotes(network, chained, found.limit);
    const sameDay = { maxReachBefore: before.sameDay, maxReachAfter: chained?.maxReach ?? result.maxReachAfter };
    const differs = before.sameDay !== undefined || sameDay.maxReachAfter > result.maxReachAfter;
    return {
      ...result,
      maxReachBefore: Math.max(before.maxReach, result.maxReachAfter),
      maxReachBeforeExact: before.exact || result.cuts === 0,
      ...(limit !== undefined &&
        budget !== undefined && { answer: answerTo(budget, setting, assessment.plan, proved.bound) }),
      ...(differs && unchecked.length === 0 && { sameDay }),
      stopped,
      notes: [...notes, ...unchecked, ...(found.solution.notes ?? []), ...rankingNotes(result.plan)],
    };
  } finally {
    planning.pool.close();
  }
}

function rankingNotes({ cuts }: CutResult["plan"]): Note[] {
  const unranked = cuts.reduce((count, cut) => count + Number(cut.reachIfSkipped === undefined), 0);
  const text = `The time ran out before ${countOf(unranked, "cut")} could be ranked. The plan holds, but they come last, without the outbreak if skipped, and some may not be needed. Give a longer \`timeLimit\`.`;
  return unranked > 0 ? [{ level: "warning", text }] : [];
}

/** A limit that holds with no cuts. */
const ceilingOf = (before: MaxReach, setting: PricedSetting): number =>
  before.exact ? before.maxReach : totalSize(setting);

const answerTo = (budget: number, costs: Costs, plan: CutFlags, bound: LowerBound): CutResult["answer"] =>
  fitsBudget(costs, plan, budget) ? "yes" : bound.exceeds(budget) ? "no" : "unknown";

/** Checks what is asked, and gives the method. */
function questionOption({ maxReach, budget, method = "auto", layout, decomposition }: CutOptions): Method {
  const refuse = (option: string, message: string): never => {
    throw new FirebreakError(message, { option });
  };
  if (maxReach === undefined && budget === undefined) {
    refuse("maxReach", "Say what to plan for: the largest outbreak allowed (`maxReach`), a `budget`, or both.");
  }
  if (budget !== undefined && !(Number.isFinite(budget) && budget >= 0)) {
    refuse("budget", `\`budget\` must be a number of at least 0, not ${quote(String(budget))}.`);
  }
  if (!METHODS.includes(method))
    refuse("method", `There is no method ${quote(String(method))}. Choose from ${METHODS.join(", ")}.`);
  if (layout && method !== "cutwidth")
    refuse("layout", 'Only `method: "cutwidth"` uses a `layout`. Add that, or leave the layout out.');
  if (decomposition !== undefined && method !== "treewidth") {
    refuse(
      "decomposition",
      'Only `method: "treewidth"` uses a `decomposition`. Add that, or leave the decomposition out.',
    );
  }
  return method;
}

function solverOf(method: Method, network: Network, { layout, decomposition }: CutOptions): Solver {
  if (isSearch(method)) return (problem, run) => solveAuto(problem, { ...run, exact: method === "exact" });
  if (method === "subtree") {
    return (problem, { onProgress }) =>
      subtreePlan(problem, (fraction) => onProgress?.({ stage: "Cutting witnesses", fraction }));
  }
  return (problem, { budget, effort, signal, onProgress }) => {
    return solveByMethod(method, problem, { network, layout, decomposition, budget, effort, signal, onProgress });
  };
}

/** A solution's bound, with the part of it that its proof certifies. */
function provenOf(network: Network, problem: Problem & Costs, { proof, lowerBound }: Solution) {
  const unit = toNumber(problem.unit);
  const asGiven = proof.map((claim) => ({ ...claim, weight: claim.weight * unit }));
  const certifiedBound = provenBound({ ...problem, cost: problem.given }, asGiven);
  const certificate = writeCertificate(network, problem, asGiven);
  const certified = unit === 1 ? certifiedBound : provenBound(problem, proof);
  return { bound: new LowerBound(problem, Math.max(lowerBound, certified)), certifiedBound, certificate };
}

/** Names a verified plan. */
function conclude(
  network: Network,
  setting: PricedSetting,
  { limit: planned, limitLowerBound, solution }: Omit<BudgetSolution, "limitLowerBound"> & { limitLowerBound?: number },
  {
    assessment,
    maxReachAfter,
    proved,
  }: { assessment: Assessment; maxReachAfter: number; proved: ReturnType<typeof provenOf> },
  method: Method,
) {
  // A bound for a limit is true of every smaller one.
  const limit = limitLowerBound === undefined ? planned : maxReachAfter;
  const problem = { ...setting, limit };
  const plan = rankedPlan(network, problem, assessment, maxReachAfter);
  const cost = costOf(problem, assessment.plan);
  const { bound, ...certified } = proved;
  const lowerBound = Math.min(cost, Math.max(bound.value, certified.certifiedBound));
  return {
    plan,
    limit,
    maxReachAfter,
    cuts: plan.cuts.length,
    possibleCuts: problem.cuts.count,
    cost,
    ...certified,
    lowerBound,
    optimal: limitLowerBound === undefined ? bound.isMetBy(assessment.plan) : limit === limitLowerBound,
    method,
    ...(limitLowerBound !== undefined && { limitLowerBound }),
    ...((method === "cutwidth" || method === "treewidth") && { [method]: solution.width }),
  };
}
