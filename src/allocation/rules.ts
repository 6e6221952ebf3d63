import type { PricedSetting } from "../network/costs.ts";
import type { Graph } from "../network/graph.ts";
import type { Model } from "../network/model.ts";
import type { Setting } from "../network/problem.ts";
import { affordable, cutsByScore, type Rule, type Scores, scoresOf } from "../plan/rules.ts";
import { reachWithPauses } from "../spread/all-reach.ts";
import { mirror } from "../spread/mirror.ts";
import { chanceOf, type Transmission } from "../spread/transmission.ts";
import { breathe } from "../support/progress.ts";
import { Random } from "../support/random.ts";
import { ContactCounts } from "./forecast/history.ts";
import type { Pause } from "./sampler.ts";

/** The rules of thumb that a plan is set beside, beyond those that `cut` starts from. */
export type RuleName = Rule | "random" | "chains" | "busiest" | "recent" | "in-degree" | "blend";

/** For `recent`, as a share of the contacts. */
const HALF_LIFE = 0.1;
const BLENDED = ["degree", "contacts", "busiest", "recent"] as const;
/** A blend looks this many budgets down each list. */
const BLEND_DEPTH = 3;

interface RuleOptions {
  /** In the user's terms. */
  budget: number;
  seed: number;
  /** By default every contact transmits. */
  transmission?: Transmission;
  pause?: Pause;
  /** Measures every vertex. By default that is done on this thread. */
  reachOf?(model: Model): Promise<Int32Array>;
}

/** The cuts that a rule makes with a budget, in its own order. */
export async function cutsByRule(rule: RuleName, setting: PricedSetting, given: RuleOptions): Promise<number[]> {
  const { budget, seed, transmission = { probability: 1 }, pause = breathe } = given;
  const { reachOf = (model) => reachWithPauses({ ...model, isSource: model.isSource.map(() => 1) }, pause) } = given;
  await pause();
  if (rule === "random") return affordable(setting, randomOrder(setting, seed), budget);
  if (rule === "blend") return affordable(setting, await blendedOrder(setting, given), budget);
  const scores =
    rule === "chains" ? await chainScores(setting, reachOf) : localScores(rule, setting.graph, transmission);
  return affordable(setting, cutsByScore(setting, scores, seed), budget);
}

/** The cuts that several rules rank high. Each gives 1 / (rank + the length of its list), so that no one rule decides. */
async function blendedOrder(setting: PricedSetting, given: RuleOptions): Promise<number[]> {
  const votes = new Map<number, number>();
  for (const rule of BLENDED) {
    const cuts = await cutsByRule(rule, setting, { ...given, budget: BLEND_DEPTH * given.budget });
    for (const [rank, cut] of cuts.entries())
      votes.set(cut, (votes.get(cut) ?? 0) + 1 / (rank + cuts.length / BLEND_DEPTH));
  }
  return [...votes].sort(([, a], [, b]) => b - a).map(([cut]) => cut);
}

/** Nobody would pay for a vertex that has no contact, so the order holds only those that a rule can choose. */
const randomOrder = (setting: Setting, seed: number): Int32Array =>
  new Random(seed, -1).shuffle(Int32Array.from(cutsByScore(setting, scoresOf("degree", setting.graph), seed)).sort());

/** Backward reach × reach. */
async function chainScores(model: Model, reachOf: (model: Model) => Promise<Int32Array>): Promise<Scores> {
  const [outgoing, ingoing] = [await reachOf(model), await reachOf(mirror(model))];
  const { edgeSource, edgeTarget, directed } = model.graph;
  const joined = (from: number, to: number): number => ingoing[from] * outgoing[to];
  return {
    vertex: (vertex) => joined(vertex, vertex),
    edge: (edge) =>
      joined(edgeSource[edge], edgeTarget[edge]) + (directed ? 0 : joined(edgeTarget[edge], edgeSource[edge])),
  };
}

function localScores(
  rule: Exclude<RuleName, "random" | "chains" | "blend">,
  graph: Graph,
  transmission: Transmission,
): Scores {
  if (rule === "in-degree") return inDegreeScores(graph);
  if (rule === "busiest") return transmissionScores(graph, transmission, Infinity);
  if (rule === "recent") return transmissionScores(graph, transmission, HALF_LIFE);
  return scoresOf(rule, graph);
}

function inDegreeScores({ vertexCount, edgeSource, edgeTarget, directed }: Graph): Scores {
  const degree = new Int32Array(vertexCount);
  for (const ends of directed ? [edgeTarget] : [edgeSource, edgeTarget]) for (const vertex of ends) degree[vertex]++;
  return { vertex: (vertex) => degree[vertex], edge: (edge) => degree[edgeTarget[edge]] };
}

/** Adaptive degree, in which a link counts as its chance to transmit, and a contact less the older it is. */
function transmissionScores(graph: Graph, transmission: Transmission, halfLife: number): Scores {
  const { edgeSource, edgeTarget, edgeOf, time } = graph;
  const { before } = new ContactCounts(graph);
  const freshness = Float64Array.from(before, (count) => 2 ** ((count / time.length - 1) / halfLife));
  const weight = new Float64Array(edgeSource.length);
  for (let contact = 0; contact < time.length; contact++) {
    weight[edgeOf[contact]] += chanceOf(transmission, contact) * (freshness[time[contact]] - weight[edgeOf[contact]]);
  }
  const strength = new Float64Array(graph.vertexCount);
  const count = (edge: number, sign: number): void => {
    strength[edgeSource[edge]] += sign * weight[edge];
    strength[edgeTarget[edge]] += sign * weight[edge];
  };
  for (let edge = 0; edge < weight.length; edge++) count(edge, 1);
  return {
    vertex: (vertex) => strength[vertex],
    edge: (edge) => weight[edge] * strength[edgeSource[edge]] * strength[edgeTarget[edge]],
    onCut: (edge) => count(edge, -1),
  };
}
