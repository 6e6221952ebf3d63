import type { CutResult, LaterPeriod, Network, Strategy, StrategyResult } from "../../index.ts";
import { countOf, formatNumber, sameTimeWords } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, percent, rounded } from "../summary.ts";
import { hasCosts } from "./bound.ts";

const NAMES: Record<Strategy, string> = {
  none: "no cuts",
  plan: "the plan",
  random: "random cuts",
  degree: "highest degree",
  contacts: "most contacts",
  chains: "largest chains",
};

/** A row for each strategy: what it spends, its worst outbreak, and further columns by their headings. */
export function strategyTable<Row extends StrategyResult>(
  rows: readonly Row[],
  flags: NetworkFlags,
  more: Record<string, (row: Row) => string>,
): string[] {
  const columns: Record<string, (row: Row) => string> = {
    "": ({ strategy }) => NAMES[strategy],
    cuts: ({ cuts }) => formatNumber(cuts),
    ...(hasCosts(flags) && { cost: ({ cost }) => rounded(cost) }),
    worst: ({ maxReach }) => formatNumber(maxReach),
    ...(rows.some(({ sameDay }) => sameDay) && {
      "same-day": ({ sameDay, maxReach }) => formatNumber(sameDay?.maxReach ?? maxReach),
    }),
    ...more,
  };
  const cells = rows.map((row) => Object.values(columns).map((cell) => cell(row)));
  return alignColumns([Object.keys(columns), ...cells], true);
}

/** How a plan fares on the contacts that it has not seen. */
export function laterLines(network: Network, later: LaterPeriod, { limit }: CutResult, flags: NetworkFlags): Line[] {
  const { from, contacts, contactsOnNewEdges, holds, comparison } = later;
  const novelty = `${percent(contactsOnNewEdges, contacts)} of them on links never seen before`;
  const sameDay = comparison.find(({ strategy }) => strategy === "plan")?.sameDay?.maxReach ?? 0;
  const caveat = holds && sameDay > limit ? `, but NOT if chains ${sameTimeWords(network)} count` : "";
  const verdict = `The limit of ${formatNumber(limit)} ${holds ? "still holds" : "does NOT hold"} there${caveat}`;
  const table = strategyTable(comparison, flags, {
    "mean reach": ({ meanReach }) => rounded(meanReach),
    "sources over": ({ sourcesOverLimit }) => formatNumber(sourcesOverLimit),
  });
  return [
    [
      "Later",
      `${countOf(contacts, "contact")} from ${from} on, ${novelty}. ${verdict}. Beside rules of thumb on the same budget:`,
    ],
    ["", table],
  ];
}
