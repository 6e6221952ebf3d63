import { countOf, formatNumber, printable } from "../../../internal.ts";
import {
  type Answer,
  type Figure,
  present,
  qualified,
  recordedText,
  SAME_DAY_WARNING,
} from "../../../wording/answer.ts";
import type { Wording } from "../../../wording/wording.ts";
import { capital } from "../../../wording/words.ts";
import type { FindingsOf } from "../findings.ts";
import type { TracePage, Traces } from "../traces.ts";

const others = (count: number, { vertices }: Wording): string =>
  `${formatNumber(count)} other ${count === 1 ? vertices.one : vertices.many}`;

export function traceAnswer({ subject, result, notes }: FindingsOf<"trace">, words: Wording): Answer {
  const { roots, traces, backward, forward, backwardRoots, at, maxSteps } = result;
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
    result.underPlan && "under the plan",
    result.hasWindows && `within the ${traces.length === 1 ? "period" : "periods"} traced`,
    at !== undefined && `taking ${words.moment(at)} as the time of infection`,
    maxSteps !== undefined && `in at most ${countOf(maxSteps, "step")}`,
  ]);
  const claim = [...limits, claims.join(", and ")].join(", ");
  const skipsSameDay = notes.some(({ text }) => SAME_DAY_WARNING.test(text));
  const figure = (label: string, count: number | undefined, detail: string): Figure | false =>
    count !== undefined && { label, value: formatNumber(count), detail, tone: "after" };
  return {
    headline: qualified(claim, subject, words, skipsSameDay),
    support: backwardRoots > 1 ? commonSourceSentence(result, words) : "",
    caveat: `A chain shows that infection was possible, not that it happened. Only ${recordedText(subject, words)} were searched.`,
    figures: present([
      figure(
        "On chains leading in",
        backward,
        `${backward === 1 ? vertices.one : vertices.many} that could have brought it`,
      ),
      figure("On chains leading out", forward, `${forward === 1 ? vertices.one : vertices.many} at risk`),
      backwardRoots > 1 &&
        figure("Common sources", result.commonSourceCount, "could each explain two or more of those traced"),
    ]),
    cautions: [],
  };
}

function commonSourceSentence(
  { commonSources: [first, second], backwardRoots }: Traces,
  { vertices }: Wording,
): string {
  if (!first) return `No common source was found for any two of the traced ${vertices.many}.`;
  const count = first.roots.length;
  const share =
    count < backwardRoots ? `${formatNumber(count)} of them` : count === 2 ? "both" : `all ${formatNumber(count)}`;
  const tie = second?.roots.length === count ? `, and it is not the only such ${vertices.one}` : "";
  return `An outbreak at ${printable(first.vertex)} could explain ${share}${tie}.`;
}

/** One root and direction in a sentence. */
export function traceSentence({ vertex, direction, from, until, chain, direct }: TracePage, words: Wording): string {
  const window = present([
    from !== undefined && `from ${words.moment(from)}`,
    until !== undefined && `up to ${words.moment(until)}`,
  ]);
  const name = printable(vertex);
  const isBackward = direction === "backward";
  const directly = direct === chain ? " directly" : `, ${formatNumber(direct)} of them directly`;
  const finding =
    chain === 0
      ? `no recorded chain leads ${isBackward ? "to" : "from"} ${name}`
      : `infection could have ${isBackward ? `come to ${name} from` : `gone from ${name} to`} ${others(chain, words)}${directly}`;
  return capital(window.length > 0 ? `${window.join(" ")}, ${finding}.` : `${finding}.`);
}
