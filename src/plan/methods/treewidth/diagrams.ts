import { scramble } from "../../../support/random.ts";
import { type StepLimit, TooLarge } from "./step-limit.ts";

export const MAX_STATES = 2_000_000;
/** A state takes as long as this many steps of a search. */
const STEPS_PER_STATE = 5;
const MAX_DEPTH = 2500;

/** The `cut` of a leaf, which comes after every real one. */
export const LEAF = 2 ** 31 - 1;
export const [SUM, LEAST, IS_LESS] = [-1, -2, -3];

/** A diagram on its own: cut, spared and made for each node, with the root last. A leaf has its value as `spared`. */
export type Packed = Float64Array;

/**
 * Functions from plans to costs, as reduced, ordered decision diagrams. A node asks whether one cut is made, lower
 * cuts first, and equal functions are one node. So a table needs a state only for each case that makes a difference.
 */
export class Diagrams {
  readonly cut: number[] = [];
  readonly spared: number[] = [];
  readonly made: number[] = [];
  private readonly stepLimit: StepLimit;
  private readonly leaves = new Map<number, number>();
  private readonly values: number[] = [];
  private count = 0;
  /** Open addressing over three numbers, for nodes and for results. A slot is: round, the three, and the node. */
  private slots = new Int32Array(5 * 256);
  private mask = 255;
  private used = 0;
  private round = 1;

  constructor(stepLimit: StepLimit) {
    this.stepLimit = stepLimit;
  }

  /** Forgets all nodes. Then node 0 is the constant 0, and node 1 is Infinity. */
  clear(): void {
    this.round++;
    this.used = this.count = 0;
    this.leaves.clear();
    this.constant(0);
    this.constant(Infinity);
  }

  constant(value: number): number {
    let leaf = this.leaves.get(value);
    if (leaf !== undefined) return leaf;
    leaf = this.append(LEAF, 0, 0);
    this.values[leaf] = value;
    this.leaves.set(value, leaf);
    return leaf;
  }

  node(cut: number, spared: number, made: number): number {
    if (spared === made) return made;
    const known = this.lookUp(cut, spared, made);
    return known >= 0 ? known : this.store(cut, spared, made, this.append(cut, spared, made));
  }

  /** The sum, the minimum or the comparison of two functions, plan by plan. */
  combine(operation: number, a: number, b: number, depth: number = 0): number {
    if (operation === SUM && (a === 0 || b === 1)) return b;
    if (operation === SUM && (b === 0 || a === 1)) return a;
    if (operation === LEAST && (a === b || b === 1 || a === 1)) return a === 1 ? b : a;
    if (operation === IS_LESS && (a === b || a === 1)) return 0;
    const cut = Math.min(this.cut[a], this.cut[b]);
    if (cut === LEAF) {
      const [x, y] = [this.values[a], this.values[b]];
      return this.constant(operation === SUM ? x + y : operation === LEAST ? Math.min(x, y) : Number(x < y));
    }
    const known = this.lookUp(operation, a, b);
    if (known >= 0) return known;
    if (depth > MAX_DEPTH) throw new TooLarge("states");
    const spared = this.combine(operation, this.given(a, cut, false), this.given(b, cut, false), depth + 1);
    const made = this.combine(operation, this.given(a, cut, true), this.given(b, cut, true), depth + 1);
    return this.store(operation, a, b, this.node(cut, spared, made));
  }

  /** A function once the lowest cut that it could ask about is decided. */
  given(node: number, cut: number, isMade: boolean): number {
    if (this.cut[node] !== cut) return node;
    return isMade ? this.made[node] : this.spared[node];
  }

  /** A function's value if every cut is made. */
  valueIfAllMade(node: number): number {
    while (this.cut[node] !== LEAF) node = this.made[node];
    return this.values[node];
  }

  /** A copy of a function, less a constant, that outlives `clear`. */
  pack(root: number, less: number = 0): Packed {
    // Children have lower numbers than their parents.
    const position = new Int32Array(root + 1);
    position[root] = 1;
    let count = 0;
    for (let node = root; node >= 0; node--) {
      if (!position[node]) continue;
      count++;
      if (this.cut[node] !== LEAF) position[this.spared[node]] = position[this.made[node]] = 1;
    }
    const packed = new Float64Array(3 * count);
    for (let node = 0, next = 0; node <= root; node++) {
      if (!position[node]) continue;
      position[node] = next / 3;
      packed[next++] = this.cut[node];
      packed[next++] = this.cut[node] === LEAF ? this.values[node] - less : position[this.spared[node]];
      packed[next++] = position[this.made[node]];
    }
    return packed;
  }

  unpack(packed: Packed): number {
    const nodes: number[] = [];
    for (let i = 0; i < packed.length; i += 3) {
      const cut = packed[i] | 0;
      nodes.push(
        cut === LEAF ? this.constant(packed[i + 1]) : this.node(cut, nodes[packed[i + 1]], nodes[packed[i + 2]]),
      );
    }
    return nodes[nodes.length - 1];
  }

  private append(cut: number, spared: number, made: number): number {
    this.cut[this.count] = cut;
    this.spared[this.count] = spared;
    this.made[this.count] = made;
    this.values[this.count] = 0;
    return this.count++;
  }

  /** The slot that holds a key, or else the free one where it belongs. */
  private slotOf(a: number, b: number, c: number): number {
    const { slots, round } = this;
    for (let hash = scramble(Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x7feb352d) + c); ; hash++) {
      const slot = 5 * (hash & this.mask);
      if (slots[slot] !== round || (slots[slot + 1] === a && slots[slot + 2] === b && slots[slot + 3] === c))
        return slot;
    }
  }

  private lookUp(a: number, b: number, c: number): number {
    const slot = this.slotOf(a, b, c);
    return this.slots[slot] === this.round ? this.slots[slot + 4] : -1;
  }

  private store(a: number, b: number, c: number, node: number): number {
    if (++this.used > MAX_STATES || !this.stepLimit.spend(STEPS_PER_STATE)) throw new TooLarge("states");
    if (2 * this.used > this.mask) this.grow();
    this.write(a, b, c, node);
    return node;
  }

  private write(a: number, b: number, c: number, node: number): void {
    const slot = this.slotOf(a, b, c);
    this.slots[slot] = this.round;
    this.slots[slot + 1] = a;
    this.slots[slot + 2] = b;
    this.slots[slot + 3] = c;
    this.slots[slot + 4] = node;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let i = 0; i < old.length; i += 5) {
      if (old[i] === this.round) this.write(old[i + 1], old[i + 2], old[i + 3], old[i + 4]);
    }
  }
}

/** A function's value for one plan. */
export function evaluate(packed: Packed, plan: Uint8Array): number {
  let at = packed.length - 3;
  while (packed[at] !== LEAF) at = 3 * packed[at + 1 + plan[packed[at]]];
  return packed[at + 1];
}

/** The lowest cut on which a function depends, or `LEAF`. */
export const firstCutOf = (packed: Packed): number => packed[packed.length - 3];
