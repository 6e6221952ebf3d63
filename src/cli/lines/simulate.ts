import type { Detection, Network, SimulateResult, SizeSummary } from "../../index.ts";
import { countOf, formatNumber, quote } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, percent, rounded, type Summary } from "../summary.ts";
import { sameDayNote } from "./network.ts";
import { hasSources } from "./scope.ts";
import { strategyTable } from "./strategies.ts";

type Flags = NetworkFlags & { probability?: number; plan?: unknown };

export const interval = ([low, high]: [number, number]): string => `${rounded(low)} to ${rounded(high)}`;

const sizeCells = ({ mean, meanInterval, median, p95, max }: SizeSummary): string[] => [
  rounded(mean),
  interval(meanInterval),
  ...[median, p95, max].map(formatNumber),
];

/** "3.2 vertices", or with --size, `310.5 in "herd"`. */
export const meanSize = (mean: number, flags: NetworkFlags): string =>
  `${rounded(mean)} ${flags.size === undefined ? "vertices" : `in ${quote(flags.size)}`}`;

export function detectionInWords({ timeKind }: Network, { share, meanDelay, medianDelay }: Detection): string {
  if (meanDelay === undefined || medianDelay === undefined) return "no outbreak meets a sentinel";
  const unit = timeKind === "number" ? "units of time" : "days";
  return `${percent(share, 1)} of outbreaks meet a sentinel, on average ${rounded(meanDelay)} ${unit} after their first onward infection (median ${rounded(medianDelay)})`;
}

export function simulateSummary(network: Network, result: SimulateResult, flags: Flags): Summary {
  const notes = [...result.notes];
  if (result.sameDay) {
    const { before, after } = result.sameDay;
    const planned = after
      ? `; ${result.detection ? "at detection" : "under the plan"}, ${formatNumber(after.max)} and ${rounded(after.mean)}`
      : "";
    notes.push(
      sameDayNote(
        network,
        `simulated outbreak is ${formatNumber(before.max)} and the mean ${rounded(before.mean)}${planned}`,
      ),
    );
  }
  return { lines: simulateLines(network, result, flags), notes };
}

function simulateLines(network: Network, result: SimulateResult, flags: Flags): Line[] {
  const { runs, before, after, reduction, detection, comparison } = result;
  const isPlanned = !detection || flags.plan !== undefined;
  const table = [
    [flags.size === undefined ? "" : `in ${quote(flags.size)}`, "mean", "its 95% interval", "median", "p95", "max"],
    [isPlanned ? "no cuts" : "left to run", ...sizeCells(before)],
    ...(after ? [[detection ? `${isPlanned ? "the plan, " : ""}at detection` : "the plan", ...sizeCells(after)]] : []),
  ];
  const lines: Line[] = [
    [
      "Runs",
      `${countOf(runs, "outbreak")} from ${hasSources(flags) ? "sources drawn among the chosen ones" : "random sources"}; a contact transmits with probability ${flags.probability}`,
    ],
    ["Sizes", alignColumns(table, true)],
  ];
  if (reduction) {
    const { mean, meanInterval } = reduction;
    const saved = `${rounded(mean)} (${percent(mean, before.mean)}; 95% interval ${interval(meanInterval)})`;
    const cause = !detection
      ? "the plan shrinks"
      : `${isPlanned ? "with the plan, " : ""}a stop at detection would shrink`;
    lines.push(["Effect", `${cause} the mean outbreak by ${saved}`]);
  }
  if (detection) lines.push(["Found", detectionInWords(network, detection)]);
  if (comparison) {
    const compared = strategyTable(comparison, flags, {
      mean: ({ simulated }) => rounded(simulated.mean),
      p95: ({ simulated }) => formatNumber(simulated.p95),
    });
    lines.push(["Compare", "on the same budget: the worst possible outbreak, and the simulated ones"], ["", compared]);
  }
  return lines;
}
