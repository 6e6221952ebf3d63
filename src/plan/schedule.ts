// Who runs when. `STAGES` shares the effort of a whole call, and the functions below it share that of one heuristic.
// Every share is of the effort that is left when its stage begins.

import { totalSize, usualSize } from "../network/model.ts";
import { cutEverything, type Problem, unitsOf } from "../network/problem.ts";
import { uses } from "../support/ablation.ts";
import { flagged } from "../support/arrays.ts";
import { type Effort, WORK_PER_SECOND } from "../support/effort.ts";
import { Galloping, MinCost, type MinReach } from "./objective.ts";
import { descend, partitionWithin } from "./primal/descent.ts";
import { annealWithMultipliers } from "./primal/lagrangian-annealing.ts";
import { planByPartition } from "./primal/partition.ts";
import { repairAndReinsert, startFrom } from "./primal/repair.ts";
import type { Search, Steps } from "./primal/search.ts";
import { annealWithSwaps } from "./primal/swap-annealing.ts";
import { judge, Relaxation } from "./relaxation/relax.ts";
import { cutsByScore, cutsIntoQuietVertices, scoresOf } from "./rules.ts";
import { Dismantling } from "./static/dismantle.ts";
import { isDismantling } from "./static/parts.ts";
import { canTrack } from "./tracking/track.ts";

/** The stages of a call, in order. The heuristics and the bound run side by side in `search`. */
export const STAGES = {
  /** For a limit. `certifying` is a run of the dual on the easy components, which exact methods solve without a proof. */
  limit: {
    measuring: 0.25,
    firstPlan: 0.6,
    reducing: 0.1,
    easyComponents: 0.3,
    easyPath: 0.65,
    certifying: 0.1,
    search: 1,
  },
  /** For a budget. Each limit that is decided gets `decision`. Under `exact`, decisions matter more than the search. */
  budget: { rules: 0.15, search: 0.95, exactSearch: 0.5, decision: 0.3, mean: 0.3 },
  /**
   * Against a deadline, the search leaves ranking and verifying what they are expected to take, and `usualSeconds` for
   * the certificate, or `usualShare` of a short time. All that is at most `maxShare` of the time, unless verifying alone
   * takes longer. Ranking may overrun the limit by the share `grace`. However late it starts, it has `minSeconds`, or
   * `usualSeconds` after an abort.
   */
  finishing: { usualSeconds: 0.5, usualShare: 0.15, maxShare: 0.5, grace: 0.04, minSeconds: 0.05 },
  /**
   * After an abort, annealing ends its schedule in this share of the time that has passed, up to so many seconds. With
   * more contacts, that would not see one sweep through, so it is left out, as are the ranking and the certificate.
   * The check with same-day chains gets `patience` seconds more than the verification took.
   */
  stopping: { share: 0.1, maxSeconds: 1, maxContacts: 300_000, patience: 0.25 },
};

/** Whether a network is so large that an abort leaves out all but the verification. */
export const stopsAtOnce = (contacts: number): boolean => contacts > STAGES.stopping.maxContacts;

/** The shares of the trials, by which a heuristic for a limit chooses its method. */
const TRIALS = { annealing: 0.04, partition: 0.03, reinsertion: 0.15, swaps: 0.02 };
/** Where annealing follows, so many steps of the relaxation are enough. */
const STEPS_BEFORE_ANNEALING = 60;

/** The cheapest plan for a limit. */
export function* forLimit(search: Search, isLarge: boolean = false): Steps {
  const { problem, effort, best } = search;
  if (search.moves.count === 0) return;
  if (uses("dismantling") && isDismantling(problem)) {
    return yield* new Dismantling(search).forLimit(problem.limit, effort, (plan) => {
      best.offer(plan);
      search.hasSettled = true;
    });
  }
  if (isLarge) return yield* relaxForLimit(search, effort, false);
  // With fewer than 8 units of work for each member of an outbreak, annealing needs a better start than the first plan.
  const members = (flagged(problem.isSource).length * problem.limit) / usualSize(problem);
  if (uses("relaxation") && !problem.rule.windowed && 8 * members > effort.left) {
    yield* relaxForLimit(search, effort.share(0.25), true);
  }
  const skipsTrials = uses("annealing") && search.tracker.isSelective && !partitionsWell(problem) && !needsPlan(search);
  yield* skipsTrials ? annealSelection(search) : annealForLimit(search);
}

