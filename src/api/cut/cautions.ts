import { countOf, formatNumber, info, type Note, warning } from "../../support/messages.ts";
import type { CurveResult, CutResult } from "./types.ts";

export function rankingNotes({ cuts }: CutResult["plan"], stopped: boolean, isLarge: boolean = false): Note[] {
  const unranked = cuts.reduce((count, cut) => count + Number(cut.reachIfSkipped === undefined), 0);
  if (unranked === 0) return [];
  if (isLarge) {
    const text =
      "The outbreaks are too large to work out what hangs on each cut. The plan holds, but its cuts are listed by their contacts, and a few may not be needed.";
    return [info("too-large-to-rank", text)];
  }
  const text = `${stopped ? "The search was stopped" : "The time ran out"} before ${countOf(unranked, "cut")} could be ranked. The plan holds, but they come last, without the outbreak if skipped, and some may not be needed.${stopped ? "" : " Give a longer `timeLimit`."}`;
  return [warning("ranking-out-of-time", text, { unranked })];
}

export const NO_CERTIFICATE: Note = info(
  "certificate-empty",
  "To stop at once, the certificate of the bound was left empty. A run with a `timeLimit` gives a full one.",
);

export function outOfTimeNotes(points: CurveResult["points"]): Note[] {
  const late = points.filter(({ outOfTime }) => outOfTime);
  if (late.length === 0) return [];
  const values = late.map(({ budget, limit }) => budget ?? limit);
  const which = `${late[0].budget === undefined ? "limit" : "budget"}${late.length > 1 ? "s" : ""}`;
  const text = `The time ran out before the search had a plan of its own for the ${which} ${values.map(formatNumber).join("; ")}. The plan shown there holds, but a far better one may exist. Give a longer \`timeLimit\`.`;
  return [warning("point-out-of-time", text, { values })];
}

/** A budget that takes less than this share off the largest outbreak is said to leave it much as it was. */
const SLIGHT_FALL = 0.05;

export const fallsSlightly = (before: number, after: number): boolean => after >= (1 - SLIGHT_FALL) * before;

/** Says that a budget does next to nothing for the worst case, what it does for the mean, and what else to try. */
function worstCaseNote(result: CutResult): Note {
  const { maxReachBefore, maxReachAfter, meanReachBefore, meanReachAfter = 0, limitLowerBound = 0, plan } = result;
  const isProved = fallsSlightly(maxReachBefore, limitLowerBound);
  const finding = isProved ? "This budget cannot lower" : "No plan was found within this budget that lowers";
  const by = maxReachAfter < maxReachBefore || (isProved && !result.optimal) ? " by more than 5%" : "";
  const show = (mean: number): string => formatNumber(Number(mean.toPrecision(4)));
  const mean =
    meanReachBefore === undefined
      ? "mainly lower the mean"
      : `only take the mean reach from ${show(meanReachBefore)} to ${show(meanReachAfter)}`;
  const instead = plan.kind === "vertices" ? "A larger budget" : 'A larger budget, or `cut: "vertices"`,';
  const text = `${finding} the largest outbreak${by}, so the cuts ${mean}. ${instead} may do more.`;
  return warning("worst-case-unchanged", text, { maxReachBefore, maxReachAfter, meanReachBefore, meanReachAfter });
}

/** Says why a plan for a budget is empty or leaves some of it, and where the rest went to the mean. */
export function budgetNotes(budget: number, result: CutResult): Note[] {
  const { cuts, cost, unspent, maxReachBefore, maxReachAfter, stopped } = result;
  const spent =
    cuts === 0 ? "The plan is empty" : `The plan spends ${formatNumber(cost)} of the budget of ${formatNumber(budget)}`;
  if (unspent === "time") {
    const cause = stopped ? "was stopped" : "ran out of time";
    const text = `${spent}, as the search ${cause}. The budget may well buy more: give a longer \`timeLimit\`.`;
    return [warning("budget-out-of-time", text)];
  }
  // A maximum that is only sampled may be far too low.
  const isKnown = result.maxReachBeforeExact;
  if (cuts > 0 && isKnown && fallsSlightly(maxReachBefore, maxReachAfter)) return [worstCaseNote(result)];
  if (unspent) {
    const text = `${spent}, as no further cut was found that makes an outbreak smaller.`;
    return [(cuts === 0 ? warning : info)("budget-unspent", text)];
  }
  return cuts === 0 && maxReachAfter > 1
    ? [warning("budget-too-small", `${spent}, as no cut that may be made fits the budget.`)]
    : [];
}
