import { unitsOf } from "../../network/problem.ts";
import { firstAtLeast } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { Penalty } from "../tracking/penalty.ts";
import { SWAPS } from "../tuning.ts";
import { geometric, type Search, type Steps, tolerance } from "./search.ts";

/** Anneals a plan that holds: puts a cut back, and breaks the outbreaks that this lets through somewhere else. It ends once the cost is `enough`. */
export function* annealWithSwaps(search: Search, share: Effort, enough: number = -1): Steps {
  const { problem, tracker, moves, random, best, effort } = search;
  const { plan } = tracker;
  const excess = new Penalty(tracker, problem.limit, 3 * problem.limit + 2).excess();
  let cost = unitsOf(problem, plan);
  let record = cost;
  for (let site = 0; ; site = (site + 1) % moves.count) {
    effort.spend(0.02);
    if (site === 0) {
      // Some component may be at its best while the whole is not.
      best.offer(plan);
      effort.spend(plan.length / 200);
      yield;
      if (share.isOver) break;
    }
    if (moves.isSingle(site) && !plan[moves.first[site]]) continue;
    const restored = moves.pick(site, plan, random);
    if (!plan[restored[0]]) continue;
    if (share.isOver) break;
    const slack = tolerance(
      geometric(SWAPS.hot * moves.usualCost, SWAPS.cold * moves.smallCost, share.progress),
      random,
    );
    tracker.begin();
    const rise = exchange(search, restored, excess, slack);
    effort.spend(1);
    if (rise > slack) tracker.rollBack();
    else {
      tracker.commit();
      cost += rise;
      if (cost <= enough) break;
      if (cost < record && plan.length < SWAPS.maxCopied) best.offer(plan);
      record = Math.min(record, cost);
    }
    yield;
  }
  best.offer(plan);
}

/** Puts cuts back and makes others until the plan holds again. Gives the rise in cost, or Infinity past `slack`. */
function exchange(search: Search, restored: number[], excess: Penalty, slack: number): number {
  const { problem, tracker, moves, random, sources } = search;
  const isOver = (source: number): boolean => tracker.reachOf(source) > problem.limit;
  let rise = -moves.costOf(restored);
  let over = tracker.tryFlip(restored, excess, Number.MAX_VALUE);
  const { firstOutbreak } = tracker;
  let source = firstAtLeast(firstOutbreak, excess.lastOver + 1, 0, firstOutbreak.length) - 1;
  for (let made = 1; over > 0; made++) {
    if (over === Infinity) return Infinity;
    if (!isOver(source)) {
      source = sources.find(isOver) as number;
      search.effort.spend(sources.length / 200);
    }
    const breaks = random.shuffle(
      tracker
        .cutsOnOutbreak(source)
        .filter(({ cuts }) => rise + moves.costOf(cuts) <= slack && !cuts.includes(restored[0])),
    );
    const needed = tracker.reachOf(source) - problem.limit;
    for (const { cuts } of breaks.filter(({ size }) => size >= needed).slice(0, SWAPS.candidates)) {
      if (tracker.tryFlip(cuts, excess, -over) <= -over) return rise + moves.costOf(cuts);
    }
    const partial = breaks.filter(({ cuts }) => rise + moves.costOf(cuts) + moves.smallCost <= slack);
    if (partial.length === 0 || made === SWAPS.maxNewCuts) return Infinity;
    const rival = partial[random.below(partial.length)];
    const { cuts } = rival.size > partial[0].size ? rival : partial[0];
    over += tracker.tryFlip(cuts, excess, Infinity);
    rise += moves.costOf(cuts);
  }
  return rise;
}
