import type { Graph } from "./graph.ts";

/** Each vertex's contacts in order of time, and then of number. An undirected contact is an arc at both of its ends. */
export interface Arcs {
  /** Vertex v has the arcs from `start[v]` up to `start[v + 1]`. */
  start: Int32Array;
  /** The vertex at the far end. */
  other: Int32Array;
  contact: Int32Array;
  /** The time at which the arc leaves. */
  instant: Int32Array;
}

/** Smaller graphs are quick to index, and may come in such numbers that remembering them would cost more. */
const MANY_CONTACTS = 100_000;

/** Held weakly, so that arcs serve one stage after another, but take no memory that a later one needs. */
const known = new WeakMap<Graph, WeakRef<Arcs>>();

/** The result may be shared, and must not be changed. */
export function leavingArcs(graph: Graph): Arcs {
  const arcs = known.get(graph)?.deref() ?? sortedArcs(graph);
  if (graph.time.length >= MANY_CONTACTS) known.set(graph, new WeakRef(arcs));
  return arcs;
}

function sortedArcs(graph: Graph): Arcs {
  const arcs = arcsByContact(graph);
  // Sorting one vertex at a time stays in the cache, where one sort of all contacts by time would not.
  const sorter = new ArcSorter(arcs, graph.instants.length);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) sorter.sort(arcs.start[vertex], arcs.start[vertex + 1]);
  return arcs;
}

function arcsByContact({ vertexCount, edgeSource, edgeTarget, edgeStart, time, directed }: Graph): Arcs {
  const start = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < edgeSource.length; edge++) {
    const contacts = edgeStart[edge + 1] - edgeStart[edge];
    start[edgeSource[edge] + 1] += contacts;
    if (!directed) start[edgeTarget[edge] + 1] += contacts;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];

  const [other, contact, instant] = [0, 1, 2].map(() => new Int32Array(start[vertexCount]));
  const next = start.slice();
  const place = (from: number, to: number, edge: number): void => {
    let arc = next[from];
    for (let id = edgeStart[edge]; id < edgeStart[edge + 1]; id++, arc++) {
      other[arc] = to;
      contact[arc] = id;
      instant[arc] = time[id];
    }
    next[from] = arc;
  };
  for (let edge = 0; edge < edgeSource.length; edge++) {
    place(edgeSource[edge], edgeTarget[edge], edge);
    if (!directed) place(edgeTarget[edge], edgeSource[edge], edge);
  }
  return { start, other, contact, instant };
}

/** Up to this many arcs, insertion is faster than counting. */
const FEW_ARCS = 32;
const MAX_DIGIT_BITS = 11;

/** Sorts runs of arcs by their instants, and keeps the order of those that share one. */
class ArcSorter {
  private readonly arcs: Arcs;
  private readonly instantBits: number;
  private readonly places = new Int32Array(2 ** MAX_DIGIT_BITS + 1);
  /** A copy of the run, three numbers for each arc. */
  private copy = new Int32Array(0);

  constructor(arcs: Arcs, instantCount: number) {
    this.arcs = arcs;
    this.instantBits = 32 - Math.clz32(instantCount);
  }

  sort(first: number, end: number): void {
    if (end - first <= FEW_ARCS) {
      this.byInsertion(first, end);
      return;
    }
    if (this.copy.length < 3 * (end - first)) this.copy = new Int32Array(4 * (end - first));
    // A digit has at most a few values for each arc, so that counting them stays cheap.
    const passes = Math.ceil(this.instantBits / Math.min(MAX_DIGIT_BITS, 35 - Math.clz32(end - first)));
    const bits = Math.ceil(this.instantBits / passes);
    for (let pass = 0; pass < passes; pass++) this.byDigit(first, end, pass * bits, (1 << bits) - 1);
  }

  private byInsertion(first: number, end: number): void {
    const { other, contact, instant } = this.arcs;
    for (let arc = first + 1; arc < end; arc++) {
      const to = other[arc];
      const id = contact[arc];
      const time = instant[arc];
      let place = arc;
      for (; place > first && instant[place - 1] > time; place--) {
        other[place] = other[place - 1];
        contact[place] = contact[place - 1];
        instant[place] = instant[place - 1];
      }
      other[place] = to;
      contact[place] = id;
      instant[place] = time;
    }
  }

  private byDigit(first: number, end: number, shift: number, mask: number): void {
    const { other, contact, instant } = this.arcs;
    const { places, copy } = this;
    places.fill(0, 0, mask + 2);
    for (let arc = first, at = 0; arc < end; arc++, at += 3) {
      copy[at] = other[arc];
      copy[at + 1] = contact[arc];
      copy[at + 2] = instant[arc];
      places[((instant[arc] >> shift) & mask) + 1]++;
    }
    for (let digit = 0; digit < mask; digit++) places[digit + 1] += places[digit];
    for (let at = 0; at < 3 * (end - first); at += 3) {
      const arc = first + places[(copy[at + 2] >> shift) & mask]++;
      other[arc] = copy[at];
      contact[arc] = copy[at + 1];
      instant[arc] = copy[at + 2];
    }
  }
}
