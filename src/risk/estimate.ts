import type { Task } from "../spread/task.ts";
import { Random } from "../support/random.ts";
import { Chances } from "./chances.ts";
import { guidesOf } from "./guides.ts";
import type { Incursion } from "./incursion.ts";
import { Sampler } from "./sampler.ts";
import { stepsToTests } from "./steps.ts";
import { Disagreement, Tally } from "./tally.ts";
import { WholeOutbreak } from "./whole-outbreak.ts";

export interface RiskEstimate {
  /** The shares of the outbreaks: it counts as one. It has none if no sampler found a history that the tests allow. */
  readonly shares: Tally;
  /** By vertex: the standard error of its risk, from how far the independent samplers disagree. */
  readonly error: Float64Array;
  /** How many outbreaks were counted. */
  readonly samples: number;
  /** Where no history was possible: the tests that the last one contradicted. */
  readonly contradicted: readonly number[];
}

/** Work is counted in arcs visited, about a hundred million a second, so that a result repeats on any machine. */
const WORK = { perContact: 1500, least: 15e6, most: 4e8, small: 3e8, betweenPauses: 2e6 };
/** A network of up to so many vertices is sampled to a finer precision. */
const SMALL = 50;
/** Sampling stops early once no risk or origin has a larger standard error. */
const PRECISION = { usual: 0.008, small: 0.0035 };
/** The work is shared among so many samplers, which start afresh. More follow where sweeps are cheap. */
const SAMPLERS = 4;
/** A standard error from fewer samplers is too uncertain to stop on. */
const SAMPLERS_TO_STOP = 8;
const MOST_SWEEPS = 3000;
/** The share of a sampler's sweeps that only lead away from its start, and are not counted. */
const WARM_UP = 0.2;
/** Where the probability is weighed, the samplers start from these in turn. */
const FIRST_PROBABILITIES = [0.05, 0.02, 0.1, 0.2];

/** Samples outbreaks in proportion to how well they explain the tests. `effort` multiplies the work. */
export function* estimateRisks(incursion: Incursion, seed: number, effort: number): Task<RiskEstimate> {
  const { graph, tests, probability } = incursion;
  const isSmall = graph.vertexCount <= SMALL;
  const usualWork = Math.min(WORK.most, Math.max(WORK.least, WORK.perContact * graph.time.length));
  const work = effort * (isSmall ? WORK.small : usualWork);
  const precision = (isSmall ? PRECISION.small : PRECISION.usual) / Math.sqrt(effort);
  const stage = "Sampling outbreaks that fit the tests";
  yield { stage, fraction: 0 };

  const steps = stepsToTests(incursion);
  const chances = new Chances(incursion, probability ?? FIRST_PROBABILITIES[0]);
  const outbreak = new WholeOutbreak(incursion, steps, chances);
  let guides = guidesOf(incursion, steps, chances);
  const pooled = new Tally(incursion);
  const [risks, origins] = [0, 1].map(() => new Disagreement(graph.vertexCount));
  let [spent, samples] = [0, 0];
  let contradicted: number[] = [];

  for (let number = 0; number < SAMPLERS || spent < (1 - 0.5 / number) * work; number++) {
    const random = new Random(seed, number);
    chances.set(probability ?? FIRST_PROBABILITIES[number % FIRST_PROBABILITIES.length]);
    const sampler = new Sampler(incursion, steps, chances, guides, random);
    const { history } = sampler;
    const tally = new Tally(incursion);
    const share = work / SAMPLERS;
    outbreak.work = 0;
    for (let sweeps = 0, done = 0, pause = 0, isWarm = false; done < 1 || !isWarm; ) {
      sampler.sweep(share / 40);
      if (isWarm && history.isPossible) {
        outbreak.complete(history, random);
        tally.count(outbreak, probability === undefined ? chances.probability : undefined);
      }
      const used = history.work + outbreak.work;
      done = Math.max(used / share, ++sweeps / MOST_SWEEPS / Math.max(1, effort));
      if (!isWarm) {
        sampler.balance();
        isWarm = done >= WARM_UP;
        done = 0;
        if (isWarm && Math.abs(Math.log(chances.probability / guides.probability)) > 0.7) {
          guides = sampler.rerouter.guides = guidesOf(incursion, steps, chances);
          history.work += 20 * steps.count;
        }
      }
      if (used < pause) continue;
      pause = used + WORK.betweenPauses;
      yield { stage, fraction: Math.min(1, (spent + used) / work) };
    }
    spent += history.work + outbreak.work + graph.time.length;
    if (tally.outbreaks === 0) {
      contradicted = [...tests.time.keys()].filter((test) => history.contradicts(test));
      if (pooled.outbreaks === 0 && number >= SAMPLERS_TO_STOP) break;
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
  return { shares, error: risks.error, samples, contradicted: samples > 0 ? [] : contradicted };
}
