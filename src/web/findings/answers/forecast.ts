import { formatNumber } from "../../../internal.ts";
import {
  type Answer,
  type Caution,
  cutsFigure,
  type Figure,
  fromSources,
  present,
  qualified,
  recordedText,
  SAME_DAY_WARNING,
} from "../../../wording/answer.ts";
import { ruleName } from "../../../wording/rules.ts";
import { sameDayWords, type Wording } from "../../../wording/wording.ts";
import { chanceText, listText, percent, rounded } from "../../../wording/words.ts";
import type { FindingsOf } from "../findings.ts";

const RULE_WARNING = /a rule of thumb did better/i;

type Forecast = FindingsOf<"allocate" | "sentinels">;
type Trial = NonNullable<Forecast["result"]["backtest"]>;

/** The strategies that a result was judged beside: in its backtest, or on the recorded contacts. */
export const trialOf = ({ result }: Forecast): Trial =>
  (result.for === "next" ? result.backtest : result.comparison) ?? [];

const nameOf = ({ strategy, label }: Trial[number], words: Wording): string =>
  ruleName(strategy, words, label).toLowerCase();

/** The rule of thumb that did best in a trial. */
const bestRuleOf = (trial: Trial): Trial[number] | undefined =>
  trial.filter(({ strategy }) => strategy !== "none" && strategy !== "plan").sort((a, b) => a.mean - b.mean)[0];

/** The answer of an allocation or of sentinels. It is an average or a forecast, and is never worded as a guarantee. */
export function forecastAnswer(findings: Forecast, words: Wording): Answer {
  const { subject, result } = findings;
  const trial = trialOf(findings);
  const [none, plan] = ["none", "plan"].map((name) => trial.find(({ strategy }) => strategy === name)?.mean);
  const isNext = result.for === "next";
  const [before, after] = isNext ? [none, plan] : [result.expected.before, result.expected.after];
  const chance = `Each ${words.contacts.one} is taken to transmit${result.probability < 1 ? ` with a chance of ${chanceText(result.probability)}` : ""}.`;
  return {
    headline: qualified(claim(findings, words, before, after), subject, words, result.sameDay !== undefined),
    support: ruleSentence(trial, plan, isNext, words),
    caveat: isNext
      ? `This is a forecast, not a guarantee: the coming ${words.contacts.many} will differ from the recorded ones. ${chance}`
      : `This is an average over ${recordedText(subject, words)}. It limits no single outbreak, and forecasts no other period. ${chance}`,
    figures: figures(findings, words, before, after),
    cautions: cautions(findings, words),
  };
}

function claim({ kind, subject, result }: Forecast, words: Wording, before?: number, after?: number): string {
  const { cuts, verb, contacts, size } = words;
  if (result.cuts === 0)
    return `no ${cuts.one} was chosen to ${verb.plain} within the budget of ${formatNumber(result.budget)}`;
  const average = `the average outbreak${fromSources(subject, words)}`;
  const chosen = result.cuts === 1 ? `this ${cuts.one}` : `these ${cuts.count(result.cuts)}`;
  const advice = `for the next period, the advice is to ${verb.plain} ${chosen}`;
  if (before === undefined || after === undefined) return `${advice}, but it could not be tried on past records`;
  const [from, to] = [rounded(before), rounded(after)];
  const isNext = result.for === "next";
  const effect =
    after >= before || from === to
      ? `${isNext ? "did" : "does"} not shrink ${average}, of ${from} ${size.many}`
      : kind === "sentinels"
        ? `${isNext ? "left" : "leaves"} ${average} at ${to} ${size.many} by the time it ${isNext ? "was" : "is"} found or over, against ${from} untested`
        : `${isNext ? "cut" : "cuts"} ${average} from ${from} to ${to} ${size.many}`;
  return isNext
    ? `${advice}; tried on past records, the same method ${effect}`
    : `on the recorded ${contacts.many}, ${verb.doing} ${chosen} ${effect}`;
}

function ruleSentence(trial: Trial, plan: number | undefined, isNext: boolean, words: Wording): string {
  const best = bestRuleOf(trial);
  if (!best || plan === undefined) return "It was not compared with the rules of thumb.";
  const rule = `${isNext ? "In that trial, the" : "The"} best rule of thumb, “${nameOf(best, words)}”,`;
  if (rounded(best.mean) === rounded(plan)) return `${rule} did about as well.`;
  return best.mean < plan ? `${rule} did better: ${rounded(best.mean)}.` : `${rule} left ${rounded(best.mean)}.`;
}

function figures(findings: Forecast, words: Wording, before?: number, after?: number): Figure[] {
  const { subject, result } = findings;
  const sentinels = findings.kind === "sentinels" ? findings.result : undefined;
  const spent = subject.priced ? `at a cost of ${formatNumber(result.cost)}, ` : "";
  const recorded = `on the recorded ${words.contacts.many}`;
  return present<Figure>([
    cutsFigure(words, result.cuts, `${spent}for a budget of ${formatNumber(result.budget)}`),
    result.cuts > 0 &&
      before !== undefined &&
      after !== undefined && {
        label: `Average outbreak${sentinels ? " when found or over" : ""}`,
        value: rounded(after),
        detail: `${words.size.many}, against ${rounded(before)} with none ${words.verb.done}, ${result.for === "next" ? "in the trial" : recorded}`,
        tone: "after",
      },
    sentinels &&
      sentinels.cuts > 0 && {
        label: "Outbreaks found",
        value: percent(sentinels.detection.share, 1),
        detail: `${recorded}; the rest never reach a tested ${words.vertices.one}`,
      },
  ]);
}

function cautions(findings: Forecast, words: Wording): Caution[] {
  const { result, notes } = findings;
  const trial = trialOf(findings);
  const own = rounded(trial.find(({ strategy }) => strategy === "plan")?.mean ?? 0);
  // A rule is named only if its lead shows in the figures.
  const better = trial.filter(({ strategy, mean }) => result.betterRules.includes(strategy) && rounded(mean) !== own);
  // The library warns only of a difference that is beyond the chance of the draws.
  const isClear = notes.some(({ level, text }) => level === "warning" && RULE_WARNING.test(text));
  return present<Caution>([
    isClear && {
      title: "A rule of thumb did better.",
      text: `${result.for === "next" ? "In the trial" : `On the recorded ${words.contacts.many}`}, the average outbreak was ${own} with this method, ${better.length > 0 ? `against ${listText(better.map((rule) => `${rounded(rule.mean)} with “${nameOf(rule, words)}”`))}` : "and very slightly less with a rule of thumb"}.`,
      replaces: RULE_WARNING,
    },
    result.sameDay && {
      title: `${sameDayWords(findings.subject.network).chains} are left out.`,
      text: `${sameDayWords(findings.subject.network).condition}, the average outbreak on the recorded ${words.contacts.many} is ${rounded(result.sameDay.before)} without this list and ${rounded(result.sameDay.after)} with it. To count such chains, let infection be passed on at once.`,
      replaces: SAME_DAY_WARNING,
    },
    result.cuts > 0 &&
      result.cost < result.budget / 2 && {
        title: "Most of the budget is left.",
        text: `The list uses ${formatNumber(result.cost)} of ${formatNumber(result.budget)}.`,
      },
    result.stopped && { title: "The search was stopped early.", text: "A better list may exist." },
  ]);
}
