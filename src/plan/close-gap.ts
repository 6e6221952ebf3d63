import { usualSize } from "../network/model.ts";
import type { CutFlags, Problem } from "../network/problem.ts";
import { type Components, Incumbent } from "./incumbent.ts";
import { defaultProvingWork, defaultWork } from "./planning.ts";
import { PrimalDual, type PrimalDualOptions } from "./primal-dual.ts";
import { Prover } from "./proving/prover.ts";
import { stopsAtOnce } from "./schedule.ts";
import type { Solution } from "./solution.ts";
import { isDismantling } from "./static/parts.ts";
import { MIN_MEMBERS } from "./tracking/track.ts";

export interface GapOptions extends PrimalDualOptions {
  /** In units. Where given, all ends as soon as it is known whether a plan fits. */
  budget?: number;
  /** The plan is known to be optimal, and only a proof is wanted. */
  solved?: boolean;
  /** Whether the outbreaks are too large to track. */
  isLarge?: boolean;
}

export interface GapSolution extends Solution {
  /** About what `proof` proves. */
  proofBound: number;
}

/** From a plan that keeps a limit, lowers the cost and raises the bound. */
export async function closeGap(
  problem: Problem,
  components: Components,
  plan: CutFlags,
  options: GapOptions,
): Promise<GapSolution> {
  const { pool, seed, exact, solved, budget, signal, isLarge } = options;
  const { vertexCount, time } = problem.graph;
  const best = new Incumbent(problem.cost, components, plan);
  const members = isDismantling(problem) ? 0 : (vertexCount * problem.limit) / usualSize(problem);
  const share = defaultWork(time.length) / defaultProvingWork(time.length);
  const running = new PrimalDual(options);
  const [thread, alone, { effort }] = [pool.thread(1), pool.size === 1, running];
  const proving = { thread, seed, exact, effort, components, alone, certificateOnly: solved };
  const prover = new Prover(problem, proving);
  let lowerBound = 0;
  try {
    await running.run({
      contacts: time.length,
      task: (others) =>
        solved || (others > 0 && (others + 1) * members > MIN_MEMBERS)
          ? undefined
          : { task: { problem, components, plan: best.plan, isLarge }, share },
      offer: (found) => best.offer(found.plan),
      prove: async (slice) => {
        const step = await prover.step(slice, best.plan.slice(), signal);
        return () => {
          if (step.plan) best.offer(step.plan);
          lowerBound = Math.max(lowerBound, step.lowerBound);
          return step.finished;
        };
      },
      isClosed: () => best.cost <= lowerBound || (budget !== undefined && (best.cost <= budget || lowerBound > budget)),
      figures: () => ({ cost: best.cost, lowerBound }),
    });
    const isRough = !running.hasSettled && best.cost > lowerBound;
    const isUrgent = stopsAtOnce(time.length) && signal?.aborted;
    const proved = isUrgent ? { proof: [], proofBound: 0 } : await prover.proof();
    return { plan: best.plan, lowerBound, isRough, ...proved };
  } finally {
    prover.close();
  }
}
