import { countOf, formatNumber } from "../../support/messages.ts";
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
} from "../../wording/answer.ts";
import { boundText, ceilingText } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { VerifyOptions, VerifyResult } from "./verify.ts";

export function verifyAnswer(result: VerifyResult, { subject, words, options }: Context<VerifyOptions>): Answer {
  const { holds, limit, maxReach, cuts, cost, protectedCuts, certifiedBound, certificateFault, sameDay } = result;
  const outbreak = `outbreak${fromSources(subject, words)}`;
  const forbidden = protectedCuts && `it makes ${countOf(protectedCuts.length, "cut")} that must not be made`;
  const removesNothing = cuts === 0 && options.plan.cuts.length > 0;
  const verdict = holds
    ? `the plan holds: it keeps every ${outbreak} to ${words.size.count(limit)}`
    : maxReach > limit
      ? `the plan does not hold: an ${outbreak} can reach ${words.size.count(maxReach)}, and the limit is ${formatNumber(limit)}`
      : `the plan fails: ${forbidden}`;
  const claim = removesNothing
    ? `none of the plan's rows is among these ${words.contacts.many}, and ${verdict}`
    : verdict;
  const sameDayMatters = sameDay !== undefined && sameDay.maxReach > Math.max(limit, maxReach);
  const { from, until } = result.witness?.window ?? {};
  const when =
    from === undefined || until === undefined
      ? ""
      : ` The limit is passed between ${words.moment(from)} and ${words.moment(until)}.`;
  const provedMore = result.notes.find(({ code }) => code === "saved-bound-unchecked");
  const saving = (bound: number): string =>
    cost <= bound ? "so this one is optimal" : `so a better one could save at most ${ceilingText(cost - bound)}`;
  return {
    headline: qualified(claim, subject, words, holds && sameDayMatters),
    support:
      certifiedBound === undefined
        ? `The check covers every possible outbreak, not a sample.${result.certificateAside ? ` ${asideSentence(result)}` : ""}`
        : `The proof that came with it is sound: no ${subject.protection ? "allowed " : ""}plan for this limit costs less than ${boundText(certifiedBound)}${holds && !provedMore ? `, ${saving(certifiedBound)}` : ""}.${provedMore ? ` Its author's search proved ${boundText(Number(provedMore.data?.lowerBound))}.` : ""}`,
    caveat: holds ? scopeCaveat(subject, words) : `It was checked on ${recordedText(subject, words)}.${when}`,
    figures: [
      largestFigure(subject, words, maxReach, `against a limit of ${formatNumber(limit)}`),
      cutsFigure(
        words,
        cuts,
        subject.priced ? `at a cost of ${formatNumber(cost)}` : "among those that the records have",
      ),
    ],
    cautions: present([
      sameDay && sameDayCaution(subject, words, sameDay.maxReach, "under this plan", limit),
      certificateFault && {
        code: "false-certificate",
        title: "The proof that came with the plan is false.",
        text: certificateFault,
      },
    ]),
  };
}

function asideSentence({ differences = [] }: VerifyResult): string {
  const options = differences.filter((name) => name !== "network").map((name) => `\`${name}\``);
  const cause = options.length > 0 ? `another question (${options.join(", ")})` : "other contacts";
  return `The certificate is left aside: it was made for ${cause}, and proves nothing here.`;
}
