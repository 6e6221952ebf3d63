import type { Proof } from "../bound/proof.ts";
import { type Problem, removedBy } from "../network/problem.ts";
import { OutbreakSearch } from "../spread/search.ts";
import { breathe } from "../support/progress.ts";
import { largeStarts, WORK_PER_PAUSE } from "./large-starts.ts";
import { isLate, type Planning } from "./planning.ts";
import type { Solution } from "./solution.ts";

/**
 * The paper's approximation (Theorems 4.3 and 6.4): while there is a witness, cut all of it that is not protected.
 * No two witnesses share a cut, and every plan cuts each of them, so their cheapest cuts add up to a lower bound.
 */
export const subtreePlan = (problem: Problem, onProgress?: (fraction: number) => void): Promise<Solution> =>
  cutWitnesses(problem, () => false, onProgress) as Promise<Solution>;

/** The same, or nothing if it is late and has had more work than a usual network needs. */
export function firstPlan(
  problem: Problem,
  planning: Pick<Planning, "effort" | "signal">,
  onProgress?: (fraction: number) => void,
): Promise<Solution | undefined> {
  const usualWork = 200_000 + problem.graph.time.length / 2;
  return cutWitnesses(problem, (work) => work > usualWork && isLate(planning), onProgress);
}

async function cutWitnesses(
  problem: Problem,
  givesUp: (work: number) => boolean,
  onProgress?: (fraction: number) => void,
): Promise<Solution | undefined> {
  const { graph, cuts, cost, limit, isSource } = problem;
  const { start: firstRemoved, items: removed } = removedBy(cuts);
  const search = new OutbreakSearch(problem);
  const plan = new Uint8Array(cuts.count);
  const proof: Proof = [];

  /** Makes a cut, and gives its cost. */
  const make = (cut: number): number => {
    if (plan[cut] || cost[cut] === Infinity) return cost[cut];
    plan[cut] = 1;
    for (let i = firstRemoved[cut]; i < firstRemoved[cut + 1]; i++) search.remove(removed[i]);
    return cost[cut];
  };

  const mustEnd = (): boolean => givesUp(search.work);
  for (let source = 0, pauseAt = 0; source < graph.vertexCount; source++) {
    if (!isSource[source]) continue;
    for (const start of largeStarts(problem, search, source, mustEnd)) {
      do {
        const outbreak = search.outbreak();
        let weight = Infinity;
        for (const contact of outbreak.contact) {
          weight = Math.min(weight, make(cuts.cutOf[contact]), make(cuts.otherCutOf[contact]));
        }
        if (weight === Infinity) throw new Error("A witness has only protected cuts, so the problem has no plan.");
        proof.push({ outbreak, weight });
      } while (!mustEnd() && search.grow(source, start, limit + 1) > limit);
    }
    if (mustEnd()) return undefined;
    if (search.work < pauseAt) continue;
    pauseAt = search.work + WORK_PER_PAUSE;
    onProgress?.(source / graph.vertexCount);
    await breathe();
  }
  return { plan, proof, lowerBound: proof.reduce((total, { weight }) => total + weight, 0) };
}
