import { costOf, type PricedSetting } from "../../network/costs.ts";
import { type CutFlags, type Problem, remainingModel, unitsOf } from "../../network/problem.ts";
import type { Assessment, Trimming } from "../../plan/assess.ts";
import { type RulePlan, rulesActor, shortenRule, tryRules } from "../../plan/best-rule.ts";
import { assess, type TimedPlanning, verified } from "../../plan/finish.ts";
import type { Solution } from "../../plan/solution.ts";
import type { MaxReach } from "../../spread/max-reach.ts";
import { now, until } from "../../support/effort.ts";
import type { ReportedReach } from "./reported-reach.ts";

export interface Finished {
  assessment: Assessment;
  maxReach: number;
  /** The maximum with same-day chains, where they were left out. */
  chained: Promise<MaxReach | undefined>;
  /** For a limit: what the rules of thumb leave for the plan's cost. */
  rules?: RulePlan[];
}

/** Trims, ranks and verifies a plan. A search's plan for a limit gives way to any rule of thumb that is cheaper. */
export async function finish(
  problem: Problem & PricedSetting,
  solution: Solution,
  trim: Trimming,
  planning: TimedPlanning,
  reported: ReportedReach,
): Promise<Finished> {
  const check = async (plan: CutFlags) => {
    const chained = reported.sameDayAfter(remainingModel(problem, plan), problem.limit);
    // The other thread gets its work only once this one pauses.
    await (reported.isAside ? new Promise((resume) => setTimeout(resume)) : chained);
    planning.onProgress?.({ stage: "Verifying the plan" });
    return { plan, chained, maxReach: verified(problem, plan, solution.lowerBound) };
  };
  // Ranking can be cut short and verifying cannot, so against a deadline it goes first. Ranking seldom changes the plan.
  const checking = now();
  const early = planning.effort.timed ? await check(solution.plan) : undefined;
  // The check with same-day chains may still be running, and takes about as long again.
  const recheck = 2 * (now() - checking);
  // The rules share a thread with that check, so they leave time for it to be repeated.
  const rulePlanning = { ...planning, lastCall: (planning.lastCall ?? Infinity) - (reported.isAside ? recheck : 0) };
  const askRules = (plan: CutFlags) =>
    trim === "spare" ? rulesFor(problem, plan, rulePlanning, reported.isAside) : undefined;
  const asked = askRules(solution.plan);
  const assessment = await assess(problem, solution, trim, { ...planning, recheck });
  const isSame = solution.plan.every((made, cut) => made === assessment.plan[cut]);
  const rules = await (isSame ? asked : asked?.then(() => askRules(assessment.plan)));
  for (const rule of rules?.filter(({ maxReach }) => maxReach <= problem.limit) ?? []) {
    const cost = unitsOf(problem, assessment.plan);
    const plan =
      cost > solution.lowerBound ? shortenRule(problem, rule, planning.seed, planning.lastCall) : assessment.plan;
    if (unitsOf(problem, plan) < cost) return finish(problem, { ...solution, plan }, trim, planning, reported);
  }
  const { maxReach, chained } = early && isSame ? early : await check(assessment.plan);
  return { assessment, maxReach, chained, rules };
}

/** On a large network this runs on another thread, and is given up when the time ends. */
async function rulesFor(
  setting: PricedSetting,
  plan: CutFlags,
  planning: TimedPlanning,
  isAside: boolean,
): Promise<RulePlan[] | undefined> {
  const { pool, seed, signal, lastCall = Infinity } = planning;
  if (!plan.includes(1)) return undefined;
  const contest = { setting, budget: costOf(setting, plan), seed, deadline: signal?.aborted ? 0 : lastCall };
  if (!isAside) return tryRules(contest);
  if (now() > contest.deadline) return undefined;
  return until(pool.thread(1).start(rulesActor, undefined).call("tryRules", contest), signal, lastCall);
}
