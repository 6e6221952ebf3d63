import { printable } from "../../support/messages.ts";
import { type Answer, fromSources, present, qualified, sameDayCaution, scopeCaveat } from "../../wording/answer.ts";
import { percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { ReachOptions, ReachResult } from "./reach.ts";

export function reachAnswer(result: ReachResult, { subject, words, options }: Context<ReachOptions>): Answer {
  const { maxReach, meanReach, largestAt, sameDay } = result;
  const share = subject.size === undefined ? ` (${percent(maxReach, subject.network.vertices)})` : "";
  const [size, vertex] = [words.size.count(maxReach) + share, printable(largestAt ?? "")];
  const claim =
    largestAt === undefined
      ? "no outbreak can start"
      : options.backward
        ? `${vertex} has the most possible origins: an outbreak${fromSources(subject, words)} can come to it from ${size}`
        : `the largest outbreak${fromSources(subject, words)} reaches ${size}, and starts at ${vertex}`;
  return {
    headline: qualified(claim, subject, words, sameDay !== undefined),
    support: "",
    caveat: scopeCaveat(subject, words),
    figures: [
      {
        label: "Mean reach",
        value: rounded(meanReach),
        detail: `${words.size.many}, where each ${subject.sources ? "chosen " : ""}${words.vertices.one} counts itself`,
      },
    ],
    cautions: present([sameDay && sameDayCaution(subject, words, sameDay.maxReach)]),
  };
}
