import type { Random } from "../support/random.ts";
import type { Chances } from "./chances.ts";
import type { Guides } from "./guides.ts";
import { History } from "./history.ts";
import { BEFORE, type Incursion, introductionTime } from "./incursion.ts";
import { Rerouter, type Sampling } from "./reroute.ts";
import type { Steps } from "./steps.ts";

/** Where the probability is not given, its logarithm is even between these values before the tests are seen. */
export const PROBABILITY_RANGE = [0.001, 0.99] as const;

export const logOdds = (chance: number): number => Math.log(chance / (1 - chance));
export const fromLogOdds = (value: number): number => 1 / (1 + Math.exp(-value));

/** A Markov chain over histories, which in the long run visits each as often as the tests make it likely. */
export class Sampler {
  readonly history: History;
  private readonly sampling: Sampling;
  readonly rerouter: Rerouter;
  private readonly positiveCount: number;
  /** How many reroutes a sweep makes. */
  private reroutes: number;
  private readonly spent = { sweeps: 0, reroutes: 0, onReroutes: 0, onOthers: 0 };
  /** The word of `history.infected` at which the tossing of coins goes on. */
  private nextWord = 0;

  constructor(incursion: Incursion, steps: Steps, chances: Chances, guides: Guides, random: Random) {
    const { tests, introductions } = incursion;
    const history = new History(incursion, steps, chances, random);
    this.history = history;
    this.sampling = { incursion, steps, chances, random, history };
    this.rerouter = new Rerouter(this.sampling, guides);
    this.positiveCount = tests.positive.reduce((sum, positive) => sum + positive, 0);
    this.reroutes = 2 * this.positiveCount;

    // At first, each positive is an introduction of its own, as late as can be.
    const byTime = [...tests.time.keys()].sort((a, b) => tests.time[a] - tests.time[b]);
    for (const test of byTime) {
      if (!tests.positive[test] || !history.contradicts(test)) continue;
      const time = tests.time[test] - 1e-9 * (introductions.last - introductions.first);
      history.introduce(tests.vertex[test], time > introductions.first || introductions.before === 0 ? time : BEFORE);
      history.settle();
      history.keep();
    }
  }

  /** One round of every kind of move. In a vast outbreak, each kind stops once it has taken `mostWork`. */
  sweep(mostWork: number): void {
    const { spent } = this;
    const { history, incursion } = this.sampling;
    const start = history.work;
    for (let i = 0; i < this.reroutes && history.work < start + mostWork; i++, spent.reroutes++) this.rerouter.move();
    const middle = history.work;
    this.changeIntroductions();
    this.tossCoins(middle + mostWork);
    if (incursion.probability === undefined) this.changeProbability();
    spent.onReroutes += middle - start;
    spent.onOthers += history.work - middle;
    spent.sweeps++;
  }

  /** Gives reroutes `factor` times as much work as the other moves. Histories count only once this is no longer called. */
  balance(factor: number): void {
    const { sweeps, reroutes, onReroutes, onOthers } = this.spent;
    const balanced = (factor * onOthers * reroutes) / sweeps / Math.max(1, onReroutes);
    this.reroutes = Math.ceil(Math.max(Math.min(3, this.positiveCount), Math.min(balanced, 30 * this.positiveCount)));
  }

  /**
   * Keeps the change with the chance `odds` times the ratio of the likelihoods. A `tossed` step must stay exposed, or no
   * move would lead back: its own coin may have exposed it, by the other direction of its contact.
   */
  private decide(before: number, odds: number, tossed?: number): void {
    const { history, random } = this.sampling;
    const floor = before + Math.log(random.fraction() / odds);
    const isLikely = history.settle(floor) && history.logLikelihood >= floor;
    if (isLikely && (tossed === undefined || history.cause[tossed] >= 0)) history.keep();
    else history.undo();
  }

