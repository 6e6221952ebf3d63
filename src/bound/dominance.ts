import { leavingArcs } from "../network/arcs.ts";
import { firstAfter } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { cutArcs } from "./cut-arcs.ts";

const [UNSEEN, NONE] = [-2, -1];

/**
 * The costs, with Infinity for each cut that is dominated: every walk from a source meets the same other cut just
 * before it, and that one costs no more. Any plan can make that one instead, so the optimum stays the same.
 */
export function withoutDominated(problem: Problem): Float64Array {
  const { graph, rule, cuts, cost, isSource } = problem;
  const { start, other, instant, cut, arrival } = cutArcs(problem, leavingArcs(graph));
  // By vertex: the cut of the first arrival, and the first instant at which a walk that came by another can leave.
  const firstArc = new Int32Array(graph.vertexCount).fill(-1);
  const sharedFrom = new Float64Array(graph.vertexCount).fill(Infinity);
  for (const [arc, to] of other.entries())
    if (firstArc[to] < 0 || arrival[arc] < arrival[firstArc[to]]) firstArc[to] = arc;
  for (const [arc, to] of other.entries()) {
    if (cut[arc] !== cut[firstArc[to]]) sharedFrom[to] = Math.min(sharedFrom[to], firstAfter(rule, to, arrival[arc]));
  }

  const dominator = new Int32Array(cuts.count).fill(UNSEEN);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const own = cuts.cutOfVertex[vertex];
    if (own >= 0 && isSource[vertex]) dominator[own] = NONE;
    for (let arc = start[vertex]; arc < start[vertex + 1]; arc++) {
      const isOnlyWay = !isSource[vertex] && firstArc[vertex] >= 0 && instant[arc] < sharedFrom[vertex];
      const before = own >= 0 ? own : isOnlyWay ? cut[firstArc[vertex]] : NONE;
      // A walk that comes back along its last edge has met that cut already.
      if (before === cut[arc]) continue;
      dominator[cut[arc]] = dominator[cut[arc]] === UNSEEN || dominator[cut[arc]] === before ? before : NONE;
    }
  }
  return cost.map((own, id) => (own > 0 && dominator[id] >= 0 && cost[dominator[id]] <= own ? Infinity : own));
}
