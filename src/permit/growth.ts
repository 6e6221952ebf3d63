import type { Starts } from "./starts.ts";
import { TUNING } from "./tuning.ts";

/**
 * Learns by how much outbreaks grow, for each unit of size that their vertices are forecast to ask for. That is below 1
 * where requests repeat or come in bursts, and above 1 where the new vertices soon ask too.
 */
export class Growth {
  factor = 0;
  private readonly starts: Starts;
  private readonly limit: number;
  /** By start: its outbreak when it was picked. */
  private readonly samples = new Map<number, { size: number; asked: number }>();
  private firstUncounted = 1;
  private grown = 0;
  private asked = 0;

  constructor(starts: Starts, limit: number) {
    this.starts = starts;
    this.limit = limit;
  }

  /** Picks outbreaks that are large enough to matter, and have most of their growth to come with room for it. */
  offer(start: number, size: number, asked: number): void {
    const [least, most] = TUNING.sampledFullness;
    const fullness = (size + asked) / this.limit;
    if (fullness < least || fullness > most || asked < size || this.samples.has(start)) return;
    this.samples.set(start, { size, asked });
  }

  /** Counts the samples that have lapsed. `kept` is the share of the earlier ones that is remembered. */
  renew(kept: number, trust: number): void {
    this.grown *= kept;
    this.asked *= kept;
    for (; this.firstUncounted < this.starts.oldest; this.firstUncounted++) {
      const sample = this.samples.get(this.firstUncounted);
      if (!sample) continue;
      this.samples.delete(this.firstUncounted);
      this.grown += Math.min(TUNING.burstCap * sample.asked, this.starts.size[this.firstUncounted] - sample.size);
      this.asked += sample.asked;
    }
    // The track record knows sooner whether requests come as forecast, so it gives the first guess.
    const guess = TUNING.firstGrowth * Math.max(TUNING.leastFirstTrust, trust);
    const weight = TUNING.growthPrior * this.limit;
    this.factor = (TUNING.growthMargin * (this.grown + guess * weight)) / (this.asked + weight);
  }
}
