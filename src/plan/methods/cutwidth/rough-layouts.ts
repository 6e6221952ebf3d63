import FlatQueue from "flatqueue";
import { degreeOf, type Neighbours } from "../../../network/neighbours.ts";
import { groupBy, range } from "../../../support/arrays.ts";

// Both take a connected graph whose vertices are numbered breadth first.

/** Lays out the breadth-first tree with each vertex amid its subtrees, the largest outermost. It suits trees. */
export function treeLayout({ start, items }: Neighbours): Int32Array {
  const count = start.length - 1;
  const parent = range(count);
  const size = new Int32Array(count).fill(1);
  for (let vertex = count - 1; vertex > 0; vertex--) {
    for (let k = start[vertex]; k < start[vertex + 1]; k++) parent[vertex] = Math.min(parent[vertex], items[k]);
    size[parent[vertex]] += size[vertex];
  }
  const largestFirst = groupBy(size, count + 1, range(count).subarray(1)).items.reverse();
  const children = groupBy(parent, count, largestFirst);

  const layout = new Int32Array(count);
  const from = new Int32Array(count);
  const hasParentOnRight = new Uint8Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    let [left, right] = [from[vertex], from[vertex] + size[vertex]];
    // The largest subtree goes where the edge to the parent does not pass over it.
    let goesLeft = hasParentOnRight[vertex] === 1;
    for (let k = children.start[vertex]; k < children.start[vertex + 1]; k++, goesLeft = !goesLeft) {
      const child = children.items[k];
      hasParentOnRight[child] = Number(goesLeft);
      if (goesLeft) left += size[child];
      else right -= size[child];
      from[child] = goesLeft ? left - size[child] : right;
    }
    layout[left] = vertex;
  }
  return layout;
}

/** Always adds the neighbour that widens the gap least, and of those the oldest or the newest. It suits meshes. */
export function greedyLayout(graph: Neighbours, prefers: "oldest" | "newest"): Int32Array {
  const { start, items } = graph;
  const layout = new Int32Array(start.length - 1);
  const widening = layout.map((_, vertex) => degreeOf(graph, vertex));
  const isPlaced = new Uint8Array(layout.length);
  const queue = new FlatQueue<number>();
  queue.push(0, 0);
  for (let placed = 0; placed < layout.length; ) {
    const vertex = queue.pop() as number;
    if (isPlaced[vertex]) continue;
    isPlaced[vertex] = 1;
    layout[placed++] = vertex;
    const age = (prefers === "oldest" ? placed : -placed) / layout.length;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      widening[items[k]] -= 2;
      if (!isPlaced[items[k]]) queue.push(items[k], widening[items[k]] + age);
    }
  }
  return layout;
}
