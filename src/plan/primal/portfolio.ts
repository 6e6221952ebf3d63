import { usualSize } from "../../network/model.ts";
import type { Problem } from "../../network/problem.ts";
import { flagged } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { Galloping, MinCost, type MinReach } from "../objective.ts";
import { judge, Relaxation } from "../relaxation/relax.ts";
import { cutsByScore, scoresOf } from "../rules.ts";
import { Dismantling } from "../static/dismantle.ts";
import { isDismantling } from "../static/parts.ts";
import { canTrack } from "../tracking/track.ts";
import { DESCENT, RELAXATION } from "../tuning.ts";
import { descend, partitionWithin } from "./descent.ts";
import { planByPartition } from "./partition.ts";
import { schedule } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";

// The whole portfolio of the primal heuristic: what runs, in what order, on which share of the effort that is left.

/** The cheapest plan for a limit. */
export function* forLimit(search: Search, isLarge: boolean = false): Steps {
  const { problem, effort, best } = search;
  if (search.moves.count === 0) return;
  if (isDismantling(problem)) {
    yield* new Dismantling(search).forLimit(problem.limit, effort, (plan) => {
      best.offer(plan);
      search.hasSettled = true;
    });
    return;
  }
  if (isLarge) return yield* relaxForLimit(search, effort, false);
  // Where annealing can afford few sweeps, it needs a better start than the first plan.
  const members = (flagged(problem.isSource).length * problem.limit) / usualSize(problem);
  if (!problem.rule.windowed && members * RELAXATION.workPerMember > effort.left)
    yield* relaxForLimit(search, effort.share(0.25), true);
  yield* schedule(search);
}

function* relaxForLimit(search: Search, effort: Effort, annealingFollows: boolean): Steps {
  const { problem, best } = search;
  const steps = annealingFollows ? RELAXATION.stepsBeforeAnnealing : RELAXATION.maxSteps;
  const objective = new MinCost(problem, best);
  const byDegree = Int32Array.from(cutsByScore(problem, scoresOf("adaptive", problem.graph), 1, () => effort.isOver));
  yield* shortestPrefix(problem, objective, () => byDegree, 0.1, effort.share(0.2));
  search.hasSettled ||= !annealingFollows && objective.galloping.step <= 0.1;
  // Where measuring one plan takes that long, the relaxation would overrun its share and still gain nothing.
  if (annealingFollows && effort.progress > 0.5) return;
  if (mayPartition(problem))
    yield* judge(problem, objective, yield* planByPartition(search, effort.share(0.3)), effort);
  const relaxation = new Relaxation(problem, objective);
  objective.galloping = new Galloping(0.2);
  yield* relaxation.run(best.plan, problem.limit, effort.share(0.8), steps);
  objective.galloping = new Galloping(0.02);
  yield* shortestPrefix(problem, objective, () => relaxation.order(), 0.001, effort.share(0.9));
}

/** The smallest maximum reach for a budget, from the plan of the best rule of thumb. */
export function* forBudget(search: Search, objective: MinReach, smallestLimit: number): Steps {
  const { problem, effort } = search;
  if (search.moves.count === 0) return;
  if (isDismantling(problem)) return yield* new Dismantling(search).forBudget(objective, smallestLimit, effort);
  // Partitions differ by luck, so they are tried again just below the best for as long as that gains.
  for (let lowest = smallestLimit, misses = 0; mayPartition(problem) && misses < DESCENT.partitionMisses; misses++) {
    const before = objective.best.maxReach;
    yield* partitionWithin(search, objective, lowest, effort.share(lowest === smallestLimit ? 0.05 : 0.02));
    if (objective.best.maxReach < before) misses = -1;
    else if (lowest === smallestLimit) break;
    lowest = Math.max(smallestLimit + 1, Math.floor(0.92 * objective.best.maxReach));
  }
  const isTracked = (): boolean => canTrack(problem, objective.best.meanReach / usualSize(problem));
  // The relaxation only guesses at a horizon.
  if (problem.rule.windowed && !problem.rule.clocked) return yield* descend(search, objective, smallestLimit);
  const relaxation = new Relaxation(problem, objective);
  const relax = (share: number, steps?: number): Steps =>
    relaxation.run(objective.best.plan, objective.best.maxReach, effort.share(share), steps);
  yield* isTracked() ? relax(0.4, RELAXATION.stepsBeforeAnnealing) : relax(0.95);
  if (isTracked()) yield* descend(search, objective, smallestLimit);
}

/** Cutting between parts wastes little only where contacts work both ways, and needs cuts that part two vertices. */
const mayPartition = ({ graph, cuts }: Problem): boolean => !graph.directed && cuts.cutOfVertex[0] < 0;

/** Looks for the shortest beginning of an order that keeps the limit, to within a share of its cost. */
function* shortestPrefix(
  problem: Problem,
  objective: MinCost,
  order: () => Iterable<number>,
  precision: number,
  effort: Effort,
): Steps {
  for (let tries = 0; objective.galloping.step > precision && tries < 30 && !effort.isOver; tries++) {
    yield* judge(problem, objective, objective.choose(order()), effort);
  }
}