/** The smallest maximum reach for a budget, from the plan of the best rule of thumb. */
export function* forBudget(search: Search, objective: MinReach, smallestLimit: number): Steps {
  const { problem, effort } = search;
  if (search.moves.count === 0) return;
  if (uses("dismantling") && isDismantling(problem))
    return yield* new Dismantling(search).forBudget(objective, smallestLimit, effort);
  // Partitions differ by luck, so they are tried again just below the best until eight in a row gain nothing.
  for (let lowest = smallestLimit, misses = 0; partitionsWell(problem) && misses < 8; misses++) {
    const before = objective.best.maxReach;
    yield* partitionWithin(search, objective, lowest, effort.share(lowest === smallestLimit ? 0.05 : 0.02));
    if (objective.best.maxReach < before) misses = -1;
    else if (lowest === smallestLimit) break;
    lowest = Math.max(smallestLimit + 1, Math.floor(0.92 * objective.best.maxReach));
  }
  const reachesMost = objective.best.maxReach > totalSize(problem) / 2;
  if (reachesMost && problem.cuts.cutOfVertex[0] < 0) {
    yield* judge(problem, objective, objective.choose(cutsIntoQuietVertices(problem)), effort);
  }
  const mayAnneal = (): boolean =>
    uses("annealing") && canTrack(problem, objective.best.meanReach / usualSize(problem));
  // The relaxation only guesses at a horizon.
  if (uses("relaxation") && (!problem.rule.windowed || problem.rule.clocked)) {
    const { plan, maxReach } = objective.best;
    const [share, steps] = mayAnneal() ? [0.4, STEPS_BEFORE_ANNEALING] : [0.95, undefined];
    yield* new Relaxation(problem, objective).run(plan, maxReach, effort.share(share), steps);
  }
  if (mayAnneal()) yield* descend(search, objective, smallestLimit);
}

/** A partition needs cuts that part two vertices. */
const canPartition = ({ cuts }: Problem): boolean => uses("partition") && cuts.cutOfVertex[0] < 0;

/** Cutting between parts wastes little only where contacts work both ways. */
const partitionsWell = (problem: Problem): boolean => canPartition(problem) && !problem.graph.directed;

/** Finds plans without following any outbreak: by degree, by a partition, and by the relaxation. */
function* relaxForLimit(search: Search, effort: Effort, annealingFollows: boolean): Steps {
  const { problem, best } = search;
  const objective = new MinCost(problem, best);
  /** Looks for the shortest beginning of an order that keeps the limit, to within a share of its cost. */
  function* shortestPrefix(order: () => Iterable<number>, precision: number, share: Effort): Steps {
    for (let tries = 0; objective.galloping.step > precision && tries < 30 && !share.isOver; tries++) {
      yield* judge(problem, objective, objective.choose(order()), share);
    }
  }
  const byDegree = Int32Array.from(cutsByScore(problem, scoresOf("adaptive", problem.graph), 1, () => effort.isOver));
  yield* shortestPrefix(() => byDegree, 0.1, effort.share(0.2));
  // Where measuring one plan takes that long, the relaxation would overrun its share and still gain nothing.
  if (annealingFollows && effort.progress > 0.5) return;
  if (partitionsWell(problem))
    yield* judge(problem, objective, yield* planByPartition(search, effort.share(0.3)), effort);
  const relaxation = new Relaxation(problem, objective);
  objective.galloping = new Galloping(0.2);
  const steps = annealingFollows ? STEPS_BEFORE_ANNEALING : undefined;
  yield* relaxation.run(best.plan, problem.limit, effort.share(0.8), steps);
  search.hasSettled ||= !annealingFollows;
  objective.galloping = new Galloping(0.02);
  yield* shortestPrefix(() => relaxation.order(), 0.001, effort.share(0.9));
}

/** Under a horizon, repairing a trial's rough plan would take much of the effort, so annealing gets half of it at once. */
function* annealSelection(search: Search): Steps {
  const { problem, effort, tracker } = search;
  yield* annealWithMultipliers(search, effort.share(0.5));
  yield* repairAndReinsert(search, 1);
  if (effort.progress > 0.9) return;
  if (uses("swaps") && tracker.canFollowAll(problem.limit)) return yield* annealWithSwaps(search, effort.share(1));
  yield* annealWithMultipliers(search, effort.share(0.4), 0.5);
  yield* repairAndReinsert(search, 1);
}

