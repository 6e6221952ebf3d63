import { formatNumber } from "../../../support/messages.ts";
import type { FindingsOf } from "../findings.ts";
import type { Wording } from "../wording.ts";
import { type Answer, fromSources, present, qualified, sameDayCaution, scopeCaveat } from "./answer.ts";
import { boundSentence } from "./plan.ts";

export function curveAnswer({ subject, result, evidence }: FindingsOf<"curve">, words: Wording): Answer {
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
  const say = (claim: string): string => qualified(claim, subject, words, sameDay !== undefined);
  const paid = points.filter(({ cost }) => cost > 0);
  const byCost = (paid.length > 0 ? paid : points.slice(0, 1)).toSorted((a, b) => a.cost - b.cost);
  const [cheapest, dearest] = [byCost[0], byCost[byCost.length - 1]];
  const action = subject.priced
    ? `spending ${formatNumber(cheapest.cost)}`
    : `${words.verb.doing} ${words.cuts.count(cheapest.cost)}`;
  const more =
    dearest.limit < cheapest.limit
      ? `; ${subject.priced ? "spending" : words.verb.doing} ${formatNumber(dearest.cost)} keeps it to ${formatNumber(dearest.limit)}`
      : "";
  const bound = boundSentence(subject, dearest).replace(/^./, (letter) => letter.toLowerCase());
  return {
    headline: say(`${action} keeps ${outbreak} to ${words.size.count(cheapest.limit)}${more}`),
    support: dearest.cost > 0 ? `At the limit of ${formatNumber(dearest.limit)}, ${bound}` : "",
    ...rest,
  };
}
