import { formatNumber } from "../../support/messages.ts";
import {
  type Answer,
  fromSources,
  present,
  qualified,
  SAME_DAY,
  scopeCaveat,
  stoppedCaution,
} from "../../wording/answer.ts";
import { type Line, tableLines } from "../../wording/lines.ts";
import type { Wording } from "../../wording/wording.ts";
import { boundText, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { CurveResult } from "../cut/types.ts";
import { boundSentence } from "../cut/words.ts";

type Points = CurveResult["points"];

export function curveAnswer({ points, stopped, notes }: CurveResult, { subject, words }: Context): Answer {
  const rest = {
    caveat: scopeCaveat(subject, words),
    figures: [],
    cautions: present([stopped && stoppedCaution("Points may be missing, and better plans may exist.")]),
  };
  if (points.length === 0) return { headline: "No plan was found.", support: "", ...rest };
  const outbreak = `every outbreak${fromSources(subject, words)}`;
  const say = (claim: string): string =>
    qualified(
      claim,
      subject,
      words,
      notes.some(({ code }) => code === SAME_DAY),
    );
  const paid = points.filter(({ cost }) => cost > 0);
  const byCost = (paid.length > 0 ? paid : points.slice(0, 1)).toSorted((a, b) => a.cost - b.cost);
  const [cheapest, dearest] = [byCost[0], byCost[byCost.length - 1]];
  const action = subject.priced
    ? `spending ${formatNumber(cheapest.cost)}`
    : `${words.verb.doing} ${words.cuts.count(cheapest.cost)}`;
  const uncut = points.find(({ cost }) => cost === 0);
  const was = cheapest.budget !== undefined && uncut && paid.length > 0 ? `; it was ${formatNumber(uncut.limit)}` : "";
  const more =
    dearest.limit < cheapest.limit
      ? `; ${subject.priced ? "spending" : words.verb.doing} ${formatNumber(dearest.cost)} keeps it to ${formatNumber(dearest.limit)}`
      : "";
  const bound = boundSentence(subject, dearest).replace(/^./, (letter) => letter.toLowerCase());
  return {
    headline: say(`${action} keeps ${outbreak} to ${words.size.count(cheapest.limit)}${more}${was}`),
    support:
      cheapest.budget !== undefined
        ? ruleSentence(dearest, words)
        : dearest.cost > 0
          ? `At the limit of ${formatNumber(dearest.limit)}, ${bound}`
          : "",
    ...rest,
  };
}

function ruleSentence({ budget = 0, limit, bestRule }: Points[number], words: Wording): string {
  if (bestRule === undefined || budget === 0) return "Each plan is verified.";
  const outcome =
    bestRule === limit
      ? "does as well"
      : `${bestRule < limit ? "does better, and " : ""}leaves ${words.size.count(bestRule)}`;
  return `With a budget of ${formatNumber(budget)}, the best rule of thumb ${outcome}.`;
}

export function curveDetails({ points }: CurveResult, { subject }: Context): Line[] {
  const figure =
    (key: keyof Points[number], format: (value: number) => string = formatNumber) =>
    (point: Points[number]): string =>
      point[key] === undefined ? "-" : format(point[key] as number);
  const plan = subject.protection ? "allowed plan" : "plan";
  if (points[0]?.budget === undefined) {
    const table = tableLines(points, {
      limit: figure("limit"),
      [subject.priced ? "cost" : "cuts"]: figure("cost"),
      bound: figure("lowerBound", boundText),
      "": ({ cost, lowerBound }) => (cost <= lowerBound ? "optimal" : ""),
    });
    return [
      ["Curve", table],
      ["Bound", `no ${plan} for a limit ${subject.priced ? "costs less" : "has fewer cuts"} than its bound`],
    ];
  }
  const table = tableLines(points, {
    budget: figure("budget"),
    spent: figure("cost"),
    largest: figure("limit"),
    bound: figure("limitLowerBound"),
    "best rule": figure("bestRule"),
    mean: figure("meanReach", rounded),
  });
  return [
    ["Curve", table],
    ["Bound", `no ${plan} within a budget keeps the largest outbreak below its bound`],
  ];
}
