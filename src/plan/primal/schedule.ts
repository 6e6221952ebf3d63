import { cutEverything } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import { annealWithMultipliers } from "./lagrangian-annealing.ts";
import { planByPartition } from "./partition.ts";
import { repairAndReinsert, startFrom } from "./repair.ts";
import { roundFractionalPlan } from "./rounding.ts";
import type { Search, Steps } from "./search.ts";
import { annealWithSwaps } from "./swap-annealing.ts";
import { type Trial, tryStarts } from "./trials.ts";

/** Swaps get this share of the effort as a trial, and most of the rest if that saves the given share of the cost. */
const SWAP_TRIAL = 0.02;
const USEFUL_SAVING = 0.005;
/** They are not tried unless the effort would repair this many plans. */
const AMPLE = 25;
/** Restarts pay only where annealing has little left to gain, which takes this many sweeps in its trial. */
const CONVERGED_SWEEPS = 20;
const RESTARTS = 3;
const PARTITIONS = 4;
/** The dual's fractional plan is worth rounding once this share of the effort is spent. */
const GUIDE_READY = 0.25;

/** No method wins on every network, so each gets a short trial, and what did best gets the rest of the effort. */
export function* schedule(search: Search): Steps {
  const { effort } = search;
  if (search.moves.count === 0) return;
  let trial = yield* tryStarts(search);
  const hasConverged = (trial.sweeps ?? 0) >= CONVERGED_SWEEPS;
  if (search.problem.rule.clocked && !hasConverged) trial = yield* tryRounding(search, trial);
  const swapsPay = effort.left > AMPLE * trial.repairing && (yield* swapInBest(search, SWAP_TRIAL)) > USEFUL_SAVING;
  if (swapsPay && hasConverged) {
    for (let restarts = RESTARTS; restarts > 0 && effort.left > 0; restarts--) {
      const run = effort.share(1 / (restarts + 0.5));
      yield* build(search, trial, run.share(0.3));
      yield* annealWithSwaps(search, run.share(1));
    }
  } else {
    // A plan that is not repaired in time is lost, so there is a margin.
    const amount = (swapsPay ? 0.85 : 0.95) * effort.left - 1.5 * trial.repairing;
    if (amount > 0.3 * trial.repairing) yield* build(search, trial, effort.take(amount));
  }
  if (effort.left > 4 * trial.repairing) yield* swapInBest(search, 1);
}

/**
 * Goes on from a trial until the dual has a fair fractional plan, and rounds that. Only a clock makes sweeps so slow
 * that this gains more than they would.
 */
function* tryRounding(search: Search, trial: Trial): Steps<Trial> {
  const { effort, best } = search;
  const early = GUIDE_READY * (effort.spent + effort.left) - effort.spent;
  if (early > 0) yield* build(search, trial, effort.take(Math.max(0.5 * trial.repairing, early - trial.repairing)));
  if (effort.left < 1.5 * trial.repairing) return trial;
  const before = best.cost;
  return (yield* roundFractionalPlan(search)) < before ? { ...trial, partitions: false, warm: true } : trial;
}

/** Makes a new plan, in about the given effort and that of repairing it. */
function* build(search: Search, { partitions, repairing, warm }: Trial, share: Effort): Steps {
  const { problem, best } = search;
  const amount = share.left;
  // Partitions differ more by luck than by length, so several short ones beat one long.
  for (let tries = 0; partitions && tries < PARTITIONS && share.spent + repairing < 0.7 * amount; tries++) {
    yield* startFrom(search, yield* planByPartition(search, share.take((0.4 * amount) / PARTITIONS)));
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
