import { type Groups, groupBy } from "../support/arrays.ts";
import { type Graph, otherEnd } from "./graph.ts";

/** The graph without times or directions. A pair that meets in both directions is listed twice at each end. */
export type Neighbours = Groups;

/** By vertex: the edges that end at it, either way. */
export function edgesAt({ vertexCount, edgeSource, edgeTarget }: Graph): Groups {
  const ends = new Int32Array(2 * edgeSource.length);
  for (let edge = 0; edge < edgeSource.length; edge++) {
    ends[2 * edge] = edgeSource[edge];
    ends[2 * edge + 1] = edgeTarget[edge];
  }
  const { start, items } = groupBy(ends, vertexCount);
  for (let i = 0; i < items.length; i++) items[i] >>= 1;
  return { start, items };
}

/** The far ends of `edges`, in the same places. */
export function neighboursOf(graph: Graph, { start, items }: Groups = edgesAt(graph)): Neighbours {
  const far = new Int32Array(items.length);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    for (let i = start[vertex]; i < start[vertex + 1]; i++) far[i] = otherEnd(graph, items[i], vertex);
  }
  return { start, items: far };
}

export const degreeOf = ({ start }: Neighbours, vertex: number): number => start[vertex + 1] - start[vertex];
