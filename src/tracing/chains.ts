import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { endAfter, firstAfter, type Model, waitsAt } from "../network/model.ts";
import { type Outbreak, walksEndingIn } from "../spread/outbreak.ts";
import { firstAtLeast, IntList, range } from "../support/arrays.ts";

/** The instants from `first` up to but not at `end`. */
export interface InstantRange {
  first: number;
  end: number;
}

/** The walks that a search follows. */
export interface ChainLimits {
  /** When the first contact leaves the root. */
  opening: InstantRange;
  /** Every contact leaves before this instant. */
  end: number;
  /** When every contact arrives. */
  arrivals: InstantRange;
}

/** The vertices that walks from a root come to. */
export interface Chains {
  /** By rising number of steps, the root first. */
  members: Int32Array;
  /** By number of steps, from 0 to at least 1: how many members need no more than that. */
  membersWithin: Int32Array;
}

const NEVER = 2 ** 31 - 1;

/**
 * A reusable breadth-first search over walks, which finds the fewest steps to each vertex. Round k takes the contacts
 * that end a walk of k steps and no shorter one, so each contact is taken once. Under a horizon it searches several
 * windows in turn, and keeps the best of them for each vertex and contact.
 */
export class ChainSearch {
  /** Of the last search, as `Chains` has them. */
  readonly members = new IntList();
  readonly membersWithin = new IntList();
  /** By member but the root: the last step of a shortest walk to it, and the step that arrives there first. */
  readonly shortestStep: Int32Array;
  readonly earliestStep: Int32Array;
  private readonly model: Model;
  private readonly arcs: Arcs;
  /** By arc. */
  private readonly arrival: Int32Array;
  private readonly isClocked: Uint8Array;
  /** By vertex: the steps of a shortest walk to it, or 0. */
  private readonly fewestSteps: Int32Array;
  private readonly stepArc = new IntList();
  private readonly stepAfter = new IntList();
  /** The arcs that `recordRuns` has met, each followed by its vertex, and by arc its fewest steps or 0. */
  private readonly recorded = new IntList();
  private stepsOfArc: Int32Array | undefined;

  // The rest is about the present window.
  private limits!: ChainLimits;
  private round = 0;
  private firstStepOfRound = 0;
  /** Whether it has given any vertex a shorter or an earlier walk. */
  private hasImproved = false;
  private readonly visited = new IntList();
  /** By vertex: an arrival leads on only if it is before this instant. Under a clock any arrival may. */
  private readonly earliest: Int32Array;
  /** By vertex: the latest step to it, or -1. */
  private readonly latestStep: Int32Array;
  /** By vertex without a clock: its arcs from this one on are dealt with. -1 before its first turn. */
  private readonly takenFrom: Int32Array;
  /** By arc of a vertex with a clock: itself, or a later arc up to which all are taken. */
  private readonly nextUntaken: Int32Array;
  /** Four numbers for each run of arcs that was taken: its vertex, its first arc, its end, and the round. */
  private readonly runs = new IntList();

  constructor(model: Model) {
    const { graph, rule } = model;
    const count = graph.vertexCount;
    this.model = model;
    this.arcs = leavingArcs(graph);
    this.arrival = graph.arrival === graph.time ? this.arcs.instant : this.arcs.contact.map((id) => graph.arrival[id]);
    this.isClocked = new Uint8Array(count).map((_, vertex) => Number(waitsAt(rule, vertex).maxWait < Infinity));
    this.earliest = new Int32Array(count).fill(NEVER);
    this.fewestSteps = new Int32Array(count);
    const unset = (): Int32Array => new Int32Array(count).fill(-1);
    [this.shortestStep, this.earliestStep, this.latestStep, this.takenFrom] = [unset(), unset(), unset(), unset()];
    this.nextUntaken = range(rule.clocked ? this.arrival.length + 1 : 0);
  }

  /** The instants at which arcs leave a vertex within a range, rising. In a mirrored model these are their real times. */
  departures(vertex: number, { first, end }: InstantRange): Int32Array {
    const { start, instant } = this.arcs;
    const [low, high] = [first, end].map((bound) => firstAtLeast(instant, bound, start[vertex], start[vertex + 1]));
    return (this.model.rule.mirrored ? this.arrival : instant).slice(low, Math.max(low, high)).sort();
  }

