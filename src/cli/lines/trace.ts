import type { CommonSource, Network, RootTrace, TraceResult, TraceRootsResult } from "../../index.ts";
import { countOf, firstCommonSources, formatNumber, printable } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { alignColumns, type Line, type Summary } from "../summary.ts";
import { vertexCount } from "./network.ts";
import { outbreakTree } from "./outbreak.ts";
import { hasSources, outbreakSize } from "./scope.ts";

export interface TraceFlags extends NetworkFlags {
  at?: string;
  backward?: boolean;
  plan?: string;
  maxSteps?: number;
}

export const STEPS_SHOWN = 100;
const TRACES_SHOWN = 40;
const SOURCES_SHOWN = 10;
const ROOTS_NAMED = 4;

export function traceSummary(_network: Network, result: TraceResult, flags: TraceFlags): Summary {
  return { lines: treeLines(result, flags.backward ?? false, flags), notes: result.notes };
}

function treeLines(
  { vertex, reach, start, steps }: Omit<TraceResult, "notes">,
  backward: boolean,
  flags: TraceFlags,
): Line[] {
  const under = flags.plan ? `under ${flags.plan}, ` : "";
  const by = flags.at === undefined ? "" : ` by ${flags.at}`;
  const when = start === undefined ? "" : `if infected at ${start}, `;
  const size = outbreakSize(reach, flags);
  const counted = hasSources(flags) ? " of the chosen sources" : "";
  const lead: Line = backward
    ? ["Origins", `${under}an infection at ${vertex}${by} can be from ${size}${counted}`]
    : ["Outbreak", `${under}${when}${vertex} reaches ${size}, itself included`];
  if (steps.length === 0) return [lead];
  const order = backward
    ? "each infects the one that it branches from"
    : "each is infected by the one that it branches from";
  return [lead, ["Steps", order], ["", outbreakTree(vertex, steps, STEPS_SHOWN)]];
}

export function traceRootsSummary(_network: Network, result: TraceRootsResult, flags: TraceFlags): Summary {
  const { traces, notes } = result;
  const rootCount = (some: RootTrace[]): number => new Set(some.map(({ vertex }) => vertex)).size;
  const ways = ["backward", "forward"].filter((way) => traces.some(({ direction }) => direction === way));
  const terms = [
    `${countOf(rootCount(traces), "root")}, ${ways.join(" and ")}`,
    flags.at !== undefined &&
      ways.map((way) => `${way === "backward" ? "infected by" : "infecting after"} ${flags.at}`).join(" and "),
    flags.maxSteps !== undefined && `for at most ${countOf(flags.maxSteps, "step")}`,
    flags.plan && `under ${flags.plan}`,
  ];
  const lines: Line[] = [
    ["Traced", terms.filter(Boolean).join(", ")],
    ["Chains", "the vertices one step from each root, and those in its whole chain, without the root"],
    ["", countTable(traces, flags)],
  ];
  const backward = rootCount(traces.filter(({ direction }) => direction === "backward"));
  if (backward > 1) lines.push(...commonLines(result, backward, flags));
  if (traces.length === 1) lines.push(...treeLines(traces[0], backward > 0, flags).slice(1));
  return { lines, notes };
}

function countTable(traces: RootTrace[], { size }: TraceFlags): string[] {
  const windows = (["from", "until"] as const).filter((end) => traces.some((trace) => trace[end] !== undefined));
  const sized = size === undefined ? [] : [printable(`${size}, with the root`)];
  const rows = traces
    .slice(0, TRACES_SHOWN)
    .map((trace) => [
      printable(trace.vertex),
      trace.direction,
      ...windows.map((end) => String(trace[end] ?? "")),
      ...[trace.direct, trace.chain, ...sized.map(() => trace.reach)].map(formatNumber),
    ]);
  const rest = traces.length > TRACES_SHOWN ? [`and ${countOf(traces.length - TRACES_SHOWN, "more trace")}`] : [];
  return [...alignColumns([["root", "direction", ...windows, "direct", "chain", ...sized], ...rows], true), ...rest];
}

function commonLines(result: TraceRootsResult, rootCount: number, flags: TraceFlags): Line[] {
  const { sources: shown, count } = firstCommonSources(result, SOURCES_SHOWN);
  const among = hasSources(flags) ? " among the chosen sources" : "";
  if (count === 0) return [["Common", `no vertex${among} could have infected two of the roots through these contacts`]];
  const rows = shown.map(({ vertex, roots, kept = {} }) =>
    [vertex, `${roots.length} of ${rootCount}`, ...Object.values(kept)].map(printable),
  );
  const table = alignColumns([["vertex", "roots", ...Object.keys(shown[0].kept ?? {}).map(printable)], ...rows], true);
  const width = Math.max(...table.map((row) => row.length));
  const details = ["which, and in how many steps", ...shown.map(rootsInWords)];
  const first = count > SOURCES_SHOWN ? `; the ${SOURCES_SHOWN} with most roots and fewest steps` : "";
  return [
    ["Common", `${vertexCount(count)}${among} could have infected two roots or more${first}`],
    ["", table.map((row, position) => `${row.padEnd(width)}  ${details[position]}`)],
  ];
}

function rootsInWords({ roots, fewestSteps }: CommonSource): string {
  const named = roots.slice(0, ROOTS_NAMED).map((root, i) => `${root} (${fewestSteps[i] || "itself"})`);
  return named.join(", ") + (roots.length > ROOTS_NAMED ? ` and ${roots.length - ROOTS_NAMED} more` : "");
}
