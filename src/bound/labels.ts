/** Labels are sorted into this many buckets. Those that share one leave in the order in which they came. */
export const BUCKETS = 1024;

/** The walks of one search, each an earlier walk and one more arc, in a queue by bucket. */
export class Labels {
  count = 0;
  /** By label: the label that it continues, or -1. */
  before: Int32Array = new Int32Array(0);
  /** By label: its last arc. */
  arc: Int32Array = new Int32Array(0);
  length: Float64Array = new Float64Array(0);
  /** By label: the last one before it whose cut was new to the walk, or -1. */
  paid: Int32Array = new Int32Array(0);
  private next: Int32Array = new Int32Array(0);
  private readonly first = new Int32Array(BUCKETS).fill(-1);
  private readonly last = new Int32Array(BUCKETS);
  private lowest = BUCKETS;
  private waiting = 0;

  clear(): void {
    if (this.waiting > 0) this.first.fill(-1);
    this.count = this.waiting = 0;
    this.lowest = BUCKETS;
  }

  push(before: number, paid: number, arc: number, length: number, bucket: number): void {
    if (this.count === this.arc.length) this.enlarge();
    const label = this.count++;
    this.before[label] = before;
    this.paid[label] = paid;
    this.arc[label] = arc;
    this.length[label] = length;
    this.next[label] = -1;
    if (this.first[bucket] < 0) this.first[bucket] = label;
    else this.next[this.last[bucket]] = label;
    this.last[bucket] = label;
    if (bucket < this.lowest) this.lowest = bucket;
    this.waiting++;
  }

  /** Takes a label of the lowest bucket out of the queue, or gives -1. */
  pop(): number {
    if (this.waiting === 0) return -1;
    const { first } = this;
    let bucket = this.lowest;
    while (first[bucket] < 0) bucket++;
    const label = first[bucket];
    first[bucket] = this.next[label];
    this.lowest = bucket;
    this.waiting--;
    return label;
  }

  private enlarge(): void {
    const size = 2 * this.count + 64;
    for (const name of ["before", "paid", "arc", "next", "length"] as const) {
      const larger = name === "length" ? new Float64Array(size) : new Int32Array(size);
      larger.set(this[name]);
      this[name] = larger as never;
    }
  }
}
