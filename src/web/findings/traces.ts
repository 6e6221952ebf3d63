import type { CommonSource, RootTrace, RunOptions, Step, TraceRootsResult } from "../../index.ts";
import { breathe, type Excerpt, excerptOf, firstCommonSources, membersOf } from "../../internal.ts";
import { type DrawnOutbreak, depthsOf, drawOutbreak, reordered, type Scenario } from "./outbreak-story.ts";

export type TraceSummary = Pick<RootTrace, "vertex" | "direction" | "from" | "until" | "direct" | "chain">;

/** What is shown of one root and direction. */
export interface TracePage extends TraceSummary, Omit<Excerpt, "steps"> {
  tree: DrawnOutbreak;
  /** Whether the tree leaves out steps that are farther from the root. */
  isTreePartial: boolean;
}

export interface Traces {
  traces: TraceSummary[];
  pages: TracePage[];
  roots: number;
  commonSources: CommonSource[];
  commonSourceCount: number;
  hasWindows: boolean;
}

const MAX_PAGES = 200;
const MAX_TREE_STEPS = 60;
/** All the pages share these, so that a report stays small however many it has. */
const MAX_ROWS = 60_000;
const MAX_DOTS = 150_000;
const MAX_COMMON_SOURCES = 500;

/** Each page takes a search, so this reports its progress and can be stopped between them. */
export async function tracesOf(
  scenario: Scenario,
  result: TraceRootsResult,
  { signal, onProgress }: RunOptions,
): Promise<Traces> {
  const { network, projection } = scenario;
  const traces = result.traces.map(({ vertex, direction, from, until, direct, chain }) => ({
    vertex,
    direction,
    from,
    until,
    direct,
    chain,
  }));
  const roots = new Set(traces.map(({ vertex }) => vertex));
  const paged = new Set([...roots].slice(0, MAX_PAGES));
  const share = 1 / Math.max(1, traces.filter(({ vertex }) => paged.has(vertex)).length);
  const pages: TracePage[] = [];
  for (const [position, trace] of result.traces.entries()) {
    onProgress?.({ stage: "Listing the chains", fraction: position / traces.length });
    await breathe();
    signal?.throwIfAborted();
    const { vertex, direction, reach } = trace;
    const members = membersOf(trace);
    if (!paged.has(vertex)) continue;
    const { steps, ...lists } = excerptOf(trace, Math.floor(share * MAX_ROWS));
    const nearest = nearestSteps(steps);
    const tree = drawOutbreak({ network }, { vertex, reach, steps: nearest, backward: direction === "backward" });
    const pairs = nearest.map((step) => [step.via, step.vertex] as const);
    tree.map = projection?.layer(members, pairs, [vertex], Math.min(MAX_DOTS / 10, share * MAX_DOTS));
    pages.push({ ...traces[position], ...lists, tree, isTreePartial: nearest.length < steps.length });
  }
  const common = firstCommonSources(result, Math.min(MAX_COMMON_SOURCES, Math.ceil(MAX_ROWS / roots.size)));
  return {
    traces,
    pages,
    roots: roots.size,
    commonSources: common.sources,
    commonSourceCount: common.count,
    hasWindows: traces.some(({ from, until }) => from !== undefined || until !== undefined),
  };
}

function nearestSteps(steps: Step[]): Step[] {
  const depths = depthsOf(steps);
  return reordered(steps, [...steps.keys()].sort((a, b) => depths[a] - depths[b]).slice(0, MAX_TREE_STEPS));
}
