import { range } from "../support/arrays.ts";
import type { Random } from "../support/random.ts";
import type { WeightedRow } from "./weights.ts";

/** Turns in one lap, of an opening that proves nothing, and in addition of one that proves the average. */
const MIN_PACE = 0.03;
const USUAL_PACE = 0.15;

/** Decides which opening is searched next. Each has a first turn; after that, sources that prove more come more often. */
export class Rota {
  work = 0;
  private readonly sources: Int32Array;
  private readonly order: Int32Array;
  /** By opening: it has a turn whenever this reaches 1. */
  private readonly credit: Float32Array;
  /** By vertex: what each of its openings earns in one lap. */
  private readonly pace: Float64Array;
  private readonly openingCount: Int32Array;
  private position = 0;

  /** `sources` has the source of each opening. */
  constructor(sources: Int32Array, vertexCount: number, random: Random) {
    this.sources = sources;
    this.order = random.shuffle(range(sources.length));
    this.credit = Float32Array.from(sources, () => 1 + 0.9 * random.fraction());
    this.pace = new Float64Array(vertexCount).fill(MIN_PACE);
    this.openingCount = new Int32Array(vertexCount);
    for (const source of sources) this.openingCount[source]++;
  }

  /** There must be an opening. */
  next(): number {
    const { order, credit } = this;
    for (;;) {
      const opening = order[this.position];
      this.position = (this.position + 1) % order.length;
      this.work += 0.01;
      credit[opening] += this.pace[this.sources[opening]];
      if (credit[opening] < 1) continue;
      credit[opening]--;
      return opening;
    }
  }

  reweigh(rows: readonly WeightedRow[]): void {
    const { pace, openingCount } = this;
    let total = 0;
    pace.fill(0);
    for (const { source, weight, excess } of rows) {
      pace[source] += weight * excess;
      total += weight * excess;
    }
    const scale = total > 0 ? (USUAL_PACE * this.order.length) / total : 0;
    for (let vertex = 0; vertex < pace.length; vertex++) {
      pace[vertex] = Math.min(1, MIN_PACE + (scale * pace[vertex]) / Math.max(1, openingCount[vertex]));
    }
    this.work += (pace.length + rows.length) / 100;
  }
}
