import type { Chains } from "./chains.ts";

/** A byte's top bit stays free for comparing, even after a step is added to this. */
const UNREACHED = 126;
const VALUES = UNREACHED + 1;
const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/** The fewest steps so far: a row for each vertex, with a byte for each lane, worked on four to a word. */
export class StepTable {
  /** Whether a chain has had as many steps as a byte holds, so that a longer one may have been missed. */
  overflowed = false;
  private readonly width: number;
  private readonly steps: Int32Array;
  /** By lane: a byte above any number of steps once it is closed. */
  private readonly closed: Int32Array;
  private pass = 1;
  /** By vertex: the pass that last changed it, or 0 if no lane has reached it. */
  private readonly changedIn: Int32Array;
  /** By vertex: the last pass in which it is a target, and negated once its row is copied to `earlier`. */
  private readonly targetIn: Int32Array;
  /** Rows as they were before this pass, and by vertex where its row starts. */
  private earlier = new Int32Array(0);
  private readonly earlierRow: Int32Array;

  constructor(vertexCount: number, laneCount: number) {
    this.width = Math.ceil(laneCount / 4);
    this.steps = new Int32Array(vertexCount * this.width).fill(UNREACHED * EACH_BYTE);
    this.closed = new Int32Array(this.width);
    [this.changedIn, this.targetIn, this.earlierRow] = [0, 1, 2].map(() => new Int32Array(vertexCount));
  }

  open(lane: number, root: number): void {
    new Uint8Array(this.steps.buffer)[4 * this.width * root + lane] = 0;
    this.changedIn[root] = this.pass;
  }

  close(lane: number): void {
    new Uint8Array(this.closed.buffer)[lane] = UNREACHED + 1;
  }

  /** Takes contacts of which none can follow another, so a source passes on only what it had before them. */
  passOnce(from: Int32Array, to: Int32Array): void {
    const { width, steps, changedIn, targetIn, earlierRow } = this;
    const pass = ++this.pass;
    const needed = Math.min(from.length, changedIn.length) * width;
    if (this.earlier.length < needed) this.earlier = new Int32Array(Math.min(2 * needed, steps.length));
    const { earlier } = this;
    for (let i = 0; i < to.length; i++) targetIn[to[i]] = pass;
    for (let i = 0, free = 0; i < from.length; i++) {
      if (targetIn[from[i]] !== pass) continue;
      targetIn[from[i]] = -pass;
      earlierRow[from[i]] = free;
      for (let word = 0; word < width; word++) earlier[free++] = steps[from[i] * width + word];
    }
    for (let i = 0; i < from.length; i++) {
      const source = from[i];
      if (targetIn[source] === -pass) this.offer(earlier, earlierRow[source], to[i]);
      else if (changedIn[source] > 0) this.offer(steps, source * width, to[i]);
    }
  }

  /** Takes contacts that can follow each other in any order. Each pass repeats those whose source has changed. */
  passUntilSettled(from: Int32Array, to: Int32Array): void {
    const { width, steps, changedIn } = this;
    for (let since = 1, changed = true; changed; since = this.pass) {
      this.pass++;
      changed = false;
      for (let i = 0; i < from.length; i++) {
        if (changedIn[from[i]] >= since && this.offer(steps, from[i] * width, to[i])) changed = true;
      }
    }
  }

  /** By lane: its vertices within so many steps, sorted by counting. */
  chains(maxSteps: readonly number[]): Chains[] {
    const { changedIn } = this;
    const bytes = new Uint8Array(this.steps.buffer);
    const [laneCount, rowLength] = [maxSteps.length, 4 * this.width];
    const places = new Int32Array(laneCount * VALUES);
    for (let vertex = 0, row = 0; vertex < changedIn.length; vertex++, row += rowLength) {
      if (changedIn[vertex]) for (let lane = 0; lane < laneCount; lane++) places[lane * VALUES + bytes[row + lane]]++;
    }
    let total = 0;
    for (let at = 0; at < places.length; at++) {
      const count = at % VALUES === UNREACHED ? 0 : places[at];
      places[at] = total;
      total += count;
    }
    const members = new Int32Array(total);
    const firsts = maxSteps.map((_, lane) => places[lane * VALUES]);
    for (let vertex = 0, row = 0; vertex < changedIn.length; vertex++, row += rowLength) {
      if (!changedIn[vertex]) continue;
      for (let lane = 0; lane < laneCount; lane++) {
        const steps = bytes[row + lane];
        if (steps < UNREACHED) members[places[lane * VALUES + steps]++] = vertex;
      }
    }
    return maxSteps.map((max, lane) => {
      const ends = places.subarray(lane * VALUES, lane * VALUES + Math.min(max + 1, UNREACHED));
      return {
        members: members.subarray(firsts[lane], ends.at(-1)),
        membersWithin: ends.map((end) => end - firsts[lane]),
      };
    });
  }

  /** Offers a vertex one step more than the row that starts at `first`, and tells whether that changed it. */
  private offer(rows: Int32Array, first: number, target: number): boolean {
    const { width, steps, closed } = this;
    const row = target * width;
    let changed = false;
    for (let word = 0; word < width; word++) {
      // A subtraction keeps the top bit of each byte in which the offer is no better.
      const offer = (rows[first + word] + EACH_BYTE) | closed[word];
      const better = ~((offer | TOP_BITS) - steps[row + word]) & TOP_BITS;
      if (better === 0) continue;
      steps[row + word] ^= (steps[row + word] ^ offer) & (better - (better >>> 7));
      changed = true;
      // Only a byte of 0 borrows, and so sets its top bit.
      if (((offer ^ ((UNREACHED - 1) * EACH_BYTE)) - EACH_BYTE) & TOP_BITS) this.overflowed = true;
    }
    if (changed) this.changedIn[target] = this.pass;
    return changed;
  }
}
