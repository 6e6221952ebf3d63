import type { Network, Note, PolicyResult } from "../../index.ts";
import { countOf, formatNumber, quote } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { type Line, percent, rounded, type Summary } from "../summary.ts";
import { hasCosts } from "./bound.ts";
import { breakdownLines } from "./breakdown.ts";
import { sameDayNote } from "./network.ts";
import { outbreakTree } from "./outbreak.ts";
import { outbreak, outbreakSize } from "./scope.ts";

export interface PolicyFlags extends NetworkFlags {
  standstill?: string;
  timeLimit?: number;
}

const STEPS_SHOWN = 12;

export function policySummary(network: Network, result: PolicyResult, flags: PolicyFlags): Summary {
  const { maxReachBefore, meanReachBefore, maxReachAfter, meanReachAfter, worst } = result;
  const reach = (max: number, mean: number): string =>
    `the largest ${outbreak(flags)} is ${outbreakSize(max, flags)}, and the mean reach ${rounded(mean)}`;
  const lines: Line[] = [
    ["Rule", ruleInWords(network, flags)],
    ["Stops", stopsInWords(result, flags)],
    ...breakdownLines(network, result.plan, flags, "stopped contact"),
    ["Before", reach(maxReachBefore, meanReachBefore)],
    ["After", `${reach(maxReachAfter, meanReachAfter)}, if no stopped contact is made up for later`],
    ...targetedLines(result, flags),
  ];
  if (worst) {
    lines.push(["Worst", `the largest outbreak that is left starts at ${worst.source}, if infected at ${worst.start}`]);
    lines.push(["", outbreakTree(worst.source, worst.steps, STEPS_SHOWN)]);
  }
  return { lines, notes: [...result.notes, ...sameDayNotes(network, result)] };
}

function ruleInWords({ timeKind }: Network, { standstill, ban, exempt, protect, protectWhere }: PolicyFlags): string {
  const listed = (conditions: PolicyFlags["ban"]): string => [conditions ?? []].flat().map(quote).join(" or ");
  const length = timeKind === "date" && Number(standstill) > 0 ? countOf(Number(standstill), "day") : standstill;
  const parts = [
    standstill !== undefined && `a standstill of ${length} after each arrival`,
    listed(ban) && `a ban where ${listed(ban)}`,
    listed(exempt) && `exempt where ${listed(exempt)}`,
    (protect ?? protectWhere) !== undefined && "protected contacts are exempt",
  ];
  return parts.filter(Boolean).join("; ");
}

function stopsInWords(result: PolicyResult, flags: PolicyFlags): string {
  const { cuts, possibleCuts, cost, banned, heldByStandstill, exempted } = result;
  const share = `${formatNumber(cuts)} of ${countOf(possibleCuts, "contact")} (${percent(cuts, possibleCuts)})`;
  const price = hasCosts(flags) ? `, at a cost of ${formatNumber(cost)}` : "";
  const causes =
    banned > 0 && heldByStandstill > 0
      ? `: ${formatNumber(banned)} by the ban, ${formatNumber(heldByStandstill)} by the standstill`
      : "";
  return `${share}${price}${causes}${exempted > 0 ? `; exemptions spare ${formatNumber(exempted)}` : ""}`;
}

function targetedLines({ targeted, maxReachAfter }: PolicyResult, flags: PolicyFlags): Line[] {
  if (!targeted) return [];
  const means = hasCosts(flags) ? "for no more cost" : "with no more cuts";
  const size = outbreakSize(targeted.maxReachAfter, flags);
  if (targeted.maxReachAfter < maxReachAfter) {
    const cuts = `stopping ${countOf(targeted.cuts, "chosen contact")} leaves a largest outbreak of ${size}`;
    return [["Targeted", `${means}, ${cuts}; they are chosen in hindsight, which a rule cannot do`]];
  }
  const timed = flags.timeLimit === undefined ? "" : " in the time given";
  const isBest = (targeted.limitLowerBound ?? 0) >= maxReachAfter;
  const verdict = isBest
    ? "no plan can leave a smaller largest outbreak"
    : `the search found no better plan${timed}, though there may be one: its best leaves ${size}`;
  return [["Targeted", `${means}, ${verdict}`]];
}

function sameDayNotes(network: Network, { sameDay }: PolicyResult): Note[] {
  if (!sameDay) return [];
  const before =
    sameDay.maxReachBefore === undefined ? "" : `${formatNumber(sameDay.maxReachBefore)} without the rule and `;
  return [sameDayNote(network, `outbreak is ${before}${formatNumber(sameDay.maxReachAfter)} under the rule`)];
}
