import { type IntList, range } from "../support/arrays.ts";
import { FirebreakError } from "../support/messages.ts";
import { NONE } from "./starts.ts";

/** The outbreaks that a contact passes on, as pairs of an origin and its latest start among them. */
export type Carried = Int32Array;

/** A gain is so many numbers: an origin, the start that a vertex had in it, the later start that comes, and the vertex. */
export const GAIN = 4;

/** The most numbers that all tables may hold together: 1 GB. */
const MAX_NUMBERS = 2 ** 28;
const MAX_FILL = 0.8;
const FILL_WHEN_REBUILT = 0.65;
/** Memory that is fuller than this after packing would soon need packing again, so it grows by a factor. */
const MAX_PACKED = 0.85;
const GROWTH = 1.6;

/** For each vertex, side by side: where its table begins, its length, and how many of its pairs are in use. */
const BEGIN = 0;
const LENGTH = 1;
const USED = 2;
const HEADER = 4;
/** A vertex without a table reads the empty one at the start of the memory. */
const EMPTY_LENGTH = 4;

/**
 * For each vertex, the outbreaks that hold it: a hash table of pairs, from origin to the latest start that reaches the
 * vertex. Starts below `oldest` have lapsed. They stay until a table is full, and count as absent.
 */
export class Memberships {
  /** All tables. One array is several times faster to reach than an array for each. */
  private memory = new Int32Array(1024);
  private end = EMPTY_LENGTH;
  private readonly headers: Int32Array;
  /** By length: the beginnings of tables that are no longer in use. */
  private readonly spare = new Map<number, number[]>();
  private live = new Int32Array(0);

  constructor(vertexCount: number) {
    this.headers = new Int32Array(HEADER * vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) this.headers[HEADER * vertex + LENGTH] = EMPTY_LENGTH;
  }

  /** Lists what is new to a vertex, as `GAIN` numbers for each origin. */
  listGains(vertex: number, carried: Carried, gains: IntList): void {
    const { memory, headers } = this;
    const begin = headers[HEADER * vertex + BEGIN];
    const length = headers[HEADER * vertex + LENGTH];
    for (let i = 0; i < carried.length; i += 2) {
      const was = memory[find(memory, begin, length, carried[i]) + 1];
      if (was < carried[i + 1]) gains.push4(carried[i], was, carried[i + 1], vertex);
    }
  }

  /** The latest start of an origin that reaches a vertex, or `NONE`. */
  startOf(vertex: number, origin: number): number {
    return this.memory[this.positionOf(vertex, origin) + 1];
  }

  /** Makes room for so many more origins. */
  reserve(vertex: number, count: number, oldest: number): void {
    const { headers } = this;
    const at = HEADER * vertex;
    if (headers[at + BEGIN] > 0 && 2 * (headers[at + USED] + count) <= MAX_FILL * headers[at + LENGTH]) return;
    let pairs = this.pairsOf(vertex, oldest);
    const length = lengthFor(pairs.length + 2 * count);
    const isReused = this.spareOf(length).length > 0 || (headers[at + BEGIN] > 0 && headers[at + LENGTH] === length);
    if (!isReused && this.end + length > this.memory.length) {
      this.makeRoom(length, oldest);
      pairs = this.pairsOf(vertex, oldest);
    }
    if (headers[at + BEGIN] > 0) this.spareOf(headers[at + LENGTH]).push(headers[at + BEGIN]);
    this.fillTable(vertex, pairs, length, this.spareOf(length).pop());
  }

  /** Room must have been reserved. Gives the start that the vertex had. */
  set(vertex: number, origin: number, start: number): number {
    const { memory } = this;
    const at = this.positionOf(vertex, origin);
    const was = memory[at + 1];
    if (memory[at] === NONE) this.headers[HEADER * vertex + USED]++;
    memory[at] = origin;
    memory[at + 1] = start;
    return was;
  }

  /** A vertex's origins and starts. The next call of this or of `reserve` overwrites them. */
  pairsOf(vertex: number, oldest: number): Carried {
    const begin = this.headers[HEADER * vertex + BEGIN];
    const length = this.headers[HEADER * vertex + LENGTH];
    if (this.live.length < length) this.live = new Int32Array(length);
    const { memory, live } = this;
    let count = 0;
    for (let at = begin; at < begin + length; at += 2) {
      // Every pair is written and only a live one is kept, which spares a branch that cannot be predicted.
      live[count] = memory[at];
      live[count + 1] = memory[at + 1];
      count += ((oldest - 1 - memory[at + 1]) >>> 31) << 1;
    }
    return live.subarray(0, count);
  }

  private positionOf(vertex: number, origin: number): number {
    return find(this.memory, this.headers[HEADER * vertex + BEGIN], this.headers[HEADER * vertex + LENGTH], origin);
  }

  private spareOf(length: number): number[] {
    return this.spare.get(length) ?? (this.spare.set(length, []).get(length) as number[]);
  }

  /** Without a `begin`, the table comes after all others. */
  private fillTable(vertex: number, pairs: Carried, length: number, begin: number = this.end): void {
    const { headers } = this;
    this.end = Math.max(this.end, begin + length);
    this.memory.fill(NONE, begin, begin + length);
    headers[HEADER * vertex + BEGIN] = begin;
    headers[HEADER * vertex + LENGTH] = length;
    headers[HEADER * vertex + USED] = 0;
    for (let i = 0; i < pairs.length; i += 2) this.set(vertex, pairs[i], pairs[i + 1]);
  }

  /** Packs the tables together without their lapsed starts, and takes more memory if that frees too little. */
  private makeRoom(length: number, oldest: number): void {
    const { headers } = this;
    const beginOf = (vertex: number): number => headers[HEADER * vertex + BEGIN];
    const withTables = range(headers.length / HEADER).filter((vertex) => beginOf(vertex) > 0);
    this.spare.clear();
    this.end = EMPTY_LENGTH;
    // No table grows, so none overwrites a later one.
    for (const vertex of withTables.sort((a, b) => beginOf(a) - beginOf(b))) {
      const pairs = this.pairsOf(vertex, oldest);
      this.fillTable(vertex, pairs, Math.min(headers[HEADER * vertex + LENGTH], lengthFor(pairs.length)));
    }
    const needed = this.end + length;
    if (needed <= MAX_PACKED * this.memory.length) return;
    if (needed > MAX_PACKED * MAX_NUMBERS) {
      throw new FirebreakError(
        "The open outbreaks are too many and too large to follow in 1 GB. Give a shorter `horizon`, a lower `maxReach` or fewer `sources`.",
        { code: "limit", option: "horizon" },
      );
    }
    const larger = new Int32Array(Math.min(MAX_NUMBERS, Math.ceil(GROWTH * needed)));
    larger.set(this.memory.subarray(0, this.end));
    this.memory = larger;
  }
}

/** The length of a table for so many numbers. */
const lengthFor = (numbers: number): number => 2 ** (32 - Math.clz32(Math.max(8, numbers) / FILL_WHEN_REBUILT));

/** The position of an origin in a table, or of the empty pair where it belongs. */
function find(memory: Int32Array, begin: number, length: number, origin: number): number {
  // The hash's high bits give every table the same order, so one is read in the order in which another is looked up.
  let at = (Math.imul(origin, 0x9e3779b1) >>> (Math.clz32(length) + 2)) << 1;
  while (memory[begin + at] !== origin && memory[begin + at] !== NONE) at = (at + 2) & (length - 1);
  return begin + at;
}
