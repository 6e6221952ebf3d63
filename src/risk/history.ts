import { firstAtLeast, IntList } from "../support/arrays.ts";
import type { Random } from "../support/random.ts";
import type { Chances } from "./chances.ts";
import type { Incursion } from "./incursion.ts";
import { infectiousInstants, type Steps } from "./steps.ts";

/** Stands for the logarithm of 0, so that a history which contradicts a perfect test can still be improved. */
const IMPOSSIBLE = -200;

const logOf = (chance: number): number => (chance > 0 ? Math.log(chance) : IMPOSSIBLE);

/** Marks the entries of the journal that are no change of a step's cause. */
const TOGGLED = -2;
const TURNED = -3;

/**
 * One way in which the outbreak may have gone, as far as it bears on the tests, and which can be changed a little at a
 * time. A change costs as much as it alters, and can be taken back.
 *
 * An event is a step or an introduction; introductions are numbered from `steps.count`. A step is exposed if an active
 * event makes its sender infectious at its time, and is active if its coin is open too. A coin is tossed when its step
 * becomes exposed, and forgotten when it no longer is.
 */
export class History {
  /** Arcs visited so far. */
  work = 0;
  /** By step: an active event that exposes it, or -1. Causes never form a circle. */
  readonly cause: Int32Array;
  readonly isOpen: Uint8Array;
  /** By event. */
  readonly isActive: Uint8Array;
  /** By event, as in `Steps`. */
  readonly receiver: Int32Array;
  readonly nextFirst: Int32Array;
  readonly nextEnd: Int32Array;
  readonly firstTest: Int32Array;
  /** The active events at a vertex are a list from `firstEvent`, by `nextEvent`, to -1. */
  readonly firstEvent: Int32Array;
  readonly nextEvent: Int32Array;
  /** A bit for each vertex that has an active event. */
  readonly infected: Int32Array;
  /** The active introductions, in no order. */
  readonly introductions: number[] = [];
  /** By introduction, from 0. */
  readonly introducedAt: Float64Array;
  /** What it adds to the logarithm of the likelihood that a positive test was made on an infected vertex. */
  readonly positiveWeight: number;
  /** The same for a negative test. It is below 0. */
  private negativeWeight = 0;

  private readonly incursion: Incursion;
  private readonly steps: Steps;
  private readonly chances: Chances;
  private readonly random: Random;
  private readonly previousEvent: Int32Array;
  /** By vertex: the first of its tests at which it was infected, or the end of its tests. */
  private readonly infectedFrom: Int32Array;
  /** By test: how many positives come before it. */
  private readonly positivesBefore: Int32Array;
  private truePositives = 0;
  private falseNegatives = 0;
  /** By event: the last change during which its coin was fixed, or its place was in use. */
  private readonly fixedIn: Int32Array;
  private change = 1;
  /** Pairs of a step or event, and its old cause or what happened to it. */
  private readonly journal = new IntList();
  private readonly gains = new IntList();
  private readonly losses = new IntList();
  private readonly doubtful = new IntList();

  constructor(incursion: Incursion, steps: Steps, chances: Chances, random: Random) {
    [this.incursion, this.steps, this.chances, this.random] = [incursion, steps, chances, random];
    const { graph, tests, introductions, sensitivity, specificity } = incursion;
    const expected = (introductions.before + introductions.during) * steps.vertices.length;
    this.introducedAt = new Float64Array(64 + 4 * Math.ceil(expected + tests.time.length));
    const eventCount = steps.count + this.introducedAt.length;
    const byEvent = (byStep: ArrayLike<number> = []): Int32Array => {
      const column = new Int32Array(eventCount);
      column.set(byStep);
      return column;
    };
    this.receiver = byEvent(steps.receiver);
    this.nextFirst = byEvent(steps.nextFirst);
    this.nextEnd = byEvent(steps.nextEnd);
    this.firstTest = byEvent(steps.firstTest);
    this.nextEvent = byEvent();
    this.previousEvent = byEvent();
    this.isActive = new Uint8Array(eventCount);
    this.cause = new Int32Array(steps.count).fill(-1);
    this.isOpen = new Uint8Array(steps.count);
    this.fixedIn = byEvent();
    this.firstEvent = new Int32Array(graph.vertexCount).fill(-1);
    this.infected = new Int32Array(Math.ceil(graph.vertexCount / 32));
    this.infectedFrom = steps.testStart.slice(1);
    this.positivesBefore = new Int32Array(tests.time.length + 1);
    for (const [test, positive] of tests.positive.entries()) {
      this.positivesBefore[test + 1] = this.positivesBefore[test] + positive;
    }
    this.positiveWeight = logOf(sensitivity) - logOf(1 - specificity);
    this.soften(Infinity);
  }

