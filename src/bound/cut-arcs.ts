import type { Arcs } from "../network/arcs.ts";
import type { Setting } from "../network/problem.ts";

/** Leaving arcs, with what a search for short walks needs to pass over the repeated contacts of a pair. */
export interface CutArcs extends Arcs {
  /** The cut that a walk newly meets by taking the arc. */
  cut: Int32Array;
  arrival: Int32Array;
  /** The vertex's last arc before this one that has the same cut and arrives no later, or -1. */
  twin: Int32Array;
  /** The vertex's next arc whose twin is earlier than this one's, or the end of its arcs. */
  skip: Int32Array;
}

export function cutArcs({ graph, cuts }: Setting, arcs: Arcs): CutArcs {
  const { start, other, contact, instant } = arcs;
  const cut = new Int32Array(other.length);
  const arrival = graph.arrival === graph.time ? instant : contact.map((id) => graph.arrival[id]);
  const twin = new Int32Array(other.length);
  const skip = new Int32Array(other.length);
  const latestTo = new Int32Array(graph.vertexCount).fill(-1);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const [first, end] = [start[vertex], start[vertex + 1]];
    for (let arc = first; arc < end; arc++) {
      const [one, another] = [cuts.cutOf[contact[arc]], cuts.otherCutOf[contact[arc]]];
      cut[arc] = one === cuts.cutOfVertex[vertex] ? another : one;
      const latest = latestTo[other[arc]];
      twin[arc] = latest >= first && cut[latest] === cut[arc] && arrival[latest] <= arrival[arc] ? latest : -1;
      latestTo[other[arc]] = arc;
    }
    for (let arc = end - 1; arc >= first; arc--) {
      let next = arc + 1;
      while (next < end && twin[next] >= twin[arc]) next = skip[next];
      skip[arc] = next;
    }
  }
  return { ...arcs, cut, arrival, twin, skip };
}
