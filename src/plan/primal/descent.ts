import { budgetInUnits, fitsBudget } from "../../network/costs.ts";
import { usualSize } from "../../network/model.ts";
import { cutEverything, unitsOf } from "../../network/problem.ts";
import { summariseReach } from "../../spread/all-reach.ts";
import { uses } from "../../support/ablation.ts";
import { Effort } from "../../support/effort.ts";
import { Incumbent, oneComponent } from "../incumbent.ts";
import { Galloping, type MinReach } from "../objective.ts";
import { judge } from "../relaxation/relax.ts";
import { DESCENT } from "../tuning.ts";
import { annealWithMultipliers } from "./lagrangian-annealing.ts";
import { planByPartition } from "./partition.ts";
import { reinsert, repair, startFrom } from "./repair.ts";
import { geometric, type Search, type Steps } from "./search.ts";
import { firstSelected, scattered } from "./selection.ts";
import { annealWithSwaps } from "./swap-annealing.ts";

/**
 * Spends a budget by annealing. Each round anneals for a limit just below the best so far, and then moves the limit
 * until that plan costs the budget, so every round ends with a plan that fits.
 */
export function* descend(search: Search, objective: MinReach, smallestLimit: number): Steps {
  const { effort } = search;
  const units = budgetInUnits(objective.setting, objective.budget);
  let aim = DESCENT.first * objective.best.maxReach;
  const limit = (): number => Math.max(smallestLimit, Math.round(aim));
  const steer = (cost: number, progress: number): number => {
    const excess = Math.min(2, Math.max(0.5, cost / (DESCENT.aim * units) || 1));
    aim = Math.min(objective.best.maxReach, aim * excess ** geometric(...DESCENT.steering, progress));
    return limit();
  };
  const polish = function* (share: Effort): Steps {
    yield* startFrom(aimAt(search, objective.best.maxReach), objective.best.plan);
    yield* fitBudget(search, objective, smallestLimit, share);
  };
  // Where only some outbreaks are followed, each step of fitting needs a pass over them all.
  const followsAll = search.tracker.canFollowAll(objective.best.maxReach);
  const annealShare = followsAll ? DESCENT.annealShare : DESCENT.annealShare / 2;
  // Against a deadline, the first round may be lost.
  if (effort.timed && followsAll) yield* polish(effort.share(DESCENT.polishShare));
  let fitting = 0;
  for (
    let round = 0;
    objective.best.maxReach > smallestLimit && effort.left > 4 * fitting && round < DESCENT.maxRounds;
    round++
  ) {
    yield* startFrom(aimAt(search, limit()), cutEverything(search.problem));
    const maxSweeps = DESCENT.firstSweeps * DESCENT.growth ** round;
    const annealing = effort.take(round === 0 ? annealShare * effort.left : effort.left - fitting);
    const sweeps = yield* annealWithMultipliers(search, annealing, 0, {
      steer,
      minSweeps: DESCENT.minSweeps,
      maxSweeps,
      spareSweeps: round === 0 ? DESCENT.spareSweeps : 0,
    });
    // Where annealing is too slow, the best plan is polished instead.
    if (sweeps === 0) return yield* polish(effort);
    const annealed = effort.spent;
    yield* fitBudget(search, objective, smallestLimit, effort);
    fitting = effort.spent - annealed;
    yield* swapBelow(search, objective, smallestLimit, effort.take(DESCENT.swapShare * annealing.spent));
    aim = DESCENT.later * objective.best.maxReach;
  }
}

/** Swaps cuts of the best plan, at a limit just below its own, for as long as that makes it fit the budget. */
function* swapBelow(search: Search, objective: MinReach, smallestLimit: number, effort: Effort): Steps {
  const { tracker } = search;
  if (!uses("swaps") || effort.isOver || objective.best.maxReach > DESCENT.maxSwapLimit * usualSize(search.problem))
    return;
  if (!tracker.canFollowAll(objective.best.maxReach)) return;
  yield* startFrom(search, objective.best.plan);
  yield* tracker.followAll();
  while (!effort.isOver && objective.best.maxReach > smallestLimit) {
    yield* repair(aimAt(search, objective.best.maxReach - 1));
    const isAnswered = (): boolean => fitsBudget(objective.setting, tracker.plan, objective.budget);
    if (!isAnswered()) yield* annealWithSwaps(search, effort, budgetInUnits(objective.setting, objective.budget));
    if (!isAnswered()) return;
    yield* offerTracked(search, objective);
  }
}