  /** Lets a false negative cost at most this much of the logarithm of the likelihood. */
  soften(most: number): void {
    const { sensitivity, specificity } = this.incursion;
    this.negativeWeight = Math.max(-most, logOf(1 - sensitivity) - logOf(specificity));
  }

  private get falsePositives(): number {
    return this.positivesBefore[this.positivesBefore.length - 1] - this.truePositives;
  }

  /** Of the tests, compared with a history in which they are all right. */
  get logLikelihood(): number {
    return this.falseNegatives * this.negativeWeight - this.falsePositives * this.positiveWeight;
  }

  /** Whether it contradicts no perfect test. */
  get isPossible(): boolean {
    const { sensitivity, specificity } = this.incursion;
    return (sensitivity < 1 || this.falseNegatives === 0) && (specificity < 1 || this.falsePositives === 0);
  }

  /** Whether a test's result is other than the truth. */
  contradicts(test: number): boolean {
    const { vertex, positive } = this.incursion.tests;
    return test >= this.infectedFrom[vertex[test]] !== (positive[test] === 1);
  }

  /** Starts an introduction, and returns its event, or -1 if there is no room. */
  introduce(vertex: number, time: number): number {
    const { steps, incursion } = this;
    let event = steps.count;
    // The place of one that this change withdrew stays taken, since the change may be undone.
    while (this.isActive[event] || this.fixedIn[event] === this.change) event++;
    if (event === this.isActive.length) return -1;
    this.fixedIn[event] = this.change;
    const [first, end] = infectiousInstants(incursion, vertex, time);
    let test = steps.testStart[vertex];
    while (test < steps.testStart[vertex + 1] && incursion.tests.time[test] < time) test++;
    this.introducedAt[event - steps.count] = time;
    this.receiver[event] = vertex;
    this.firstTest[event] = test;
    this.nextFirst[event] = firstAtLeast(steps.instant, first, steps.start[vertex], steps.start[vertex + 1]);
    this.nextEnd[event] = firstAtLeast(steps.instant, end, this.nextFirst[event], steps.start[vertex + 1]);
    this.activate(event);
    return event;
  }

  withdraw(introduction: number): void {
    this.fixedIn[introduction] = this.change;
    this.losses.push(introduction);
  }

  /** Sets the coin of a step. An undirected contact has one for both ways. */
  setCoin(step: number, isOpen: number): void {
    this.turn(step, isOpen);
    if (this.steps.twin[step] >= 0) this.turn(this.steps.twin[step], isOpen);
  }

  private turn(step: number, isOpen: number): void {
    this.fixedIn[step] = this.change;
    if (this.isOpen[step] === isOpen) return;
    this.isOpen[step] = isOpen;
    this.record(step, TURNED);
    (isOpen ? this.gains : this.losses).push(step);
  }

  /**
   * Works out all that follows from the change. It gives up, and returns false, as soon as the negative tests that the
   * change has reached put the logarithm of the likelihood below `floor`.
   */
  settle(floor: number = -Infinity): boolean {
    const { losses, doubtful, cause, isActive, isOpen, steps } = this;
    // A loss may free the negatives that were reached before, but not those that the gains reach.
    const freed = losses.length > 0 ? this.falseNegatives : 0;
    if (!this.spread(freed + floor / this.negativeWeight)) return false;
    while (losses.length > 0) {
      const event = losses.items[--losses.length];
      if (isActive[event] && (event >= steps.count || !isOpen[event] || cause[event] < 0)) this.deactivate(event);
    }
    while (doubtful.length > 0) {
      const step = doubtful.items[--doubtful.length];
      let event = this.firstEvent[steps.sender[step]];
      while (event >= 0 && !this.exposes(event, step)) event = this.nextEvent[event];
      if (event >= 0) this.expose(step, event);
    }
    return this.spread(floor / this.negativeWeight);
  }

  exposes(event: number, step: number): boolean {
    return this.nextFirst[event] <= step && step < this.nextEnd[event];
  }

  /** Ends a change by keeping it. */
  keep(): void {
    this.journal.length = this.gains.length = this.losses.length = this.doubtful.length = 0;
    this.change++;
    this.work += 4;
  }

  /** Ends a change by taking it back. */
  undo(): void {
    const { items, length } = this.journal;
    for (let at = length - 2; at >= 0; at -= 2) {
      if (items[at + 1] === TOGGLED) this.toggle(items[at]);
      else if (items[at + 1] === TURNED) this.isOpen[items[at]] ^= 1;
      else this.cause[items[at]] = items[at + 1];
    }
    this.work += length >> 2;
    this.keep();
  }

