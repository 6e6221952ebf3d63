import { leavingArcs } from "../../../network/arcs.ts";
import { endAfter, endOfStart, firstAfter, hasSizes } from "../../../network/model.ts";
import { type CutFlags, cutEverything, type Problem } from "../../../network/problem.ts";
import { firstAtLeast, flagged } from "../../../support/arrays.ts";
import { quote } from "../../../support/messages.ts";
import { cutsWholeEdges, hasEqualCosts, mustStop, type Watch } from "../method.ts";
import { BMatching } from "./b-matching.ts";

/** Why the problem is not one of keeping each source's degree below the limit, if it is not. */
export function matchingObstacle(problem: Problem, names: readonly string[] = []): string | undefined {
  const { graph, rule, cuts, isSource } = problem;
  if (!cutsWholeEdges(problem)) return `cuts edges, not ${cuts.kind}`;
  if (hasSizes(problem)) return "counts neighbours, so it cannot take sizes";
  const { start, other, contact, instant } = leavingArcs(graph);
  const name = (vertex: number): string => quote(names[vertex] ?? "");
  for (const source of flagged(isSource)) {
    for (let arc = start[source]; arc < start[source + 1]; arc++) {
      const [via, arrival] = [other[arc], graph.arrival[contact[arc]]];
      const next = firstAtLeast(instant, firstAfter(rule, via, arrival), start[via], start[via + 1]);
      if (next < start[via + 1] && instant[next] < endAfter(rule, via, arrival)) {
        return `needs contacts that form no chain, as when all have one time and waits are above 0, but ${name(source)} infects ${name(via)}, which then meets ${name(other[next])}`;
      }
      if (instant[arc] >= endOfStart(rule, source, instant[start[source]])) {
        return `needs one outbreak to use all contacts of its source, but \`maxWait\` keeps those of ${name(source)} apart`;
      }
    }
  }
  if (graph.directed || hasEqualCosts(problem)) return undefined;
  return "needs equal costs where contacts work both ways";
}

/** Section 3 of the paper: the best plan where a source reaches just its neighbours. Nothing if it is stopped. */
export async function matchingPlan(problem: Problem, watch: Watch = {}): Promise<CutFlags | undefined> {
  const { graph, cost, isSource, limit } = problem;
  const { edgeSource, edgeTarget, vertexCount } = graph;
  const plan = cutEverything(problem);
  const room = Int32Array.from(isSource, (listed) => (listed ? Math.min(limit - 1, plan.length) : plan.length));
  for (let edge = 0; edge < plan.length; edge++) {
    if (plan[edge]) continue;
    room[edgeSource[edge]]--;
    if (!graph.directed) room[edgeTarget[edge]]--;
  }
  const edges = flagged(plan);
  if (graph.directed) {
    for (const edge of edges.sort((a, b) => cost[b] - cost[a] || a - b))
      if (room[edgeSource[edge]]-- > 0) plan[edge] = 0;
    return plan;
  }

  const ends = new Int32Array(2 * edges.length).map(
    (_, half) => (half & 1 ? edgeTarget : edgeSource)[edges[half >> 1]],
  );
  const matching = new BMatching(ends, room);
  for (let vertex = 0; vertex < vertexCount; ) {
    if (!matching.augment(vertex)) vertex++;
    if (matching.work < 1e6) continue;
    matching.work = 0;
    if (await mustStop(watch, "Matching", vertex / vertexCount)) return undefined;
  }
  for (const [i, edge] of edges.entries()) if (matching.keeps(i)) plan[edge] = 0;
  return plan;
}
