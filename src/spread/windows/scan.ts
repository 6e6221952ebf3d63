import { endOfStart, endOfWindow, waitsAt } from "../../network/model.ts";
import { IntList, range } from "../../support/arrays.ts";
import { DUE, FIELDS, HEAD, NEXT, type Successors, TIME } from "./successors.ts";

const NOT_INFECTED = 2 ** 31 - 1;
const WORK_PER_ARC = 1 / 64;
const WORK_PER_MEMBER = 1 / 400;

/** Says which of a source's outbreaks are large enough to measure, and takes their sizes. */
export interface Records {
  /** The size that an outbreak which opens at this instant must exceed. */
  toBeat(opening: number): number;
  beatenBy(size: number, opening: number): void;
}

/**
 * Measures all outbreaks of one source under a horizon, and follows each arc at most once.
 *
 * It takes the source's openings from the last to the first. An arc that a later opening took was followed to the end of
 * a later window, so all that it leads to in this window is known already. A vertex belongs to the present outbreak if
 * the earliest of the arcs that infect it lies in the window.
 */
export class WindowScan {
  /** The work of all scans so far. */
  work = 0;
  private readonly successors: Successors;
  /** The vertices that are infected in this window, and those of later windows that are not yet dropped. */
  private readonly members: Int32Array;
  private memberCount = 0;
  private size = 0;
  /** No member is infected only from this instant on. */
  private droppedFrom = 0;
  /** By vertex, in pairs: the earliest instant that infects it and, without a clock, the first of its arcs that is taken. */
  private readonly state: Int32Array;
  /** Arcs that are taken, but not yet followed. */
  private readonly pending: Int32Array;
  /** By arc, at vertices with a clock: itself, or a later arc up to which all are taken. */
  private readonly nextUntaken: Int32Array;
  private readonly takenUnderClock = new IntList();

  constructor(successors: Successors) {
    const { rule, start, arcs, size } = successors;
    this.successors = successors;
    this.members = new Int32Array(size.length);
    this.state = new Int32Array(2 * size.length).map((_, at) => (at & 1 ? start[(at >> 1) + 1] : NOT_INFECTED));
    this.pending = new Int32Array(arcs.length / FIELDS + 1);
    this.nextUntaken = range(rule.clocked ? this.pending.length : 0);
  }

  /** Reports each outbreak of a source that beats the records. A mirrored model has one: the vertex's origins. */
  scan(source: number, records: Records): void {
    const { rule, start, arcs } = this.successors;
    this.restart(source);
    if (rule.mirrored) return void this.scanOrigins(source, records);
    // The arcs from `arc` up to `takenEnd` are taken as first contacts, and those up to `allowedEnd` may be.
    let takenEnd = start[source + 1];
    for (let end = takenEnd, allowedEnd = end, arc = end; end > start[source]; end = arc) {
      const opening = arcs[FIELDS * (end - 1) + TIME];
      const windowEnd = endOfWindow(rule, opening);
      while (arc > start[source] && arcs[FIELDS * (arc - 1) + TIME] === opening) arc--;
      this.spreadFrom(source, arc, end, windowEnd);
      if (this.size <= records.toBeat(opening)) continue;
      if (windowEnd < this.droppedFrom) this.dropFrom(windowEnd);
      if (this.size <= records.toBeat(opening)) continue;

      // Under a clock, some of the first contacts so far may be too late for this opening. The size is then too high.
      const tooLate = endOfStart(rule, source, opening);
      while (arcs[FIELDS * (allowedEnd - 1) + TIME] >= tooLate) allowedEnd--;
      if (allowedEnd < takenEnd && arcs[FIELDS * allowedEnd + TIME] < windowEnd) {
        this.restart(source);
        this.spreadFrom(source, arc, allowedEnd, windowEnd);
        takenEnd = allowedEnd;
      }
      if (this.size > records.toBeat(opening)) records.beatenBy(this.size, opening);
    }
  }