  private record(item: number, what: number): void {
    this.journal.push(item);
    this.journal.push(what);
  }

  private spread(mostFalseNegatives: number): boolean {
    const { gains, cause, isActive, isOpen } = this;
    while (gains.length > 0) {
      if (this.falseNegatives > mostFalseNegatives) return false;
      const step = gains.items[--gains.length];
      if (!isActive[step] && isOpen[step] && cause[step] >= 0) this.activate(step);
    }
    return true;
  }

  private activate(event: number): void {
    this.toggle(event);
    this.record(event, TOGGLED);
    const { cause } = this;
    const { clocked } = this.incursion.rule;
    const end = this.nextEnd[event];
    let step = this.nextFirst[event];
    for (; step < end; step++) {
      if (cause[step] < 0) this.expose(step, event);
      // Without a longest wait, all that follows an exposed step is exposed.
      else if (!clocked) break;
    }
    this.work += step - this.nextFirst[event];
  }

  private expose(step: number, event: number): void {
    const { isOpen, fixedIn, cause } = this;
    cause[step] = event;
    this.record(step, -1);
    if (fixedIn[step] !== this.change) {
      const twin = this.steps.twin[step];
      if (twin >= 0 && (cause[twin] >= 0 || fixedIn[twin] === this.change)) isOpen[step] = isOpen[twin];
      else isOpen[step] = this.chances.toss(this.steps.contact[step], this.random);
      fixedIn[step] = this.change;
    }
    if (isOpen[step]) this.gains.push(step);
  }

  /** Hands each step that the event exposed to another event, or ends its exposure. */
  private deactivate(event: number): void {
    this.toggle(event);
    this.record(event, TOGGLED);
    const { cause, nextFirst, nextEnd, nextEvent } = this;
    const { instant, count } = this.steps;
    const end = nextEnd[event];
    // The steps below `until` go to `heir`.
    for (let step = nextFirst[event], heir = -1, until = step; step < end; step++) {
      if (cause[step] !== event) continue;
      if (step >= until) {
        until = end;
        for (heir = this.firstEvent[this.receiver[event]]; heir >= 0; heir = nextEvent[heir]) {
          if (nextFirst[heir] > step) until = Math.min(until, nextFirst[heir]);
          else if (step >= nextEnd[heir]) continue;
          else if (heir >= count || instant[heir] < instant[step]) break;
          // An event of the same instant may itself rest on this step. That is known once all losses are settled.
          else until = step + 1;
        }
        if (heir >= 0) until = nextEnd[heir];
      }
      cause[step] = heir;
      this.record(step, event);
      if (heir >= 0) continue;
      this.fixedIn[step] = this.change;
      if (this.isActive[step]) this.losses.push(step);
      if (this.incursion.rule.chainsInstantly) this.doubtful.push(step);
    }
    this.work += end - nextFirst[event];
  }

  private toggle(event: number): void {
    const { firstEvent, nextEvent, previousEvent, introductions } = this;
    const vertex = this.receiver[event];
    this.isActive[event] ^= 1;
    if (this.isActive[event]) {
      nextEvent[event] = firstEvent[vertex];
      previousEvent[event] = -1;
      if (firstEvent[vertex] >= 0) previousEvent[firstEvent[vertex]] = event;
      firstEvent[vertex] = event;
      this.infected[vertex >> 5] |= 1 << vertex;
      if (event >= this.steps.count) introductions.push(event);
    } else {
      if (previousEvent[event] >= 0) nextEvent[previousEvent[event]] = nextEvent[event];
      else firstEvent[vertex] = nextEvent[event];
      if (nextEvent[event] >= 0) previousEvent[nextEvent[event]] = previousEvent[event];
      if (firstEvent[vertex] < 0) this.infected[vertex >> 5] &= ~(1 << vertex);
      if (event >= this.steps.count) introductions.splice(introductions.lastIndexOf(event), 1);
    }
    this.work += 3;
    if (this.firstTest[event] < this.steps.testStart[vertex + 1]) this.countTests(vertex);
  }

  private countTests(vertex: number): void {
    let first = this.steps.testStart[vertex + 1];
    for (let event = this.firstEvent[vertex]; event >= 0; event = this.nextEvent[event]) {
      first = Math.min(first, this.firstTest[event]);
    }
    const before = this.infectedFrom[vertex];
    const positives = this.positivesBefore[before] - this.positivesBefore[first];
    this.truePositives += positives;
    this.falseNegatives += before - first - positives;
    this.infectedFrom[vertex] = first;
  }
}
