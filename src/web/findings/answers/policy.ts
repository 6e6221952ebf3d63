import { formatNumber } from "../../../internal.ts";
import {
  type Answer,
  type Figure,
  fromSources,
  largestFigure,
  present,
  qualified,
  recordedText,
  sameDayCaution,
} from "../../../wording/answer.ts";
import type { Wording } from "../../../wording/wording.ts";
import { capital, percent, rounded } from "../../../wording/words.ts";
import type { FindingsOf } from "../findings.ts";

export function policyAnswer({ subject, result }: FindingsOf<"policy">, words: Wording): Answer {
  const { rule, cuts, possibleCuts, cost, maxReachBefore, maxReachAfter, targeted, sameDay } = result;
  const { contacts, size } = words;
  const standstill = rule.standstill !== undefined && `a standstill of ${words.duration(rule.standstill)}`;
  const name = standstill && rule.ban.length > 0 ? `the ban, with ${standstill},` : standstill || "the ban";
  const largest = `the largest outbreak${fromSources(subject, words)}`;
  const effect =
    maxReachAfter < maxReachBefore
      ? `and shrunk ${largest} from ${formatNumber(maxReachBefore)} to ${size.count(maxReachAfter)}`
      : `but not shrunk ${largest}, of ${size.count(maxReachAfter)}`;
  const stopped = `${formatNumber(cuts)} of ${contacts.count(possibleCuts)} (${percent(cuts, possibleCuts)})`;
  const claim =
    cuts === 0 ? `${name} would have stopped no ${contacts.one}` : `${name} would have stopped ${stopped}, ${effect}`;
  const sameDayMatters = sameDay !== undefined && sameDay.maxReachAfter > maxReachAfter;
  const effort = `${subject.priced ? "Spending as much on" : "Stopping as many"} ${contacts.many}, picked with hindsight,`;
  return {
    headline: qualified(claim, subject, words, sameDayMatters),
    support: !targeted
      ? ""
      : targeted.maxReachAfter < maxReachAfter
        ? `${effort} would get it down to ${formatNumber(targeted.maxReachAfter)}.`
        : `${effort} did no better in the search that was made.`,
    caveat: `This replays ${recordedText(subject, words)}, as if a stopped one never happened. In practice, some may only be put off.`,
    figures: present<Figure>([
      largestFigure(subject, words, maxReachAfter, `against ${formatNumber(maxReachBefore)} without the rule`),
      {
        label: "Average worst case",
        value: rounded(result.meanReachAfter),
        detail: `against ${rounded(result.meanReachBefore)}: the largest outbreak from each start, averaged`,
        tone: "after",
      },
      {
        label: `${capital(contacts.many)} stopped`,
        value: formatNumber(cuts),
        detail: subject.priced ? `at a cost of ${formatNumber(cost)}` : `of ${formatNumber(possibleCuts)}`,
        tone: "cut",
      },
    ]),
    cautions: present([sameDayMatters && sameDayCaution(subject, words, sameDay.maxReachAfter, "under this rule")]),
  };
}