/** Offers the tracker's plan, which fits the budget, and gives its maximum reach. It follows more sources that pass the limit. */
function* offerTracked(search: Search, objective: MinReach): Steps<number> {
  const { tracker, effort, problem, sources, random } = search;
  const { setting } = objective;
  const reach = setting.size.slice();
  let room = firstSelected(search) / 2;
  for (const source of tracker.isSelective ? scattered(sources.length, random) : sources) {
    const vertex = tracker.vertexOf(source);
    const size = tracker.isFollowed[source] ? tracker.reachOf(source) : tracker.measure(source, Infinity);
    reach[vertex] = Math.max(reach[vertex], size);
    if (tracker.isFollowed[source]) continue;
    if (size > problem.limit && room-- > 0) tracker.follow(source);
    yield;
  }
  const judged = { plan: tracker.plan, ...summariseReach(setting, reach) };
  objective.offer(judged);
  effort.spend(reach.length / 20);
  return judged.maxReach;
}

/** Bisects for the smallest parts that the budget can part. Their cost falls in jumps, which annealing cannot cross. */
export function* partitionWithin(search: Search, objective: MinReach, smallestLimit: number, effort: Effort): Steps {
  const { setting, budget } = objective;
  let low = smallestLimit;
  for (let left = DESCENT.partitions; left > 0 && low < objective.best.maxReach && !effort.isOver; left--) {
    const high = objective.best.maxReach;
    const limit = Math.floor(Math.sqrt(Math.max(low, high / 16) * high));
    const plan = yield* planByPartition(aimAt(search, limit), effort.share(1 / left));
    if (fitsBudget(setting, plan, budget)) yield* judge(setting, objective, plan, effort);
    if (objective.best.maxReach > limit) low = limit + 1;
  }
}

/** Makes the search one for a limit, which nothing is known about yet. */
function aimAt(search: Search, limit: number): Search {
  search.problem = { ...search.problem, limit };
  search.best = new Incumbent(search.problem.cost, oneComponent(search.problem), cutEverything(search.problem));
  return search;
}

/** Lowers the limit while the tracker's plan fits the budget, and raises it while it does not. */
function* fitBudget(search: Search, objective: MinReach, smallestLimit: number, effort: Effort): Steps {
  const { tracker } = search;
  const { setting, budget } = objective;
  const units = budgetInUnits(setting, budget);
  let galloping: Galloping | undefined;
  if (tracker.canFollowAll(objective.best.maxReach)) yield* tracker.followAll();
  let hasFitted = fitsBudget(setting, tracker.plan, budget);
  if (hasFitted) yield* offerTracked(search, objective);
  // Until a plan fits, the round has nothing to show, so it goes on however late it is.
  const unlimited = Effort.of({ work: Infinity });
  for (let failures = 0; failures < DESCENT.maxFailures; ) {
    // A repair far below the plan's own limit can take longer than all else.
    for (const _ of repair(search)) {
      if (hasFitted && effort.isOver) return;
      yield;
    }
    yield* reinsert(search, hasFitted ? effort : unlimited);
    const cost = unitsOf(setting, tracker.plan);
    const fits = fitsBudget(setting, tracker.plan, budget);
    const limit = fits
      ? Math.min(yield* offerTracked(search, objective), search.problem.limit + 1)
      : search.problem.limit;
    galloping ??= new Galloping(DESCENT.firstStep * Math.min(1, Math.max(0.01, Math.abs(Math.log(cost / units)) || 0)));
    if (!fits && (galloping.step < 0.002 || galloping.step * limit < 1 || limit >= objective.best.maxReach)) failures++;
    hasFitted ||= fits;
    if ((fits && limit <= smallestLimit) || (hasFitted && effort.isOver)) return;
    const moved = Math.round(limit * galloping.next(!fits));
    const next = fits ? Math.max(smallestLimit, Math.min(limit - 1, moved)) : Math.max(limit + 1, moved);
    search.problem = { ...search.problem, limit: next };
    effort.spend(tracker.plan.length / 50);
  }
}
