import { usualSize } from "../../network/model.ts";
import type { Effort } from "../../support/effort.ts";
import { Penalty } from "../tracking/penalty.ts";
import type { Steps } from "./search.ts";
import { geometric, type Search, tolerance } from "./search.ts";

// Temperatures and multipliers are in units of a usual cut's cost.
const HOT = 0.4;
const COLD = 0.1;
const FIRST_MULTIPLIER = 0.02;
const MIN_MULTIPLIER = 0.0005;
const MAX_MULTIPLIER = 1000;
/** How fast multipliers move in one sweep, as a logarithm: at the start and at the end. */
const FAST = 0.45;
const SLOW = 0.15;
/** A move that was far from being taken is skipped for some sweeps, in each of which that distance shrinks to this. */
const FADING = 0.6;
const MAX_SHORTFALL = 4;

/**
 * Anneals a plan that need not hold. Each outbreak is penalised for its size, by a Lagrange multiplier that rises while it is over the limit
 * and falls while it is under, so the search learns which outbreaks matter. The plan that is left nearly holds.
 * `from` skips that share of the schedule, to keep the shape of a good start. Gives the number of sweeps.
 */
export function* annealWithMultipliers(search: Search, share: Effort, from: number = 0): Steps<number> {
  const { problem, tracker, moves, sources } = search;
  const { limit } = problem;
  const unit = usualSize(problem);
  const penalty = new Penalty(tracker, limit);
  penalty.multiplier.fill((FIRST_MULTIPLIER * moves.usualCost) / unit);
  const shortfall = new Float32Array(moves.count);
  // Under a penalty that is steeper than this, outbreaks swing round the limit and never converge.
  const narrowest = 0.7 * Math.sqrt(limit * unit);
  yield* tracker.followAll(sources);
  const startCount = problem.rule.clocked ? penalty.multiplier.length : 0;
  let sweep = 0;
  for (; !share.isOver; sweep++) {
    const fraction = from + (1 - from) * share.progress;
    const width = geometric(Math.max(narrowest, 0.2 * limit), narrowest, fraction);
    const temperature = geometric(HOT * moves.usualCost, COLD * moves.smallCost, fraction);
    yield* tryMoves(
      search,
      penalty.exponential(limit, 2 * (limit + unit), width),
      shortfall,
      temperature,
      share,
      sweep === 0,
    );
    if (!share.isOver) yield* updateMultipliers(search, penalty, width, geometric(FAST, SLOW, fraction), sweep, unit);
    search.effort.spend((moves.count + sources.length + Math.min(limit, 8000)) / 30 + startCount / 60);
  }
  return Math.max(1, sweep);
}

/** Tries one move at each site. In order they are kind to the cache, but a first sweep would favour the first sites. */
function* tryMoves(
  { tracker, moves, random }: Search,
  penalty: Penalty,
  shortfall: Float32Array,
  temperature: number,
  share: Effort,
  scattered: boolean,
): Steps {
  const { plan } = tracker;
  const stride = scattered ? coprime(moves.count, random.below(moves.count)) : 1;
  for (let i = 0, site = 0, tried = 0; i < moves.count; i++, site = (site + stride) % moves.count) {
    const slack = tolerance(temperature, random);
    shortfall[site] *= FADING;
    if (shortfall[site] > slack) continue;
    const cuts = moves.pick(site, plan, random);
    if (cuts.length === 0) continue;
    const saving = plan[cuts[0]] ? moves.costOf(cuts) : -moves.costOf(cuts);
    const change = tracker.tryFlip(cuts, penalty, saving + slack) - saving;
    if (moves.isSingle(site)) {
      shortfall[site] = Math.min(change <= slack ? -change : change, MAX_SHORTFALL * moves.usualCost);
    }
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
  const [least, most] = [MIN_MULTIPLIER, MAX_MULTIPLIER].map((factor) => (factor * moves.usualCost) / unit);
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
      if (tracker.passes(source, Math.floor(noticeable))) tracker.follow(source);
      else {
        for (let outbreak = first; outbreak < end; outbreak++)
          multiplier[outbreak] = Math.max(least, multiplier[outbreak] * Math.exp(-speed));
      }
    }
    yield;
  }
}

/** A step of at least `step` that visits every place of a ring. */
function coprime(count: number, step: number): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  while (gcd(count, step) !== 1) step++;
  return step;
}
