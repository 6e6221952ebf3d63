import { formatNumber } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import { cutCells, type Line, ROWS_SHOWN, tableLines } from "../../wording/lines.ts";
import { sameDayWords } from "../../wording/wording.ts";
import { percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { breakdownLines } from "../attributes/words.ts";
import type { LaterPeriod } from "../evaluate/holdout.ts";
import { strategyColumns } from "../evaluate/words.ts";
import type { PlanResult } from "./words.ts";

export function cutDetails(result: PlanResult, context: Context): Line[] {
  const { plan, answer = "yes", later, limit } = result;
  return [
    ...(answer === "yes" ? breakdownLines(plan, context) : []),
    ...present<Line>([result.method !== "auto" && ["Method", methodInWords(result)]]),
    ...(later ? laterLines(later, limit, context) : []),
  ];
}

function methodInWords({ method, cutwidth, treewidth }: PlanResult): string {
  if (cutwidth !== undefined) return `${method}, on a layout of cutwidth ${formatNumber(cutwidth)}`;
  return treewidth === undefined ? method : `${method}, on a decomposition of width ${formatNumber(treewidth)}`;
}

/** How a plan fares on the contacts that it has not seen. */
function laterLines(later: LaterPeriod, limit: number, context: Context): Line[] {
  const { from, contacts, contactsOnNewEdges, holds, comparison } = later;
  const novelty = `${percent(contactsOnNewEdges, contacts)} of them on links never seen before`;
  const sameDay = comparison.find(({ strategy }) => strategy === "plan")?.sameDay?.maxReach ?? 0;
  const caveat =
    holds && sameDay > limit ? `, but NOT if chains ${sameDayWords(context.subject.network).when} count` : "";
  const verdict = `The limit of ${formatNumber(limit)} ${holds ? "still holds" : "does NOT hold"} there${caveat}`;
  const table = tableLines(comparison, {
    ...strategyColumns(comparison, context),
    "mean reach": ({ meanReach }) => rounded(meanReach),
    "sources over": ({ sourcesOverLimit }) => formatNumber(sourcesOverLimit),
  });
  const period = `${context.words.contacts.count(contacts)} from ${from} on, ${novelty}`;
  return [
    ["Later", `${period}. ${verdict}. Beside rules of thumb on the same budget:`],
    ["", table],
  ];
}

export function firstCuts({ plan: { cuts }, answer = "yes" }: PlanResult): Line[] {
  if (cuts.length === 0 || answer !== "yes") return [];
  const isRanked = cuts.every(({ reachIfSkipped }) => reachIfSkipped !== undefined);
  const some = isRanked ? `the ${ROWS_SHOWN} that matter most` : `the first ${ROWS_SHOWN}`;
  const table = tableLines(cuts.slice(0, ROWS_SHOWN), {
    [cuts.length > ROWS_SHOWN ? some : ""]: cutCells,
    "outbreak if skipped": isRanked && (({ reachIfSkipped = 0 }) => formatNumber(reachIfSkipped)),
  });
  return [["Cuts", table]];
}
