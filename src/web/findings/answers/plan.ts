import { formatNumber } from "../../../internal.ts";
import {
  type Answer,
  type Caution,
  cutsFigure,
  type Figure,
  fromSources,
  largestFigure,
  present,
  qualified,
  sameDayCaution,
  scopeCaveat,
} from "../../../wording/answer.ts";
import { ruleName } from "../../../wording/rules.ts";
import type { Wording } from "../../../wording/wording.ts";
import { boundText, capital, ceilingText, percent, rounded } from "../../../wording/words.ts";
import type { FindingsOf, Outcome, Subject } from "../findings.ts";

const LATER_WARNING = /does not hold in the later period/;
const UNPROVED = "Nothing was proved about how close to the best that is.";

export function planAnswer({ subject, result }: FindingsOf<"cut">, words: Wording): Answer {
  const sameDayMatters = (result.sameDay?.maxReachAfter ?? 0) > result.limit;
  const plan = planClaim(subject, result, words);
  const rest = {
    caveat: scopeCaveat(subject, words),
    figures: figures(subject, result, words),
    cautions: cautions(subject, result, words),
    replaces: result.maxReachBeforeExact ? /the cuts only lower the mean/ : undefined,
  };
  if (result.answer === undefined || result.answer === "yes") {
    const headline = qualified(plan, subject, words, sameDayMatters);
    return { headline, support: proofSentence(subject, result, words), ...rest };
  }
  const budget = `a budget of ${formatNumber(subject.budget ?? 0)}`;
  const goal = `keep every outbreak${fromSources(subject, words)} to ${words.size.count(result.limit)}`;
  const claim =
    result.answer === "no"
      ? `${budget} is not enough to ${goal}`
      : `it is still open whether ${budget} is enough to ${goal}`;
  return {
    headline: qualified(claim, subject, words, sameDayMatters),
    support: `The best plan found is over the budget. ${capital(plan)}. ${boundSentence(subject, result)}`,
    ...rest,
  };
}

const isForBudget = ({ limitLowerBound }: Outcome): boolean => limitLowerBound !== undefined;

const beforeText = ({ maxReachBefore, maxReachBeforeExact }: Outcome): string =>
  `${maxReachBeforeExact ? "" : "at least "}${formatNumber(maxReachBefore)}`;

function planClaim(subject: Subject, result: Outcome, words: Wording): string {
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
        ? `, but lowers the average worst case from ${rounded(meanReachBefore)} to ${rounded(meanReachAfter)}`
        : "";
    return `${action} does not shrink ${largest}${mean}`;
  }
  return `${action} keeps every ${outbreak} to ${words.size.count(limit)}; it was ${beforeText(result)}`;
}

function proofSentence(subject: Subject, result: Outcome, words: Wording): string {
  const { limitLowerBound, limit } = result;
  if (limitLowerBound === undefined) {
    return result.cuts === 0 ? `That is within the limit of ${formatNumber(limit)}.` : boundSentence(subject, result);
  }
  const plans = `${noPlan(subject)} within the budget of ${formatNumber(subject.budget ?? 0)}`;
  if (result.optimal) return `${plans} can make the largest outbreak smaller.`;
  return limitLowerBound > 1 ? `${plans} can get below ${words.size.count(limitLowerBound)}.` : UNPROVED;
}

const noPlan = ({ protection }: Subject): string => (protection ? "Given what cannot be stopped, no plan" : "No plan");

export function boundSentence(subject: Subject, { cost, lowerBound }: Pick<Outcome, "cost" | "lowerBound">): string {
  if (lowerBound === 0 && cost > 0) return UNPROVED;
  const than = cost === lowerBound ? "" : ` than ${boundText(lowerBound)}`;
  return `${noPlan(subject)} can do it ${subject.priced ? "for less" : "with fewer"}${than}.`;
}

