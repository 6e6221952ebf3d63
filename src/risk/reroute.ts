import { firstPassing } from "../network/graph.ts";
import { waitsAt } from "../network/model.ts";
import type { Random } from "../support/random.ts";
import type { Chances } from "./chances.ts";
import type { Guides } from "./guides.ts";
import type { History } from "./history.ts";
import { BEFORE, expectedBetween, type Incursion } from "./incursion.ts";
import { lastsFromBefore, type Steps } from "./steps.ts";

/** What a reroute works on. */
export interface Sampling {
  readonly incursion: Incursion;
  readonly steps: Steps;
  readonly chances: Chances;
  readonly random: Random;
  readonly history: History;
}

/** A stretch of a chain, from its latest step back. */
interface Stretch {
  steps: number[];
  /** How it begins: with an introduction, at a vertex that is infectious anyway, or nowhere, as for a false positive. */
  start: "introduced" | "joined" | "none";
}

/** How a walk back is drawn. */
interface Style {
  guide: Float32Array;
  /** Whether it may stop at a sender that is infectious anyway. Otherwise it goes on to a new introduction. */
  mayJoin: boolean;
}

/** The chance that the stretch runs up to the introduction, where it could be shorter. */
const WHOLE = 0.3;
/** The chance that a move takes a second positive along, and then each further one. */
const TOGETHER = 0.2;
const ONE_MORE = 0.6;
/** The chance that a walk back stops at a sender that is infectious anyway. */
const JOINING = 0.85;
/** A change that makes the tests less likely by more than this logarithm is given up early. */
const HOPELESS = 16;

/**
 * Replaces a stretch of the chain that infected a positive by another, as one Metropolis-Hastings move. This is how an
 * origin moves, and how two introductions become one.
 *
 * The chain is drawn back from the test, evenly among the active events at each vertex. The coins of the stretch are
 * tossed anew, and those of a guided walk back are opened. A need is what an event must bring about: the exposure of a
 * step, or the infection before a test, written as `~test`.
 */
export class Rerouter {
  guides: Guides;
  private readonly sampling: Sampling;
  private readonly positives: number[];
  /** By test: the end of the items of `incoming` that arrive in time for it. */
  private readonly inTimeEnd: Int32Array;
  /** By vertex: equals `mark` where it lies inside the stretch that is being replaced. */
  private readonly inside: Int32Array;
  private mark = 0;
  private readonly weights: Float64Array;

  constructor(sampling: Sampling, guides: Guides) {
    const { tests, graph } = sampling.incursion;
    const { incoming, firstTest } = sampling.steps;
    [this.sampling, this.guides] = [sampling, guides];
    this.positives = [...tests.positive.keys()].filter((test) => tests.positive[test]);
    this.inTimeEnd = tests.vertex.map((vertex, test) => {
      const [first, end] = [incoming.start[vertex], incoming.start[vertex + 1]];
      return first + firstPassing(end - first, (i) => firstTest[incoming.items[first + i]] > test);
    });
    this.inside = new Int32Array(graph.vertexCount);
    let most = 0;
    for (const vertex of sampling.steps.vertices)
      most = Math.max(most, incoming.start[vertex + 1] - incoming.start[vertex]);
    this.weights = new Float64Array(most);
  }

  move(): void {
    const { history, random } = this.sampling;
    if (this.positives.length === 0) return;
    const before = history.logLikelihood;
    const chosen: number[] = [];
    do {
      let positive = random.below(this.positives.length);
      while (chosen.includes(positive)) positive = random.below(this.positives.length);
      chosen.push(positive);
    } while (chosen.length < this.positives.length && random.fraction() < (chosen.length === 1 ? TOGETHER : ONE_MORE));
    const odds = this.propose(chosen, before - HOPELESS);
    if (random.fraction() < odds * Math.exp(history.logLikelihood - before)) history.keep();
    else history.undo();
  }

