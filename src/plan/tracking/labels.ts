import { FirebreakError } from "../../support/messages.ts";

/** A ready time that never comes. */
export const NEVER = 0x3fffffff;

/** A slot holds a source (or -1 if empty), its ready time at the vertex, and the edge by which it comes. */
export const SLOT = 3;

const SMALLEST = 2;
/** 4 GB, which holds about 150 million labels. */
const MAX_SLOT_INTEGERS = 2 ** 30;

/** For each vertex, a hash table of the sources that reach it. All tables lie in one array. */
export class Labels {
  slots: Int32Array;
  /** By vertex, in pairs: where its table starts, and its number of slots less 1, which is a bit mask. */
  readonly tables: Int32Array;
  readonly count: Int32Array;
  private used: number;
  /** The starts of tables that were given up, by the logarithm of their size. */
  private readonly spare: number[][] = Array.from({ length: 32 }, () => []);

  constructor(vertexCount: number) {
    this.used = vertexCount * SMALLEST * SLOT;
    this.slots = new Int32Array(2 * this.used).fill(-1);
    this.count = new Int32Array(vertexCount);
    this.tables = new Int32Array(2 * vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.tables[2 * vertex] = vertex * SMALLEST * SLOT;
      this.tables[2 * vertex + 1] = SMALLEST - 1;
    }
  }

  /** The position in `slots` of a source's label at a vertex, or the complement of where it would go. */
  find(vertex: number, source: number): number {
    const { slots } = this;
    const start = this.tables[2 * vertex];
    const mask = this.tables[2 * vertex + 1];
    for (let slot = home(vertex, source, mask); ; slot = (slot + 1) & mask) {
      const at = start + slot * SLOT;
      const held = slots[at];
      if (held === source) return at;
      if (held < 0) return ~at;
    }
  }

  readyAt(vertex: number, source: number): number {
    const at = this.find(vertex, source);
    return at < 0 ? NEVER : this.slots[at + 1];
  }

  /** Writes a label, or removes it if `ready` is NEVER. `at` is what `find` gave. */
  write(at: number, vertex: number, source: number, ready: number, via: number): void {
    const size = this.tables[2 * vertex + 1] + 1;
    if (ready === NEVER) {
      if (at < 0) return;
      this.erase(vertex, at);
      if (--this.count[vertex] * 8 < size && size > 8) this.resize(vertex, size >> 1);
      return;
    }
    const position = at < 0 ? ~at : at;
    this.slots[position] = source;
    this.slots[position + 1] = ready;
    this.slots[position + 2] = via;
    if (at < 0 && ++this.count[vertex] * 5 > size * 3) this.resize(vertex, size << 1);
  }

  /** Closes the gap, so that no later label is cut off from its home slot. */
  private erase(vertex: number, at: number): void {
    const { slots } = this;
    const start = this.tables[2 * vertex];
    const mask = this.tables[2 * vertex + 1];
    let gap = ((at - start) / SLOT) | 0;
    for (let slot = (gap + 1) & mask; slots[start + slot * SLOT] >= 0; slot = (slot + 1) & mask) {
      const from = start + slot * SLOT;
      if (((slot - home(vertex, slots[from], mask)) & mask) < ((slot - gap) & mask)) continue;
      for (let i = 0; i < SLOT; i++) slots[start + gap * SLOT + i] = slots[from + i];
      gap = slot;
    }
    slots[start + gap * SLOT] = -1;
  }

  private resize(vertex: number, size: number): void {
    const oldStart = this.tables[2 * vertex];
    const oldSize = this.tables[2 * vertex + 1] + 1;
    const start = this.spare[31 - Math.clz32(size)].pop() ?? this.allocate(size * SLOT);
    const { slots } = this;
    for (let at = start; at < start + size * SLOT; at += SLOT) slots[at] = -1;
    this.tables[2 * vertex] = start;
    this.tables[2 * vertex + 1] = size - 1;
    for (let from = oldStart; from < oldStart + oldSize * SLOT; from += SLOT) {
      if (slots[from] < 0) continue;
      const to = ~this.find(vertex, slots[from]);
      for (let i = 0; i < SLOT; i++) slots[to + i] = slots[from + i];
    }
    this.spare[31 - Math.clz32(oldSize)].push(oldStart);
  }

  private allocate(length: number): number {
    if (this.used + length > MAX_SLOT_INTEGERS) {
      throw new FirebreakError(
        "Planning keeps the outbreak of every source in memory, and here they need more than 4 GB together. Lower the limit, or name fewer `sources`.",
        { code: "limit", option: "maxReach" },
      );
    }
    if (this.used + length > this.slots.length) {
      // Pages that were never written take no memory, so growing fast is cheap and keeps copies rare.
      const larger = new Int32Array(Math.min(4 * (this.used + length), MAX_SLOT_INTEGERS));
      larger.set(this.slots.subarray(0, this.used));
      this.slots = larger;
    }
    this.used += length;
    return this.used - length;
  }
}

// Each table has an order of its own, or copying a large one into a small one would pile up its labels in one run.
const home = (vertex: number, source: number, mask: number): number =>
  Math.imul(source ^ Math.imul(vertex, 0x85ebca6b), 0x9e3779b1) >>> Math.clz32(mask);