/** No method wins on every network, so each gets a short trial, and what did best gets the rest of the effort. */
function* annealForLimit(search: Search): Steps {
  const { problem, effort, tracker } = search;
  const trial = yield* tryStarts(search);
  const maySwap = uses("swaps") && tracker.canFollowAll(problem.limit);
  // Swaps get a trial if the effort would repair 25 plans, and more of the rest if they save 0.5% of the cost in it.
  const swapsPay = maySwap && effort.left > 25 * trial.repairing && (yield* swapInBest(search, TRIALS.swaps)) > 0.005;
  // Restarts pay only where annealing has little left to gain, which takes 20 sweeps in its trial.
  if (uses("restarts") && swapsPay && (trial.sweeps ?? 0) >= 20) {
    for (let restarts = 3; restarts > 0 && effort.left > 0; restarts--) {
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

interface Trial {
  /** About what a plan from this start would cost after a full run. */
  promise: number;
  /** The effort that it took to make the plan hold and put its spare cuts back. */
  repairing: number;
  /** Whether the start is a partition. */
  partitions?: boolean;
  /** Whether annealing should go on from the best plan. Given enough sweeps, it does better from making every cut. */
  warm?: boolean;
  /** How many sweeps annealing made in its trial, whichever start won. */
  sweeps?: number;
}

/** Gives each start a short run, and gives the one that promises most. */
function* tryStarts(search: Search): Steps<Trial> {
  const { problem, effort } = search;
  const both = partitionsWell(problem) ? [tryPartition, tryAnnealing] : [tryAnnealing, tryPartition];
  let winner: Trial = { promise: Infinity, repairing: 0 };
  for (const start of canPartition(problem) ? both : [tryAnnealing]) {
    // A second start is tried only if the effort that is left would repair eight plans.
    if (effort.left < 8 * winner.repairing) break;
    const trial = yield* start(search, winner.promise);
    winner = { ...(trial.promise < winner.promise ? trial : winner), sweeps: trial.sweeps ?? winner.sweeps };
  }
  return winner;
}

/** Under a horizon, a large network comes without a first plan. Repairing the empty plan gives one soonest. */
const needsPlan = ({ problem, tracker, best }: Search): boolean =>
  tracker.isSelective && best.cost === unitsOf(problem, cutEverything(problem));

function* tryAnnealing(search: Search): Steps<Trial> {
  const { problem, effort, moves, best, tracker } = search;
  // Less than two sweeps do no better than putting cuts back in the plan that was given, which takes less.
  const twoSweeps = 6 * moves.count + (problem.rule.clocked ? 5 * problem.graph.time.length : 0);
  const isFirst = needsPlan(search);
  const isShort =
    !uses("annealing") || ((isFirst || !tracker.isSelective) && TRIALS.annealing * effort.left < twoSweeps);
  yield* startFrom(
    search,
    !isShort ? cutEverything(problem) : isFirst ? new Uint8Array(problem.cuts.count) : best.plan,
  );
  const sweeps = isShort ? 1 : yield* annealWithMultipliers(search, effort.share(TRIALS.annealing));
  const annealed = effort.spent;
  const cost = yield* repairAndReinsert(search, isShort && !isFirst ? 1 : TRIALS.reinsertion);
  // After few sweeps there is still much to gain, where contacts lead one way or soon expire.
  const gain = problem.graph.directed || problem.rule.clocked ? 0.45 / Math.sqrt(sweeps) : 0;
  const warm = isShort || (tracker.isSelective && sweeps < 2);
  return { promise: cost * (1 - gain), repairing: effort.spent - annealed, warm, sweeps };
}

function* tryPartition(search: Search, toBeat: number): Steps<Trial> {
  const { problem, effort } = search;
  // Against a deadline, a very short trial would end before its code is even compiled.
  const least = effort.timed && partitionsWell(problem) ? Math.min(0.15 * effort.left, 0.7 * WORK_PER_SECOND) : 0;
  const plan = yield* planByPartition(search, effort.take(Math.max(least, TRIALS.partition * effort.left)));
  // Reinsertion rarely takes a partition's plan below this share of its cost.
  if (0.6 * unitsOf(problem, plan) >= toBeat) return { promise: Infinity, repairing: 0 };
  // Under a horizon, reinsertion can take all the time that is left before it has a plan to offer.
  if (problem.rule.windowed) yield* judge(problem, new MinCost(problem, search.best), plan, effort);
  const parted = effort.spent;
  yield* startFrom(search, plan);
  const promise = yield* repairAndReinsert(search, 1);
  return { promise, repairing: effort.spent - parted, partitions: true, warm: true };
}

/** Makes a new plan, in about the given effort and that of repairing it. */
function* build(search: Search, { partitions, repairing, warm }: Trial, share: Effort): Steps {
  const { problem, best } = search;
  const amount = share.left;
  // Partitions differ more by luck than by length, so four short ones beat one long.
  for (let tries = 0; partitions && tries < 4 && share.spent + repairing < 0.7 * amount; tries++) {
    yield* startFrom(search, yield* planByPartition(search, share.take(0.1 * amount)));
    yield* repairAndReinsert(search, 1);
  }
  if (!uses("annealing")) return;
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
