import type { OpenOutbreaks } from "./outbreaks.ts";
import { TUNING } from "./tuning.ts";

interface Watch {
  start: number;
  since: number;
  until: number;
  activity: number;
  /** The size that it has since asked to send to, outside the outbreak. */
  outflow: number;
}

/**
 * Learns how far the forecasts of precaution can be trusted. It watches vertices that were about to enter an outbreak
 * that might fill. What they then ask to send out of that outbreak is what keeping them out would have spared, and what
 * the outbreak asks to send to them is what it would have cost. Markets bear the forecast out; people who keep meeting
 * the same few do not.
 */
export class TrackRecord {
  /** The share of a vertex's forecast requests that keeping it out has spared. */
  trust = 0;
  private readonly outbreaks: OpenOutbreaks;
  private readonly watches = new Map<number, Watch>();
  private forecast = 0;
  private spared = 0;
  private renewedAt = -Infinity;

  constructor(outbreaks: OpenOutbreaks) {
    this.outbreaks = outbreaks;
  }

  watch(vertex: number, start: number, until: number): void {
    const { now, activity } = this.outbreaks;
    if (this.watches.has(vertex)) return;
    this.watches.set(vertex, { start, since: now, until, activity: activity[vertex], outflow: 0 });
  }

  /** Notes a request to a vertex of some size. `usualSize` turns a count of requests into a size. */
  see(from: number, to: number, size: number, usualSize: number): void {
    const { outbreaks, watches } = this;
    const [sender, receiver] = [watches.get(from), watches.get(to)];
    if (sender && outbreaks.now <= sender.until && !outbreaks.holds(sender.start, to)) {
      const cap = TUNING.burstCap * sender.activity * (outbreaks.now - sender.since) + usualSize;
      if (sender.outflow < cap) this.spared += size;
      sender.outflow += size;
    }
    if (receiver && outbreaks.now <= receiver.until && outbreaks.holds(receiver.start, from)) {
      this.spared -= TUNING.inflowWeight * usualSize;
    }
  }

  /** `kept` is the share of the record that is remembered since the last renewal. */
  renew(kept: number, usualSize: number): void {
    const { now } = this.outbreaks;
    for (const [vertex, { since, until, activity }] of this.watches) {
      this.forecast += activity * (Math.min(now, until) - Math.max(since, this.renewedAt));
      if (until <= now) this.watches.delete(vertex);
    }
    this.renewedAt = now;
    this.forecast *= kept;
    this.spared *= kept;
    this.trust = Math.max(0, this.spared) / (this.forecast + TUNING.doubt * usualSize);
  }
}
