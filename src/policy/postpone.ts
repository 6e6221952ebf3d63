import { addSteps } from "../network/decimal.ts";
import type { Graph } from "../network/graph.ts";
import { rankTimes } from "../network/instants.ts";
import { groupBy, IntList, sharedInts } from "../support/arrays.ts";
import { NEVER } from "./standstill.ts";

/** Contacts at the times when they are made. */
export interface Postponed {
  /** It has the same vertices, and its own instants. */
  graph: Graph;
  /** By recorded contact: its number in `graph`, or `NEVER`. Contacts that come to coincide share one. */
  contactOf: Int32Array;
}

/** Moves each contact, with its arrival, later by its delay in steps. */
export function postpone(recorded: Graph, delay: Float64Array, step: number): Postponed {
  const kept = new IntList();
  for (let contact = 0; contact < delay.length; contact++) if (delay[contact] !== NEVER) kept.push(contact);
  const made = kept.view();
  const moved = (column: Int32Array): Float64Array => {
    const times = new Float64Array(made.length);
    for (let i = 0; i < made.length; i++) times[i] = addSteps(recorded.instants[column[made[i]]], delay[made[i]], step);
    return times;
  };
  const hasArrivals = recorded.arrival !== recorded.time;
  const { instants, ranks } = rankTimes((hasArrivals ? [recorded.time, recorded.arrival] : [recorded.time]).map(moved));
  const [leaves, arrives = leaves] = ranks;
  const edges = made.map((contact) => recorded.edgeOf[contact]);
  // Stable sorts, from the last key to the first, give the order of edge, time and arrival.
  const byTime = groupBy(leaves, instants.length, hasArrivals ? groupBy(arrives, instants.length).items : undefined);
  const order = groupBy(edges, recorded.edgeSource.length, byTime.items).items;

  const contactOf = new Int32Array(delay.length).fill(NEVER);
  const [distinct, edgeStarts] = [new IntList(), new IntList()];
  for (let i = 0, before = -1; i < order.length; before = order[i++]) {
    const item = order[i];
    const isNewEdge = before < 0 || edges[item] !== edges[before];
    if (isNewEdge) edgeStarts.push(distinct.length);
    if (isNewEdge || leaves[item] !== leaves[before] || arrives[item] !== arrives[before]) distinct.push(item);
    contactOf[made[item]] = distinct.length - 1;
  }
  const filled = (length: number, value: (position: number) => number): Int32Array => {
    const values = sharedInts(length);
    for (let position = 0; position < length; position++) values[position] = value(position);
    return values;
  };
  const edgeCount = edgeStarts.length;
  const edgeStart = filled(edgeCount + 1, (edge) => (edge < edgeCount ? edgeStarts.items[edge] : distinct.length));
  const [edgeSource, edgeTarget] = [recorded.edgeSource, recorded.edgeTarget].map((end) =>
    filled(edgeCount, (edge) => end[edges[distinct.items[edgeStart[edge]]]]),
  );
  const edgeOf = sharedInts(distinct.length);
  for (let edge = 0; edge < edgeCount; edge++) edgeOf.fill(edge, edgeStart[edge], edgeStart[edge + 1]);
  const time = filled(distinct.length, (contact) => leaves[distinct.items[contact]]);
  const arrival = hasArrivals ? filled(distinct.length, (contact) => arrives[distinct.items[contact]]) : time;
  return { graph: { ...recorded, edgeSource, edgeTarget, edgeStart, edgeOf, time, arrival, instants }, contactOf };
}
