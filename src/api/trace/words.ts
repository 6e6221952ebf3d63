import type { Network } from "../../network/network.ts";
import { formatTime, type TimeInput } from "../../network/time.ts";
import { countOf, formatNumber, printable } from "../../support/messages.ts";
import { lastDayOrInstant, periodOfInfection } from "../../tracing/periods.ts";
import { type Answer, type Figure, others, present, qualified, recordedText, SAME_DAY } from "../../wording/answer.ts";
import type { Wording } from "../../wording/wording.ts";
import type { Context } from "../asking/question.ts";
import { zoneFigures } from "../zones/outputs.ts";
import { firstCommonSources } from "./excerpt.ts";
import { linkedVertices } from "./linked.ts";
import type { CommonSource, RootTrace, TraceRootsOptions, TraceRootsResult } from "./types.ts";

/** How many roots were traced, or were traced in one direction. */
export const rootCount = (traces: RootTrace[], way?: RootTrace["direction"]): number =>
  new Set(traces.filter(({ direction }) => direction === (way ?? direction)).map(({ vertex }) => vertex)).size;

export function traceAnswer(
  result: TraceRootsResult,
  { network, subject, words, options }: Context<Partial<TraceRootsOptions>>,
): Answer {
  const { traces, notes } = result;
  const { at, maxSteps } = options;
  const [roots, backwardRoots] = [rootCount(traces), rootCount(traces, "backward")];
  const [leadingIn, leadingOut] = (["backward", "forward"] as const).map((way) =>
    rootCount(traces, way) > 0 ? linkedVertices(result, way) : undefined,
  );
  const [backward, forward] = [leadingIn?.vertices.length, leadingOut?.vertices.length];
  const holding = (linked?: { size: number }): string =>
    subject.size === undefined || !linked ? "" : `, with ${words.size.count(linked.size)}`;
  const common = backwardRoots > 1 ? firstCommonSources(result, 2) : undefined;
  const { vertices } = words;
  const who = roots === 1 ? printable(traces[0].vertex) : `the ${formatNumber(roots)} traced ${vertices.many}`;
  const again = backward === undefined ? who : roots === 1 ? "it" : "them";
  const claims = present([
    backward === 0 && `no recorded chain leads to ${who}${roots > 1 ? " from elsewhere" : ""}`,
    backward ? `infection could have come to ${who} from ${others(backward, words)}${holding(leadingIn)}` : false,
    forward === 0 && `no recorded chain leads from ${again}${roots > 1 ? " to any other" : ""}`,
    forward
      ? `${backward ? "" : "infection could have "}gone from ${again} to ${others(forward, words)}${holding(leadingOut)}`
      : false,
  ]);
  const limits = present([
    options.plan && "under the plan",
    traces.some(({ from, until }) => (from ?? until) !== undefined) &&
      `within the ${traces.length === 1 ? "period" : "periods"} traced`,
    at !== undefined && `taking ${infectionText(at, network, words)} as the time of infection`,
    maxSteps !== undefined && `in at most ${countOf(maxSteps, "step")}`,
  ]);
  const claim = [...limits, claims.join(", and ")].join(", ");
  const skipsSameDay = notes.some(({ code }) => code === SAME_DAY);
  const figure = (label: string, linked: typeof leadingIn, what: string): Figure | false =>
    linked !== undefined && {
      label,
      value: formatNumber(linked.vertices.length),
      detail: `${linked.vertices.length === 1 ? vertices.one : vertices.many} ${what}${holding(linked)}`,
      tone: "after",
      isInHeadline: true,
    };
  return {
    headline: qualified(claim, subject, words, skipsSameDay),
    support: common ? commonSourceSentence(common.sources, backwardRoots, words) : "",
    caveat: `A chain shows that infection was possible, not that it happened. Only ${recordedText(subject, words)} were searched. Tracing leaves out the other ${vertices.many} that a source may have infected, and ignores negative tests: “risk” weighs both, and ranks whom to visit.`,
    figures: present<Figure>([
      figure("On chains leading in", leadingIn, "that could have brought it"),
      figure("On chains leading out", leadingOut, "at risk"),
      common && {
        label: "Common sources",
        value: formatNumber(common.count),
        detail: "could each explain two or more of those traced",
        tone: "after",
        isInHeadline: true,
      },
      ...zoneFigures(result.zones, words),
    ]),
    cautions: [],
  };
}

function infectionText(at: TimeInput, { timeKind }: Network, words: Wording): string {
  const period = periodOfInfection(at, timeKind);
  const [first, last] = [period.from, lastDayOrInstant(period)].map((time) =>
    words.moment(formatTime(time, period.closed ? timeKind : "date")),
  );
  return period.closed ? first : first === last ? `any time on ${first}` : `any time from ${first} to ${last}`;
}

function commonSourceSentence([first, second]: CommonSource[], backwardRoots: number, { vertices }: Wording): string {
  if (!first) return `No common source was found for any two of the traced ${vertices.many}.`;
  const count = first.roots.length;
  const share =
    count < backwardRoots ? `${formatNumber(count)} of them` : count === 2 ? "both" : `all ${formatNumber(count)}`;
  const tie = second?.roots.length === count ? `, and it is not the only such ${vertices.one}` : "";
  return `An outbreak at ${printable(first.vertex)} could explain ${share}${tie}.`;
}