function figures(subject: Subject, result: Outcome, words: Wording): Figure[] {
  const { cuts, cost, bestRule } = result;
  const spent = subject.priced ? `at a cost of ${formatNumber(cost)}` : `of ${formatNumber(result.possibleCuts)}`;
  return present([
    largestFigure(subject, words, result.maxReachAfter, `against ${beforeText(result)} without the plan`),
    cutsFigure(words, cuts, spent),
    (cuts > 0 || isForBudget(result)) && boundFigure(subject, result),
    bestRule &&
      cuts > 0 && {
        label: "With the best rule of thumb",
        value: formatNumber(bestRule.maxReach),
        detail: `is the largest outbreak if the same ${isForBudget(result) ? "budget" : subject.priced ? "cost" : "number"} goes on “${ruleName(bestRule.rule, words).toLowerCase()}”`,
      },
  ]);
}

function boundFigure({ priced }: Subject, { cost, lowerBound, limitLowerBound, optimal }: Outcome): Figure {
  if (limitLowerBound !== undefined) {
    return {
      label: "Proved floor for this budget",
      value: formatNumber(limitLowerBound),
      detail: optimal
        ? "no plan has a smaller largest outbreak"
        : "no plan gets below this, though the best can lie well above; this plan is verified either way",
    };
  }
  const gap = `a better plan could save at most ${ceilingText(cost - lowerBound)}, if there is one`;
  return {
    label: priced ? "Proved least cost" : "Proved minimum",
    value: boundText(lowerBound),
    detail: optimal
      ? "the plan is the best possible"
      : `${lowerBound > 0 ? gap : "nothing was proved"}; this plan is verified either way`,
  };
}

function cautions(subject: Subject, result: Outcome, words: Wording): Caution[] {
  const { sameDay, later, stopped, limit, bestRule } = result;
  const laterReach = later?.comparison.find(({ strategy }) => strategy === "plan")?.maxReach ?? 0;
  const laterSameDay = later?.comparison.find(({ strategy }) => strategy === "plan")?.sameDay?.maxReach ?? 0;
  const unseen =
    later && `On the ${words.contacts.many} from ${words.moment(later.from)} on, which the plan had not seen`;
  return present([
    sameDay &&
      sameDay.maxReachAfter > limit &&
      sameDayCaution(subject, words, sameDay.maxReachAfter, "under this plan"),
    later?.holds === false && {
      title: "The limit does not hold in the later period.",
      text: `${unseen}, an outbreak can reach ${words.size.count(laterReach)}.`,
      replaces: LATER_WARNING,
    },
    later?.holds &&
      laterSameDay > limit && {
        ...sameDayCaution(subject, words, laterSameDay, "in the later period"),
        replaces: LATER_WARNING,
      },
    isForBudget(result) && budgetCaution(subject.budget ?? 0, result),
    bestRule &&
      bestRule.maxReach < result.maxReachAfter && {
        title: "A rule of thumb does better.",
        text: `Within the same means, “${ruleName(bestRule.rule, words).toLowerCase()}” keeps every outbreak to ${words.size.count(bestRule.maxReach)}.`,
      },
    stopped && { title: "The search was stopped early.", text: "The plan is verified, but a better one may exist." },
  ]);
}

function budgetCaution(budget: number, { cuts, cost, optimal, unspent, stopped }: Outcome): Caution | undefined {
  const replaces = /^The plan (is empty|spends)/;
  const spent = `The plan uses ${formatNumber(cost)} of ${formatNumber(budget)}.`;
  const cause = stopped ? "The search was stopped" : "Time ran out";
  if (cuts === 0 && !optimal) {
    const text = `${unspent === "time" ? `${cause}. ` : ""}This does not show that the budget can buy nothing.`;
    return { title: "The plan is empty.", text, replaces };
  }
  if (unspent === "time") {
    return {
      title: `${cause} before the budget was spent.`,
      text: `${spent} With more time, the rest may buy more.`,
      replaces,
    };
  }
  if (!unspent) return undefined;
  const rest = optimal
    ? "The rest cannot shrink the largest outbreak."
    : "The search found no use for the rest, which does not show that there is none.";
  return { title: "Part of the budget is left.", text: `${spent} ${rest}`, replaces };
}
