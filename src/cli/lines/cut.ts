import type { CutResult, HoldoutResult, Network, Note } from "../../index.ts";
import { countOf, formatNumber, LABELS, printable } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, percent, rounded, type Summary } from "../summary.ts";
import { boundInWords, hasCosts, showBound } from "./bound.ts";
import { breakdownLines } from "./breakdown.ts";
import { cutCount, overLimit, sameDayNote } from "./network.ts";
import { allowedPlan, hasProtection, hasSources, outbreak, outbreakSize } from "./scope.ts";
import { laterLines } from "./strategies.ts";

type Flags = NetworkFlags & { budget?: number };

const CUTS_SHOWN = 5;

/** The outbreak before and after, the plan, and what is proved about it. */
export function cutSummary(network: Network, result: CutResult & Partial<HoldoutResult>, flags: Flags): Summary {
  const { maxReachBefore, maxReachBeforeExact, answer, later } = result;
  const before = outbreakSize(maxReachBefore, flags);
  const lines: Line[] = [
    [
      "Before",
      `the largest ${outbreak(flags)} is ${maxReachBeforeExact ? before : `at least ${before} (from a sample of sources)`}`,
    ],
    ["Plan", planInWords(result, flags)],
  ];
  if (later) lines.unshift(["Planned", `on the contacts before ${later.from}`]);
  if (result.cuts > 0 && (answer ?? "yes") === "yes") {
    lines.push(
      ...breakdownLines(network, result.plan, flags),
      ["After", afterInWords(result, flags)],
      ...comparisonLines(result, flags),
    );
  }
  lines.push(...boundLines(result, flags), ...methodLines(result));
  if (answer) lines.push(["Answer", answerInWords(result, flags)]);
  if (result.stopped) lines.push(["Stopped", "early, by Ctrl-C: a full run may find a better plan or bound"]);
  if (later) lines.push(...laterLines(network, later, result, flags));
  return { lines, notes: [...result.notes, ...sameDayNotes(network, result)] };
}

/** The head of a plan, for a run that writes it nowhere. */
export function firstCutLines({ cuts }: CutResult["plan"]): Line[] {
  const rows = cuts.slice(0, CUTS_SHOWN).map(({ vertex, source, target, time, reachIfSkipped }) => {
    const name = vertex ?? `${source}, ${target}${time === undefined ? "" : ` at ${time}`}`;
    return [printable(name), reachIfSkipped === undefined ? "" : formatNumber(reachIfSkipped)];
  });
  const ranked = cuts.every(({ reachIfSkipped }) => reachIfSkipped !== undefined);
  const some = ranked ? `the ${CUTS_SHOWN} that matter most` : `the first ${CUTS_SHOWN}`;
  const heading = cuts.length > CUTS_SHOWN ? some : "";
  return [
    [
      "Cuts",
      alignColumns([[heading, cuts[0].reachIfSkipped === undefined ? "" : "outbreak if skipped"], ...rows], true),
    ],
  ];
}

function planInWords(result: CutResult, flags: Flags): string {
  const { plan, cuts, possibleCuts, cost, limit, limitLowerBound, optimal, answer } = result;
  if (cuts === 0 && limitLowerBound === undefined) {
    return `no cut is needed: the limit of ${formatNumber(limit)} already holds`;
  }
  if (cuts === 0) {
    return `EMPTY: ${optimal ? "no plan within the budget lowers" : "none was found that lowers"} the largest outbreak`;
  }
  const share = `${formatNumber(cuts)} of ${cutCount(possibleCuts, plan.kind)} (${percent(cuts, possibleCuts)})`;
  const price = hasCosts(flags) ? `, at a cost of ${formatNumber(cost)}` : "";
  return (answer ?? "yes") === "yes" ? `cut ${share}${price}` : `the best one found cuts ${share}${price}`;
}

function afterInWords({ maxReachAfter, limit, limitLowerBound }: CutResult, flags: Flags): string {
  const against = limitLowerBound === undefined ? ` against the limit of ${formatNumber(limit)}` : "";
  return `the largest ${outbreak(flags)} is ${outbreakSize(maxReachAfter, flags)}, verified${against}`;
}

