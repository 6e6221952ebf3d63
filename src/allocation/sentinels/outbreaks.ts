import { sizeBy } from "../../spread/simulate-detection.ts";
import type { Sampler, Start } from "../sampler.ts";

/** Follows a sampler's outbreaks only until they are detected. */
export class WatchedOutbreaks {
  /** The instant of the last outbreak's detection: -1 at its source, and Infinity if there was none. */
  alarm = Infinity;
  private readonly sampler: Sampler;
  private raisesAlarm: (vertex: number) => boolean = () => false;
  /** The instant of the latest first infection that the search has come to. */
  private reached = -1;
  private keys = new Float64Array(0);

  constructor(sampler: Sampler) {
    this.sampler = sampler;
  }

  /** The size at detection. `raisesAlarm` is asked about the vertices in order of infection, until it agrees. */
  grow({ source, first, end }: Start, raisesAlarm: (vertex: number) => boolean): number {
    const { search, realisation } = this.sampler;
    this.raisesAlarm = raisesAlarm;
    this.reached = -1;
    this.alarm = raisesAlarm(source) ? -1 : Infinity;
    search.stopsAt = this.stopsAt;
    search.isOpen = this.isInTime;
    search.grow(source, first, Infinity, this.alarm < 0 ? first : end);
    return sizeBy(search, realisation, this.alarm);
  }

  /** Visits the last outbreak's vertices up to its detection, in order, each with the size if it had raised the alarm. */
  inOrder(visit: (vertex: number, size: number) => void): void {
    const { search, realisation } = this.sampler;
    const { items, length } = search.members;
    const { vertexCount } = realisation.graph;
    if (this.keys.length < length) this.keys = new Float64Array(2 * length);
    let count = 0;
    for (let i = 0; i < length; i++) {
      const arrival = search.arrivalAt(items[i]);
      if (arrival <= this.alarm) this.keys[count++] = (arrival + 1) * vertexCount + items[i];
    }
    const keys = this.keys.subarray(0, count).sort();
    for (let first = 0, end = 0, size = 0; first < count; first = end) {
      const next = keys[first] - (keys[first] % vertexCount) + vertexCount;
      for (; end < count && keys[end] < next; end++) size += realisation.size[keys[end] % vertexCount];
      for (let i = first; i < end; i++) visit(keys[i] % vertexCount, size);
    }
  }

  private readonly stopsAt = (vertex: number): boolean => {
    this.reached = Math.max(this.reached, this.sampler.search.arrivalAt(vertex));
    if (this.alarm < Infinity || !this.raisesAlarm(vertex)) return false;
    this.alarm = this.reached;
    return true;
  };

  private readonly isInTime = (contact: number): boolean =>
    this.alarm === Infinity || this.sampler.realisation.graph.arrival[contact] <= this.alarm;
}
