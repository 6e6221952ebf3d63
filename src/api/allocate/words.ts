import { formatNumber } from "../../support/messages.ts";
import {
  type Answer,
  type Caution,
  cutsFigure,
  type Figure,
  fromSources,
  present,
  qualified,
  recordedText,
  sameDayMeanCaution,
  stoppedCaution,
  transmissionSentence,
} from "../../wording/answer.ts";
import type { Asked } from "../../wording/asked.ts";
import { ruleName, trialOf } from "../../wording/rules.ts";
import type { Wording } from "../../wording/wording.ts";
import { percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { AllocateResult, SentinelResult, StrategyMean } from "./types.ts";

export type Allocation = AllocateResult & Partial<SentinelResult>;
type Trial = StrategyMean[];

const nameOf = ({ strategy, label }: Trial[number], words: Wording): string =>
  ruleName(strategy, words, label).toLowerCase();

/** The rule of thumb that did best in a trial. */
const bestRuleOf = (trial: Trial): Trial[number] | undefined =>
  trial.filter(({ strategy }) => strategy !== "none" && strategy !== "plan").sort((a, b) => a.mean - b.mean)[0];

/** The answer of an allocation or of sentinels. It is an average or a forecast, and is never worded as a guarantee. */
export function allocationAnswer(result: Allocation, context: Context): Answer {
  const { subject, words, options } = context;
  const trial = trialOf(result);
  const [none, plan] = ["none", "plan"].map((name) => trial.find(({ strategy }) => strategy === name)?.mean);
  const isNext = result.for === "next";
  const [before, after] = isNext ? [none, plan] : [result.expected.before, result.expected.after];
  const chance = transmissionSentence({ ...options, probability: result.probability }, words);
  return {
    headline: qualified(claim(result, context, before, after), subject, words, result.sameDay !== undefined),
    support: ruleSentence(result, words),
    caveat: isNext
      ? `This is a forecast, not a guarantee: the coming ${words.contacts.many} will differ from the recorded ones. ${chance}`
      : `This is an average over ${recordedText(subject, words)}. It limits no single outbreak, and forecasts no other period. ${chance}`,
    figures: figures(result, context, before, after),
    cautions: cautions(result, subject),
  };
}

function claim(result: Allocation, { subject, words }: Context, before?: number, after?: number): string {
  const { cuts, verb, contacts, size } = words;
  if (result.cuts === 0)
    return `no ${cuts.one} was chosen to ${verb.plain} within the budget of ${formatNumber(result.budget)}`;
  const average = `the average outbreak${fromSources(subject, words)}`;
  const chosen = result.cuts === 1 ? `this ${cuts.one}` : `these ${cuts.count(result.cuts)}`;
  const byRule = result.rule ? `, chosen by “${ruleName(result.rule, words).toLowerCase()}”` : "";
  const advice = `for the next period, the advice is to ${verb.plain} ${chosen}${byRule}`;
  if (before === undefined || after === undefined) return `${advice}, but it could not be tried on past records`;
  const [from, to] = [rounded(before), rounded(after)];
  const isNext = result.for === "next";
  const effect =
    after >= before || from === to
      ? `${isNext ? "did" : "does"} not shrink ${average}, of ${from} ${size.many}`
      : result.detection
        ? `${isNext ? "left" : "leaves"} ${average} at ${to} ${size.many} by the time it ${isNext ? "was" : "is"} found or over, against ${from} untested`
        : `${isNext ? "cut" : "cuts"} ${average} from ${from} to ${to} ${size.many}`;
  return isNext
    ? `${advice}; tried on past records, the same ${result.rule ? "rule" : "method"} ${effect}`
    : `on the recorded ${contacts.many}, ${verb.doing} ${chosen} ${effect}`;
}

function ruleSentence(result: Allocation, words: Wording): string {
  const { betterRules, tiedRules = [] } = result;
  const best = bestRuleOf(trialOf(result).filter(({ strategy }) => strategy !== result.rule));
  if (!best) return "It was not compared with the rules of thumb.";
  const rule = `${result.for === "next" ? "In that trial, the" : "The"} best rule of thumb, “${nameOf(best, words)}”,`;
  if (betterRules.length > 0) return `${rule} did better: ${rounded(best.mean)}.`;
  return tiedRules.length > 0
    ? `${rule} ties with it, at ${rounded(best.mean)}.`
    : `${rule} left ${rounded(best.mean)}.`;
}

function figures(result: Allocation, { subject, words }: Context, before?: number, after?: number): Figure[] {
  const { detection } = result;
  const spent = subject.priced ? `at a cost of ${formatNumber(result.cost)}, ` : "";
  const recorded = `on the recorded ${words.contacts.many}`;
  return present<Figure>([
    cutsFigure(words, result.cuts, `${spent}for a budget of ${formatNumber(result.budget)}`),
    result.cuts > 0 &&
      before !== undefined &&
      after !== undefined && {
        label: `Average outbreak${detection ? " when found or over" : ""}`,
        value: rounded(after),
        detail: `${words.size.many}, against ${rounded(before)} with none ${words.verb.done}, ${result.for === "next" ? "in the trial" : recorded}`,
        tone: "after",
        isInHeadline: true,
      },
    detection &&
      result.cuts > 0 && {
        label: "Outbreaks found",
        value: percent(detection.share, 1),
        detail: `${recorded}; the rest never reach a tested ${words.vertices.one}`,
      },
  ]);
}

function cautions({ sameDay, detection, cuts, cost, budget, stopped }: Allocation, subject: Asked): Caution[] {
  return present<Caution>([
    sameDay &&
      sameDayMeanCaution(subject, sameDay.before, sameDay.after, detection ? "at detection" : "under this list"),
    cuts > 0 &&
      cost < budget / 2 && {
        code: "budget-left",
        title: "Most of the budget is left.",
        text: `The list uses ${formatNumber(cost)} of ${formatNumber(budget)}.`,
      },
    stopped && stoppedCaution("A better list may exist."),
  ]);
}
