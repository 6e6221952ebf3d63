import { endOfStart, endOfWindow, waitsAt } from "../../network/model.ts";
import { IntList, range } from "../../support/arrays.ts";
import { type Ceilings, isHub } from "./ceilings.ts";
import { DUE, FIELDS, HEAD, NEXT, NEXT_TIME, type Successors, TIME } from "./successors.ts";

/** In place of an instant: the vertex is not infected. */
const NONE = 2 ** 30 - 1;
const WORK_PER_ARC = 1 / 64;
const WORK_PER_CEILING = 1 / 4;
const WORK_PER_MEMBER = 1 / 400;

/** All bits if a < b, and otherwise none. */
const below = (a: number, b: number): number => (a - b) >> 31;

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
  /** Runs of arcs that are taken, but not yet followed: the first of each, and its end. */
  private readonly pending: Int32Array;
  /** By arc, at vertices with a clock: itself, or a later arc up to which all are taken. */
  private readonly nextUntaken: Int32Array;
  private readonly takenUnderClock = new IntList();

  private readonly ceilings: Ceilings | undefined;

  /** With `ceilings`, it passes over the openings that cannot beat the records. That pays where those are high. */
  constructor(successors: Successors, ceilings?: Ceilings) {
    this.ceilings = ceilings;
    const { rule, arcs, size } = successors;
    this.successors = successors;
    this.members = new Int32Array(size.length + 1);
    this.state = new Int32Array(2 * size.length).fill(NONE);
    this.pending = new Int32Array(2 * (arcs.length / FIELDS + 2));
    this.nextUntaken = range(rule.clocked ? arcs.length / FIELDS + 1 : 0);
  }

  /** Reports each outbreak of a source that beats the records. A mirrored model has one: the vertex's origins. */
  scan(source: number, records: Records): void {
    this.restart(source);
    if (this.successors.rule.mirrored) this.scanOrigins(source, records);
    else this.scanOpenings(source, records);
  }

  private scanOpenings(source: number, records: Records): void {
    const { rule, start, arcs } = this.successors;
    // The arcs from `firstTaken` up to `takenEnd` are taken as first contacts, and those up to `allowedEnd` may be.
    let takenEnd = start[source + 1];
    let firstTaken = takenEnd;
    const { ceilings } = this;
    const standsIn = ceilings && isHub(this.successors, source);
    for (let end = takenEnd, allowedEnd = end, arc = end; end > start[source]; end = arc) {
      const opening = arcs[FIELDS * (end - 1) + TIME];
      const windowEnd = endOfWindow(rule, opening);
      while (arc > start[source] && arcs[FIELDS * (arc - 1) + TIME] === opening) arc--;
      if (ceilings && !standsIn) {
        this.work += WORK_PER_CEILING;
        if (ceilings.of(source, arc, windowEnd) <= records.toBeat(opening)) continue;
      }
      this.spreadFrom(source, arc, firstTaken, windowEnd);
      firstTaken = arc;
      if (standsIn) {
        this.dropFrom(windowEnd);
        ceilings.record(arc, end, this.size);
      }
      // Dropping members only lowers the size, so it can wait until there may be a record.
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
      this.spreadFrom(vertex, arc, arc + 1, endOfWindow(rule, due(arc)));
    }
    if (this.size > records.toBeat(0)) records.beatenBy(this.size, 0);
  }

  private restart(source: number): void {
    const { nextUntaken, takenUnderClock } = this;
    this.dropFrom(-1);
    for (let i = 0; i < takenUnderClock.length; i += 2) {
      for (let arc = takenUnderClock.items[i]; arc < takenUnderClock.items[i + 1]; arc++) nextUntaken[arc] = arc;
    }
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
    const { size } = this.successors;
    let [kept, total] = [0, 0];
    for (let i = 0; i < memberCount; i++) {
      const vertex = members[i];
      const stays = below(state[2 * vertex], instant);
      members[kept] = vertex;
      kept -= stays;
      total += size[vertex] & stays;
      state[2 * vertex] = (state[2 * vertex] & stays) | (NONE & ~stays);
    }
    this.memberCount = kept;
    this.size = total;
    this.droppedFrom = instant;
    this.work += WORK_PER_MEMBER * memberCount;
  }

  /** Takes a source's arcs from `first` up to `end`, and all that they lead to. */
  private spreadFrom(source: number, first: number, end: number, windowEnd: number): void {
    const { pending, successors } = this;
    [pending[0], pending[1]] = [first, end];
    const isClocked = waitsAt(successors.rule, source).maxWait < Infinity && !successors.rule.mirrored;
    this.follow(isClocked ? this.takeUnderClock(first, end, windowEnd, 0) : 2, windowEnd);
  }

  /**
   * Follows the pending runs of arcs, and all that they lead to before the window ends. The order does not matter.
   * Whether a vertex is new is as good as random, so masks stand in for the branches that a processor would mispredict.
   */
  private follow(pendingLength: number, windowEnd: number): void {
    const { pending, state, members, nextUntaken } = this;
    const { arcs, nextEnd, size, start } = this.successors;
    const { clocked } = this.successors.rule;
    let { memberCount } = this;
    let total = this.size;
    let length = pendingLength;
    let followed = 0;
    for (let run = 0; run < length; run += 2) {
      const end = pending[run + 1];
      for (let arc = pending[run], at = FIELDS * arc; arc < end && arcs[at + TIME] < windowEnd; arc++, at += FIELDS) {
        followed++;
        const due = arcs[at + DUE];
        if (due >= windowEnd) continue;
        const head = arcs[at + HEAD];
        const earliest = state[2 * head];
        const isNew = ~below(earliest, NONE);
        members[memberCount] = head;
        memberCount -= isNew;
        total = (total + (size[head] & isNew)) | 0;
        state[2 * head] = earliest + ((due - earliest) & below(due, earliest));

        const next = arcs[at + NEXT];
        if (clocked && nextEnd[arc] >= 0) {
          if (nextUntaken[next] < nextEnd[arc]) length = this.takeUnderClock(next, nextEnd[arc], windowEnd, length);
          continue;
        }
        const taken = (start[head + 1] & isNew) | (state[2 * head + 1] & ~isNew);
        const leadsOn = below(next, taken) & below(arcs[at + NEXT_TIME], windowEnd);
        pending[length] = next;
        pending[length + 1] = taken;
        length += 2 & leadsOn;
        state[2 * head + 1] = taken + ((next - taken) & leadsOn);
      }
    }
    this.memberCount = memberCount;
    this.size = total;
    this.work += WORK_PER_ARC * (followed + 4);
  }

  /** Adds the untaken parts of a run of arcs to the pending runs, and gives their new length. */
  private takeUnderClock(first: number, end: number, windowEnd: number, pendingLength: number): number {
    const { nextUntaken, pending } = this;
    const { arcs } = this.successors;
    let length = pendingLength;
    for (let arc = first; arc < end; ) {
      if (nextUntaken[arc] !== arc) {
        arc = nextUntaken[arc] = nextUntaken[nextUntaken[arc]];
        continue;
      }
      const from = arc;
      while (arc < end && nextUntaken[arc] === arc && arcs[FIELDS * arc + TIME] < windowEnd) arc++;
      if (arc === from) break;
      for (let taken = from; taken < arc; taken++) nextUntaken[taken] = arc;
      this.takenUnderClock.push(from);
      this.takenUnderClock.push(arc);
      pending[length++] = from;
      pending[length++] = arc;
    }
    return length;
  }
}
