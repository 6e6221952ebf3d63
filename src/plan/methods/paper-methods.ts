import { hasSizes } from "../../network/model.ts";
import type { CutFlags, Problem } from "../../network/problem.ts";
import type { Solution } from "../solution.ts";
import { subtreePlan } from "../subtree.ts";
import { bruteForce } from "./brute-force.ts";
import { cutwidthPlan, planAlong } from "./cutwidth/cutwidth.ts";
import { findLayout } from "./cutwidth/find-layout.ts";
import { matchingObstacle, matchingPlan } from "./matching/matching.ts";
import {
  cutsWholeEdges,
  hasEqualCosts,
  type MethodOptions,
  optimalSolution,
  refuseMethod,
  unfinished,
  type Watch,
} from "./method.ts";
import { treewidthPlan, treewidthPlanIfEasy } from "./treewidth/treewidth.ts";

export type SpecialMethod = "brute-force" | "matching" | "cutwidth" | "treewidth";

/** Solves a problem that has a plan by one of the paper's methods, or says why that method does not apply. */
export async function solveByMethod(
  method: SpecialMethod,
  problem: Problem,
  options: MethodOptions,
): Promise<Solution> {
  if (problem.rule.windowed && method !== "brute-force") {
    refuseMethod(method, "follows the paper, in which outbreaks have no `horizon`", ["subtree", "exact", "auto"]);
  }
  if (method === "cutwidth") return cutwidthPlan(problem, options);
  if (method === "brute-force") return bruteForce(problem, await subtreePlan(problem), options);
  const obstacle = method === "matching" && matchingObstacle(problem, options.network.vertices);
  if (obstacle) refuseMethod(method, obstacle, ["exact", "auto"]);
  const { plan, width } =
    method === "matching"
      ? { plan: await matchingPlan(problem, options), width: undefined }
      : await treewidthPlan(problem, options);
  // An exact method leaves no certificate, and no plan if it is stopped. Disjoint witnesses give both.
  const known = { ...(await subtreePlan(problem)), width };
  return plan ? { ...optimalSolution(problem, plan), proof: known.proof, width } : unfinished(method, known);
}

/** The optimum of a component, if an exact method finds it in about `work` microseconds, or in time linear in its size. */
export async function solveIfEasy(component: Problem, work: number, watch: Watch = {}): Promise<Solution | undefined> {
  const plan = await easyPlan(component, work, watch);
  return plan && optimalSolution(component, plan);
}

async function easyPlan(component: Problem, work: number, watch: Watch): Promise<CutFlags | undefined> {
  if (component.rule.windowed) return undefined;
  if (!matchingObstacle(component)) return matchingPlan(component, watch);
  const path = looksLikePlainPath(component) ? await findLayout(component.graph) : undefined;
  if (path?.width === 1) return (await planAlong(component, path.layout)).plan;
  return treewidthPlanIfEasy(component, work, watch);
}

/** Whether a component has the degrees of a path, and edges that are all alike. */
function looksLikePlainPath(component: Problem): boolean {
  const { vertexCount, edgeSource, edgeTarget } = component.graph;
  if (!cutsWholeEdges(component) || edgeSource.length !== vertexCount - 1) return false;
  const degree = new Int32Array(vertexCount);
  const isThin = [edgeSource, edgeTarget].every((ends) => ends.every((vertex) => ++degree[vertex] <= 2));
  return isThin && !hasSizes(component) && hasEqualCosts(component) && !component.cost.includes(Infinity);
}