  /**
   * Makes the change for the last of some positives, and returns its Hastings ratio without the likelihoods. While its
   * stretch is cut out, it reroutes the others. Positives with a common source can only move to another together.
   */
  private propose(chosen: number[], floor: number, towards?: number): number {
    const { history, random } = this.sampling;
    history.work += 60;
    const positive = chosen.pop() as number;
    const others = chosen.length;
    const test = ~this.positives[positive];
    const style = this.chooseStyle(others, towards);
    const chain: number[] = [];
    if (!this.extend(chain, test)) return 0;
    const from = random.below(chain.length);
    const isPartial = chain.length > 0 && style.mayJoin && random.fraction() >= WHOLE;
    const to = isPartial ? from + 1 + random.below(chain.length - from) : chain.length;
    const forward = chanceToChoose(style, from, to, chain.length) * this.chanceToFollow(chain.slice(0, to), test);
    const need = from > 0 ? chain[from - 1] : test;
    const start = chain.length === 0 ? "none" : to === chain.length ? "introduced" : "joined";
    const old: Stretch = { steps: chain.slice(from, start === "introduced" ? -1 : to), start };
    const fresh: Stretch = { steps: [], start: "none" };

    let odds = 1;
    if (others > 0) {
      this.cut(old, chain);
      history.settle();
      odds = 1 / this.walk(need, old, style);
      if (odds > 0) odds *= this.propose(chosen, floor, positive);
      if (!(odds > 0)) return 0;
    }
    odds *= this.walk(need, fresh, style, others > 0 ? undefined : old, true);
    const changed = [...chain.slice(0, from), ...fresh.steps];
    if (!(odds > 0) || this.repeats(changed)) return 0;
    if (others === 0 && fresh.start !== "introduced" && isSame(old, fresh)) return towards === undefined ? 0 : 1;

    if (others === 0) this.cut(old, chain);
    for (const step of fresh.steps) history.setCoin(step, 1);
    if (fresh.start === "introduced") changed.push(this.introduceFor(changed.at(-1) ?? test));
    const end = changed.length;
    const stands =
      changed.at(-1) !== -1 &&
      history.settle(floor) &&
      changed.every((event) => history.isActive[event]) &&
      this.extend(changed, test) &&
      (fresh.start !== "none" || changed.length === 0);
    if (!stands) return 0;
    if (others === 0) odds /= this.walk(need, old, style, fresh);
    const backward =
      chanceToChoose(style, from, end, changed.length) * this.chanceToFollow(changed.slice(0, end), test);
    return (odds * backward) / forward;
  }

  private cut({ steps: cutSteps, start }: Stretch, chain: readonly number[]): void {
    const { history, random, steps, chances } = this.sampling;
    for (const step of cutSteps) history.setCoin(step, chances.toss(steps.contact[step], random));
    if (start === "introduced") history.withdraw(chain[chain.length - 1]);
  }

  /** `towards` is a positive that waits for a new source, so the walk had best pass one that could serve it. */
  private chooseStyle(others: number, towards: number | undefined): Style {
    const { random } = this.sampling;
    const { fromOutside, fromPositives } = this.guides;
    const mayJoin = others > 0 || random.fraction() < (towards === undefined ? 0.6 : 0.25);
    if (towards !== undefined) return { mayJoin, guide: fromPositives[towards % fromPositives.length] };
    const isPlain = random.fraction() < (mayJoin ? 0.25 : 0.75);
    return { mayJoin, guide: isPlain ? fromOutside : fromPositives[random.below(fromPositives.length)] };
  }

  private vertexOf(need: number): number {
    return need >= 0 ? this.sampling.steps.sender[need] : this.sampling.incursion.tests.vertex[~need];
  }

  private meets(event: number, need: number): boolean {
    const { history } = this.sampling;
    return need >= 0 ? history.exposes(event, need) : history.firstTest[event] <= ~need;
  }

  /** How many active events meet a need. */
  private countMeeting(need: number): number {
    const { firstEvent, nextEvent } = this.sampling.history;
    let count = 0;
    for (let event = firstEvent[this.vertexOf(need)]; event >= 0; event = nextEvent[event]) {
      if (this.meets(event, need)) count++;
    }
    return count;
  }

  /** The chance that `extend` follows these events. */
  private chanceToFollow(chain: readonly number[], need: number): number {
    let chance = 1;
    for (let i = 0; i < chain.length; i++) chance /= this.countMeeting(i > 0 ? chain[i - 1] : need);
    return chance;
  }

  /** Continues a chain back to an introduction. Returns false if it runs in a circle. */
  private extend(chain: number[], test: number): boolean {
    const { history, random, steps } = this.sampling;
    for (let need = chain.at(-1) ?? test; need < steps.count; ) {
      let left = this.countMeeting(need);
      if (left === 0) return true;
      left = left > 1 ? random.below(left) : 0;
      let event = history.firstEvent[this.vertexOf(need)];
      while (!this.meets(event, need) || left-- > 0) event = history.nextEvent[event];
      if (this.isRepeat(chain, chain.length, event)) return false;
      chain.push(event);
      need = event;
      history.work += 8;
    }
    return true;
  }

