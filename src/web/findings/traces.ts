import type { CommonSource, RootTrace, RunOptions, Step, TraceRootsResult } from "../../index.ts";
import {
  type Excerpt,
  excerptOf,
  firstCommonSources,
  type Linked,
  linkedRows,
  linkedVertices,
  runInSlices,
} from "../../internal.ts";
import { countOf } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { timeText } from "../../wording/words.ts";
import { type Incursion, incursionOf, type Mark } from "./incursion.ts";
import { type DrawnOutbreak, depthsOf, drawOutbreak, reordered, type Scenario } from "./outbreak-story.ts";

export type TraceSummary = Pick<RootTrace, "vertex" | "direction" | "from" | "until" | "direct" | "chain" | "reach">;

/** What is shown of one root and direction. */
export interface TracePage extends TraceSummary, Omit<Excerpt, "steps"> {
  tree: DrawnOutbreak;
  /** Whether the tree leaves out steps that are farther from the root. */
  isTreePartial: boolean;
}

/** The vertices on all chains of one direction: the nearest of them, and how many there are. */
export interface LinkedList {
  rows: Linked[];
  count: number;
}

export interface Traces {
  traces: TraceSummary[];
  pages: TracePage[];
  roots: number;
  forward: LinkedList;
  backward: LinkedList;
  commonSources: CommonSource[];
  commonSourceCount: number;
  incursion: Incursion;
}

const MAX_PAGES = 200;
const MAX_TREE_STEPS = 60;
/** All the pages share these rows, so that a report stays small however many it has. */
const MAX_ROWS = 60_000;
const MAX_LINKED = 10_000;
const MAX_COMMON_SOURCES = 500;

/** Each page takes a search, so this reports its progress and can be stopped between them. */
export async function tracesOf(scenario: Scenario, result: TraceRootsResult, run: RunOptions): Promise<Traces> {
  const traces = result.traces.map(({ vertex, direction, from, until, direct, chain, reach }) => ({
    ...{ vertex, direction, from, until },
    ...{ direct, chain, reach },
  }));
  const roots = [...new Set(traces.map(({ vertex }) => vertex))];
  const paged = new Set(roots.slice(0, MAX_PAGES));
  const rowsOfPage = Math.floor(MAX_ROWS / traces.filter(({ vertex }) => paged.has(vertex)).length);
  const pages: TracePage[] = [];
  for (const [position, trace] of result.traces.entries()) {
    const { vertex, direction, reach } = trace;
    if (!paged.has(vertex)) continue;
    run.onProgress?.({ stage: "Drawing the chains", fraction: position / traces.length });
    await breathe();
    run.signal?.throwIfAborted();
    const { steps, ...lists } = excerptOf(trace, rowsOfPage);
    const nearest = nearestSteps(steps);
    const backward = direction === "backward";
    const tree = drawOutbreak({ network: scenario.network }, { vertex, reach, steps: nearest, backward });
    pages.push({ ...traces[position], ...lists, tree, isTreePartial: nearest.length < steps.length });
  }
  const listOf = async (direction: RootTrace["direction"]): Promise<LinkedList> => ({
    rows: await runInSlices(linkedRows(result, direction, MAX_LINKED), run),
    count: linkedVertices(result, direction).vertices.length,
  });
  const [forward, backward] = [await listOf("forward"), await listOf("backward")];
  const { marks, lines } = drawingOf(roots, forward.rows, backward.rows, scenario);
  const common = firstCommonSources(result, Math.min(MAX_COMMON_SOURCES, Math.ceil(MAX_ROWS / roots.length)));
  return {
    ...{ traces, pages, roots: roots.length, forward, backward },
    commonSources: common.sources,
    commonSourceCount: common.count,
    incursion: incursionOf(scenario, { marks, lines: [...stepsToRoots(pages), ...lines], zones: result.zones }),
  };
}

/** The roots, and then the vertices of both directions together, nearest first, each with the line of its exposure. */
function drawingOf(roots: string[], forward: Linked[], backward: Linked[], { network }: Scenario) {
  const rows = [
    ...forward.map((row) => ({ row, role: "risk" as const })),
    ...backward.map((row) => ({ row, role: "source" as const })),
  ].sort((a, b) => a.row.fewestSteps - b.row.fewestSteps || b.row.roots - a.row.roots);
  const marks = rows.map(({ row: { vertex, via, time, fewestSteps }, role }): Mark => {
    const when = network.static ? "" : `, ${timeText(time)}`;
    const contact = role === "risk" ? `could get it from ${via}` : `could pass it to ${via}`;
    return { vertex, role, detail: `${contact}${when} (${countOf(fewestSteps, "step")} away)` };
  });
  return {
    marks: [...roots.map((vertex): Mark => ({ vertex, role: "positive" })), ...marks],
    lines: rows.map(({ row: { vertex, via }, role }) =>
      role === "risk" ? { source: via, target: vertex } : { source: vertex, target: via },
    ),
  };
}

/** The lists leave out the roots, but a step from one to another is the most telling line of all. */
function stepsToRoots(pages: TracePage[]): { source: string; target: string }[] {
  const roots = new Set(pages.map(({ vertex }) => vertex));
  return pages.flatMap(({ tree: { steps, backward } }) =>
    steps
      .filter(({ vertex }) => roots.has(vertex))
      .map(({ via, vertex }) => (backward ? { source: vertex, target: via } : { source: via, target: vertex })),
  );
}

function nearestSteps(steps: Step[]): Step[] {
  const depths = depthsOf(steps);
  return reordered(steps, [...steps.keys()].sort((a, b) => depths[a] - depths[b]).slice(0, MAX_TREE_STEPS));
}
