import { type CutFlags, unitsOf } from "../../network/problem.ts";
import { flagged, range } from "../../support/arrays.ts";
import { assert, CHECKING } from "../../support/assert.ts";
import type { Effort } from "../../support/effort.ts";
import { Penalty } from "../tracking/penalty.ts";
import { REPAIR } from "../tuning.ts";
import type { Search, Steps } from "./search.ts";
import { followIfOver } from "./selection.ts";

/** Puts the tracker at another plan, following no source. */
export function* startFrom({ tracker, sources, problem }: Search, plan: CutFlags): Steps {
  if (tracker.isSelective && plan.every((made, cut) => made === tracker.plan[cut])) return;
  for (const source of sources) if (tracker.isFollowed[source]) yield tracker.drop(source);
  const free = new Penalty(tracker, problem.limit);
  // Cutting first keeps the lists of links short.
  for (const made of [1, 0]) {
    for (let cut = 0; cut < plan.length; cut++) {
      if (plan[cut] !== made || tracker.plan[cut] === made) continue;
      tracker.tryFlip([cut], free, Infinity);
      yield;
    }
  }
}

/** Cuts until the followed outbreaks keep the limit. */
export function* repair(search: Search): Steps {
  const { tracker, sources, problem } = search;
  const excess = excessPenalty(search);
  const over = sources.filter((source) => tracker.isFollowed[source] && tracker.reachOf(source) > problem.limit);
  over.sort((a, b) => tracker.reachOf(b) - tracker.reachOf(a) || a - b);
  for (const source of over) yield* repairOne(search, source, excess);
}

/** Follows and repairs each further outbreak that passes the limit, and gives how many that were. */
function* repairUnfollowed(search: Search): Steps<number> {
  const excess = excessPenalty(search);
  let count = 0;
  for (const source of search.sources) {
    if (followIfOver(search, source)) {
      count++;
      yield* repairOne(search, source, excess);
    }
    if (source % 8 === 0) yield;
  }
  return count;
}

const excessPenalty = ({ tracker, problem }: Search): Penalty =>
  new Penalty(tracker, problem.limit, 3 * problem.limit).excess();

function* repairOne(search: Search, source: number, excess: Penalty): Steps {
  while (search.tracker.reachOf(source) > search.problem.limit) {
    search.tracker.tryFlip(mostUsefulCuts(search, source, excess), excess, Infinity);
    yield;
  }
}

/** Of the cuts that most hangs on for their cost, those that remove the most excess from all sources. */
function mostUsefulCuts({ tracker, moves, effort }: Search, source: number, excess: Penalty): number[] {
  const candidates = tracker
    .cutsOnOutbreak(source)
    .map(({ cuts, size }) => ({ cuts, worth: size / moves.costOf(cuts) }))
    .sort((a, b) => b.worth - a.worth || 0)
    .slice(0, effort.left > 0 ? REPAIR.candidates : 1);
  if (candidates.length === 1) return candidates[0].cuts;
  let [chosen, maxGain] = [candidates[0].cuts, 0];
  for (const { cuts } of candidates) {
    tracker.begin();
    const gain = -tracker.tryFlip(cuts, excess, Infinity) / moves.costOf(cuts);
    tracker.rollBack();
    if (gain > maxGain) [chosen, maxGain] = [cuts, gain];
  }
  return chosen;
}

/** Puts back all the cuts that it can of a plan that holds, the dearest first. */
export function* reinsert({ tracker, problem, moves, random, sources }: Search, share: Effort): Steps {
  if (CHECKING)
    assert(
      sources.every((source) => tracker.reachOf(source) <= problem.limit),
      "reinsertion starts from a plan that holds",
    );
  const hard = new Penalty(tracker, problem.limit);
  const madeAt = (site: number): number[] => moves.within(moves.first[site], moves.end[site], tracker.plan, 1);
  const sites = random.shuffle(range(moves.count).filter((site) => madeAt(site).length > 0));
  if (moves.usualCost > moves.smallCost || problem.cuts.splitsEdges) {
    const cost = new Float64Array(moves.count);
    for (const site of sites) cost[site] = moves.costOf(madeAt(site));
    sites.sort((a, b) => cost[b] - cost[a]);
  }
  const split: number[][] = [];
  for (let i = 0; i < sites.length && !share.isOver; i++) {
    const cuts = madeAt(sites[i]);
    if (tracker.tryFlip(cuts, hard, 0) > 0 && cuts.length > 1) split.push(cuts);
    yield;
  }
  for (const cuts of split) {
    for (let i = 0; i < cuts.length && !share.isOver; i++) {
      tracker.tryFlip([cuts[i]], hard, 0);
      yield;
    }
  }
}

/** While cuts are put back, the plan is offered after about this much work, in case the search is stopped. */
const OFFER_WORK = 20_000;

/**
 * Turns the tracker's plan into one that holds, puts cuts back for at most a share of the effort that is left, offers
 * the result, and gives its cost.
 */
export function* repairAndReinsert(search: Search, share: number): Steps<number> {
  const { problem, tracker, effort, best } = search;
  if (!tracker.canFollowAll(problem.limit)) return yield* repairAndReinsertInRounds(search, effort.share(share));
  const started = effort.spent;
  yield* tracker.followAll();
  const following = effort.spent - started;
  yield* repair(search);
  best.offer(tracker.plan);
  // Putting cuts back can take all the time that is left, so this cannot wait for the plan that it ends with.
  if (effort.timed && unitsOf(problem, tracker.plan) <= 1.05 * best.cost) {
    search.following = Math.max(search.following, following);
    search.ranking = yield* timeRanking(search);
  }
  let offered = tracker.work;
  for (const _ of reinsert(search, effort.share(share))) {
    if (tracker.work > offered + OFFER_WORK + tracker.plan.length / 2) {
      best.offer(tracker.plan);
      offered = tracker.work;
    }
    yield;
  }
  best.offer(tracker.plan);
  search.hasSettled ||= !effort.isOver;
  return unitsOf(problem, tracker.plan);
}

/** Where not all outbreaks can be followed, putting cuts back lets others pass the limit, so the two steps take turns. */
function* repairAndReinsertInRounds(search: Search, share: Effort): Steps<number> {
  const { problem, tracker, best } = search;
  yield* repair(search);
  for (let [last, pass] = [Infinity, 0]; ; ) {
    yield* reinsert(search, pass > 0 ? share.take(share.left - 1.2 * pass) : search.effort);
    const started = share.spent;
    const added = yield* repairUnfollowed(search);
    const cost = unitsOf(problem, tracker.plan);
    pass = share.spent - started;
    best.offer(tracker.plan);
    search.hasSettled = true;
    if (added === 0 || cost > (1 - REPAIR.minSaving) * last || share.left < 1.5 * pass) return Math.min(cost, last);
    last = cost;
  }
}

/** Ranks a few runs of the plan's cuts, and gives the effort that all would take. */
function* timeRanking({ tracker, effort, random }: Search): Steps<number> {
  const made = flagged(tracker.plan);
  const [started, share] = [effort.spent, effort.share(0.005)];
  let ranked = 0;
  for (let next = 0; ranked < made.length / 20 && (ranked < 4 || !share.isOver); ranked++) {
    if (ranked % 256 === 0) next = random.below(made.length);
    tracker.reachIfRestored(made[next++ % made.length]);
    yield;
  }
  return ((effort.spent - started) * made.length) / Math.max(1, ranked);
}
