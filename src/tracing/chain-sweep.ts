import type { Graph } from "../network/graph.ts";
import type { Model } from "../network/model.ts";
import type { Task } from "../spread/task.ts";
import type { Progress } from "../support/progress.ts";
import type { Chains, InstantRange } from "./chains.ts";
import { StepTable } from "./step-table.ts";

// Without a clock or a horizon, one pass over the contacts in order of time finds the fewest steps from a root: a contact offers its
// target one step more than its source has so far. One pass serves many roots, each in a lane of its own.

/** A root, and when its chains' contacts happen. Backward, instants count from the last. */
export interface Lane {
  root: number;
  span: InstantRange;
  maxSteps: number;
}

const MAX_LANES = 128;
const MAX_TABLE_BYTES = 2 ** 27;
const CONTACTS_PER_SLICE = 200_000;

export const lanesPerSweep = ({ vertexCount }: Graph): number =>
  Math.max(4, Math.min(MAX_LANES, Math.floor(MAX_TABLE_BYTES / vertexCount)));

/** Whether an arrival at any vertex allows all later contacts, and either all or none of those at its own instant. */
export function isSweepable({ graph, rule }: Model): boolean {
  const next = rule.chainsInstantly ? 0 : 1;
  const followsAtOnce = rule.tables.firstAfter.every((first, at) => first === (at % rule.instantCount) + next);
  return !rule.clocked && !rule.windowed && graph.arrival === graph.time && followsAtOnce;
}

/** The ends of all contacts, both ways round if undirected: those of instant i from `start[i]` up to `start[i + 1]`. */
interface Timetable {
  start: Int32Array;
  source: Int32Array;
  target: Int32Array;
}

/** Held weakly, as arcs are. */
const timetables = new WeakMap<Graph, WeakRef<Timetable>>();

function timetableOf(graph: Graph): Timetable {
  const known = timetables.get(graph)?.deref();
  if (known) return known;
  const { time, edgeOf, edgeSource, edgeTarget, instants, directed } = graph;
  const ways = directed ? 1 : 2;
  const start = new Int32Array(instants.length + 2);
  for (let contact = 0; contact < time.length; contact++) start[time[contact] + 2] += ways;
  for (let instant = 0; instant < instants.length; instant++) start[instant + 2] += start[instant + 1];
  const [source, target] = [0, 1].map(() => new Int32Array(ways * time.length));
  for (let contact = 0; contact < time.length; contact++) {
    const place = start[time[contact] + 1];
    start[time[contact] + 1] += ways;
    source[place] = edgeSource[edgeOf[contact]];
    target[place] = edgeTarget[edgeOf[contact]];
    if (directed) continue;
    source[place + 1] = target[place];
    target[place + 1] = source[place];
  }
  const timetable = { start, source, target };
  timetables.set(graph, new WeakRef(timetable));
  return timetable;
}

/**
 * The chains of each lane, as `ChainSearch` finds them, in a model that `isSweepable`. It gives up where a chain has
 * more steps than a byte holds.
 */
export function* sweepChains(
  { graph, rule }: Model,
  lanes: readonly Lane[],
  backward: boolean,
  progress: (share: number) => Progress,
): Task<Chains[] | undefined> {
  const { start, source, target } = timetableOf(graph);
  const ends = backward ? [target, source] : [source, target];
  const table = new StepTable(graph.vertexCount, lanes.length);
  const open = [...lanes.keys()].filter((lane) => lanes[lane].span.first < lanes[lane].span.end);
  const first = Math.min(...open.map((lane) => lanes[lane].span.first));
  const end = Math.max(...open.map((lane) => lanes[lane].span.end));
  const changes = new Set(open.flatMap((lane) => [lanes[lane].span.first, lanes[lane].span.end]));
  for (let position = first, work = 0; position < end; position++) {
    for (const lane of changes.has(position) ? open : []) {
      if (lanes[lane].span.first === position) table.open(lane, lanes[lane].root);
      if (lanes[lane].span.end === position) table.close(lane);
    }
    const instant = backward ? graph.instants.length - 1 - position : position;
    const [from, to] = ends.map((end) => end.subarray(start[instant], start[instant + 1]));
    if (rule.chainsInstantly) table.passUntilSettled(from, to);
    else table.passOnce(from, to);
    if (table.overflowed) return undefined;
    work += start[instant + 1] - start[instant];
    if (work < CONTACTS_PER_SLICE) continue;
    work = 0;
    yield progress((position - first) / (end - first));
  }
  // A lane that never opened still has its root.
  for (const [lane, { root }] of lanes.entries()) table.open(lane, root);
  return table.chains(lanes.map(({ maxSteps }) => maxSteps));
}
