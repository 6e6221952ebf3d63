import { countOf, formatNumber, type Note } from "../../support/messages.ts";
import type { CutResult } from "./types.ts";

export function rankingNotes({ cuts }: CutResult["plan"], isLarge: boolean = false): Note[] {
  const unranked = cuts.reduce((count, cut) => count + Number(cut.reachIfSkipped === undefined), 0);
  if (unranked === 0) return [];
  if (isLarge) {
    const text =
      "The outbreaks are too large to work out what hangs on each cut. The plan holds, but its cuts are listed by their contacts, and a few may not be needed.";
    return [{ level: "info", text }];
  }
  const text = `The time ran out before ${countOf(unranked, "cut")} could be ranked. The plan holds, but they come last, without the outbreak if skipped, and some may not be needed. Give a longer \`timeLimit\`.`;
  return [{ level: "warning", text }];
}

/** Says why a plan for a budget is empty or leaves some of it, and where the rest went to the mean. */
export function budgetNotes(budget: number, result: CutResult): Note[] {
  const { cuts, cost, unspent, maxReachBefore, maxReachAfter, optimal, stopped } = result;
  const spent =
    cuts === 0 ? "The plan is empty" : `The plan spends ${formatNumber(cost)} of the budget of ${formatNumber(budget)}`;
  if (unspent === "time") {
    const cause = stopped ? "was stopped" : "ran out of time";
    const text = `${spent}, as the search ${cause}. The budget may well buy more: give a longer \`timeLimit\`.`;
    return [{ level: "warning", text }];
  }
  if (cuts > 0 && maxReachAfter === maxReachBefore) {
    const finding = optimal ? "This budget cannot lower" : "No plan was found within this budget that lowers";
    return [{ level: "warning", text: `${finding} the largest outbreak, so the cuts only lower the mean.` }];
  }
  if (unspent)
    return [
      {
        level: cuts === 0 ? "warning" : "info",
        text: `${spent}, as no further cut was found that makes an outbreak smaller.`,
      },
    ];
  return cuts === 0 && maxReachAfter > 1
    ? [{ level: "warning", text: `${spent}, as no cut that may be made fits the budget.` }]
    : [];
}
