import { leavingArcs } from "../../network/arcs.ts";
import { endAfter, endOfStart, firstAfter } from "../../network/model.ts";
import { removedBy, type Setting } from "../../network/problem.ts";
import { firstAtLeast, type Groups, groupBy, positionsIn } from "../../support/arrays.ts";

/** Which arc can follow which. Arcs are numbered by tail and time, so all that can follow one arc form a span. */
export interface EventGraph {
  start: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  contact: Int32Array;
  time: Int32Array;
  /** By arc: the span of arcs that can follow it. */
  nextFirst: Int32Array;
  nextEnd: Int32Array;
  /** The arcs by head and arrival, and by arc, its place there and the span of places that it can follow. */
  entering: Int32Array;
  enteringPlace: Int32Array;
  previousFirst: Int32Array;
  previousEnd: Int32Array;
  /** By arc: the end of the outbreak start that opens with it, and the first arc whose start includes it. */
  startEnd: Int32Array;
  startFirst: Int32Array;
  /** The arcs from the latest to the earliest, and by arc, its place there. */
  latestFirst: Int32Array;
  latePlace: Int32Array;
  arcsOfCut: Groups;
}

export function eventGraph({ graph, rule, cuts }: Setting): EventGraph {
  const { start, other: head, contact, instant: time } = leavingArcs(graph);
  const tail = new Int32Array(head.length);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) tail.fill(vertex, start[vertex], start[vertex + 1]);
  const arrival = contact.map((id) => graph.arrival[id]);
  const firstArc = (vertex: number, instant: number): number =>
    firstAtLeast(time, instant, start[vertex], start[vertex + 1]);
  const nextFirst = head.map((vertex, arc) => firstArc(vertex, firstAfter(rule, vertex, arrival[arc])));
  const nextEnd = head.map((vertex, arc) => firstArc(vertex, endAfter(rule, vertex, arrival[arc])));
  const startEnd = tail.map((vertex, arc) => firstArc(vertex, endOfStart(rule, vertex, time[arc])));
  const startFirst = tail.map((vertex, arc) => firstAtLeast(startEnd, arc + 1, start[vertex], arc));

  const byHead = groupBy(head, graph.vertexCount, groupBy(arrival, graph.instants.length).items);
  const entering = byHead.items;
  const firstEntering = (spanEdge: Int32Array): Int32Array => {
    const rising = entering.map((arc) => spanEdge[arc]);
    return tail.map((vertex, arc) => firstAtLeast(rising, arc + 1, byHead.start[vertex], byHead.start[vertex + 1]));
  };
  const latestFirst = groupBy(time, graph.instants.length).items.reverse();
  return {
    ...{ start, tail, head, contact, time, nextFirst, nextEnd, startEnd, startFirst, entering, latestFirst },
    enteringPlace: positionsIn(entering),
    previousFirst: firstEntering(nextEnd),
    previousEnd: firstEntering(nextFirst),
    latePlace: positionsIn(latestFirst),
    arcsOfCut: removedBy(cuts, contact),
  };
}