  private scanOrigins(vertex: number, records: Records): void {
    const { rule, start, arcs } = this.successors;
    const due = (arc: number): number => arcs[FIELDS * arc + DUE];
    const firstArcs = Array.from({ length: start[vertex + 1] - start[vertex] }, (_, i) => start[vertex + 1] - 1 - i);
    for (const arc of firstArcs.sort((a, b) => due(b) - due(a))) {
      this.pending[0] = arc;
      this.follow(1, endOfWindow(rule, due(arc)));
    }
    if (this.size > records.toBeat(0)) records.beatenBy(this.size, 0);
  }

  private restart(source: number): void {
    const { nextUntaken, takenUnderClock } = this;
    this.dropFrom(-1);
    for (const arc of takenUnderClock.view()) nextUntaken[arc] = arc;
    takenUnderClock.length = 0;
    this.droppedFrom = this.successors.rule.instantCount;
    this.members[this.memberCount++] = source;
    this.size = this.successors.size[source];
    this.state[2 * source] = -1;
    // A walk that comes back to a source without a clock finds only arcs that later openings took.
    this.state[2 * source + 1] = this.successors.start[source];
  }

  /** Forgets the members that are infected only from an instant on. */
  private dropFrom(instant: number): void {
    const { members, memberCount, state } = this;
    const { size, start } = this.successors;
    let kept = 0;
    for (let i = 0; i < memberCount; i++) {
      const vertex = members[i];
      if (state[2 * vertex] < instant) members[kept++] = vertex;
      else {
        this.size -= size[vertex];
        state[2 * vertex] = NOT_INFECTED;
        state[2 * vertex + 1] = start[vertex + 1];
      }
    }
    this.memberCount = kept;
    this.droppedFrom = instant;
    this.work += WORK_PER_MEMBER * memberCount;
  }

  private spreadFrom(source: number, first: number, end: number, windowEnd: number): void {
    let count = 0;
    if (waitsAt(this.successors.rule, source).maxWait < Infinity) count = this.takeUnderClock(first, end, windowEnd, 0);
    else for (let arc = first; arc < end; arc++) this.pending[count++] = arc;
    this.follow(count, windowEnd);
  }

  /** Follows so many pending arcs, and all that they lead to before the window ends. The order does not matter. */
  private follow(pendingCount: number, windowEnd: number): void {
    const { pending, state, members } = this;
    const { arcs, nextEnd, size } = this.successors;
    const { clocked } = this.successors.rule;
    let { memberCount } = this;
    let total = this.size;
    let count = pendingCount;
    for (let i = 0; i < count; i++) {
      const arc = pending[i];
      const due = arcs[FIELDS * arc + DUE];
      if (due >= windowEnd) continue;
      const head = arcs[FIELDS * arc + HEAD];
      if (due < state[2 * head]) {
        if (state[2 * head] === NOT_INFECTED) {
          members[memberCount++] = head;
          total += size[head];
        }
        state[2 * head] = due;
      }
      const first = arcs[FIELDS * arc + NEXT];
      if (clocked && nextEnd[arc] >= 0) {
        count = this.takeUnderClock(first, nextEnd[arc], windowEnd, count);
        continue;
      }
      const taken = state[2 * head + 1];
      if (first >= taken) continue;
      state[2 * head + 1] = first;
      for (let next = first; next < taken && arcs[FIELDS * next + TIME] < windowEnd; next++) pending[count++] = next;
    }
    this.memberCount = memberCount;
    this.size = total;
    this.work += WORK_PER_ARC * (count + 4);
  }

  /** Adds the untaken arcs of a run to the pending ones, and gives their new number. */
  private takeUnderClock(first: number, end: number, windowEnd: number, pendingCount: number): number {
    const { nextUntaken, pending } = this;
    const { arcs } = this.successors;
    let count = pendingCount;
    for (let arc = first; arc < end; ) {
      if (nextUntaken[arc] !== arc) arc = nextUntaken[arc] = nextUntaken[nextUntaken[arc]];
      else if (arcs[FIELDS * arc + TIME] >= windowEnd) break;
      else {
        this.takenUnderClock.push(arc);
        pending[count++] = arc;
        nextUntaken[arc] = arc + 1;
        arc++;
      }
    }
    return count;
  }
}
