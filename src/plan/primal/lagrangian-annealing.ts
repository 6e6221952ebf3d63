import { usualSize } from "../../network/model.ts";
import { unitsOf } from "../../network/problem.ts";
import { flagged } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { Penalty } from "../tracking/penalty.ts";
import { LAGRANGIAN, SELECTIVE } from "../tuning.ts";
import { geometric, type Search, type Steps, tolerance } from "./search.ts";
import { firstSelected, followSomeOver, maxSelected, scattered } from "./selection.ts";

/** Moves the limit while a plan is annealed. */
export interface Steering {
  /** Gives the next limit from about what the plan will cost once it is cold. */
  steer(cost: number, progress: number): number;
  /** It gives up, and gives 0, if its first sweep shows that the effort buys fewer. */
  minSweeps: number;
  maxSweeps: number;
  /** The effort of so many sweeps is left unspent. */
  spareSweeps: number;
}

/**
 * Anneals a plan that need not hold. Each outbreak is penalised for its size, by a Lagrange multiplier that rises while
 * it is over the limit and falls while it is under, so the search learns which outbreaks matter. The plan that is left
 * nearly holds. `from` skips that share of the schedule, to keep the shape of a good start. Gives the number of sweeps.
 */
export function* annealWithMultipliers(
  search: Search,
  share: Effort,
  from: number = 0,
  steering?: Steering,
): Steps<number> {
  const { problem, tracker, moves, sources } = search;
  const unit = usualSize(problem);
  const penalty = new Penalty(tracker, problem.limit);
  penalty.multiplier.fill((LAGRANGIAN.firstMultiplier * moves.usualCost) / unit);
  // A good start would not survive the first sweep if most of its outbreaks went unseen.
  const selects = tracker.isSelective && (from === 0 || !tracker.canFollowAll(problem.limit));
  const tuning = selects ? { ...LAGRANGIAN, ...SELECTIVE } : LAGRANGIAN;
  if (!selects) yield* tracker.followAll();
  else if (from === 0) {
    const chance = firstSelected(search) / sources.length;
    for (const source of sources) {
      if (search.random.fraction() < chance && !tracker.isFollowed[source]) yield tracker.follow(source);
    }
  }
  const startCount = problem.rule.clocked ? penalty.multiplier.length : 0;
  const { steer, minSweeps = 1, maxSweeps = Infinity, spareSweeps = 0 } = steering ?? {};
  let sweep = 0;
  for (let lastSweep = 0; share.left > spareSweeps * lastSweep && sweep < maxSweeps; sweep++) {
    const started = share.spent;
    const spentShare = started / (started + share.left - spareSweeps * lastSweep);
    const { limit } = search.problem;
    const progress = from + (1 - from) * Math.max(spentShare, sweep / maxSweeps);
    const narrowest = tuning.narrowest * Math.sqrt(limit * unit);
    const width = geometric(Math.max(narrowest, tuning.widest * limit), narrowest, progress);
    const temperature = geometric(tuning.hot * moves.usualCost, tuning.cold * moves.smallCost, progress);
    const sweeping = sweep === 0 ? share.share(1 / minSweeps) : share;
    const before = steer && tracker.plan.slice();
    yield* tryMoves(search, penalty.exponential(limit, 2 * (limit + unit), width), temperature, sweeping, sweep === 0);
    if (steering && sweep === 0 && sweeping.isOver) return 0;
    if (share.isOver) continue;
    lastSweep = share.spent - started;
    const speed = geometric(...tuning.stepSize, progress);
    if (!selects) yield* updateMultipliers(search, penalty, width, speed, sweep, unit);
    else yield* reselect(search, penalty, { width, speed, progress }, share.take(SELECTIVE.checking * lastSweep));
    if (before && sweep >= 2) {
      // Cuts that only the temperature brings seldom last through a sweep, so those count half.
      for (let cut = 0; cut < before.length; cut++) before[cut] &= tracker.plan[cut];
      search.problem = {
        ...problem,
        limit: steer((unitsOf(problem, before) + unitsOf(problem, tracker.plan)) / 2, progress),
      };
    }
    search.effort.spend((moves.count + sources.length + Math.min(limit, 8000)) / 30 + startCount / 60);
  }
  return Math.max(1, sweep);
}

