import type { CurveResult, Network } from "../../index.ts";
import { formatNumber, quote } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, rounded, type Summary } from "../summary.ts";
import { hasCosts, showBound } from "./bound.ts";
import { allowedPlan, hasSources, outbreak } from "./scope.ts";

type Points = CurveResult["points"];

export function curveSummary(_network: Network, { points, stopped, notes }: CurveResult, flags: NetworkFlags): Summary {
  const lines = points.some((point) => "budget" in point) ? budgetLines(points, flags) : limitLines(points, flags);
  if (stopped)
    lines.push(["Stopped", "early, by Ctrl-C: a full run may find more points, and better plans and bounds"]);
  return { lines, notes };
}

/** "the largest outbreak", with all that narrows it. */
const largest = (flags: NetworkFlags): string =>
  `the largest ${outbreak(flags)}${flags.size === undefined ? "" : `, in ${quote(flags.size)}`}`;

function limitLines(points: Points, flags: NetworkFlags): Line[] {
  const rows = points.map(({ limit, cost, lowerBound }) => [
    formatNumber(limit),
    formatNumber(cost),
    showBound(lowerBound),
    cost <= lowerBound ? "optimal" : "",
  ]);
  const priced = hasCosts(flags);
  const isNarrowed = hasSources(flags) || flags.size !== undefined;
  return [
    ["Curve", alignColumns([["limit", priced ? "cost" : "cuts", "bound", ""], ...rows])],
    ...(isNarrowed ? [["Limit", `on ${largest(flags)}`] as Line] : []),
    ["Bound", `no ${allowedPlan(flags)} for a limit ${priced ? "costs less" : "has fewer cuts"} than its bound`],
  ];
}

function budgetLines(points: Points, flags: NetworkFlags): Line[] {
  const show = (value: number | undefined, format = formatNumber): string =>
    value === undefined ? "-" : format(value);
  const rows = points.map(({ budget, cost, limit, limitLowerBound, meanReach, bestRule }) => [
    ...[budget, cost, limit, limitLowerBound, bestRule].map((value) => show(value)),
    show(meanReach, rounded),
  ]);
  return [
    ["Curve", alignColumns([["budget", "spent", "largest", "bound", "best rule", "mean"], ...rows])],
    ["Largest", `${largest(flags)}, under a verified plan; "best rule" is the same under the best rule of thumb`],
    ["Bound", `no ${allowedPlan(flags)} within a budget keeps the largest outbreak below its bound`],
  ];
}
