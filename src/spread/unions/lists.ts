import { range } from "../../support/arrays.ts";
import { measuring, type Task } from "../task.ts";
import { blockCountOf } from "./blocks.ts";
import type { Program } from "./program.ts";

/** The most list items to hold for each step of the program, which keeps memory linear. */
const ITEMS_PER_STEP = 64;
const MAX_ITEMS = 2 ** 28;
const ITEMS_PER_WORK = 300;
const WORK_PER_SLICE = 20_000;

/**
 * The size of each measured step, by merging sorted lists, which costs in proportion to the sizes of the sets. It gives
 * up as soon as a set is so large that rows of bits are faster, or the `allowance` is spent.
 */
export function* sizesByLists(program: Program, allowance = { work: Infinity }): Task<Int32Array | undefined> {
  const longest = 64 + 4 * blockCountOf(program);
  if (program.hubSize > longest) return undefined;
  const runner = new ListRunner(program, longest);
  const stepCount = program.steps.length / 3;
  while (runner.done < stepCount) {
    const merged = allowance.work > 0 ? runner.advance(WORK_PER_SLICE * ITEMS_PER_WORK) : undefined;
    if (merged === undefined) return undefined;
    allowance.work -= merged / ITEMS_PER_WORK;
    if (runner.done < stepCount) yield measuring(runner.done / stepCount);
  }
  return runner.sizes;
}

class ListRunner {
  readonly sizes: Int32Array;
  /** How many steps are done. */
  done = 0;
  private readonly steps: Int32Array;
  private readonly sizeOf: Int32Array;
  private readonly longest: number;
  private readonly maxItems: number;
  /** An operand's list lies in `items` from its `offset`, and can grow up to its `capacity` there. */
  private readonly offset: Int32Array;
  private readonly length: Int32Array;
  private readonly capacity: Int32Array;
  private items: Int32Array;
  private itemCount: number;
  private readonly scratch: Int32Array;
  private unmeasured: number;

  constructor({ steps, firstRegister, registerCount, measured, sizeOf }: Program, longest: number) {
    this.sizeOf = sizeOf;
    this.steps = steps;
    this.longest = longest;
    this.sizes = new Int32Array(measured.length);
    this.unmeasured = measured.length;
    this.maxItems = Math.min(MAX_ITEMS, firstRegister + (ITEMS_PER_STEP * steps.length) / 3);
    this.offset = range(firstRegister + registerCount);
    this.length = new Int32Array(this.offset.length).fill(1);
    this.capacity = new Int32Array(this.offset.length);
    this.items = range(firstRegister);
    this.itemCount = firstRegister;
    this.scratch = new Int32Array(2 * longest);
  }

  /** Merges about so many items and gives how many, or nothing if a list is too long or memory too short. */
  advance(wanted: number): number | undefined {
    const { steps, length, scratch } = this;
    let merged = 0;
    for (let at = 3 * this.done; at < steps.length && merged < wanted; at += 3, this.done++) {
      const written = steps[at] >> 1;
      const size = this.merge(steps[at + 1], steps[at + 2]);
      if (size > this.longest) return undefined;
      if (steps[at] & 1) this.sizes[--this.unmeasured] = this.weigh(size);
      // Finding the two lists costs as much as some items do.
      merged += size + 16;
      if (written === steps[at + 1] && size === length[written]) continue;
      if (size > this.capacity[written] && !this.reserve(written, 2 * size)) return undefined;
      const { items } = this;
      for (let i = 0, to = this.offset[written]; i < size; i++) items[to++] = scratch[i];
      length[written] = size;
    }
    return merged;
  }

  private weigh(length: number): number {
    let size = 0;
    for (let i = 0; i < length; i++) size += this.sizeOf[this.scratch[i]];
    return size;
  }

  /** Leaves the union in `scratch`, and gives its length. */
  private merge(first: number, second: number): number {
    const { items, scratch, offset, length } = this;
    let i = offset[first];
    let j = offset[second];
    const firstEnd = i + length[first];
    const secondEnd = j + length[second];
    let size = 0;
    while (i < firstEnd && j < secondEnd) {
      const a = items[i];
      const b = items[j];
      scratch[size++] = Math.min(a, b);
      if (a <= b) i++;
      if (b <= a) j++;
    }
    while (i < firstEnd) scratch[size++] = items[i++];
    while (j < secondEnd) scratch[size++] = items[j++];
    return size;
  }

  private reserve(register: number, capacity: number): boolean {
    const needed = this.itemCount + capacity;
    if (needed > this.maxItems) return false;
    if (needed > this.items.length) {
      const larger = new Int32Array(Math.min(this.maxItems, 2 * needed));
      larger.set(this.items);
      this.items = larger;
    }
    this.offset[register] = this.itemCount;
    this.capacity[register] = capacity;
    this.itemCount = needed;
    return true;
  }
}
