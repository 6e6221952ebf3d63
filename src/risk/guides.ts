import { waitsAt } from "../network/model.ts";
import type { Task } from "../spread/task.ts";
import { groupBy } from "../support/arrays.ts";
import type { Chances } from "./chances.ts";
import { expectedBetween, type Incursion } from "./incursion.ts";
import { lastsFromBefore, type Steps } from "./steps.ts";

// Rough guesses that steer the search for a positive's chain. They treat all walks as independent. An error in them
// costs time, but no accuracy, since the sampler corrects for how it proposes.

export interface Guides {
  /** The probability that they were made for. */
  readonly probability: number;
  /** By step: the expected number of introductions at its sender that would expose it. */
  readonly introduced: Float32Array;
  /** By step: how well the negative tests bear it that the step transmits, from 0 to 1. */
  readonly borne: Float32Array;
  /** By step: the chance that it is exposed, by an introduction anywhere. */
  readonly fromOutside: Float32Array;
  /** For some groups of the positives, by step: the chance that it is exposed by the outbreak that reached them. */
  readonly fromPositives: Float32Array[];
}

const GUESSING = { stage: "Looking for chains to the positives" };
const MAX_GROUPS = 4;
/** An expected number that stands for certainty. */
const CERTAIN = 20;
/** No step is ruled out by a guess. */
const LEAST = 1e-12;

export function* guidesOf(incursion: Incursion, steps: Steps, chances: Chances): Task<Guides> {
  yield GUESSING;
  const { graph, rule, tests, introductions, sensitivity, specificity } = incursion;
  const { count, sender, receiver, contact, firstTest, testStart } = steps;
  const sweeper = new Sweeper(incursion, steps);
  const chance = new Float32Array(count);
  const introduced = new Float32Array(count);
  for (let step = 0; step < count; step++) {
    const time = graph.instants[steps.instant[step]];
    const { minWait = 0, maxWait } = waitsAt(rule, sender[step]);
    const early = lastsFromBefore(incursion, sender[step], time) ? introductions.before : 0;
    introduced[step] = early + expectedBetween(introductions, time - maxWait, time - minWait);
    chance[step] = chances.of(contact[step]);
  }
  /** By step: the sum of `weight` over the receiver's tests from its arrival on. */
  const testsAhead = (weight: (test: number) => number): Float32Array => {
    const sums = new Float64Array(tests.time.length + 1);
    for (let test = 0; test < tests.time.length; test++) sums[test + 1] = sums[test] + weight(test);
    const ahead = new Float32Array(count);
    for (let step = 0; step < count; step++) ahead[step] = sums[testStart[receiver[step] + 1]] - sums[firstTest[step]];
    return ahead;
  };

  const alarm = Math.log(specificity / Math.max(1 - sensitivity, 1e-3));
  const alarms = sweeper.backward(
    chance,
    testsAhead((test) => (tests.positive[test] ? 0 : alarm)),
  );
  // Walks that share a negative count it again and again, so only half of the expected alarms count.
  const borne = alarms.map((expected) => Math.max(1e-3, Math.exp(-expected / 2)));
  const passing = chance.map((own, step) => own * borne[step]);
  const fromOutside = sweeper.forward(passing, introduced);

  const positives = [...tests.positive.keys()].filter((test) => tests.positive[test]);
  const groupCount = Math.min(MAX_GROUPS, positives.length);
  const groupOf = new Map(positives.map((test, i) => [test, i % groupCount]));
  const fromPositives: Float32Array[] = [];
  for (let group = 0; group < groupCount; group++) {
    yield GUESSING;
    const reaching = sweeper.backward(
      passing,
      testsAhead((test) => (groupOf.get(test) === group ? CERTAIN : 0)),
    );
    // Each vertex is the origin in proportion to its chance to reach the group.
    const origin = new Float64Array(graph.vertexCount);
    let total = LEAST;
    for (let step = 0; step < count; step++) {
      const share = introduced[step] * passing[step] * Math.min(1, reaching[step]);
      origin[sender[step]] += share;
      total += share;
    }
    const expected = introduced.map((own, step) => own + (own > 0 ? origin[sender[step]] / total : 0));
    fromPositives.push(sweeper.forward(passing, expected));
  }
  return { probability: chances.probability, introduced, borne, fromOutside, fromPositives };
}

/** Sums over the walks to or from each step, in one pass through time. */
class Sweeper {
  private readonly steps: Steps;
  private readonly byTime: Int32Array;
  /** A chain within one instant may need a pass for each of its contacts. Two passes serve a market. */
  private readonly passes: number;
  private readonly sums: Float64Array;

  constructor({ graph, rule }: Incursion, steps: Steps) {
    this.steps = steps;
    this.byTime = groupBy(steps.instant, graph.instants.length).items;
    this.passes = rule.chainsInstantly ? 2 : 1;
    this.sums = new Float64Array(steps.count + graph.vertexCount + 1);
  }

  /** By step: the chance that it is exposed, where `own` is the expected number of exposures at its sender itself. */
  forward(chance: Float32Array, own: Float32Array): Float32Array {
    const { byTime, sums } = this;
    const { sender, incoming, previousFirst, previousEnd } = this.steps;
    const exposed = new Float32Array(own.length);
    for (let pass = 0; pass < this.passes; pass++) {
      // A vertex's running sums stand at its positions in `incoming`, shifted by its number, and start with 0.
      const summed = incoming.start.slice();
      sums.fill(0);
      for (let i = 0; i < byTime.length; i++) {
        const step = byTime[i];
        const vertex = sender[step];
        for (; summed[vertex] < previousEnd[step]; summed[vertex]++) {
          const previous = incoming.items[summed[vertex]];
          sums[summed[vertex] + vertex + 1] = sums[summed[vertex] + vertex] + chance[previous] * exposed[previous];
        }
        const expected = own[step] + sums[previousEnd[step] + vertex] - sums[previousFirst[step] + vertex];
        exposed[step] = LEAST + expected / (1 + expected);
      }
    }
    return exposed;
  }

  /** By step: `own`, and the expected number of the following steps that lead on to some. */
  backward(chance: Float32Array, own: Float32Array): Float32Array {
    const { byTime, sums } = this;
    const { start, receiver, nextFirst, nextEnd } = this.steps;
    const expected = new Float32Array(own.length);
    for (let pass = 0; pass < this.passes; pass++) {
      const summed = start.slice(1);
      sums.fill(0);
      for (let i = byTime.length - 1; i >= 0; i--) {
        const step = byTime[i];
        const vertex = receiver[step];
        while (summed[vertex] > nextFirst[step]) {
          const next = --summed[vertex];
          sums[next + vertex] = sums[next + vertex + 1] + (chance[next] * expected[next]) / (1 + expected[next]);
        }
        expected[step] = own[step] + sums[nextFirst[step] + vertex] - sums[nextEnd[step] + vertex];
      }
    }
    return expected;
  }
}
