import { formatNumber, quote } from "../../support/messages.ts";
import {
  type Answer,
  type Figure,
  fromSources,
  inHeadline,
  largestFigure,
  meanFigure,
  present,
  qualified,
  recordedText,
  sameDayCaution,
} from "../../wording/answer.ts";
import type { Line } from "../../wording/lines.ts";
import { capital, percent } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { breakdownLines } from "../attributes/words.ts";
import { outbreakTree } from "../trace/tree.ts";
import type { PolicyOptions, PolicyResult } from "./policy.ts";

const STEPS_SHOWN = 12;

export function policyAnswer(result: PolicyResult, { subject, words, options }: Context<PolicyOptions>): Answer {
  const { cuts, possibleCuts, cost, maxReachBefore, maxReachAfter, targeted, sameDay } = result;
  const { contacts, size } = words;
  const standstill = options.standstill !== undefined && `a standstill of ${words.duration(options.standstill)}`;
  const name =
    standstill && [options.ban ?? []].flat().length > 0 ? `the ban, with ${standstill},` : standstill || "the ban";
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
      inHeadline(
        largestFigure(subject, words, maxReachAfter, `against ${formatNumber(maxReachBefore)} without the rule`),
      ),
      meanFigure(words, result.meanReachBefore, result.meanReachAfter, "rule"),
      {
        label: `${capital(contacts.many)} stopped`,
        value: formatNumber(cuts),
        detail: subject.priced ? `at a cost of ${formatNumber(cost)}` : `of ${formatNumber(possibleCuts)}`,
        tone: "cut",
        isInHeadline: !subject.priced,
      },
    ]),
    cautions: present([sameDay && sameDayCaution(subject, words, sameDay.maxReachAfter, "under this rule")]),
  };
}

export function policyDetails(result: PolicyResult, context: Context<PolicyOptions>): Line[] {
  const { banned, heldByStandstill, exempted, worst } = result;
  const { standstill, ban, exempt } = context.options;
  const listed = (conditions: PolicyOptions["ban"]): string => [conditions ?? []].flat().map(quote).join(" or ");
  const parts = present([
    standstill !== undefined && `the standstill stops ${formatNumber(heldByStandstill)}`,
    listed(ban) && `the ban where ${listed(ban)} stops ${formatNumber(banned)}`,
    (listed(exempt) || exempted > 0) &&
      `the exemption${listed(exempt) && ` where ${listed(exempt)}`} spares ${formatNumber(exempted)}`,
  ]);
  return present<Line>([
    ["Rule", parts.join("; ")],
    ...breakdownLines(result.plan, context, "stopped contact"),
    worst && ["Worst", `the largest outbreak that is left starts at ${worst.source}, if infected at ${worst.start}`],
    worst && ["", outbreakTree(worst.source, worst.steps, STEPS_SHOWN)],
  ]);
}
