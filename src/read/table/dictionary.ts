import { type CellDecoder, fromUtf8 } from "../bytes/encoding.ts";
import { LIMITS, megabytes, pastLimit } from "../limits.ts";
import type { Batch } from "./batch.ts";

/** Numbered texts. */
export interface Texts {
  readonly count: number;
  /** No text is longer. */
  readonly longest?: number;
  text(id: number): string;
}

/** One column: by row, the id of its text. */
export interface Cells {
  ids: Int32Array;
  texts: Texts;
}

export const textsOf = (list: readonly string[]): Texts => ({ count: list.length, text: (id) => list[id] });

/** A cell up to this long is held whole in its slot, so finding it touches memory once. */
const SHORT = 11;
const CACHED_WORDS = 1 << 14;
const WINDOW_BYTES = 1 << 14;

function slotHash(a: number, b: number, c: number): number {
  const mixed =
    Math.imul(a, 0x9e3779b1) ^ Math.imul(b ^ (b >>> 15), 0x85ebca6b) ^ Math.imul(c ^ (c >>> 17), 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f);
}

/** Four words a cell: a hash and a key. The last is 0 for an empty cell, and its low byte is a short cell's length. */
function fillKeys(batch: Batch, rows: Int32Array, count: number, column: number, keys: Int32Array): void {
  const { view, firstCell, start, end } = batch;
  for (let i = 0; i < count; i++) {
    const cell = firstCell[rows[i]] + column;
    const from = start[cell];
    const length = cell < firstCell[rows[i] + 1] ? end[cell] - from : 0;
    let a = 0;
    let b = 0;
    let c = length << 8;
    if (length > SHORT) {
      a = view.getInt32(from + length - 4, true);
      for (let at = from; at < from + length - 4; at += 4) {
        b = Math.imul(b ^ (b >>> 15) ^ view.getInt32(at, true), 0x2c1b3c6d);
      }
    } else if (length > 0) {
      // Shifting left drops the bytes that follow the cell.
      const spare = (96 - 8 * length) & 31;
      a = view.getInt32(from, true);
      c = length;
      if (length <= 4) a <<= spare;
      else {
        b = view.getInt32(from + 4, true);
        if (length <= 8) b <<= spare;
        else c |= view.getInt32(from + 8, true) << spare;
      }
    }
    keys[4 * i] = slotHash(a, b, c);
    keys[4 * i + 1] = a;
    keys[4 * i + 2] = b;
    keys[4 * i + 3] = c;
  }
}

/** Numbers the distinct cells of some columns, so that each is decoded, checked and parsed once. 0 is the empty cell. */
export class Dictionary implements Texts {
  count = 1;
  longest = 0;
  /** Four words each: the id, or 0 if free, and a key of three. */
  private slots = new Int32Array(4 << 8);
  private keys = new Int32Array(0);
  private shift = 32 - 8;
  private store = new Uint8Array(1 << 10);
  /** Text i is in `store` from `offsets[i]` up to `offsets[i + 1]`. */
  private offsets = new Int32Array(1 << 8);
  private window = { from: 0, to: 0, ascii: undefined as string | undefined };
  private readonly file: string;
  private readonly decoder: CellDecoder;

  constructor(file: string, decoder: CellDecoder) {
    this.file = file;
    this.decoder = decoder;
  }

  /** Writes the ids of one column of the first `count` of `rows` to `ids`, from `offset` on. Empty cells stay 0. */
  addColumn(batch: Batch, rows: Int32Array, count: number, column: number, ids: Int32Array, offset: number): void {
    if (this.keys.length <= 4 * count) this.keys = new Int32Array(8 * count + 1);
    const { keys } = this;
    fillKeys(batch, rows, count, column, keys);
    if (this.slots.length > CACHED_WORDS) this.prefetch(count);
    let { slots, shift } = this;
    for (let i = 0; i < count; i++) {
      const a = keys[4 * i + 1];
      const b = keys[4 * i + 2];
      const c = keys[4 * i + 3];
      if (c === 0) continue;
      let slot = (keys[4 * i] >>> shift) << 2;
      for (; slots[slot] !== 0; slot = (slot + 4) & (slots.length - 1)) {
        if (slots[slot + 1] !== a || slots[slot + 2] !== b || slots[slot + 3] !== c) continue;
        if ((c & 0xff) !== 0 || this.holds(slots[slot], batch, batch.firstCell[rows[i]] + column)) break;
      }
      if (slots[slot] !== 0) {
        ids[offset + i] = slots[slot];
        continue;
      }
      slots[slot] = this.count;
      ids[offset + i] = this.count;
      slots[slot + 1] = a;
      slots[slot + 2] = b;
      slots[slot + 3] = c;
      this.keep(batch, batch.firstCell[rows[i]] + column);
      ({ slots, shift } = this);
    }
  }

  /** Frees what only adding needs. */
  seal(): void {
    this.slots = new Int32Array(0);
  }

  text(id: number): string {
    const from = this.offsets[id];
    const to = this.offsets[id + 1];
    if (from < this.window.from || to > this.window.to) {
      // One call of the decoder serves many texts, as long as bytes and characters line up.
      const bytes = this.store.subarray(from, Math.max(to, Math.min(from + WINDOW_BYTES, this.offsets[this.count])));
      const text = fromUtf8(bytes);
      this.window = { from, to: from + bytes.length, ascii: text?.length === bytes.length ? text : undefined };
    }
    const { ascii, from: base } = this.window;
    return ascii?.slice(from - base, to - base) ?? this.decoder.decode(this.store.subarray(from, to));
  }

  /** In a loop without branches the processor fetches many slots at once, where probing would wait for each. */
  private prefetch(count: number): void {
    const { keys, slots, shift } = this;
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= slots[(keys[4 * i] >>> shift) << 2];
    // Storing it in a spare word keeps the compiler from dropping the loop.
    keys[4 * count] = sum;
  }

  private holds(id: number, { bytes, start, end }: Batch, cell: number): boolean {
    const { store } = this;
    const gap = this.offsets[id] - start[cell];
    for (let at = start[cell]; at < end[cell]; at++) if (store[at + gap] !== bytes[at]) return false;
    return true;
  }

  private keep({ bytes, start, end }: Batch, cell: number): void {
    const from = start[cell];
    const length = end[cell] - from;
    const offset = this.offsets[this.count];
    if (offset + length > this.store.length) {
      if (offset + length > LIMITS.columnBytes) {
        const excess = `has more than ${megabytes(LIMITS.columnBytes)} of distinct values in a column`;
        throw pastLimit(this.file, excess, "Split it into several files");
      }
      const store = new Uint8Array(Math.min(LIMITS.columnBytes, 2 * (offset + length)));
      store.set(this.store);
      this.store = store;
    }
    for (let i = 0; i < length; i++) this.store[offset + i] = bytes[from + i];
    this.longest = Math.max(this.longest, length);
    this.offsets[++this.count] = offset + length;
    if (8 * this.count > this.slots.length) this.grow();
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    this.shift--;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from] === 0) continue;
      let slot = (slotHash(old[from + 1], old[from + 2], old[from + 3]) >>> this.shift) << 2;
      while (slots[slot] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let word = 0; word < 4; word++) slots[slot + word] = old[from + word];
    }
    this.slots = slots;
    const offsets = new Int32Array(slots.length / 8 + 4);
    offsets.set(this.offsets.subarray(0, this.count + 1));
    this.offsets = offsets;
  }
}