  /** Finds the walks of up to `maxSteps` steps that keep to any one of the windows. */
  search(root: number, windows: readonly ChainLimits[], maxSteps: number): void {
    const { members, membersWithin, fewestSteps, stepArc, stepAfter } = this;
    this.reset();
    members.push(root);
    for (const [position, limits] of windows.entries()) {
      if (position > 0) {
        this.recordRuns();
        this.leaveWindow();
      }
      const stepCount = stepArc.length;
      this.searchWindow(root, limits, maxSteps);
      // A dense network has thousands of windows, and the steps of most are of no use afterwards.
      if (!this.hasImproved) stepArc.length = stepAfter.length = stepCount;
    }
    if (windows.length > 1) members.view().sort((a, b) => fewestSteps[a] - fewestSteps[b] || a - b);
    for (let i = 0; i < members.length; i++) {
      while (membersWithin.length < fewestSteps[members.items[i]]) membersWithin.push(i);
    }
    do membersWithin.push(members.length);
    while (membersWithin.length < 2);
  }

  /** One walk to each of some members: a shortest, or with `earliestStep` one that arrives first. */
  outbreak(members: Int32Array, lastStep: Int32Array = this.shortestStep): Outbreak {
    const ends = members.map((member) => lastStep[member]);
    return walksEndingIn(ends, this.members.items[0], this.arcs, this.stepAfter.view(), this.stepArc.view());
  }

  /** A step of the last search: the step that it continues or -1, its contact, and where and when it arrives. */
  step(step: number): { after: number; contact: number; to: number; arrival: number } {
    const { contact, other } = this.arcs;
    const arc = this.stepArc.items[step];
    return { after: this.stepAfter.items[step], contact: contact[arc], to: other[arc], arrival: this.arrival[arc] };
  }

  /** Every contact that a walk of up to so many steps takes, with the vertex that it leaves and its fewest steps. */
  *contacts(maxSteps: number): Generator<{ contact: number; from: number; steps: number }> {
    const stepsOfArc = this.recordRuns();
    const { items, length } = this.recorded;
    for (let at = 0; at < length; at += 2) {
      const steps = stepsOfArc[items[at]];
      if (steps <= maxSteps) yield { contact: this.arcs.contact[items[at]], from: items[at + 1], steps };
    }
  }

  private searchWindow(root: number, limits: ChainLimits, maxSteps: number): void {
    const { rule } = this.model;
    const { stepArc } = this;
    [this.limits, this.round, this.firstStepOfRound, this.hasImproved] = [limits, 1, stepArc.length, false];
    this.visited.push(root);
    if (!this.isClocked[root]) this.earliest[root] = -1;
    let step = stepArc.length;
    this.leave(root, -1, limits.opening.first, limits.opening.end);
    while (step < stepArc.length && this.round < maxSteps) {
      this.round++;
      this.firstStepOfRound = stepArc.length;
      for (; step < this.firstStepOfRound; step++) {
        const vertex = this.arcs.other[stepArc.items[step]];
        const arrival = this.arrival[stepArc.items[step]];
        this.leave(vertex, step, firstAfter(rule, vertex, arrival), endAfter(rule, vertex, arrival));
      }
    }
  }

  /** Adds the arcs that the present window has taken to `recorded`. */
  private recordRuns(): Int32Array {
    this.stepsOfArc ??= new Int32Array(this.arrival.length);
    const { stepsOfArc, recorded } = this;
    const { items, length } = this.runs;
    const root = this.members.items[0];
    for (let at = 0; at < length; at += 4) {
      for (let arc = items[at + 1]; arc < items[at + 2]; arc++) {
        // Only a root that recovers can be infected again.
        const returnsInVain = this.arcs.other[arc] === root && !this.isClocked[root];
        if (returnsInVain || !this.arrivesInTime(arc)) continue;
        if (stepsOfArc[arc] === 0) {
          recorded.push(arc);
          recorded.push(items[at]);
        }
        stepsOfArc[arc] = Math.min(stepsOfArc[arc] || NEVER, items[at + 3]);
      }
    }
    return stepsOfArc;
  }

