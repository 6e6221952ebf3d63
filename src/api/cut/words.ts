import { formatNumber } from "../../support/messages.ts";
import {
  type Answer,
  type Caution,
  cutsFigure,
  type Figure,
  fromSources,
  inHeadline,
  largestFigure,
  meanFigure,
  present,
  qualified,
  sameDayCaution,
  scopeCaveat,
  stoppedCaution,
} from "../../wording/answer.ts";
import type { Asked } from "../../wording/asked.ts";
import { ruleName } from "../../wording/rules.ts";
import type { Wording } from "../../wording/wording.ts";
import { boundText, capital, ceilingText, percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { HoldoutResult } from "../evaluate/holdout.ts";
import type { CutResult } from "./types.ts";

export type PlanResult = CutResult & Partial<HoldoutResult>;

const UNPROVED = "Nothing was proved about how close to the best that is.";

export function cutAnswer(result: PlanResult, { subject, words }: Context): Answer {
  const sameDayMatters = (result.sameDay?.maxReachAfter ?? 0) > result.limit;
  const plan = planClaim(subject, result, words);
  const rest = {
    caveat: scopeCaveat(subject, words),
    figures: figures(subject, result, words),
    cautions: cautions(subject, result, words),
  };
  if (result.answer === undefined || result.answer === "yes") {
    const headline = qualified(plan, subject, words, sameDayMatters);
    return { headline, support: proofSentence(subject, result, words), ...rest };
  }
  const budget = `a budget of ${formatNumber(subject.budget ?? 0)}`;
  const goal = `keep every outbreak${fromSources(subject, words)} to ${words.size.count(result.limit)}`;
  const advice = result.method === "exact" ? "A longer `timeLimit`" : '`method: "exact"`, with a long `timeLimit`,';
  const claim =
    result.answer === "no"
      ? `${budget} is not enough to ${goal}`
      : `it is still open whether ${budget} is enough to ${goal}`;
  return {
    headline: qualified(claim, subject, words, sameDayMatters),
    support: `The best plan found is over the budget. ${capital(plan)}. ${boundSentence(subject, result)}${result.answer === "no" ? "" : ` ${advice} may settle it.`}`,
    ...rest,
  };
}

const isForBudget = ({ limitLowerBound }: PlanResult): boolean => limitLowerBound !== undefined;

const beforeText = ({ maxReachBefore, maxReachBeforeExact }: PlanResult): string =>
  `${maxReachBeforeExact ? "" : "at least "}${formatNumber(maxReachBefore)}`;

function planClaim(subject: Asked, result: PlanResult, words: Wording): string {
  const { cuts, possibleCuts, limit, maxReachAfter, meanReachBefore, meanReachAfter } = result;
  const outbreak = `outbreak${fromSources(subject, words)}`;
  const largest = `the largest ${outbreak}, of ${words.size.count(maxReachAfter)}`;
  if (cuts === 0 && isForBudget(result)) return `nothing was found within the budget that shrinks ${largest}`;
  if (cuts === 0) return `with no cut at all, every ${outbreak} keeps to ${words.size.count(maxReachAfter)}`;
  const share = `${formatNumber(cuts)} of ${words.cuts.count(possibleCuts)} (${percent(cuts, possibleCuts)})`;
  const action = `${words.verb.doing} ${share}${subject.priced ? `, at a cost of ${formatNumber(result.cost)},` : ""}`;
  if (result.maxReachBeforeExact && maxReachAfter >= result.maxReachBefore) {
    const mean =
      meanReachBefore !== undefined && meanReachAfter !== undefined && meanReachAfter < meanReachBefore
        ? `, but lowers the mean reach from ${rounded(meanReachBefore)} to ${rounded(meanReachAfter)}`
        : "";
    return `${action} does not shrink ${largest}${mean}`;
  }
  return `${action} keeps every ${outbreak} to ${words.size.count(limit)}; it was ${beforeText(result)}`;
}

function proofSentence(subject: Asked, result: PlanResult, words: Wording): string {
  const { limitLowerBound, limit } = result;
  if (limitLowerBound === undefined) {
    return result.cuts === 0 ? `That is within the limit of ${formatNumber(limit)}.` : boundSentence(subject, result);
  }
  const plans = `${noPlan(subject)} within the budget of ${formatNumber(subject.budget ?? 0)}`;
  if (result.optimal) return `${plans} can make the largest outbreak smaller.`;
  return limitLowerBound > 1 ? `${plans} can get below ${words.size.count(limitLowerBound)}.` : UNPROVED;
}

const noPlan = ({ protection }: Asked): string => (protection ? "Given what cannot be stopped, no plan" : "No plan");

export function boundSentence(subject: Asked, { cost, lowerBound }: Pick<PlanResult, "cost" | "lowerBound">): string {
  if (lowerBound === 0 && cost > 0) return UNPROVED;
  const than = cost === lowerBound ? "" : ` than ${boundText(lowerBound)}`;
  return `${noPlan(subject)} can do it ${subject.priced ? "for less" : "with fewer"}${than}.`;
}

function figures(subject: Asked, result: PlanResult, words: Wording): Figure[] {
  const { cuts, cost, bestRule, meanReachBefore, meanReachAfter } = result;
  const spent = subject.priced ? `at a cost of ${formatNumber(cost)}` : `of ${formatNumber(result.possibleCuts)}`;
  return present([
    inHeadline(largestFigure(subject, words, result.maxReachAfter, `against ${beforeText(result)} without the plan`)),
    inHeadline(cutsFigure(words, cuts, spent)),
    cuts > 0 && meanReachAfter !== undefined && meanFigure(words, meanReachBefore, meanReachAfter, "plan"),
    (cuts > 0 || isForBudget(result)) && boundFigure(subject, result),
    bestRule &&
      cuts > 0 && {
        label: "With the best rule of thumb",
        value: formatNumber(bestRule.maxReach),
        detail: `is the largest outbreak if the same ${isForBudget(result) ? "budget" : subject.priced ? "cost" : "number"} goes on “${ruleName(bestRule.rule, words).toLowerCase()}”`,
      },
  ]);
}

function boundFigure(
  { priced, protection }: Asked,
  { cost, lowerBound, certifiedBound, limitLowerBound, optimal }: PlanResult,
): Figure {
  const anyPlan = protection ? "any allowed plan" : "any plan";
  const verdict = optimal ? "so this verified plan is optimal" : "and this plan is verified either way";
  if (limitLowerBound !== undefined) {
    return {
      label: "Proved floor for this budget",
      value: formatNumber(limitLowerBound),
      detail: `is the least that ${anyPlan} could leave, ${optimal ? "" : "though the best can lie well above, "}${verdict}`,
    };
  }
  const certified = certifiedBound < lowerBound ? ` (the certificate alone proves ${boundText(certifiedBound)})` : "";
  const gap = optimal ? "" : `so a better one could save at most ${ceilingText(cost - lowerBound)}, `;
  return {
    label: priced ? "Proved least cost" : "Proved minimum",
    value: boundText(lowerBound),
    detail: `for ${anyPlan}${certified}, ${gap}${verdict}`,
  };
}

function cautions(subject: Asked, result: PlanResult, words: Wording): Caution[] {
  const { sameDay, stopped, limit, bestRule, cuts } = result;
  return present([
    sameDay && sameDayCaution(subject, words, sameDay.maxReachAfter, cuts > 0 ? "under this plan" : undefined, limit),
    bestRule &&
      bestRule.maxReach < result.maxReachAfter && {
        code: "rule-better",
        title: "A rule of thumb does better.",
        text: `Within the same means, “${ruleName(bestRule.rule, words).toLowerCase()}” keeps every outbreak to ${words.size.count(bestRule.maxReach)}.`,
      },
    stopped && stoppedCaution("The plan is verified, but a better one may exist."),
  ]);
}
