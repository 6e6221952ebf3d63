import type { Task } from "../spread/task.ts";
import { Random } from "../support/random.ts";
import { Chances } from "./chances.ts";
import { type Convergence, convergenceOf } from "./convergence.ts";
import { type Guides, guidesOf } from "./guides.ts";
import type { History } from "./history.ts";
import type { Incursion } from "./incursion.ts";
import { Sampler } from "./sampler.ts";
import { type Steps, stepsToTests } from "./steps.ts";
import { Disagreement, Tally } from "./tally.ts";
import { WholeOutbreak } from "./whole-outbreak.ts";

export interface RiskEstimate {
  /** The shares of the outbreaks: it counts as one. It has none if no sampler found a history that the tests allow. */
  readonly shares: Tally;
  /** By vertex: the standard error of its risk, from how far the independent samplers disagree. */
  readonly error: Float64Array;
  readonly convergence: Convergence;
  /** Where no history was possible: the tests that the last one contradicted. */
  readonly contradicted: readonly number[];
}

/** Work is counted in arcs visited, about a hundred million a second, so that a result repeats on any machine. */
const WORK = { perContact: 850, perTest: 1e5, least: 11e6, most: 2e8, small: 3e8, betweenPauses: 2e6 };
/** The work of making the guides, for each step. */
const GUIDE_WORK = 20;
/** A network of up to so many vertices is sampled to a finer precision. */
const SMALL = 50;
/** Sampling stops early once no risk or origin has a larger standard error. */
const PRECISION = { usual: 0.008, small: 0.0035 };
/** The work is shared among so many samplers, which start afresh. More follow where sweeps are cheap. */
const SAMPLERS = 4;
/** A standard error from fewer samplers is too uncertain to stop on. */
const SAMPLERS_TO_STOP = 8;
const MOST_SWEEPS = 3000;
/** Sampling that has not converged starts anew with so many times the work, if that stays within the most. */
const SECOND_TRY = 6;
/** The share of a sampler's sweeps that only lead away from its start, and are not counted. */
const WARM_UP = 0.2;
/** With so many positives, the warm-up is twice as long. */
const MANY_POSITIVES = 20;
/**
 * Among many negatives, a large outbreak cannot grow a step at a time: each new hub infects one of them. So a false
 * negative costs little at first (`inAll`, shared among the negatives), and ever more as the warm-up goes on.
 */
const SOFTNESS = { inAll: 20, least: 0.05, last: 5 };
/** Where the probability is weighed, the samplers start from these in turn. */
const FIRST_PROBABILITIES = [0.05, 0.02, 0.1, 0.2];

const STAGE = "Sampling outbreaks that fit the tests";

/** Samples outbreaks in proportion to how well they explain the tests. `effort` multiplies the work. */
export function* estimateRisks(incursion: Incursion, seed: number, effort: number): Task<RiskEstimate> {
  const { graph, tests } = incursion;
  const isSmall = graph.vertexCount <= SMALL;
  const usualWork = WORK.perContact * graph.time.length + WORK.perTest * tests.time.length;
  const work = effort * (isSmall ? WORK.small : Math.min(WORK.most, Math.max(WORK.least, usualWork)));
  const precision = (isSmall ? PRECISION.small : PRECISION.usual) / Math.sqrt(effort);
  const first = yield* sampleOutbreaks(incursion, seed, work, precision, MOST_SWEEPS * Math.max(1, effort));
  const { converged, outbreaks } = first.convergence;
  if (converged || outbreaks === 0 || effort < 1 || SECOND_TRY * work > WORK.most) return first;
  return yield* sampleOutbreaks(incursion, seed, SECOND_TRY * work, precision, SECOND_TRY * MOST_SWEEPS * effort);
}