  private leaveWindow(): void {
    const { visited, runs } = this;
    for (let i = 0; i < visited.length; i++) {
      const vertex = visited.items[i];
      this.earliest[vertex] = NEVER;
      this.latestStep[vertex] = this.takenFrom[vertex] = -1;
    }
    for (let at = 0; this.model.rule.clocked && at < runs.length; at += 4) {
      for (let arc = runs.items[at + 1]; arc < runs.items[at + 2]; arc++) this.nextUntaken[arc] = arc;
    }
    visited.length = runs.length = 0;
  }

  private reset(): void {
    const { members, recorded, stepsOfArc } = this;
    this.leaveWindow();
    for (let i = 0; i < members.length; i++) {
      const vertex = members.items[i];
      this.shortestStep[vertex] = this.earliestStep[vertex] = -1;
      this.fewestSteps[vertex] = 0;
    }
    for (let at = 0; stepsOfArc && at < recorded.length; at += 2) stepsOfArc[recorded.items[at]] = 0;
    members.length = this.membersWithin.length = recorded.length = this.stepArc.length = this.stepAfter.length = 0;
  }

  /** Takes the arcs that leave a vertex from instant `first` up to but not at `end`, if no earlier round has. */
  private leave(vertex: number, after: number, first: number, end: number): void {
    const { start, instant } = this.arcs;
    const { takenFrom, nextUntaken } = this;
    const [low, high] = [start[vertex], start[vertex + 1]];
    const last = Math.min(end, this.limits.end);
    if (!this.isClocked[vertex]) {
      const stop = takenFrom[vertex] >= 0 ? takenFrom[vertex] : firstAtLeast(instant, last, low, high);
      let arc = stop;
      while (arc > low && instant[arc - 1] >= first) arc--;
      takenFrom[vertex] = arc;
      if (arc < stop) this.take(vertex, after, arc, stop);
      return;
    }
    let arc = this.untaken(firstAtLeast(instant, first, low, high));
    while (arc < high && instant[arc] < last) {
      let stop = arc + 1;
      while (stop < high && instant[stop] < last && nextUntaken[stop] === stop) stop++;
      for (let taken = arc; taken < stop; taken++) nextUntaken[taken] = stop;
      this.take(vertex, after, arc, stop);
      arc = this.untaken(stop);
    }
  }

  private take(vertex: number, after: number, firstArc: number, endArc: number): void {
    const { arrival, earliest } = this;
    const { other } = this.arcs;
    this.runs.push4(vertex, firstArc, endArc, this.round);
    for (let arc = firstArc; arc < endArc; arc++) {
      if (arrival[arc] < earliest[other[arc]] && this.arrivesInTime(arc)) this.arrive(arc, after);
    }
  }

  private arrive(arc: number, after: number): void {
    const { stepArc, stepAfter, latestStep, earliestStep, fewestSteps } = this;
    const vertex = this.arcs.other[arc];
    if (latestStep[vertex] < 0) this.visited.push(vertex);
    if (!this.isClocked[vertex]) this.earliest[vertex] = this.arrival[arc];
    const isEarliest =
      earliestStep[vertex] < 0 || this.arrival[arc] < this.arrival[stepArc.items[earliestStep[vertex]]];
    // Without a clock, only the earliest of one round's arrivals leads on, so it takes the place of the others.
    if (this.isClocked[vertex] || latestStep[vertex] < this.firstStepOfRound) {
      latestStep[vertex] = stepArc.length;
      stepArc.push(arc);
      stepAfter.push(after);
    }
    const step = latestStep[vertex];
    stepArc.items[step] = arc;
    stepAfter.items[step] = after;
    if (vertex === this.members.items[0]) return;
    if (fewestSteps[vertex] === 0) this.members.push(vertex);
    if (fewestSteps[vertex] === 0 || this.round < fewestSteps[vertex]) {
      fewestSteps[vertex] = this.round;
      this.shortestStep[vertex] = step;
      this.hasImproved = true;
    }
    if (isEarliest) {
      earliestStep[vertex] = step;
      this.hasImproved = true;
    }
  }

  private arrivesInTime(arc: number): boolean {
    const { first, end } = this.limits.arrivals;
    return this.arrival[arc] >= first && this.arrival[arc] < end;
  }

  private untaken(arc: number): number {
    const next = this.nextUntaken;
    for (; next[arc] !== arc; arc = next[arc]) next[arc] = next[next[arc]];
    return arc;
  }
}
