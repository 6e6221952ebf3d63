import type { Graph } from "../../network/graph.ts";
import { type CutFlags, type Cuts, type Problem, tidyCost } from "../../network/problem.ts";
import { flagged, range } from "../../support/arrays.ts";
import { Random } from "../../support/random.ts";

export const RULES = ["random", "degree", "contacts", "chains"] as const;
export type Rule = (typeof RULES)[number];

/** By vertex: its backward reach and its reach. */
export interface Chains {
  ingoing: Int32Array;
  outgoing: Int32Array;
}

/** By vertex: the sum of a weight over its edges, whichever way they lead. */
function sumOverEdges(graph: Graph, weight: (edge: number) => number): Float64Array {
  const sums = new Float64Array(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeSource.length; edge++) {
    sums[graph.edgeSource[edge]] += weight(edge);
    sums[graph.edgeTarget[edge]] += weight(edge);
  }
  return sums;
}

/** How much a rule wants to cut a vertex, and an edge. */
function scorers(rule: Rule, graph: Graph, chains: Chains): Record<"vertex" | "edge", (id: number) => number> {
  const { edgeSource, edgeTarget, edgeStart } = graph;
  if (rule === "random") return { vertex: () => 0, edge: () => 0 };
  if (rule === "degree") {
    const degree = sumOverEdges(graph, () => 1);
    return { vertex: (v) => degree[v], edge: (e) => degree[edgeSource[e]] * degree[edgeTarget[e]] };
  }
  if (rule === "contacts") {
    const edge = (e: number): number => edgeStart[e + 1] - edgeStart[e];
    const contacts = sumOverEdges(graph, edge);
    return { vertex: (v) => contacts[v], edge };
  }
  const joined = (from: number, to: number): number => chains.ingoing[from] * chains.outgoing[to];
  const back = (e: number): number => (graph.directed ? 0 : joined(edgeTarget[e], edgeSource[e]));
  return { vertex: (v) => joined(v, v), edge: (e) => joined(edgeSource[e], edgeTarget[e]) + back(e) };
}

/** By cut: how much a rule wants it. A contact has the score of its edge. */
export function ruleScores(rule: Rule, { graph, cuts }: { graph: Graph; cuts: Cuts }, chains: Chains): Float64Array {
  const score = scorers(rule, graph, chains);
  if (cuts.kind === "vertices") return Float64Array.from(range(cuts.count), score.vertex);
  const scores = new Float64Array(cuts.count);
  for (let contact = 0; contact < cuts.cutOf.length; contact++) {
    scores[cuts.cutOf[contact]] = score.edge(graph.edgeOf[contact]);
  }
  return scores;
}

/** Goes down the scores, with ties in random order, and makes every cut that still fits the budget. */
export function cutByScore(
  { cuts, cost }: Pick<Problem, "cuts" | "cost">,
  scores: Float64Array,
  budget: number,
  seed: number,
): CutFlags {
  // Nobody would pay for a vertex that has no contact.
  const removesContacts = new Uint8Array(cuts.count);
  for (const cutOf of [cuts.cutOf, cuts.otherCutOf]) for (const cut of cutOf) removesContacts[cut] = 1;
  // Simulated runs use the streams from 0 up.
  const shuffled = new Random(seed, -1).shuffle(flagged(removesContacts));
  const flags = new Uint8Array(cuts.count);
  let spent = 0;
  for (const cut of shuffled.sort((a, b) => scores[b] - scores[a])) {
    const total = tidyCost(spent + cost[cut]);
    if (total > budget) continue;
    flags[cut] = 1;
    spent = total;
  }
  return flags;
}
