import { edgesAt, neighboursOf } from "../../network/neighbours.ts";
import type { Setting } from "../../network/problem.ts";
import { groupBy, IntList } from "../../support/arrays.ts";
import { PARTITION } from "../tuning.ts";

/** A graph to partition: each vertex has a size, and neighbours with what it costs to part from them, in usual cuts. */
export interface WeightedGraph {
  size: Int32Array;
  start: Int32Array;
  other: Int32Array;
  weight: Float32Array;
}

export function weightedGraph({ graph, size, cuts, cost }: Setting, usualCost: number): WeightedGraph {
  const edges = edgesAt(graph);
  const weight = new Float32Array(edges.items.length).map((_, i) => {
    const [first, end] = [graph.edgeStart[edges.items[i]], graph.edgeStart[edges.items[i] + 1]];
    let total = 0;
    for (let cut = cuts.cutOf[first]; cut <= cuts.cutOf[end - 1]; cut++) {
      total += cost[cut] < Infinity ? cost[cut] / usualCost : PARTITION.protectedWeight;
    }
    // No weight is 0, so that a part with no pull is one without neighbours.
    return Math.min(1e9, total) + 1e-9;
  });
  return { size, start: edges.start, other: neighboursOf(graph, edges).items, weight };
}

/** Makes each part one vertex, and renumbers `partOf` to match. */
export function contract(graph: WeightedGraph, partOf: Int32Array): WeightedGraph {
  const numbers = new Int32Array(partOf.length).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < partOf.length; vertex++) {
    if (numbers[partOf[vertex]] < 0) numbers[partOf[vertex]] = count++;
    partOf[vertex] = numbers[partOf[vertex]];
  }
  const members = groupBy(partOf, count);
  const [size, start, placeOf] = [new Int32Array(count), new Int32Array(count + 1), new Int32Array(count).fill(-1)];
  const [other, weight] = [new IntList(), new Float32Array(graph.weight.length)];
  for (let part = 0; part < count; part++) {
    for (const vertex of members.items.subarray(members.start[part], members.start[part + 1])) {
      size[part] += graph.size[vertex];
      for (let i = graph.start[vertex]; i < graph.start[vertex + 1]; i++) {
        const far = partOf[graph.other[i]];
        if (far === part) continue;
        if (placeOf[far] < start[part]) {
          placeOf[far] = other.length;
          other.push(far);
        }
        weight[placeOf[far]] += graph.weight[i];
      }
    }
    start[part + 1] = other.length;
  }
  return { size, start, other: other.view(), weight: weight.slice(0, other.length) };
}