  /** Tosses the coin of each exposed step anew. */
  private tossCoins(limit: number): void {
    const { history, steps, chances, random } = this.sampling;
    const { infected, cause, isOpen } = history;
    history.work += infected.length >> 2;
    for (; this.nextWord < infected.length; this.nextWord++) {
      if (history.work >= limit) return;
      const word = this.nextWord;
      // A toss may infect a vertex further on in this word, so the word is read anew.
      for (let bit = 0; bit < 32 && infected[word] >>> bit !== 0; bit++) {
        if (((infected[word] >>> bit) & 1) === 0) continue;
        const [first, end] = [steps.start[32 * word + bit], steps.start[32 * word + bit + 1]];
        history.work += end - first;
        for (let step = first; step < end; step++) {
          if (cause[step] < 0) continue;
          const open = chances.toss(steps.contact[step], random);
          if (open === isOpen[step]) continue;
          const before = history.logLikelihood;
          history.setCoin(step, open);
          this.decide(before, 1, step);
        }
      }
    }
    this.nextWord = 0;
  }

  /** Adds and removes introductions anywhere, whether or not a positive needs them. */
  private changeIntroductions(): void {
    const { history, steps, random, incursion } = this.sampling;
    const { introductions } = incursion;
    const expected = (introductions.before + introductions.during) * steps.vertices.length;
    for (let moves = 2 + 2 * expected; moves > 0; moves--) {
      const count = history.introductions.length;
      const before = history.logLikelihood;
      history.work += 10;
      if (random.fraction() < 0.5) {
        const vertex = steps.vertices[random.below(steps.vertices.length)];
        if (history.introduce(vertex, introductionTime(introductions, random.fraction())) < 0) continue;
        this.decide(before, expected / (count + 1));
      } else if (count > 0) {
        const event = history.introductions[random.below(count)];
        history.withdraw(event);
        this.decide(before, count / expected);
      }
    }
  }

  /** Draws the probability, given the coins of the exposed steps. */
  private changeProbability(): void {
    const { history, steps, chances, random } = this.sampling;
    const { exposures, kindOf } = chances;
    const { infected, cause, isOpen } = history;
    const opened = new Map<number, number>();
    let [resisted, count] = [0, 0];
    for (let word = 0; word < infected.length; word++) {
      for (let bits = infected[word]; bits !== 0; bits &= bits - 1) {
        const vertex = 32 * word + 31 - Math.clz32(bits & -bits);
        for (let step = steps.start[vertex]; step < steps.start[vertex + 1]; step++) {
          const twin = steps.twin[step];
          if (cause[step] < 0 || (twin > step && cause[twin] >= 0)) continue;
          const units = exposures[kindOf[steps.contact[step]]];
          if (isOpen[step]) opened.set(units, (opened.get(units) ?? 0) + 1);
          else resisted += units;
          count += isOpen[step];
        }
        history.work += steps.start[vertex + 1] - steps.start[vertex];
      }
    }
    const logLikelihood = (odds: number): number => {
      const logEscape = Math.log1p(-fromLogOdds(odds));
      // The 1 turns a prior that is even in the log-odds into one that is even in the logarithm.
      let sum = (resisted + 1) * logEscape;
      for (const [units, times] of opened) sum += times * Math.log(-Math.expm1(units * logEscape));
      return sum;
    };
    const [least, most] = PROBABILITY_RANGE.map(logOdds);
    let odds = logOdds(chances.probability);
    for (let i = 0, present = logLikelihood(odds); i < 6; i++) {
      const other = odds + ((random.fraction() - 0.5) * 8) / Math.sqrt(1 + count);
      if (other < least || other > most) continue;
      const proposed = logLikelihood(other);
      if (Math.log(random.fraction()) < proposed - present) [odds, present] = [other, proposed];
    }
    chances.set(fromLogOdds(odds));
    history.work += 100 + exposures.length + 20 * opened.size;
  }
}
