import { findEdge, type Graph } from "../../network/graph.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, type CutKind, possibleCuts } from "../../network/problem.ts";
import { formatTime, type Time, type TimeInput, timeOption } from "../../network/time.ts";
import { checkOptions, optionsFor } from "../../options/check.ts";
import {
  countOf,
  FirebreakError,
  formatNumber,
  info,
  type Note,
  quote,
  sameTimeWords,
  warning,
} from "../../support/messages.ts";
import { cut } from "../cut/cut.ts";
import type { CutOptions, CutResult } from "../cut/types.ts";
import { seedOption, settingOption } from "../options/model.ts";
import { planOption } from "../options/planned-cuts.ts";
import { chooseStrategies, judgeStrategy, type StrategyResult } from "./compare.ts";
import { periodInWords, withinPeriod } from "./period.ts";

export interface HoldoutOptions extends CutOptions {
  /** The plan sees only the contacts before this time, and is judged on the rest. */
  holdoutFrom: TimeInput;
}

/** How a plan fares on contacts that it has not seen. */
export interface LaterPeriod {
  from: Time;
  contacts: number;
  edges: number;
  /** The later edges that have no earlier contact, and how many contacts lie on them. */
  newEdges: number;
  contactsOnNewEdges: number;
  /** Whether the plan keeps its limit in the later period too. */
  holds: boolean;
  /** No cuts, the plan and each rule of thumb: chosen and priced on the earlier period, judged on the later one. */
  comparison: (StrategyResult & { sourcesOverLimit: number })[];
}

type Judged = LaterPeriod["comparison"][number];

/** All that `cut` gives is about the earlier period. */
export interface HoldoutResult extends CutResult {
  /** The network that the plan, its limit and its certificate are for. It has every vertex. */
  earlier: Network;
  later: LaterPeriod;
}

/** Plans on the contacts before a time, and judges the plan and the rules of thumb on the contacts from then on. */
export async function holdout(network: Network, options: HoldoutOptions): Promise<HoldoutResult> {
  const notes = checkOptions("holdout", options, network);
  if (options?.cut === "contacts") {
    throw new FirebreakError(
      '`holdoutFrom` cannot judge cuts of contacts, as no contact comes again later. Use `cut: "edges"` or `cut: "vertices"`.',
      { option: "cut" },
    );
  }
  const time = timeOption(options.holdoutFrom, network.timeKind, "holdoutFrom");
  const earlier = withinPeriod(network, { from: -Infinity, until: time, closed: false });
  const later = withinPeriod(network, { from: time, until: Infinity, closed: true });
  if (earlier.contacts === 0 || later.contacts === 0) {
    throw new FirebreakError(
      `\`holdoutFrom\` ${quote(String(formatTime(time, network.timeKind)))} leaves no ${earlier.contacts === 0 ? "earlier" : "later"} contact. Give a time within the contacts${periodInWords(network)}.`,
      { option: "holdoutFrom" },
    );
  }
  const result = await cut(earlier, optionsFor("cut", options));
  // A signal ends the search, but must not cost the caller the plan that it found.
  const comparison = await judgeLater(earlier, later, result, { ...options, signal: undefined });
  const planned = comparison.find(({ strategy }) => strategy === "plan") as Judged;
  const holds = planned.maxReach <= result.limit;
  return {
    ...result,
    earlier,
    later: { from: formatTime(time, network.timeKind), ...novelty(earlier.graph, later.graph), holds, comparison },
    notes: [
      ...notes,
      ...result.notes.filter(({ text }) => !notes.some((note) => note.text === text)),
      ...laterWarnings(network, planned, result.limit),
      ...lossNotes(planned, comparison),
    ],
  };
}

/** A plan for the recorded worst case can lose to a rule later on. A forecast is the tool for that. */
function lossNotes(planned: Judged, comparison: Judged[]): Note[] {
  const beats = ({ maxReach, meanReach }: Judged): boolean =>
    maxReach < planned.maxReach || meanReach < planned.meanReach;
  const text =
    "A rule of thumb left smaller outbreaks than the plan in the later period. The plan is fitted to the contacts that it has seen. To spend a budget on those to come, use allocate.";
  return comparison.some(beats) ? [info("better-rule-later", text)] : [];
}

function laterWarnings(network: Network, { maxReach, sameDay, sourcesOverLimit }: Judged, limit: number): Note[] {
  const warn = (finding: string, largest: number): Note[] => {
    const text = `The limit of ${formatNumber(limit)} does not hold in the later period${finding}, and the largest reaches ${formatNumber(largest)}.`;
    return [warning("fails-later", text, { limit, maxReach: largest })];
  };
  if (maxReach > limit) return warn(`: outbreaks from ${countOf(sourcesOverLimit, "source")} pass it`, maxReach);
  if (!sameDay || sameDay.maxReach <= limit) return [];
  return warn(` if chains ${sameTimeWords(network)} count: outbreaks then pass it`, sameDay.maxReach);
}

/** By later edge: the same pair's earlier edge, or -1. */
const earlierEdges = (earlier: Graph, later: Graph): Int32Array =>
  later.edgeSource.map((source, edge) => findEdge(earlier, source, later.edgeTarget[edge]));

function novelty(earlier: Graph, later: Graph): Omit<LaterPeriod, "from" | "holds" | "comparison"> {
  const known = earlierEdges(earlier, later);
  return {
    contacts: later.time.length,
    edges: known.length,
    newEdges: known.filter((edge) => edge < 0).length,
    contactsOnNewEdges: later.edgeOf.filter((edge) => known[edge] < 0).length,
  };
}

/** Renumbers a plan's cuts for the later period. Vertices keep their numbers. */
function carrier(kind: CutKind, earlier: Graph, later: Graph): (flags: CutFlags) => CutFlags {
  if (kind === "vertices") return (flags) => flags;
  const known = earlierEdges(earlier, later);
  return (flags) => Uint8Array.from(known, (edge) => (edge < 0 ? 0 : flags[edge]));
}

async function judgeLater(
  earlier: Network,
  later: Network,
  { plan, limit }: CutResult,
  options: CutOptions,
): Promise<Judged[]> {
  // Planning has already noted all that these options give rise to.
  const setting = settingOption(earlier, options, []);
  const { flags } = planOption(earlier, setting.cuts, plan, "plan");
  const choices = await chooseStrategies(setting, flags, { ...options, seed: seedOption(options.seed) });
  const laterSetting = { ...setting, graph: later.graph, cuts: possibleCuts(later.graph, plan.kind) };
  const carry = carrier(plan.kind, earlier.graph, later.graph);
  const comparison: Judged[] = [];
  for (const choice of choices) {
    const { result, reach } = await judgeStrategy(
      later,
      laterSetting,
      { ...choice, flags: carry(choice.flags) },
      optionsFor("reach", options),
    );
    const sourcesOverLimit = reach.filter((size, vertex) => size > limit && setting.isSource[vertex]).length;
    comparison.push({ ...result, sourcesOverLimit });
  }
  return comparison;
}
