import { formatNumber } from "../../../internal.ts";
import {
  type Answer,
  fromSources,
  present,
  qualified,
  SAME_DAY_WARNING,
  sameDayCaution,
  scopeCaveat,
} from "../../../wording/answer.ts";
import type { Wording } from "../../../wording/wording.ts";
import { type FindingsOf, isOverBudgets } from "../findings.ts";
import { boundSentence } from "./plan.ts";

export function curveAnswer({ subject, result, notes, evidence }: FindingsOf<"curve">, words: Wording): Answer {
  const { points, stopped } = result;
  const sameDay = evidence.reach?.sameDay;
  const rest = {
    caveat: scopeCaveat(subject, words),
    figures: [],
    cautions: present([
      sameDay !== undefined && sameDayCaution(subject, words, sameDay, "without cuts"),
      stopped && { title: "The search was stopped early.", text: "Points may be missing, and better plans may exist." },
    ]),
  };
  if (points.length === 0) return { headline: "No plan was found.", support: "", ...rest };
  const outbreak = `every outbreak${fromSources(subject, words)}`;
  const say = (claim: string): string =>
    qualified(claim, subject, words, sameDay !== undefined || notes.some(({ text }) => SAME_DAY_WARNING.test(text)));
  const paid = points.filter(({ cost }) => cost > 0);
  const byCost = (paid.length > 0 ? paid : points.slice(0, 1)).toSorted((a, b) => a.cost - b.cost);
  const [cheapest, dearest] = [byCost[0], byCost[byCost.length - 1]];
  const action = subject.priced
    ? `spending ${formatNumber(cheapest.cost)}`
    : `${words.verb.doing} ${words.cuts.count(cheapest.cost)}`;
  const uncut = points.find(({ cost }) => cost === 0);
  const was = isOverBudgets(points) && uncut && paid.length > 0 ? `; it was ${formatNumber(uncut.limit)}` : "";
  const more =
    dearest.limit < cheapest.limit
      ? `; ${subject.priced ? "spending" : words.verb.doing} ${formatNumber(dearest.cost)} keeps it to ${formatNumber(dearest.limit)}`
      : "";
  const bound = boundSentence(subject, dearest).replace(/^./, (letter) => letter.toLowerCase());
  return {
    headline: say(`${action} keeps ${outbreak} to ${words.size.count(cheapest.limit)}${more}${was}`),
    support: isOverBudgets(points)
      ? ruleSentence(dearest, words)
      : dearest.cost > 0
        ? `At the limit of ${formatNumber(dearest.limit)}, ${bound}`
        : "",
    ...rest,
  };
}

function ruleSentence(
  { budget = 0, limit, bestRule }: FindingsOf<"curve">["result"]["points"][number],
  words: Wording,
): string {
  if (bestRule === undefined || budget === 0) return "Each plan is verified.";
  const outcome =
    bestRule === limit
      ? "does as well"
      : `${bestRule < limit ? "does better, and " : ""}leaves ${words.size.count(bestRule)}`;
  return `With a budget of ${formatNumber(budget)}, the best rule of thumb ${outcome}.`;
}
