import { cutEverything } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import { SCHEDULE } from "../tuning.ts";
import { annealWithMultipliers } from "./lagrangian-annealing.ts";
import { planByPartition } from "./partition.ts";
import { repairAndReinsert, startFrom } from "./repair.ts";
import type { Search, Steps } from "./search.ts";
import { annealWithSwaps } from "./swap-annealing.ts";
import { type Trial, tryStarts } from "./trials.ts";

/** No method wins on every network, so each gets a short trial, and what did best gets the rest of the effort. */
export function* schedule(search: Search): Steps {
  const { effort } = search;
  const trial = yield* tryStarts(search);
  const hasConverged = (trial.sweeps ?? 0) >= SCHEDULE.convergedSweeps;
  const maySwap = search.tracker.canFollowAll(search.problem.limit);
  const swapsPay =
    maySwap &&
    effort.left > SCHEDULE.repairsForSwaps * trial.repairing &&
    (yield* swapInBest(search, SCHEDULE.swapTrial)) > SCHEDULE.usefulSaving;
  if (swapsPay && hasConverged) {
    for (let restarts = SCHEDULE.restarts; restarts > 0 && effort.left > 0; restarts--) {
      const run = effort.share(1 / (restarts + 0.5));
      yield* build(search, trial, run.share(0.3));
      yield* annealWithSwaps(search, run.share(1));
    }
  } else {
    // A plan that is not repaired in time is lost, so there is a margin.
    const amount = (swapsPay ? 0.85 : 0.95) * effort.left - 1.5 * trial.repairing;
    if (amount > 0.3 * trial.repairing) yield* build(search, trial, effort.take(amount));
  }
  if (maySwap && effort.left > 4 * trial.repairing) yield* swapInBest(search, 1);
}

/** Makes a new plan, in about the given effort and that of repairing it. */
function* build(search: Search, { partitions, repairing, warm }: Trial, share: Effort): Steps {
  const { problem, best } = search;
  const amount = share.left;
  for (let tries = 0; partitions && tries < SCHEDULE.partitions && share.spent + repairing < 0.7 * amount; tries++) {
    yield* startFrom(search, yield* planByPartition(search, share.take((0.4 * amount) / SCHEDULE.partitions)));
    yield* repairAndReinsert(search, 1);
  }
  yield* startFrom(search, warm ? best.plan : cutEverything(problem));
  yield* annealWithMultipliers(search, share.share(1), warm ? 0.5 : 0);
  yield* repairAndReinsert(search, 1);
}

/** Swaps cuts of the best plan for a share of the effort, and gives the share of its cost that this saved. */
function* swapInBest(search: Search, share: number): Steps<number> {
  const { best, tracker, effort } = search;
  if (tracker.plan.some((made, cut) => made !== best.plan[cut])) {
    yield* startFrom(search, best.plan);
    yield* repairAndReinsert(search, 1);
  }
  const before = best.cost;
  yield* annealWithSwaps(search, effort.share(share));
  return 1 - best.cost / before;
}
