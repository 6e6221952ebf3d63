import { countOf, formatNumber } from "../../../internal.ts";
import {
  type Answer,
  cutsFigure,
  fromSources,
  largestFigure,
  present,
  qualified,
  recordedText,
  sameDayCaution,
  scopeCaveat,
} from "../../../wording/answer.ts";
import type { Wording } from "../../../wording/wording.ts";
import { boundText, ceilingText, cutText, plainWords } from "../../../wording/words.ts";
import type { FindingsOf } from "../findings.ts";

export function checkAnswer({ subject, result }: FindingsOf<"verify">, words: Wording): Answer {
  const { holds, limit, maxReach, cuts, cost, protectedCuts, certifiedBound, certificateFault, sameDay } = result;
  const outbreak = `outbreak${fromSources(subject, words)}`;
  const forbidden = protectedCuts && `it makes ${countOf(protectedCuts.length, "cut")} that must not be made`;
  const claim = holds
    ? `the plan holds: it keeps every ${outbreak} to ${words.size.count(limit)}`
    : maxReach > limit
      ? `the plan does not hold: an ${outbreak} can reach ${words.size.count(maxReach)}, and the limit is ${formatNumber(limit)}`
      : `the plan fails: ${forbidden}`;
  const sameDayMatters = sameDay !== undefined && sameDay.maxReach > Math.max(limit, maxReach);
  const saving = (bound: number): string =>
    cost <= bound
      ? "so this one is the best possible"
      : `so a better one could save at most ${ceilingText(cost - bound)}`;
  return {
    headline: qualified(claim, subject, words, holds && sameDayMatters),
    support:
      certifiedBound === undefined
        ? "The check covers every possible outbreak, not a sample."
        : `The proof that came with it is sound: no plan for this limit costs less than ${boundText(certifiedBound)}${holds ? `, ${saving(certifiedBound)}` : ""}.`,
    caveat: holds ? scopeCaveat(subject, words) : `It was checked on ${recordedText(subject, words)}.`,
    figures: [
      largestFigure(subject, words, maxReach, `against a limit of ${formatNumber(limit)}`),
      cutsFigure(
        words,
        cuts,
        subject.priced ? `at a cost of ${formatNumber(cost)}` : "not counting any that the records lack",
      ),
    ],
    cautions: present([
      sameDayMatters && sameDayCaution(subject, words, sameDay.maxReach, "under this plan"),
      protectedCuts && {
        title: "Some cuts are not allowed.",
        text: `The plan makes ${countOf(protectedCuts.length, "cut")} that must not be made, such as ${cutText(protectedCuts[0], subject.network.directed)}.`,
      },
      certificateFault && {
        title: "The proof that came with the plan is false.",
        text: plainWords(certificateFault, subject.noun),
      },
    ]),
  };
}
