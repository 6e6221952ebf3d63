import type { Network, StudyResult } from "../index.ts";
import {
  contextOf,
  directionInWords,
  type Row,
  readingLines,
  SETTINGS,
  type Solved,
  type StudyCommand,
} from "../internal.ts";
import { countOf, formatNumber } from "../support/messages.ts";
import { alignColumns, type Line } from "../wording/lines.ts";
import { boundText, rounded, WORDS } from "../wording/words.ts";
import type { StudySpec } from "./study-spec.ts";

type Result = StudyResult<Solved>;

const MAX_ROWS = 24;

const EXPECTED = { cost: "cost", before: "expectedBefore", after: "expectedAfter", backtest: "backtest" };
const FORECAST = "before and after are on the recorded contacts; backtest is the same on later ones, for a forecast";

/** For each command: the table's columns by their headings, and what they mean. */
const FIGURES: Record<StudyCommand, [columns: Record<string, string>, legend?: string]> = {
  cut: [{ limit: "limit", before: "maxReachBefore", cost: "cost", bound: "lowerBound" }],
  allocate: [EXPECTED, `the expected outbreak: ${FORECAST}`],
  sentinels: [EXPECTED, `the expected outbreak when it is found: ${FORECAST}`],
  policy: [
    { holds: "cuts", before: "maxReachBefore", postponed: "postponedMaxReachAfter", dropped: "maxReachAfter" },
    "the contacts that the rule holds; the largest outbreak before, if those are postponed, and if they are never made",
  ],
  permit: [{ limit: "limit", before: "maxReachBefore", refused: "cuts", cost: "cost" }],
};

/** What was read. The waits are each scenario's own. */
export function studyInputLines(network: Network, { sources, sourcesWhere }: StudySpec): Line[] {
  const direction = directionInWords(contextOf("study", network, {}, {}).subject);
  const lines = readingLines({ kind: "study", network, options: {}, display: {} });
  return [
    ...lines.filter(([label]) => label !== "Spread"),
    ["Spread", (sources ?? sourcesWhere) ? `${direction}; starts only at the chosen sources` : direction],
  ];
}

export function studyLines(result: Result, { command = "cut", save }: StudySpec, folder: string): Line[] {
  const [columns, legend] = FIGURES[command];
  const shown = { ...columns, ...(result.table.some(({ answer }) => answer) && { answer: "answer" }) };
  return [
    ["Plans", scenarioTable(result.table, shown)],
    ...(legend ? [["Figures", legend] as Line] : []),
    ...result.frequencies.map((frequency) => robustLine(frequency, result)),
    [
      "Wrote",
      `the table of scenarios, each plan${save ? ", its saved work" : ""} and how often each cut is chosen to ${folder}`,
    ],
  ];
}

/** Shows only the settings that vary. */
function scenarioTable(table: Row[], figures: Record<string, string>): string[] {
  const varied = SETTINGS.filter((key) => key !== "maxReach" && table.some((row) => row[key] !== table[0][key]));
  const rows = table
    .slice(0, MAX_ROWS)
    .map((row) => [
      ...varied.map((key) => String(row[key] ?? "-")),
      ...Object.values(figures).map((key) => figure(row, key)),
    ]);
  const more = table.length > MAX_ROWS ? [`and ${countOf(table.length - MAX_ROWS, "more scenario")}`] : [];
  return [...alignColumns([[...varied, ...Object.keys(figures)], ...rows]), ...more];
}

function figure(row: Row, key: string): string {
  const value = row[key];
  if (typeof value !== "number") return String(value ?? (key === "cost" ? "no plan" : "-"));
  if (key === "lowerBound") return boundText(value);
  if (key === "maxReachBefore" && row.maxReachBeforeExact === false) return `>=${formatNumber(value)}`;
  return key === "cost" || Number.isInteger(value) ? formatNumber(value) : rounded(value);
}

function robustLine({ kind, cuts }: Result["frequencies"][number], { scenarios }: Result): Line {
  const plans = scenarios.filter(({ result }) => result?.plan.kind === kind).length;
  const atLeast = (share: number): string => formatNumber(cuts.filter((cut) => cut.share >= share).length);
  if (cuts.length === 0) return ["Chosen", `no ${kind === "edges" ? "links" : kind}: every plan is empty`];
  const spread = plans > 2 ? `: ${atLeast(0.5)} in at least half of them, and ${atLeast(1)} in all` : "";
  return ["Chosen", `${WORDS.vertices[kind].count(cuts.length)} in ${countOf(plans, "plan")}${spread}`];
}