/** Tries one move at each site. In order they are kind to the cache, but a first sweep would favour the first sites. */
function* tryMoves(
  { tracker, moves, random }: Search,
  penalty: Penalty,
  temperature: number,
  share: Effort,
  isScattered: boolean,
): Steps {
  const { plan } = tracker;
  const order = isScattered ? scattered(moves.count, random) : undefined;
  for (let i = 0, tried = 0; i < moves.count; i++) {
    const site: number = order ? order.next().value : i;
    const slack = tolerance(temperature, random);
    const cuts = moves.pick(site, plan, random);
    if (cuts.length === 0) continue;
    const saving = plan[cuts[0]] ? moves.costOf(cuts) : -moves.costOf(cuts);
    tracker.tryFlip(cuts, penalty, saving + slack);
    yield;
    if (++tried % 4 === 0 && share.isOver) return;
  }
}

/** Moves each multiplier. A source with next to no penalty is dropped, and only looked at every other sweep. */
function* updateMultipliers(
  search: Search,
  { multiplier }: Penalty,
  width: number,
  speed: number,
  sweep: number,
  unit: number,
): Steps {
  const { tracker, moves, problem } = search;
  const [least, most] = LAGRANGIAN.multipliers.map((factor) => (factor * moves.usualCost) / unit);
  const { firstOutbreak } = tracker;
  for (const source of search.sources) {
    const [first, end] = [firstOutbreak[source], firstOutbreak[source + 1]];
    let steepest = 0;
    if (tracker.isFollowed[source]) {
      for (let outbreak = first; outbreak < end; outbreak++) {
        const distance = (tracker.sizeOf(outbreak) - problem.limit) / width;
        const moved = multiplier[outbreak] * Math.exp(speed * Math.max(-1, Math.min(1, distance)));
        multiplier[outbreak] = Math.min(most, Math.max(least, moved));
        steepest = Math.max(steepest, multiplier[outbreak] * Math.exp(distance));
      }
      if (sweep < 2 || steepest >= least / 2) continue;
      tracker.drop(source);
    } else {
      if ((sweep + source) % 2 !== 0) continue;
      for (let outbreak = first; outbreak < end; outbreak++) steepest = Math.max(steepest, multiplier[outbreak]);
      const noticeable = problem.limit + width * Math.min(0, Math.log((2 * least) / steepest));
      if (tracker.measure(source, Math.floor(noticeable)) > Math.floor(noticeable)) tracker.follow(source);
      else {
        for (let outbreak = first; outbreak < end; outbreak++)
          multiplier[outbreak] = Math.max(least, multiplier[outbreak] * Math.exp(-speed));
      }
    }
    yield;
  }
}

/**
 * The same for a selective tracker. Many outbreaks that are alike would together weigh too much, so those whose
 * multipliers have fallen are dropped, and few are added at a time. Towards the end, multipliers only rise.
 */
function* reselect(
  search: Search,
  { multiplier }: Penalty,
  { width, speed, progress }: { width: number; speed: number; progress: number },
  checking: Effort,
): Steps {
  const { tracker, moves, problem, sources } = search;
  const first = (SELECTIVE.laterMultiplier * moves.usualCost) / usualSize(problem);
  const falling = Math.min(1, (1 - progress) / SELECTIVE.ending);
  const followed = flagged(tracker.isFollowed);
  const wanted = Math.max(SELECTIVE.growth * followed.length, SELECTIVE.minGrowth * sources.length);
  const added = yield* followSomeOver(search, Math.min(wanted, maxSelected(search) - followed.length), checking);
  for (const source of added) multiplier[source] = first;
  for (const source of followed) {
    const distance = (tracker.sizeOf(source) - problem.limit) / width;
    const push = distance > 0 ? Math.min(1, Math.max(distance, (1 - falling) / 2)) : falling * Math.max(-1, distance);
    multiplier[source] = Math.min(1e5 * first, multiplier[source] * Math.exp(speed * push));
    if (distance <= 0 && multiplier[source] * Math.exp(distance) < SELECTIVE.dropBelow * first)
      yield tracker.drop(source);
  }
}
