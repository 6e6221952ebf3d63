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
  maxSteps: number;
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
 * that end a walk of k steps and no shorter one, so each contact is taken once.
 */
export class ChainSearch {
  /** Of the last search, as `Chains` has them. */
  readonly members = new IntList();
  readonly membersWithin = new IntList();
  /** By member: the step that arrives there first. */
  readonly earliestStep: Int32Array;
  private readonly model: Model;
  private readonly arcs: Arcs;
  /** By arc. */
  private readonly arrival: Int32Array;
  private readonly isClocked: Uint8Array;
  /** By vertex: an arrival leads on only if it is before this instant. Under a clock any arrival may. */
  private readonly earliest: Int32Array;
  /** By member: the last step of a shortest walk to it, and the latest step to it. -1 for the root and for others. */
  private readonly shortestStep: Int32Array;
  private readonly latestStep: Int32Array;
  /** By vertex without a clock: its arcs from this one on are dealt with. -1 before its first turn. */
  private readonly takenFrom: Int32Array;
  /** By arc of a vertex with a clock: itself, or a later arc up to which all are taken. */
  private readonly nextUntaken: Int32Array;
  private readonly stepArc = new IntList();
  private readonly stepAfter = new IntList();
  /** Four numbers for each run of arcs that was taken: its vertex, its first arc, its end, and the round. */
  private readonly runs = new IntList();
  private limits!: ChainLimits;
  private firstStepOfRound = 0;

  constructor(model: Model) {
    const { graph, rule } = model;
    const count = graph.vertexCount;
    this.model = model;
    this.arcs = leavingArcs(graph);
    this.arrival = graph.arrival === graph.time ? this.arcs.instant : this.arcs.contact.map((id) => graph.arrival[id]);
    this.isClocked = new Uint8Array(count).map((_, vertex) => Number(waitsAt(rule, vertex).maxWait < Infinity));
    this.earliest = new Int32Array(count).fill(NEVER);
    const unset = (): Int32Array => new Int32Array(count).fill(-1);
    [this.shortestStep, this.earliestStep, this.latestStep, this.takenFrom] = [unset(), unset(), unset(), unset()];
    this.nextUntaken = range(rule.clocked ? this.arrival.length + 1 : 0);
  }

  search(root: number, limits: ChainLimits): void {
    const { rule } = this.model;
    const { members, membersWithin, stepArc } = this;
    this.reset();
    this.limits = limits;
    members.push(root);
    membersWithin.push(1);
    if (!this.isClocked[root]) this.earliest[root] = -1;
    this.leave(root, -1, limits.opening.first, limits.opening.end);
    membersWithin.push(members.length);
    for (let step = 0; step < stepArc.length && membersWithin.length <= limits.maxSteps; ) {
      this.firstStepOfRound = stepArc.length;
      for (; step < this.firstStepOfRound; step++) {
        const vertex = this.arcs.other[stepArc.items[step]];
        const arrival = this.arrival[stepArc.items[step]];
        this.leave(vertex, step, firstAfter(rule, vertex, arrival), endAfter(rule, vertex, arrival));
      }
      membersWithin.push(members.length);
    }
  }

  /** A shortest walk to each of some members. */
  outbreak(members: Int32Array): Outbreak {
    const ends = members.map((member) => this.shortestStep[member]);
    return walksEndingIn(ends, this.members.items[0], this.arcs, this.stepAfter.view(), this.stepArc.view());
  }

  /** A step of the last search: the step that it continues or -1, its contact, and where and when it arrives. */
  step(step: number): { after: number; contact: number; to: number; arrival: number } {
    const { contact, other } = this.arcs;
    const arc = this.stepArc.items[step];
    return { after: this.stepAfter.items[step], contact: contact[arc], to: other[arc], arrival: this.arrival[arc] };
  }

  /** Every contact that a walk of up to so many steps takes, by rising number of steps, with the vertex that it leaves. */
  *contacts(maxSteps: number): Generator<{ contact: number; from: number; steps: number }> {
    const { items, length } = this.runs;
    const root = this.members.items[0];
    for (let at = 0; at < length && items[at + 3] <= maxSteps; at += 4) {
      for (let arc = items[at + 1]; arc < items[at + 2]; arc++) {
        // Only a root that recovers can be infected again.
        const returnsInVain = this.arcs.other[arc] === root && !this.isClocked[root];
        if (returnsInVain || !this.arrivesInTime(arc)) continue;
        yield { contact: this.arcs.contact[arc], from: items[at], steps: items[at + 3] };
      }
    }
  }

  private reset(): void {
    const { members, runs } = this;
    for (let i = 0; i < members.length; i++) {
      const vertex = members.items[i];
      this.earliest[vertex] = NEVER;
      this.shortestStep[vertex] = this.earliestStep[vertex] = this.latestStep[vertex] = this.takenFrom[vertex] = -1;
    }
    for (let at = 0; this.model.rule.clocked && at < runs.length; at += 4) {
      for (let arc = runs.items[at + 1]; arc < runs.items[at + 2]; arc++) this.nextUntaken[arc] = arc;
    }
    members.length = runs.length = this.membersWithin.length = 0;
    this.stepArc.length = this.stepAfter.length = this.firstStepOfRound = 0;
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
    this.runs.push4(vertex, firstArc, endArc, this.membersWithin.length);
    for (let arc = firstArc; arc < endArc; arc++) {
      if (arrival[arc] < earliest[other[arc]] && this.arrivesInTime(arc)) this.arrive(arc, after);
    }
  }

  private arrive(arc: number, after: number): void {
    const { stepArc, stepAfter, latestStep } = this;
    const vertex = this.arcs.other[arc];
    const latest = latestStep[vertex];
    if (!this.isClocked[vertex]) {
      this.earliest[vertex] = this.arrival[arc];
      // Of one round's arrivals, only the earliest leads on.
      if (latest >= this.firstStepOfRound) {
        stepArc.items[latest] = arc;
        stepAfter.items[latest] = after;
        return;
      }
    }
    if (latest < 0 && vertex !== this.members.items[0]) {
      this.members.push(vertex);
      this.shortestStep[vertex] = stepArc.length;
    }
    const earliest = this.earliestStep[vertex];
    if (earliest < 0 || this.arrival[arc] < this.arrival[stepArc.items[earliest]]) {
      this.earliestStep[vertex] = stepArc.length;
    }
    latestStep[vertex] = stepArc.length;
    stepArc.push(arc);
    stepAfter.push(after);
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
