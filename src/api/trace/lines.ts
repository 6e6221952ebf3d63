import { countOf, formatNumber, printable } from "../../support/messages.ts";
import { alignColumns, type Line, tableLines } from "../../wording/lines.ts";
import type { Context } from "../asking/question.ts";
import { zoneLines } from "../zones/outputs.ts";
import { firstCommonSources } from "./excerpt.ts";
import { outbreakTree } from "./tree.ts";
import type { CommonSource, RootTrace, TraceRootsResult } from "./types.ts";
import { rootCount } from "./words.ts";

const STEPS_SHOWN = 100;
const TRACES_SHOWN = 40;
const SOURCES_SHOWN = 10;
const ROOTS_NAMED = 4;

export function traceDetails(result: TraceRootsResult, context: Context): Line[] {
  const { traces } = result;
  const backwardRoots = rootCount(traces, "backward");
  return [
    [
      "Chains",
      `the ${context.words.vertices.many} one step from each root, and those in its whole chain, without the root`,
    ],
    ["", countTable(traces, context)],
    ...(backwardRoots > 1 ? commonLines(result, backwardRoots, context) : []),
    ...zoneLines(result.zones, context.words, context.network.directed),
    ...(traces.length === 1 ? treeLines(traces[0]) : []),
  ];
}

function treeLines({ vertex, direction, start, steps }: RootTrace): Line[] {
  if (steps.length === 0) return [];
  const when = start === undefined ? "" : `if ${vertex} is infected at ${start}: `;
  const order = direction === "backward" ? "infects" : "is infected by";
  return [
    ["Steps", `${when}each ${order} the one that it branches from`],
    ["", outbreakTree(vertex, steps, STEPS_SHOWN)],
  ];
}

function countTable(traces: RootTrace[], { subject: { size } }: Context): string[] {
  const windowEnd = (end: "from" | "until") =>
    traces.some((trace) => trace[end] !== undefined) && ((trace: RootTrace) => String(trace[end] ?? ""));
  const table = tableLines(traces.slice(0, TRACES_SHOWN), {
    root: ({ vertex }) => vertex,
    direction: ({ direction }) => direction,
    from: windowEnd("from"),
    until: windowEnd("until"),
    direct: ({ direct }) => formatNumber(direct),
    chain: ({ chain }) => formatNumber(chain),
    [`${size}, with the root`]: size !== undefined && (({ reach }) => formatNumber(reach)),
  });
  return traces.length > TRACES_SHOWN
    ? [...table, `and ${countOf(traces.length - TRACES_SHOWN, "more trace")}`]
    : table;
}

function commonLines(result: TraceRootsResult, backwardRoots: number, { subject, words }: Context): Line[] {
  const { sources: shown, count } = firstCommonSources(result, SOURCES_SHOWN);
  if (count === 0) return [];
  const rows = shown.map(({ vertex, roots, kept = {} }) =>
    [vertex, `${roots.length} of ${backwardRoots}`, ...Object.values(kept)].map(printable),
  );
  const table = alignColumns([["vertex", "roots", ...Object.keys(shown[0].kept ?? {}).map(printable)], ...rows], true);
  const width = Math.max(...table.map((row) => row.length));
  const details = ["which, and in how many steps", ...shown.map(rootsInWords)];
  const among = subject.sources ? " among the chosen sources" : "";
  const first = count > SOURCES_SHOWN ? `; the ${SOURCES_SHOWN} with most roots and fewest steps` : "";
  return [
    ["Common", `${words.vertices.count(count)}${among} could have infected two roots or more${first}`],
    ["", table.map((row, position) => `${row.padEnd(width)}  ${details[position]}`)],
  ];
}

function rootsInWords({ roots, fewestSteps }: CommonSource): string {
  const named = roots.slice(0, ROOTS_NAMED).map((root, i) => `${root} (${fewestSteps[i] || "itself"})`);
  return (
    named.join(roots.some((root) => root.includes(",")) ? "; " : ", ") +
    (roots.length > ROOTS_NAMED ? ` and ${roots.length - ROOTS_NAMED} more` : "")
  );
}
