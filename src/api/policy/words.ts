import { formatNumber } from "../../support/messages.ts";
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
import { capital, listText, percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { breakdownLines } from "../attributes/words.ts";
import { hasConditions } from "../options/conditions.ts";
import { outbreakTree } from "../trace/tree.ts";
import { conditionText } from "./conditions.ts";
import type { PolicyOptions, PolicyResult } from "./policy.ts";
import type { Delays } from "./postponed.ts";

const STEPS_SHOWN = 12;

type Of = Context<PolicyOptions>;

/** With a standstill it leads with the contacts postponed, since real ones are seldom lost. */
export function policyAnswer(result: PolicyResult, context: Of): Answer {
  const { subject, words } = context;
  const { cuts, possibleCuts, cost, maxReachBefore, maxReachAfter, meanReachBefore, meanReachAfter } = result;
  const { contacts, size } = words;
  const postponed = result.heldByStandstill > 0 ? result.postponed : undefined;
  const lead = postponed ?? result;
  const name = ruleName(context);
  const largest = `the largest outbreak${fromSources(subject, words)}`;
  const effect =
    lead.maxReachAfter === maxReachBefore
      ? `but not shrunk ${largest}, of ${size.count(maxReachBefore)}`
      : `and ${lead.maxReachAfter < maxReachBefore ? "shrunk" : "ENLARGED"} ${largest} from ${formatNumber(maxReachBefore)} to ${size.count(lead.maxReachAfter)}`;
  const affected = postponed ? result.banned + postponed.delayed + postponed.dropped : cuts;
  const verb = !postponed ? "stopped" : result.banned > 0 ? "stopped or delayed" : "delayed";
  const share = `${formatNumber(affected)} of ${contacts.count(possibleCuts)} (${percent(affected, possibleCuts)})`;
  const claim =
    cuts === 0 ? `${name} would have stopped no ${contacts.one}` : `${name} would have ${verb} ${share}, ${effect}`;
  const ifLost = (figure: string): string =>
    postponed ? `, and ${figure} if held ${contacts.many} are never made` : "";
  const without = (figure: string): string => `against ${figure} without the rule`;
  const mean = meanFigure(words, meanReachBefore, lead.meanReachAfter, "rule");
  const sameDay = lead.sameDay?.maxReachAfter ?? 0;
  return {
    headline: qualified(claim, subject, words, sameDay > lead.maxReachAfter),
    support: postponed
      ? `That is if each held ${contacts.one} is made as soon as the rule allows. If none were made up for, it would stop ${formatNumber(cuts)} and leave ${size.count(maxReachAfter)}.`
      : "",
    caveat: `This replays ${recordedText(subject, words)}, with the same partners. In practice, a stopped one may go elsewhere.`,
    figures: present<Figure>([
      inHeadline(
        largestFigure(
          subject,
          words,
          lead.maxReachAfter,
          without(formatNumber(maxReachBefore)) + ifLost(formatNumber(maxReachAfter)),
        ),
      ),
      postponed
        ? { ...mean, detail: `${size.many}, ${without(rounded(meanReachBefore))}${ifLost(rounded(meanReachAfter))}` }
        : mean,
      postponed && delayFigure(postponed, context, "Held by the standstill"),
      (!postponed || subject.priced) && {
        label: `${capital(contacts.many)} stopped${postponed ? ", if none is made up for" : ""}`,
        value: formatNumber(cuts),
        detail: subject.priced ? `at a cost of ${formatNumber(cost)}` : `of ${formatNumber(possibleCuts)}`,
        tone: "cut",
        isInHeadline: !subject.priced,
      },
    ]),
    cautions: present([lead.sameDay && sameDayCaution(subject, words, sameDay, "under this rule")]),
  };
}

/** The subject of the headline, with the rule's exemptions. */
function ruleName({ subject, words, options }: Of): string {
  const { standstill, wholeDays, ban, exempt, exemptArrival } = options;
  const where = (conditions: PolicyOptions["ban"]): string => [conditions ?? []].flat().map(conditionText).join(" or ");
  const length = standstill !== undefined && words.duration(standstill);
  const measures = present([
    length && `a standstill of ${wholeDays ? length.replace(/ (?=days?$)/, " whole ") : length}`,
    where(ban) && `a ban where ${where(ban)}`,
  ]);
  const exemptions = present([
    where(exempt) && `exempts ${words.contacts.many} where ${where(exempt)}`,
    subject.protection && `exempts protected ${words.contacts.many}`,
    where(exemptArrival) && `is not started where ${where(exemptArrival)}`,
  ]);
  const name = measures.length > 1 ? `a rule of ${listText(measures)}` : measures[0];
  return exemptions.length > 0 ? `${name}, which ${listText(exemptions)},` : name;
}

/** What postponement costs. Its value includes the contacts that are never made. */
export function delayFigure(delays: Delays, { words }: Pick<Context, "words">, label: string): Figure {
  const { delayed, dropped, meanDelay, longestDelay } = delays;
  const length = `${words.duration(Number(meanDelay.toFixed(1)))} on average and ${formatNumber(longestDelay)} at most`;
  const waiting = `${formatNumber(dropped)} ${dropped === 1 ? "is" : "are"} still waiting at the end`;
  const parts = present([
    delayed > 0 && `${dropped > 0 ? `${formatNumber(delayed)} ` : ""}by ${length}`,
    dropped > 0 && waiting,
  ]);
  const noun = delayed + dropped === 1 ? `${words.contacts.one} is` : `${words.contacts.many} are`;
  const detail = `${noun} delayed${dropped > 0 ? ":" : ""} ${parts.join(", and ")}`.trim();
  return { label, value: formatNumber(delayed + dropped), detail, tone: "cut" };
}

export function policyDetails(result: PolicyResult, context: Of): Line[] {
  const { banned, heldByStandstill, exempted, worst, targeted, maxReachAfter } = result;
  const { options, words, subject } = context;
  const parts = present([
    options.standstill !== undefined && `the standstill stops ${formatNumber(heldByStandstill)}`,
    hasConditions(options.ban) && `the ban stops ${formatNumber(banned)}`,
    (hasConditions(options.exempt) || exempted > 0) && `exemptions spare ${formatNumber(exempted)}`,
  ]);
  const effort = `${subject.priced ? "spending as much on" : "stopping as many"} ${words.contacts.many}, picked with hindsight,`;
  const hindsight =
    targeted && targeted.maxReachAfter < maxReachAfter
      ? `${effort} would leave ${words.size.count(targeted.maxReachAfter)}; no rule has hindsight, so this is only a yardstick`
      : `${effort} did no better in the search that was made`;
  return present<Line>([
    ["Rule", `${heldByStandstill > 0 ? "from here on, nothing is made up for: " : ""}${parts.join("; ")}`],
    ...breakdownLines(result.plan, context, "stopped contact"),
    targeted && ["Beside", hindsight],
    worst && ["Worst", `the largest outbreak that is left starts at ${worst.source}, if infected at ${worst.start}`],
    worst && ["", outbreakTree(worst.source, worst.steps, STEPS_SHOWN)],
  ]);
}
