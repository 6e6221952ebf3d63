import type {
  CommonSource,
  RootTrace,
  RunOptions,
  Step,
  Time,
  TraceRootsOptions,
  TraceRootsResult,
} from "../../index.ts";
import {
  breathe,
  type Excerpt,
  excerptOf,
  firstCommonSources,
  formatTime,
  membersOf,
  timeOption,
} from "../../internal.ts";
import { type DrawnOutbreak, depthsOf, drawOutbreak, reordered, type Scenario } from "./outbreak-story.ts";

export type TraceSummary = Pick<RootTrace, "vertex" | "direction" | "from" | "until" | "direct" | "chain">;

/** What is shown of one root and direction. */
export interface TracePage extends TraceSummary, Omit<Excerpt, "steps"> {
  tree: DrawnOutbreak;
  /** Whether the tree leaves out steps that are farther from the root. */
  isTreePartial: boolean;
}

export interface Traces extends Pick<TraceRootsOptions, "maxSteps"> {
  traces: TraceSummary[];
  pages: TracePage[];
  /** How many roots there are, and how many of them were traced back. */
  roots: number;
  backwardRoots: number;
  /** For each direction that was traced: how many vertices lie on any of the chains, other than the roots. */
  backward?: number;
  forward?: number;
  commonSources: CommonSource[];
  commonSourceCount: number;
  hasWindows: boolean;
  underPlan: boolean;
  at?: Time;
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
  options: TraceRootsOptions,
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
  const onChains: Partial<Record<RootTrace["direction"], Uint8Array>> = {};
  const rootNumbers: number[] = [];
  const pages: TracePage[] = [];
  for (const [position, trace] of result.traces.entries()) {
    onProgress?.({ stage: "Listing the chains", fraction: position / traces.length });
    await breathe();
    signal?.throwIfAborted();
    const { vertex, direction, reach } = trace;
    const members = membersOf(trace);
    onChains[direction] ??= new Uint8Array(network.vertices.length);
    mark(onChains[direction], members);
    rootNumbers.push(members[0]);
    if (!paged.has(vertex)) continue;
    const { steps, ...lists } = excerptOf(trace, Math.floor(share * MAX_ROWS));
    const nearest = nearestSteps(steps);
    const tree = drawOutbreak({ network }, { vertex, reach, steps: nearest, backward: direction === "backward" });
    const pairs = nearest.map((step) => [step.via, step.vertex] as const);
    tree.map = projection?.layer(members, pairs, [vertex], Math.min(MAX_DOTS / 10, share * MAX_DOTS));
    pages.push({ ...traces[position], ...lists, tree, isTreePartial: nearest.length < steps.length });
  }
  const [backward, forward] = [onChains.backward, onChains.forward].map((flags) => {
    for (const root of rootNumbers) if (flags) flags[root] = 0;
    return flags?.reduce((count, flag) => count + flag, 0);
  });
  const common = firstCommonSources(result, Math.min(MAX_COMMON_SOURCES, Math.ceil(MAX_ROWS / roots.size)));
  return {
    traces,
    pages,
    roots: roots.size,
    backwardRoots: new Set(traces.flatMap(({ vertex, direction }) => (direction === "backward" ? vertex : []))).size,
    backward,
    forward,
    commonSources: common.sources,
    commonSourceCount: common.count,
    hasWindows: traces.some(({ from, until }) => from !== undefined || until !== undefined),
    underPlan: options.plan !== undefined,
    maxSteps: options.maxSteps,
    at:
      options.at === undefined
        ? undefined
        : formatTime(timeOption(options.at, network.timeKind, "at"), network.timeKind),
  };
}

function mark(flags: Uint8Array, vertices: Int32Array): void {
  for (let i = 0; i < vertices.length; i++) flags[vertices[i]] = 1;
}

function nearestSteps(steps: Step[]): Step[] {
  const depths = depthsOf(steps);
  return reordered(steps, [...steps.keys()].sort((a, b) => depths[a] - depths[b]).slice(0, MAX_TREE_STEPS));
}
