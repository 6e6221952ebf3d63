import { runAtOnce, type Task } from "../../spread/task.ts";
import { range } from "../../support/arrays.ts";
import { reachedRows } from "./chain-lists.ts";
import { type Traced, tracedOf } from "./excerpt.ts";
import type { Reached, RootTrace, TraceRootsResult } from "./types.ts";

/** A vertex on the chains of one or more roots. `via`, `time` and `walk` are those of its earliest exposure to any. */
export interface Linked extends Reached {
  /** The root of `walk`. */
  root: string;
  /** How many roots have it on their chains. */
  roots: number;
  /** What it adds to the size of an outbreak. */
  size: number;
}

/** The vertices other than the roots on all chains of one direction, nearest first, with their fewest steps. */
export function linkedVertices({ traces }: TraceRootsResult, direction: RootTrace["direction"]) {
  const { network, tracer } = tracedOf(traces[0]).tracing;
  const fewestSteps = new Int32Array(network.vertices.length);
  for (const { members, membersWithin } of tracedIn(traces, direction).map(({ chains }) => chains)) {
    for (let steps = 1; steps < membersWithin.length; steps++) {
      for (let i = membersWithin[steps - 1]; i < membersWithin[steps]; i++) {
        fewestSteps[members[i]] = Math.min(fewestSteps[members[i]] || steps, steps);
      }
    }
  }
  for (const trace of traces) fewestSteps[tracedOf(trace).query.vertex] = 0;
  const vertices = range(fewestSteps.length)
    .filter((vertex) => fewestSteps[vertex] > 0)
    .sort((a, b) => fewestSteps[a] - fewestSteps[b] || a - b);
  return { vertices, fewestSteps, size: tracer.sizeOf(vertices) };
}

/** Sorted by root, so that a root with several windows can be counted once. */
const tracedIn = (traces: RootTrace[], way: RootTrace["direction"]): Traced[] =>
  traces
    .filter(({ direction }) => direction === way)
    .map(tracedOf)
    .sort((a, b) => a.query.vertex - b.query.vertex);

/** One row for each of the first `max` of `linkedVertices`. Among those equally near, the earliest exposed comes first. */
export function* linkedRows(result: TraceRootsResult, direction: RootTrace["direction"], max: number): Task<Linked[]> {
  const { vertices, fewestSteps } = linkedVertices(result, direction);
  const best = new Map<number, { arrival: number; lastRoot: number; roots: number; row?: Omit<Linked, "roots"> }>(
    Array.from(vertices.subarray(0, max), (vertex) => [vertex, { arrival: Infinity, lastRoot: -1, roots: 0 }]),
  );
  const all = tracedIn(result.traces, direction);
  for (const [position, { tracing, query }] of all.entries()) {
    yield { stage: "Listing the chains", fraction: position / all.length };
    const chains = tracing.tracer.chains(query);
    const rowOf = reachedRows(tracing, query, chains);
    const root = tracing.network.vertices[query.vertex];
    for (const vertex of chains.members.view()) {
      const known = best.get(vertex);
      if (!known) continue;
      if (known.lastRoot !== query.vertex) known.roots++;
      known.lastRoot = query.vertex;
      const { arrival } = chains.step(chains.earliestStep[vertex]);
      if (arrival >= known.arrival) continue;
      known.arrival = arrival;
      known.row = { ...rowOf(vertex, fewestSteps[vertex]), root, size: tracing.tracer.model.size[vertex] };
    }
  }
  return [...best]
    .sort(([a, one], [b, other]) => fewestSteps[a] - fewestSteps[b] || one.arrival - other.arrival || a - b)
    .map(([, { row, roots }]) => ({ ...(row as Linked), roots }));
}

export const atRiskOf = (result: TraceRootsResult): Linked[] => runAtOnce(linkedRows(result, "forward", Infinity));