  /** Whether an event's contact is among the first `length` of a chain, which can happen only within one instant. */
  private isRepeat(chain: readonly number[], length: number, event: number): boolean {
    const { instant, contact, count } = this.sampling.steps;
    for (let i = length - 1; event < count && i >= 0 && instant[chain[i]] === instant[event]; i--) {
      if (contact[chain[i]] === contact[event]) return true;
    }
    return false;
  }

  private repeats(chain: readonly number[]): boolean {
    return chain.some((event, i) => this.isRepeat(chain, i, event));
  }

  /**
   * Draws a stretch back from a need, or follows a given one. Returns its chance under the model over its chance to be
   * drawn, or NaN if it cannot be drawn. The vertices inside `replaced` do not count as infectious anyway.
   */
  private walk(first: number, stretch: Stretch, { guide, mayJoin }: Style, replaced?: Stretch, draws = false): number {
    const { history, random, steps, chances, incursion } = this.sampling;
    const { incoming, sender, contact } = steps;
    const { weights, inside } = this;
    const { borne, introduced } = this.guides;
    const { cause } = history;
    const mark = ++this.mark;
    for (const step of replaced?.steps ?? []) {
      if (replaced?.start !== "joined" || step !== replaced.steps.at(-1)) inside[sender[step]] = mark;
    }

    let ratio = 1;
    for (let need = first, length = 0; ; length++) {
      const vertex = this.vertexOf(need);
      const low = need >= 0 ? steps.previousFirst[need] : incoming.start[vertex];
      const high = need >= 0 ? steps.previousEnd[need] : this.inTimeEnd[~need];
      const { introductions, tests, specificity } = incursion;
      const outside =
        need >= 0 ? introduced[need] : introductions.before + expectedBetween(introductions, BEFORE, tests.time[~need]);
      const mistaken = need < 0 && specificity < 1 ? Math.exp(-history.positiveWeight) : 0;
      let total = outside + mistaken;
      for (let at = low; at < high; at++) {
        const step = incoming.items[at];
        const joins = mayJoin && cause[step] >= 0 && inside[sender[step]] !== mark;
        total += chances.of(contact[step]) * borne[step] * (joins ? 1 : guide[step]);
        weights[at - low] = total;
      }
      history.work += 8 + high - low;
      if (total === 0) return Number.NaN;

      if (draws) {
        const drawn = random.fraction() * total;
        if (drawn < outside + mistaken) stretch.start = drawn < outside ? "introduced" : "none";
        else {
          const step = incoming.items[low + firstPassing(high - low, (i) => weights[i] > drawn)];
          if (this.isRepeat(stretch.steps, length, step)) return Number.NaN;
          stretch.steps.push(step);
        }
      }
      if (length === stretch.steps.length) {
        if (stretch.start === "introduced") return ratio * total;
        return mistaken > 0 ? (ratio * total) / mistaken : Number.NaN;
      }

      need = stretch.steps[length];
      const joins = mayJoin && cause[need] >= 0 && inside[sender[need]] !== mark;
      ratio *= total / (borne[need] * (joins ? 1 : guide[need]));
      if (draws && joins && random.fraction() < JOINING) stretch.start = "joined";
      if (stretch.start === "joined" && length + 1 === stretch.steps.length)
        return joins ? ratio / JOINING : Number.NaN;
      if (joins) ratio /= 1 - JOINING;
    }
  }

  /** Draws one of the introductions that would meet a need. */
  private introduceFor(need: number): number {
    const { history, random, steps, incursion } = this.sampling;
    const { graph, rule, tests, introductions } = incursion;
    const vertex = this.vertexOf(need);
    const time = need >= 0 ? graph.instants[steps.instant[need]] : tests.time[~need];
    const { minWait = 0, maxWait = Infinity } = need >= 0 ? waitsAt(rule, vertex) : {};
    const [from, until] = [Math.max(time - maxWait, introductions.first), time - minWait];
    const early = need < 0 || lastsFromBefore(incursion, vertex, time) ? introductions.before : 0;
    const isEarly = random.fraction() * (early + expectedBetween(introductions, from, until)) < early;
    return history.introduce(vertex, isEarly ? BEFORE : from + random.fraction() * (until - from));
  }
}

/** The chance that a move replaces the events from `from` up to `to` of a chain. */
function chanceToChoose({ mayJoin }: Style, from: number, to: number, length: number): number {
  if (length === 0) return 1;
  return (mayJoin ? (1 - WHOLE) / (length - from) + (to === length ? WHOLE : 0) : 1) / length;
}

const isSame = (a: Stretch, b: Stretch): boolean =>
  a.start === b.start && a.steps.length === b.steps.length && a.steps.every((step, i) => step === b.steps[i]);
