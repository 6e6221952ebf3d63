import { countOf, formatNumber, printable } from "../../support/messages.ts";
import { type Answer, type Figure, present, recordedText } from "../../wording/answer.ts";
import { alignColumns, type Line } from "../../wording/lines.ts";
import { chanceText, listText } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { zoneFigures, zoneLines } from "../zones/outputs.ts";
import { onMoment, phrasingOf, reasonOf } from "./reasons.ts";
import type { RiskOptions, RiskResult, VertexRisk, Visit } from "./types.ts";

/** Terminals show so many visits. */
const VISITS_SHOWN = 30;
/** A vertex counts as a likely origin from this chance on. */
const LIKELY_ORIGIN = 0.05;

/** A sampled chance. It is never worded as none, and as certain only for a positive. */
export function riskText(risk: number, tested?: VertexRisk["tested"]): string {
  if (risk === 1 && tested === "positive") return "100%";
  return risk < 0.01 ? "under 1%" : risk > 0.99 ? "over 99%" : `${Math.round(100 * risk)}%`;
}

const amountText = (expected: number): string =>
  expected < 9.95 ? expected.toFixed(1) : formatNumber(Math.round(expected));

export const likelyOrigins = ({ vertices }: Pick<RiskResult, "vertices">): VertexRisk[] =>
  vertices.filter(({ origin }) => origin >= LIKELY_ORIGIN).sort((a, b) => b.origin - a.origin);

/** The result with its reasons in the readers' own words. */
export function inReadersWords(result: RiskResult, { network, subject, words }: Context): RiskResult {
  const phrasing = { ...phrasingOf(network), noun: subject.noun, moment: words.moment };
  return { ...result, visits: result.visits.map((visit) => ({ ...visit, reason: reasonOf(visit, phrasing) })) };
}

export function riskAnswer(result: RiskResult, context: Context<RiskOptions>): Answer {
  const { subject, words } = context;
  const { positives, negatives, visits, expectedUndetected, expectedInfected } = result;
  const found = visits.reduce((sum, { risk }) => sum + risk, 0);
  const hidden = `an estimated ${amountText(expectedUndetected)} ${words.size.many} are infected but not yet found`;
  const known = `${formatNumber(positives)} positive and ${formatNumber(negatives)} negative ${words.vertices.many}`;
  const first = listText(visits.slice(0, 3).map(({ vertex }) => printable(vertex)));
  const [origin] = likelyOrigins(result);
  const unseen = subject.network.directed
    ? "between neighbours, or by vehicles and people,"
    : "between neighbours, or by any unrecorded contact,";
  return {
    headline: `From ${known}, ${hidden} as of ${words.moment(result.asOf)}.${first && ` Visit ${first} first.`}`,
    support: [assumptionsText(context), weighingText(result, context)].join(" ").trim(),
    caveat: `This is an estimate under a model: neither a guarantee nor an all-clear. It rests on ${recordedText(subject, words)}. Spread ${unseen} is not modelled.`,
    figures: present<Figure>([
      {
        label: "Expected to be infected",
        value: amountText(expectedInfected),
        detail: `${words.size.many}, the positives included`,
      },
      visits.length > 0 && {
        label: `Expected in ${countOf(visits.length, "visit")}`,
        value: amountText(found),
        detail: `infected ${words.vertices.many}`,
        tone: "after",
      },
      origin && {
        label: "Likeliest origin",
        value: riskText(origin.origin),
        detail: `for ${printable(origin.vertex)}`,
      },
      ...zoneFigures(result.zones, words),
    ]),
    cautions: [],
  };
}

function assumptionsText({ options, words }: Context<RiskOptions>): string {
  const { probability, sensitivity = 1, specificity = 1, introductions = 1 } = options;
  const tests = present([
    sensitivity < 1 && `tests miss ${chanceText(Number((1 - sensitivity).toFixed(9)))} of the infected`,
    specificity < 1 && `${chanceText(Number((1 - specificity).toFixed(9)))} of the uninfected test positive`,
    sensitivity === 1 && specificity === 1 && "tests are never wrong",
  ]);
  const times = introductions === 1 ? "once" : `${introductions} times`;
  return `The model assumes that ${listText(
    present([
      probability !== undefined &&
        `${unitText({ options, words })} transmits with a chance of ${chanceText(probability)}`,
      ...tests,
      `infection comes from outside about ${times}${options.horizon ? `, at most ${words.duration(options.horizon)} before the first positive` : ""}`,
    ]),
  )}.`;
}

/** What the probability is for. */
function unitText({ options: { dose, per }, words }: Pick<Context<RiskOptions>, "options" | "words">): string {
  const time = per === undefined ? undefined : `${words.duration(per)} together`;
  if (dose === undefined) return time ?? `a ${words.contacts.one}`;
  return `each unit of “${printable(dose)}”${time ? ` in ${time}` : ""}`;
}

export function weighingText({ weighed, visits }: RiskResult, context: Context<RiskOptions>): string {
  if (!weighed) return "";
  const [low, high] = weighed.interval.map(chanceText);
  const isVague = weighed.interval[1] > 30 * weighed.interval[0];
  const support = isVague
    ? `The tests say little about the chance that ${unitText(context)} transmits: it may be from ${low} to ${high}.`
    : `The tests put the chance that ${unitText(context)} transmits at about ${chanceText(weighed.median)} (90% interval: ${low} to ${high}).`;
  if (visits.length === 0) return support;
  const steady =
    weighed.steadyVisits === visits.length
      ? "the same visits come"
      : `${weighed.steadyVisits} of the ${countOf(visits.length, "visit")} come`;
  return `${support} Whether it is in the lower or the upper half of that, ${steady} first.`;
}

export function stayText({ stay }: Visit, { words }: Pick<Context, "words">): string {
  if (!stay) return "";
  const now = stay.stillThere ? `still in ${stay.nowIn}` : "has left";
  return `${words.duration(stay.timeShared)} together, last ${onMoment(words.moment(stay.lastExposure))}; ${now}`;
}

export function riskDetails(result: RiskResult, context: Context<RiskOptions>): Line[] {
  const { visits, sampling } = inReadersWords(result, context);
  const shown = visits.slice(0, VISITS_SHOWN);
  const starts = alignColumns(
    [["", ""], ...shown.map(({ vertex, risk }) => [printable(vertex), riskText(risk)])],
    true,
  ).slice(1);
  const rows = shown.map((visit, i) => {
    const more = present([stayText(visit, context), ...Object.values(visit.kept ?? {})]);
    return `${starts[i]}  ${printable(visit.reason + (more.length > 0 ? ` (${more.join("; ")})` : ""))}`;
  });
  const origins = likelyOrigins(result).slice(0, 5);
  return present<Line>([
    rows.length > 0 && ["Visit", rows],
    visits.length > shown.length && ["", `${formatNumber(visits.length - shown.length)} more are in \`visits\`.`],
    origins.length > 1 && [
      "Origin",
      origins.map(({ vertex, origin }) => `${printable(vertex)} ${riskText(origin)}`).join(", "),
    ],
    ...zoneLines(result.zones, context.words, context.network.directed),
    ["Sampled", samplingText(sampling)],
  ]);
}

export const samplingText = ({ outbreaks, error }: RiskResult["sampling"]): string =>
  `${countOf(outbreaks, "outbreak")} that fit the tests; the highest risks have a standard error of about ${Math.max(0.1, Number((100 * error).toFixed(1)))} percentage points`;
