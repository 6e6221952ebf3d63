import { Growth } from "./growth.ts";
import type { OpenOutbreaks } from "./outbreaks.ts";
import { NONE } from "./starts.ts";
import { TUNING } from "./tuning.ts";

/** The numbers of an origin lie side by side, as they are read together: the risk of its first start, and its highest. */
export const FIRST_RISK = 0;
export const HIGHEST_RISK = 1;
/** The renewal that those date from. */
const RENEWAL = 2;
const NUMBERS = 3;

/** The forecast chance that each open outbreak fills. An origin's are worked out when they are first needed after a renewal. */
export class Risks {
  byOrigin: Float32Array = new Float32Array(0);
  readonly byStart: number[] = [];
  /** By start: the first of its origin that is much later. Those between would give about the same harm. */
  readonly nextToWeigh: number[] = [];
  private readonly outbreaks: OpenOutbreaks;
  private readonly limit: number;
  private readonly endOf: (start: number) => number;
  private readonly growth: Growth;
  private renewal = 0;
  private spacing = 0;

  /** `endOf` gives the time up to which a start's outbreak is forecast. */
  constructor(outbreaks: OpenOutbreaks, limit: number, endOf: (start: number) => number) {
    this.outbreaks = outbreaks;
    this.limit = limit;
    this.endOf = endOf;
    this.growth = new Growth(outbreaks.starts, limit);
  }

  /** Makes room for the starts that have opened since the last call. */
  addStarts(): void {
    const { origin, total } = this.outbreaks.starts;
    if (this.byOrigin.length < NUMBERS * total.length) {
      const larger = new Float32Array(2 * NUMBERS * total.length);
      larger.set(this.byOrigin);
      this.byOrigin = larger;
    }
    for (let start = this.byStart.length; start < origin.length; start++) {
      this.byStart.push(0.5);
      this.nextToWeigh.push(NONE);
      this.byOrigin[NUMBERS * origin[start] + RENEWAL] = 0;
    }
  }

  renew(kept: number, trust: number, span: number): void {
    this.growth.renew(kept, trust);
    this.spacing = span / TUNING.startsWeighed;
    // A 32-bit float holds whole numbers up to 2^24.
    this.renewal = (this.renewal % 2 ** 24) + 1;
  }

  /** Brings an origin's risks up to date, and gives its position in `byOrigin`. */
  positionOf(origin: number): number {
    if (this.byOrigin[NUMBERS * origin + RENEWAL] !== this.renewal) this.forecast(origin);
    return NUMBERS * origin;
  }

  private forecast(origin: number): void {
    const { starts, now } = this.outbreaks;
    const { next, time } = starts;
    const first = starts.first[origin];
    let size = starts.total[origin];
    let activity = 0;
    let highest = 0;
    for (let start = first; start !== NONE; start = next[start]) activity += starts.activity[start];
    for (let start = first, later = first; start !== NONE; start = next[start]) {
      const asked = Math.max(0, activity) * (this.endOf(start) - now);
      this.growth.offer(start, size, asked);
      const fullness = (size + this.growth.factor * asked) / this.limit;
      // The risk is a half where the outbreak is forecast to end at the limit, and falls steeply below that.
      const odds = fullness * fullness * fullness * fullness;
      this.byStart[start] = 1 - 1 / (1 + odds);
      highest = Math.max(highest, this.byStart[start]);
      while (later !== NONE && time[later] - time[start] <= this.spacing) later = next[later];
      this.nextToWeigh[start] = later;
      size -= starts.size[start];
      activity -= starts.activity[start];
    }
    this.byOrigin[NUMBERS * origin + FIRST_RISK] = this.byStart[first];
    this.byOrigin[NUMBERS * origin + HIGHEST_RISK] = highest;
    this.byOrigin[NUMBERS * origin + RENEWAL] = this.renewal;
  }
}
