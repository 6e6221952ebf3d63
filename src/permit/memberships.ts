import type { IntList } from "../support/arrays.ts";
import { FirebreakError } from "../support/messages.ts";
import { NONE } from "./starts.ts";

/** The outbreaks that a contact passes on, as pairs of an origin and its latest start among them. */
export type Carried = Int32Array;

/** A gain is so many numbers: an origin, the start that a vertex had in it, the later start that comes, and the vertex. */
export const GAIN = 4;

/** The most numbers that all tables may hold together: 1 GB. */
const MAX_NUMBERS = 2 ** 28;
const MAX_FILL = 0.7;
const FILL_WHEN_REBUILT = 0.5;
const EMPTY_TABLE = new Int32Array(4);

/** The position of an origin in a table of pairs, or of the empty pair where it belongs. */
function find(table: Int32Array, origin: number): number {
  // The hash's high bits give every table the same order, so one is read in the order in which another is looked up.
  let at = (Math.imul(origin, 0x9e3779b1) >>> (Math.clz32(table.length) + 2)) << 1;
  while (table[at] !== origin && table[at] !== NONE) at = (at + 2) & (table.length - 1);
  return at;
}

/**
 * For each vertex, the outbreaks that hold it: a hash table from origin to the latest start that reaches the vertex.
 * Starts below `oldest` have lapsed. They stay until a table is full, and count as absent.
 */
export class Memberships {
  readonly tables: Int32Array[];
  private readonly used: Int32Array;
  private numbers = 0;

  constructor(vertexCount: number) {
    this.tables = new Array(vertexCount).fill(EMPTY_TABLE);
    this.used = new Int32Array(vertexCount);
  }

  /** Lists what is new to a vertex, as `GAIN` numbers for each origin. */
  listGains(vertex: number, carried: Carried, gains: IntList): void {
    const table = this.tables[vertex];
    for (let i = 0; i < carried.length; i += 2) {
      const was = table[find(table, carried[i]) + 1];
      if (was < carried[i + 1]) gains.push4(carried[i], was, carried[i + 1], vertex);
    }
  }

  /** The latest start of an origin that reaches a vertex, or `NONE`. */
  startOf(vertex: number, origin: number): number {
    return this.tables[vertex][find(this.tables[vertex], origin) + 1];
  }

  /** Makes room for so many more origins. */
  reserve(vertex: number, count: number, oldest: number): void {
    const old = this.tables[vertex];
    if (old !== EMPTY_TABLE && this.used[vertex] + count <= (MAX_FILL * old.length) / 2) return;
    let live = 0;
    for (let at = 1; at < old.length; at += 2) if (old[at] >= oldest) live++;
    const length = 2 ** (32 - Math.clz32((2 * Math.max(2, live + count)) / FILL_WHEN_REBUILT));
    this.numbers += length - old.length;
    if (this.numbers > MAX_NUMBERS) {
      throw new FirebreakError(
        "The open outbreaks are too many and too large to follow in 1 GB. Give a shorter `horizon`, a lower `maxReach` or fewer `sources`.",
        { code: "limit", option: "horizon" },
      );
    }
    this.tables[vertex] = new Int32Array(length);
    this.used[vertex] = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] >= oldest) this.set(vertex, old[at], old[at + 1]);
  }

  /** Room must have been reserved. Gives the start that the vertex had. */
  set(vertex: number, origin: number, start: number): number {
    const table = this.tables[vertex];
    const at = find(table, origin);
    const was = table[at + 1];
    if (table[at] === NONE) this.used[vertex]++;
    table[at] = origin;
    table[at + 1] = start;
    return was;
  }

  /** Adds a vertex's origins and starts to a list. */
  list(vertex: number, oldest: number, pairs: IntList): void {
    const table = this.tables[vertex];
    for (let at = 0; at < table.length; at += 2) {
      if (table[at + 1] < oldest) continue;
      pairs.push(table[at]);
      pairs.push(table[at + 1]);
    }
  }
}