/** What the plan does for the mean, and what the best rule of thumb would have done. */
function comparisonLines(result: CutResult, flags: Flags): Line[] {
  const { meanReachBefore, meanReachAfter, bestRule, maxReachAfter } = result;
  const lines: Line[] = [];
  if (meanReachAfter !== undefined) {
    const change = meanReachBefore === undefined ? "is then" : `goes from ${rounded(meanReachBefore)} to`;
    lines.push([
      "Mean",
      `the mean reach${hasSources(flags) ? " of those sources" : ""} ${change} ${rounded(meanReachAfter)}`,
    ]);
  }
  if (bestRule) {
    const { rule, maxReach } = bestRule;
    const same = result.limitLowerBound === undefined ? (hasCosts(flags) ? "cost" : "number of cuts") : "budget";
    const verdict =
      maxReach > maxReachAfter ? "" : `, which is ${maxReach < maxReachAfter ? "BETTER than" : "as good as"} this plan`;
    lines.push([
      "Rule",
      `for the same ${same}, the best rule of thumb (${LABELS[rule]}) leaves ${outbreakSize(maxReach, flags)}${verdict}`,
    ]);
  }
  return lines;
}

function boundLines(result: CutResult, flags: Flags): Line[] {
  const { limit, limitLowerBound, cuts, cost, lowerBound, certifiedBound, optimal, answer } = result;
  // A gap is about the bound as much as the plan, and says nothing against the plan's safety.
  const gap = optimal || cuts === 0 || (answer ?? "yes") !== "yes" ? "" : ". The plan holds whatever the gap";
  if (limitLowerBound !== undefined) {
    if (limitLowerBound <= 1 && !optimal)
      return [["Bound", `nothing is proved about what else this budget could buy${gap}`]];
    const subject = `no ${allowedPlan(flags)} within a budget of ${formatNumber(flags.budget ?? 0)} keeps a limit below`;
    const verdict = optimal ? ", so this one is optimal" : `; ${formatNumber(limit)} is the smallest found`;
    return [["Bound", `${subject} ${formatNumber(limitLowerBound)}${verdict}${gap}`]];
  }
  if (cuts === 0) return [];
  const certified = certifiedBound < lowerBound ? ` (the certificate alone proves ${showBound(certifiedBound)})` : "";
  return [["Bound", boundInWords(lowerBound, cost, hasCosts(flags), allowedPlan(flags)) + certified + gap]];
}

function methodLines({ method, cutwidth, treewidth }: CutResult): Line[] {
  if (cutwidth !== undefined) return [["Method", `${method}, on a layout of cutwidth ${formatNumber(cutwidth)}`]];
  if (treewidth !== undefined) return [["Method", `${method}, on a decomposition of width ${formatNumber(treewidth)}`]];
  return method === "auto" ? [] : [["Method", method]];
}

function answerInWords({ answer, limit, method }: CutResult, flags: Flags): string {
  const budget = hasCosts(flags) ? `a cost of ${formatNumber(flags.budget ?? 0)}` : countOf(flags.budget ?? 0, "cut");
  const goal = `keep every ${outbreak(flags)} to ${flags.size === undefined ? formatNumber(limit) : outbreakSize(limit, flags)}`;
  if (answer === "yes") return `yes: ${budget} can ${goal}`;
  if (answer === "no") return `NO: ${budget} cannot ${goal}${hasProtection(flags) ? " without a protected cut" : ""}`;
  const advice = method === "exact" ? "A longer --time-limit" : "--method exact, with a long --time-limit,";
  return `UNKNOWN: ${budget} lies between the bound and the best plan found. ${advice} may settle it`;
}

function sameDayNotes(network: Network, { sameDay, limit, cuts }: CutResult): Note[] {
  if (!sameDay) return [];
  const { maxReachBefore, maxReachAfter } = sameDay;
  const before =
    cuts > 0 && maxReachBefore !== undefined ? `${formatNumber(maxReachBefore)} without the plan and ` : "";
  const after = `${formatNumber(maxReachAfter)}${cuts > 0 ? " under the plan" : ""}`;
  return [sameDayNote(network, `outbreak is ${before}${after}${overLimit(maxReachAfter, limit)}`)];
}
