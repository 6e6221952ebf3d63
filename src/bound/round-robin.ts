import { range } from "../support/arrays.ts";
import type { Random } from "../support/random.ts";
import type { Row } from "./row.ts";
import { DUAL } from "./tuning.ts";

/** A weighted round robin of the starts. Each has a first turn; after that, sources that prove more come more often. */
export class RoundRobin {
  work = 0;
  private readonly sources: Int32Array;
  private readonly order: Int32Array;
  /** By start: it has a turn whenever this reaches 1. */
  private readonly credit: Float32Array;
  /** By vertex: what each of its starts earns in one lap. */
  private readonly pace: Float64Array;
  private readonly startCount: Int32Array;
  private position = 0;

  /** `sources` has the source of each start. */
  constructor(sources: Int32Array, vertexCount: number, random: Random) {
    this.sources = sources;
    this.order = random.shuffle(range(sources.length));
    this.credit = new Float32Array(sources.length).map(() => 1 + 0.9 * random.fraction());
    this.pace = new Float64Array(vertexCount).fill(DUAL.turns[0]);
    this.startCount = new Int32Array(vertexCount);
    for (const source of sources) this.startCount[source]++;
  }

  /** There must be a start. */
  next(): number {
    const { order, credit } = this;
    for (;;) {
      const start = order[this.position];
      this.position = (this.position + 1) % order.length;
      this.work += 0.01;
      credit[start] += this.pace[this.sources[start]];
      if (credit[start] < 1) continue;
      credit[start]--;
      return start;
    }
  }

  reweigh(rows: readonly Row[]): void {
    const { pace, startCount } = this;
    const [least, usual] = DUAL.turns;
    let total = 0;
    pace.fill(0);
    for (const { source, weight, excess } of rows) {
      if (source < 0) continue;
      pace[source] += weight * excess;
      total += weight * excess;
    }
    const scale = total > 0 ? (usual * this.order.length) / total : 0;
    for (let vertex = 0; vertex < pace.length; vertex++) {
      pace[vertex] = Math.min(1, least + (scale * pace[vertex]) / Math.max(1, startCount[vertex]));
    }
    this.work += (pace.length + rows.length) / 100;
  }
}
