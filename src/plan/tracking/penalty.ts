import { MAX_TOTAL_SIZE } from "../../network/model.ts";

/** In widths from the limit: where the penalty starts, and where it stops curving upwards. */
const FREE_BELOW = -5;
const STRAIGHT_ABOVE = 3;
const MAX_TABLE_BITS = 14;

/**
 * The Lagrangian penalty of each outbreak: its multiplier times a rising function of its size. As made, there is no
 * penalty and the ceiling is the limit, which is the plain constraint.
 */
export class Penalty {
  /** By outbreak. */
  readonly multiplier: Float64Array;
  /** The last outbreak that was evaluated at a size above the limit. */
  lastOver = -1;
  private limit = 0;
  /** No outbreak may grow past this, which bounds memory. */
  ceiling = 0;
  /** The function at every 2^shift-th size, with the limit among them. It is straight in between. */
  private table = new Float64Array(0);
  private shift = 0;
  private offset = 0;

  /** `firstOutbreak` is a tracker's. */
  constructor({ firstOutbreak }: { firstOutbreak: Int32Array }, limit: number, ceiling: number = limit) {
    this.multiplier = new Float64Array(firstOutbreak[firstOutbreak.length - 1]);
    this.tabulate(limit, ceiling, () => 0);
  }

  /** Makes one more unit of size cost the multiplier at the limit, and e times as much for each `width` further up. */
  exponential(limit: number, ceiling: number, width: number): this {
    return this.tabulate(limit, ceiling, (size) => {
      const x = Math.max(FREE_BELOW, (size - limit) / width);
      const curve = x < STRAIGHT_ABOVE ? Math.exp(x) : Math.exp(STRAIGHT_ABOVE) * (1 + x - STRAIGHT_ABOVE);
      return width * (curve - Math.exp(FREE_BELOW));
    });
  }

  /** Makes the penalty of every outbreak its size past the limit. */
  excess(): this {
    this.multiplier.fill(1);
    return this.tabulate(this.limit, this.ceiling, (size) => Math.max(0, size - this.limit));
  }

  of(outbreak: number, size: number): number {
    return this.multiplier[outbreak] * this.at(Math.min(size, this.ceiling));
  }

  /** The change in an outbreak's penalty if its size changes. */
  change(outbreak: number, size: number, newSize: number): number {
    if (newSize > this.limit) this.lastOver = outbreak;
    if (newSize > this.ceiling && newSize > size) return Infinity;
    return this.of(outbreak, newSize) - this.of(outbreak, size);
  }

  /** If an outbreak gains more than this, its penalty rises by more than the allowance. */
  room(outbreak: number, size: number, allowance: number): number {
    if (size >= this.ceiling) return 0;
    if (this.multiplier[outbreak] === 0) return this.ceiling - size;
    const most = (this.at(size) + allowance / this.multiplier[outbreak]) * (1 + 1e-9);
    let low = size;
    for (let high = this.ceiling; low < high; ) {
      const middle = high - ((high - low) >> 1);
      if (this.at(middle) <= most) low = middle;
      else high = middle - 1;
    }
    return low - size;
  }

  private at(size: number): number {
    const { table, shift } = this;
    if (shift === 0) return table[size];
    const place = (size + this.offset) >>> shift;
    const beyond = (size + this.offset) & ((1 << shift) - 1);
    return table[place] + ((table[place + 1] - table[place]) * beyond) / (1 << shift);
  }

  private tabulate(limit: number, ceiling: number, valueAt: (size: number) => number): this {
    [this.limit, this.ceiling] = [limit, Math.min(Math.ceil(ceiling), MAX_TOTAL_SIZE)];
    this.shift = Math.max(0, 32 - Math.clz32(this.ceiling) - MAX_TABLE_BITS);
    const step = 2 ** this.shift;
    this.offset = (step - (Math.min(limit, this.ceiling) % step)) % step;
    this.table = new Float64Array((this.ceiling >> this.shift) + 3).map((_, i) => valueAt(i * step - this.offset));
    return this;
  }
}
