import type { Network } from "../../network/network.ts";
import type { Solver } from "../../plan/for-budget.ts";
import { solveForLimit } from "../../plan/for-limit.ts";
import { solveByMethod } from "../../plan/methods/paper-methods.ts";
import { subtreePlan } from "../../plan/subtree.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import type { CutOptions, Method } from "./types.ts";

export const isSearch = (method: Method): method is "auto" | "exact" => method === "auto" || method === "exact";

export function budgetOption(budget: number, option: string): number {
  if (Number.isFinite(budget) && budget >= 0) return budget;
  throw new FirebreakError(`\`${option}\` must be a number of at least 0, not ${quote(String(budget))}.`, { option });
}

/** Checks what is asked, and gives the method. */
export function methodOption({ maxReach, budget, method = "auto", layout, decomposition }: CutOptions): Method {
  const refuse = (option: string, message: string): never => {
    throw new FirebreakError(message, { option });
  };
  if (maxReach === undefined && budget === undefined) {
    refuse("maxReach", "Say what to plan for: the largest outbreak allowed (`maxReach`), a `budget`, or both.");
  }
  if (budget !== undefined) budgetOption(budget, "budget");
  if (layout && method !== "cutwidth") {
    refuse("layout", 'Only `method: "cutwidth"` uses a `layout`. Add that, or leave the layout out.');
  }
  if (decomposition !== undefined && method !== "treewidth") {
    refuse("decomposition", 'Only `method: "treewidth"` uses a `decomposition`. Add that, or leave it out.');
  }
  return method;
}

export function solverOf(method: Method, network: Network, { layout, decomposition }: CutOptions): Solver {
  if (isSearch(method)) return (problem, run) => solveForLimit(problem, { ...run, exact: method === "exact" });
  if (method === "subtree") {
    return (problem, { onProgress }) =>
      subtreePlan(problem, (fraction) => onProgress?.({ stage: "Cutting witnesses", fraction }));
  }
  return (problem, { budget, effort, signal, onProgress }) =>
    solveByMethod(method, problem, { network, layout, decomposition, budget, effort, signal, onProgress });
}
