import FlatQueue from "flatqueue";
import type { Effort } from "../../support/effort.ts";
import type { Pause } from "../sampler.ts";
import type { DetectionTable } from "./table.ts";

const WORK_PER_ENTRY = 1 / 100;
/** A swap must gain more than the rounding of its sums. */
const TOLERANCE = 1e-9;
const VERTICES_PER_PAUSE = 256;

/** Sentinels on a table of runs, with the moves that improve them. It is the k-median problem. */
export class Placement {
  readonly chosen: number[] = [];
  /** By run: its size at detection, the sentinel that gives it or -1, and the size without that one. */
  readonly best: Int32Array;
  private readonly finder: Int32Array;
  private readonly second: Int32Array;
  private readonly table: DetectionTable;
  private readonly cost: Float64Array;
  private left: number;

  constructor(table: DetectionTable, cost: Float64Array, budget: number, chosen: readonly number[]) {
    [this.table, this.cost, this.left] = [table, cost, budget];
    this.best = table.cap.slice();
    this.second = table.cap.slice();
    this.finder = new Int32Array(table.cap.length).fill(-1);
    for (const vertex of chosen) this.add(vertex);
  }

  /** The weighted sum of the sizes at detection. */
  get total(): number {
    return this.best.reduce((sum, size, run) => sum + size * this.table.weight[run], 0);
  }

  /**
   * Lazy greedy: adds up to `count` of the candidates, each the one that gains most for its price. Gains only fall as
   * sentinels are added, so one that still leads after its gain is renewed is the best.
   */
  addGreedily(candidates: Iterable<number>, count: number = Infinity, price: Float64Array = this.cost): void {
    const queue = new FlatQueue<number>();
    for (const vertex of candidates) queue.push(vertex, -Infinity);
    for (const end = this.chosen.length + count; queue.length > 0 && this.chosen.length < end; ) {
      const vertex = queue.pop() as number;
      const gain = this.cost[vertex] <= this.left ? this.gainOf(vertex) : 0;
      if (gain === 0) continue;
      const key = -gain / price[vertex];
      if (key <= (queue.peekValue() ?? 0)) this.add(vertex);
      else queue.push(vertex, key);
    }
  }

  /** Swaps a sentinel for another vertex while that gains. One pass over a vertex's entries prices all its swaps. */
  async swap(effort: Effort, pause: Pause): Promise<void> {
    const { cost, chosen, best, second, finder } = this;
    const { byVertex, run, size, weight } = this.table;
    const regained = new Float64Array(cost.length);
    let losses = this.losses();
    for (let vertex = 0, idle = 0; idle < cost.length; vertex = (vertex + 1) % cost.length, idle++) {
      if (vertex % VERTICES_PER_PAUSE === 0) await pause();
      const gain = cost[vertex] < Infinity ? this.gainOf(vertex) : 0;
      if (gain === 0) continue;
      const [first, end] = [byVertex.start[vertex], byVertex.start[vertex + 1]];
      for (let i = first; i < end; i++) {
        const entry = byVertex.items[i];
        const r = run[entry];
        if (finder[r] < 0 || size[entry] >= second[r]) continue;
        regained[finder[r]] += weight[r] * (second[r] - Math.max(size[entry], best[r]));
      }
      let [leaving, mostGain] = [-1, TOLERANCE * gain];
      for (const sentinel of chosen) {
        const net = gain - losses[sentinel] + regained[sentinel];
        if (net > mostGain && cost[vertex] <= this.left + cost[sentinel]) [leaving, mostGain] = [sentinel, net];
        regained[sentinel] = 0;
      }
      effort.spend(WORK_PER_ENTRY * (2 * (end - first) + chosen.length));
      if (leaving >= 0) {
        this.remove(leaving);
        this.add(vertex);
        losses = this.losses();
        effort.spend(WORK_PER_ENTRY * (4 * best.length + cost.length));
        idle = 0;
      }
      if (effort.isOver) return;
    }
  }

  private gainOf(vertex: number): number {
    const { byVertex, run, size, weight } = this.table;
    let gain = 0;
    for (let i = byVertex.start[vertex]; i < byVertex.start[vertex + 1]; i++) {
      const entry = byVertex.items[i];
      if (size[entry] < this.best[run[entry]]) gain += weight[run[entry]] * (this.best[run[entry]] - size[entry]);
    }
    return gain;
  }

  /** By vertex: what would be lost without it. */
  private losses(): Float64Array {
    const { best, second, finder } = this;
    const losses = new Float64Array(this.cost.length);
    for (let r = 0; r < best.length; r++) {
      if (finder[r] >= 0) losses[finder[r]] += this.table.weight[r] * (second[r] - best[r]);
    }
    return losses;
  }

  private add(vertex: number): void {
    const { best, second, finder } = this;
    const { byVertex, run, size } = this.table;
    this.chosen.push(vertex);
    this.left -= this.cost[vertex];
    for (let i = byVertex.start[vertex]; i < byVertex.start[vertex + 1]; i++) {
      const entry = byVertex.items[i];
      const r = run[entry];
      second[r] = Math.min(second[r], Math.max(size[entry], best[r]));
      if (size[entry] >= best[r]) continue;
      best[r] = size[entry];
      finder[r] = vertex;
    }
  }

  private remove(vertex: number): void {
    const all = this.chosen.splice(0);
    this.best.set(this.table.cap);
    this.second.set(this.table.cap);
    this.finder.fill(-1);
    for (const sentinel of all) {
      this.left += this.cost[sentinel];
      if (sentinel !== vertex) this.add(sentinel);
    }
  }
}
