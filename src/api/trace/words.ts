import { formatTime, timeOption } from "../../network/time.ts";
import { flagged } from "../../support/arrays.ts";
import { countOf, formatNumber, printable } from "../../support/messages.ts";
import { type Answer, type Figure, others, present, qualified, recordedText, SAME_DAY } from "../../wording/answer.ts";
import type { Wording } from "../../wording/wording.ts";
import type { Context } from "../asking/question.ts";
import { firstCommonSources, membersOf } from "./excerpt.ts";
import type { CommonSource, RootTrace, TraceRootsOptions, TraceRootsResult } from "./types.ts";

/** How many roots were traced, or were traced in one direction. */
export const rootCount = (traces: RootTrace[], way?: RootTrace["direction"]): number =>
  new Set(traces.filter(({ direction }) => direction === (way ?? direction)).map(({ vertex }) => vertex)).size;

/** How many vertices other than the roots lie on the chains of one direction, if it was traced. */
function countOnChains(traces: RootTrace[], way: RootTrace["direction"], vertexCount: number): number | undefined {
  if (rootCount(traces, way) === 0) return undefined;
  const isOnChain = new Uint8Array(vertexCount);
  for (const trace of traces) if (trace.direction === way) for (const vertex of membersOf(trace)) isOnChain[vertex] = 1;
  for (const trace of traces) isOnChain[membersOf(trace)[0]] = 0;
  return flagged(isOnChain).length;
}

export function traceAnswer(
  result: TraceRootsResult,
  { network, subject, words, options }: Context<Partial<TraceRootsOptions>>,
): Answer {
  const { traces, notes } = result;
  const { at, maxSteps } = options;
  const [roots, backwardRoots] = [rootCount(traces), rootCount(traces, "backward")];
  const backward = countOnChains(traces, "backward", network.vertices.length);
  const forward = countOnChains(traces, "forward", network.vertices.length);
  const common = backwardRoots > 1 ? firstCommonSources(result, 2) : undefined;
  const { vertices } = words;
  const who = roots === 1 ? printable(traces[0].vertex) : `the ${formatNumber(roots)} traced ${vertices.many}`;
  const again = backward === undefined ? who : roots === 1 ? "it" : "them";
  const claims = present([
    backward === 0 && `no recorded chain leads to ${who}${roots > 1 ? " from elsewhere" : ""}`,
    backward ? `infection could have come to ${who} from ${others(backward, words)}` : false,
    forward === 0 && `no recorded chain leads from ${again}${roots > 1 ? " to any other" : ""}`,
    forward ? `${backward ? "" : "infection could have "}gone from ${again} to ${others(forward, words)}` : false,
  ]);
  const limits = present([
    options.plan && "under the plan",
    traces.some(({ from, until }) => (from ?? until) !== undefined) &&
      `within the ${traces.length === 1 ? "period" : "periods"} traced`,
    at !== undefined &&
      `taking ${words.moment(formatTime(timeOption(at, network.timeKind, "at"), network.timeKind))} as the time of infection`,
    maxSteps !== undefined && `in at most ${countOf(maxSteps, "step")}`,
  ]);
  const claim = [...limits, claims.join(", and ")].join(", ");
  const skipsSameDay = notes.some(({ code }) => code === SAME_DAY);
  const figure = (label: string, count: number | undefined, detail: string): Figure | false =>
    count !== undefined && { label, value: formatNumber(count), detail, tone: "after", isInHeadline: true };
  return {
    headline: qualified(claim, subject, words, skipsSameDay),
    support: common ? commonSourceSentence(common.sources, backwardRoots, words) : "",
    caveat: `A chain shows that infection was possible, not that it happened. Only ${recordedText(subject, words)} were searched.`,
    figures: present([
      figure(
        "On chains leading in",
        backward,
        `${backward === 1 ? vertices.one : vertices.many} that could have brought it`,
      ),
      figure("On chains leading out", forward, `${forward === 1 ? vertices.one : vertices.many} at risk`),
      figure("Common sources", common?.count, "could each explain two or more of those traced"),
    ]),
    cautions: [],
  };
}

function commonSourceSentence([first, second]: CommonSource[], backwardRoots: number, { vertices }: Wording): string {
  if (!first) return `No common source was found for any two of the traced ${vertices.many}.`;
  const count = first.roots.length;
  const share =
    count < backwardRoots ? `${formatNumber(count)} of them` : count === 2 ? "both" : `all ${formatNumber(count)}`;
  const tie = second?.roots.length === count ? `, and it is not the only such ${vertices.one}` : "";
  return `An outbreak at ${printable(first.vertex)} could explain ${share}${tie}.`;
}
