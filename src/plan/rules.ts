import FlatQueue from "flatqueue";
import { budgetInUnits, type Costs, fitsBudget } from "../network/costs.ts";
import { type Graph, otherEnd } from "../network/graph.ts";
import { edgesAt } from "../network/neighbours.ts";
import type { CutFlags, Cuts, Setting } from "../network/problem.ts";
import { groupBy, range } from "../support/arrays.ts";
import { Random } from "../support/random.ts";

/** What people do without a search: cut by degree, by the degree that is left, by in × out degree, or by contacts. */
export const RULES = ["degree", "adaptive", "in-out", "contacts"] as const;
export type Rule = (typeof RULES)[number];

/** How much a rule wants to cut a vertex or an edge. Scores may fall as the rule is told of edges that are cut. */
export interface Scores {
  vertex(vertex: number): number;
  edge(edge: number): number;
  onCut?(edge: number): void;
}

export function scoresOf(rule: Rule, { vertexCount, edgeSource, edgeTarget, edgeStart, directed }: Graph): Scores {
  const weight = (edge: number): number => (rule === "contacts" ? edgeStart[edge + 1] - edgeStart[edge] : 1);
  const leaving = new Float64Array(vertexCount);
  const entering = directed && rule === "in-out" ? new Float64Array(vertexCount) : leaving;
  const count = (edge: number, amount: number): void => {
    leaving[edgeSource[edge]] += amount;
    entering[edgeTarget[edge]] += amount;
  };
  for (let edge = 0; edge < edgeSource.length; edge++) count(edge, weight(edge));
  return {
    vertex: (vertex) => entering[vertex] * leaving[vertex],
    edge: rule === "contacts" ? weight : (edge) => entering[edgeSource[edge]] * leaving[edgeTarget[edge]],
    onCut: rule === "adaptive" ? (edge) => count(edge, -1) : undefined,
  };
}

/** Where edges or contacts are cut: the cuts that together remove an edge. */
function* cutsOfEdge({ edgeStart }: Graph, { cutOf }: Cuts, edge: number): Generator<number> {
  for (let cut = cutOf[edgeStart[edge]]; cut <= cutOf[edgeStart[edge + 1] - 1]; cut++) yield cut;
}

/** An edge whose score has fallen by less than this keeps its turn, or each cut at a hub would reorder all its edges. */
const STALE_SHARE = 0.05;

/**
 * The cuts that remove contacts and are not protected, by falling score, with ties in random order. Falling scores make
 * that slow around a large hub, so it ends early once it `isLate`.
 */
export function* cutsByScore(
  { graph, cuts, cost }: Setting,
  scores: Scores,
  seed: number,
  isLate?: () => boolean,
): Generator<number> {
  const { cutOfVertex } = cuts;
  const byVertex = cutOfVertex[0] >= 0;
  const incident = byVertex ? edgesAt(graph) : undefined;
  const scoreOf = byVertex ? scores.vertex : scores.edge;
  // Simulated runs use the streams from 0 up.
  const random = new Random(seed, -1);
  const queue = new FlatQueue<number>();
  const offer = (item: number): void =>
    queue.push(item, -scoreOf(item) * (1 + 1e-9 * random.fraction()) - 1e-9 * random.fraction());
  for (let item = 0; item < (byVertex ? graph.vertexCount : graph.edgeSource.length); item++) {
    if (!incident || incident.start[item] < incident.start[item + 1]) offer(item);
  }
  const isCut = new Uint8Array(graph.vertexCount);
  for (let turn = 1; queue.length > 0; turn++) {
    if (turn % 4096 === 0 && isLate?.()) return;
    const queued = -(queue.peekValue() as number);
    const item = queue.pop() as number;
    if (scoreOf(item) + 1e-6 < queued * (1 - (byVertex ? 1e-8 : STALE_SHARE))) offer(item);
    else if (!incident) {
      scores.onCut?.(item);
      for (const cut of cutsOfEdge(graph, cuts, item)) if (cost[cut] < Infinity) yield cut;
    } else if (cost[cutOfVertex[item]] < Infinity) {
      isCut[item] = 1;
      for (let i = incident.start[item]; scores.onCut && i < incident.start[item + 1]; i++) {
        if (!isCut[otherEnd(graph, incident.items[i], item)]) scores.onCut(incident.items[i]);
      }
      yield cutOfVertex[item];
    }
  }
}

/**
 * The cuts of all edges into one vertex after another, the cheapest for its size first. Where a budget is too small to
 * break up an outbreak of nearly everyone, it can still keep these vertices out of it.
 */
export function* cutsIntoQuietVertices({ graph, cuts, cost, size }: Setting): Generator<number> {
  const { start, items } = graph.directed ? groupBy(graph.edgeTarget, graph.vertexCount) : edgesAt(graph);
  function* cutsInto(vertex: number): Generator<number> {
    for (const edge of items.subarray(start[vertex], start[vertex + 1])) yield* cutsOfEdge(graph, cuts, edge);
  }
  const price = new Float64Array(graph.vertexCount);
  for (let vertex = 0; vertex < price.length; vertex++)
    for (const cut of cutsInto(vertex)) price[vertex] += cost[cut] / size[vertex];
  const isGiven = new Uint8Array(cuts.count);
  const vertices = range(price.length).filter((vertex) => price[vertex] < Infinity);
  for (const vertex of vertices.sort((a, b) => price[a] - price[b] || a - b)) {
    for (const cut of cutsInto(vertex)) {
      if (!isGiven[cut]) yield cut;
      isGiven[cut] = 1;
    }
  }
}

/** Goes down an order, and gives each cut that still fits a number of units. */
export function within(cost: Float64Array, order: Iterable<number>, units: number): number[] {
  let cheapest = Infinity;
  for (let cut = 0; cut < cost.length; cut++) cheapest = Math.min(cheapest, cost[cut]);
  const taken: number[] = [];
  let left = units;
  for (const cut of order) {
    if (left < cheapest) break;
    if (cost[cut] > left) continue;
    left -= cost[cut];
    taken.push(cut);
  }
  return taken;
}

/** The same for a budget in the user's terms. */
export function affordable(costs: Costs, order: Iterable<number>, budget: number): number[] {
  const taken = within(costs.cost, order, budgetInUnits(costs, budget));
  // Rounded sums can let in a cut too many.
  while (!costs.whole && !fitsBudget(costs, planOf(costs, taken), budget)) taken.pop();
  return taken;
}

export function planOf({ cost }: { cost: Float64Array }, cuts: Iterable<number>): CutFlags {
  const plan = new Uint8Array(cost.length);
  for (const cut of cuts) plan[cut] = 1;
  return plan;
}
