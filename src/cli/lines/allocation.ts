import type { AllocateResult, Network, Note, SentinelResult, StrategyMean } from "../../index.ts";
import { countOf, formatNumber, printable, sameTimeWords } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, percent, rounded, type Summary } from "../summary.ts";
import { hasCosts } from "./bound.ts";
import { breakdownLines } from "./breakdown.ts";
import { cutCount } from "./network.ts";
import { hasProtection, outbreak } from "./scope.ts";
import { detectionInWords, interval, meanSize } from "./simulate.ts";

type Result = AllocateResult & Partial<SentinelResult>;

const ROWS_SHOWN = 5;

/** Words the result of `allocate` or of `sentinels`. */
export function allocationSummary(network: Network, result: Result, flags: NetworkFlags): Summary {
  const { plan, backtest, backtestPeriod, comparison, detection } = result;
  const lines: Line[] = [
    [detection ? "Test" : "Plan", planInWords(result, flags)],
    ...breakdownLines(network, plan, flags, detection ? "sentinel" : "cut"),
  ];
  if (backtest && backtestPeriod) {
    const { from, earlierContacts, laterContacts } = backtestPeriod;
    const verdict = result.betterRules.length === 0 ? "No rule of thumb did better" : "A rule of thumb did BETTER";
    const how = `chosen in the same way from the ${countOf(earlierContacts, "contact")} before ${from}, and judged on the ${formatNumber(laterContacts)} from then on`;
    lines.push(["Backtest", `${how}. ${verdict}:`], ["", meanTable(backtest, result, flags)]);
  }
  lines.push(["Recorded", expectedInWords(result, flags)]);
  if (detection) lines.push(["Found", detectionInWords(network, detection)]);
  if (result.lowerBound !== undefined) lines.push(["Bound", boundInWords(result, result.lowerBound, flags)]);
  if (comparison)
    lines.push(["Compare", "on the same budget and contacts:"], ["", meanTable(comparison, result, flags)]);
  return { lines, notes: [...result.notes, ...sameDayNotes(network, result)] };
}

function planInWords({ plan, cuts, cost, detection, for: period }: Result, flags: NetworkFlags): string {
  if (cuts === 0) return "EMPTY: nothing within the budget was found to help";
  const price = hasCosts(flags) ? `, at a cost of ${formatNumber(cost)}` : "";
  const aim =
    period === "next"
      ? "for the period that follows. This is a forecast, not a guarantee"
      : "for the mean outbreak on the recorded contacts. It guarantees no limit";
  return `${detection ? "" : "cut "}${cutCount(cuts, plan.kind)}${price}, ${aim}`;
}

function expectedInWords({ expected, probability, detection, for: period }: Result, flags: NetworkFlags): string {
  const { before, after, beforeInterval, afterInterval, runs, exact } = expected;
  const change = detection
    ? `is ${meanSize(after, flags)} at detection, and ${rounded(before)} if left to run`
    : `goes from ${rounded(before)} to ${meanSize(after, flags)}`;
  const [first, second] = detection ? [afterInterval, beforeInterval] : [beforeInterval, afterInterval];
  const basis = exact
    ? "exact"
    : `95% intervals ${interval(first)} and ${interval(second)}, from ${countOf(runs, "fresh run")}`;
  const where = period === "next" ? "on the contacts that it was chosen from, " : "";
  return `${where}the mean ${outbreak(flags)} ${change} (${basis}); a contact transmits with probability ${probability}`;
}

function boundInWords({ expected, lowerBoundProved }: Result, bound: number, flags: NetworkFlags): string {
  const others = `no ${hasProtection(flags) ? "unprotected " : ""}sentinels within the budget`;
  if (lowerBoundProved && expected.exact && bound >= expected.after)
    return `optimal: ${others} give a smaller mean (proved)`;
  // Rounding must not raise a bound.
  const floor = formatNumber(Math.floor(100 * bound) / 100);
  return `${others} give a mean below ${floor} (${lowerBoundProved ? "proved" : "an estimate from sampled runs, not a proof"})`;
}

function meanTable(rows: StrategyMean[], { detection }: Result, flags: NetworkFlags): string[] {
  const isSampled = rows.some(({ meanInterval: [low, high] }) => low < high);
  const columns: Record<string, (row: StrategyMean) => string> = {
    "": ({ label }) => label,
    [detection ? "tested" : "cuts"]: ({ cuts }) => formatNumber(cuts),
    ...(hasCosts(flags) && { cost: ({ cost }) => rounded(cost) }),
    [detection ? "mean at detection" : "mean outbreak"]: ({ mean }) => rounded(mean),
    ...(isSampled && { "its 95% interval": ({ meanInterval }) => interval(meanInterval) }),
    "of none": ({ mean }) => percent(mean, rows[0].mean),
  };
  return alignColumns(
    [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((cell) => cell(row)))],
    true,
  );
}

function sameDayNotes(network: Network, { sameDay, detection }: Result): Note[] {
  if (!sameDay) return [];
  const figure = `${rounded(sameDay.before)}, and ${rounded(sameDay.after)} ${detection ? "at detection" : "under the plan"}`;
  const text = `Chains ${sameTimeWords(network)} are left out. With them the mean outbreak on the recorded contacts is ${figure}. Add --min-wait 0 to plan for them.`;
  return [{ level: "warning", text }];
}

/** The top of the plan, where it is written nowhere else. */
export function firstRowLines({ plan: { cuts } }: Result): Line[] {
  const rows = cuts.slice(0, ROWS_SHOWN).map(({ vertex, source, target, time, expectedAfter }) => {
    const name = vertex ?? `${source}, ${target}${time === undefined ? "" : ` at ${time}`}`;
    return [printable(name), rounded(expectedAfter)];
  });
  const heading = cuts.length > ROWS_SHOWN ? `the first ${ROWS_SHOWN}` : "";
  return [["First", alignColumns([[heading, "recorded mean after it"], ...rows], true)]];
}