function* sampleOutbreaks(
  incursion: Incursion,
  seed: number,
  work: number,
  precision: number,
  mostSweeps: number,
): Task<RiskEstimate> {
  const { graph, tests } = incursion;
  yield { stage: "Finding the contacts that bear on the tests" };
  const steps = stepsToTests(incursion);
  const chances = new Chances(incursion, incursion.probability ?? FIRST_PROBABILITIES[0]);
  const guides = yield* guidesOf(incursion, steps, chances);
  const outbreak = new WholeOutbreak(incursion, steps, chances);
  const runs: Runs = {
    incursion,
    steps,
    chances,
    guides,
    outbreak,
    work,
    spent: 0,
    mostSweeps,
  };
  const pooled = new Tally(incursion);
  const [risks, origins] = [0, 1].map(() => new Disagreement(graph.vertexCount));
  let samples = 0;
  let contradicted: number[] = [];

  for (let number = 0; number < SAMPLERS || runs.spent < (1 - 0.5 / number) * work; number++) {
    chances.set(incursion.probability ?? FIRST_PROBABILITIES[number % FIRST_PROBABILITIES.length]);
    const { tally, history } = yield* runSampler(runs, new Random(seed, number));
    if (tally.outbreaks === 0) {
      contradicted = [...tests.time.keys()].filter((test) => history.contradicts(test));
      if (samples === 0 && number >= SAMPLERS_TO_STOP) break;
      continue;
    }
    // Each sampler counts the same, though one that met smaller outbreaks has made more sweeps.
    pooled.add(tally, 1);
    samples += tally.outbreaks;
    const largest = Math.max(risks.add(tally.infected, tally.outbreaks), origins.add(tally.origin, tally.outbreaks));
    if (pooled.outbreaks >= SAMPLERS_TO_STOP && largest <= precision) break;
  }
  const shares = new Tally(incursion);
  if (samples > 0) shares.add(pooled, 1);
  const convergence = convergenceOf(tests, shares.infected, risks.error, samples);
  return { shares, error: risks.error, convergence, contradicted: samples > 0 ? [] : contradicted };
}

/** What the samplers share, one after another. */
interface Runs {
  readonly incursion: Incursion;
  readonly steps: Steps;
  readonly chances: Chances;
  readonly outbreak: WholeOutbreak;
  guides: Guides;
  /** The work for all of them, and how much of it is done. */
  readonly work: number;
  spent: number;
  readonly mostSweeps: number;
}

function* runSampler(runs: Runs, random: Random): Task<{ tally: Tally; history: History }> {
  const { incursion, steps, chances, outbreak, work } = runs;
  const sampler = new Sampler(incursion, steps, chances, runs.guides, random);
  const { history } = sampler;
  const tally = new Tally(incursion);
  const share = work / SAMPLERS;
  let [sweeps, pause] = [0, 0];
  outbreak.work = 0;

  /** Sweeps, at least once, until this part of the sampler's work or sweeps is done. */
  function* sweepUntil(part: number, afterSweep: (done: number) => void): Task<void> {
    for (let isDone = false; !isDone; ) {
      sampler.sweep(share / 40);
      const used = history.work + outbreak.work;
      const done = Math.max(used / share, ++sweeps / runs.mostSweeps) / part;
      afterSweep(done);
      isDone = done >= 1;
      if (used < pause) continue;
      pause = used + WORK.betweenPauses;
      yield { stage: STAGE, fraction: Math.min(1, (runs.spent + used) / work) };
    }
  }

  const positives = incursion.tests.positive.reduce((sum, positive) => sum + positive, 0);
  const softest = Math.max(SOFTNESS.least, SOFTNESS.inAll / Math.max(1, incursion.tests.time.length - positives));
  history.soften(softest);
  yield* sweepUntil(WARM_UP * (1 + Math.min(1, positives / MANY_POSITIVES)), (done) => {
    sampler.balance(done < 1 ? 3 : 1);
    history.soften(done < 0.9 ? softest * Math.max(1, SOFTNESS.last / softest) ** (done / 0.9) : Infinity);
  });
  const ratio = chances.probability / runs.guides.probability;
  if ((ratio > 2 || ratio < 0.5) && GUIDE_WORK * steps.count < share / 4) {
    runs.guides = sampler.rerouter.guides = yield* guidesOf(incursion, steps, chances);
    runs.spent += GUIDE_WORK * steps.count;
  }
  yield* sweepUntil(1, () => {
    if (!history.isPossible) return;
    outbreak.complete(history, random);
    tally.count(outbreak, incursion.probability === undefined ? chances.probability : undefined);
  });
  runs.spent += history.work + outbreak.work + tally.size;
  return { tally, history };
}
