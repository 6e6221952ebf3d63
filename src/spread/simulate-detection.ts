import type { Model } from "../network/model.ts";
import type { OutbreakSearch } from "./search.ts";

/** When a search's last outbreak first infects a sentinel: -1 at its source, and Infinity if it never does. */
export function alarmOf(search: OutbreakSearch, isSentinel: Uint8Array): number {
  const { items, length } = search.members;
  let alarm = Infinity;
  for (let i = 0; i < length; i++) if (isSentinel[items[i]]) alarm = Math.min(alarm, search.arrivalAt(items[i]));
  return alarm;
}

/** The size of that outbreak's part that is infected no later than an instant. */
export function sizeBy(search: OutbreakSearch, { size }: Pick<Model, "size">, instant: number): number {
  if (instant === Infinity) return search.size;
  const { items, length } = search.members;
  let total = 0;
  for (let i = 0; i < length; i++) if (search.arrivalAt(items[i]) <= instant) total += size[items[i]];
  return total;
}

/** The time from that outbreak's first onward infection to an alarm: 0 for one at the source, and NaN for none. */
export function delayOf(search: OutbreakSearch, instants: Float64Array, alarm: number): number {
  if (alarm < 0) return 0;
  if (alarm === Infinity) return Number.NaN;
  const { items, length } = search.members;
  let first = alarm;
  for (let i = 1; i < length; i++) first = Math.min(first, search.arrivalAt(items[i]));
  return instants[alarm] - instants[first];
}

/** How often and how soon sentinels find an outbreak. */
export interface Detection {
  /** The share of the outbreaks that meet a sentinel, from 0 to 1. */
  share: number;
  /**
   * Of those that do: the time from the first onward infection to detection. It is in days where the times are dates,
   * and otherwise in their unit.
   */
  meanDelay?: number;
  medianDelay?: number;
}

/** `delays` is by run, as from `delayOf`, and `unit` is what they are divided by. Runs weigh the same by default. */
export function summariseDelays(delays: ArrayLike<number>, unit: number, weights?: ArrayLike<number>): Detection {
  const weightOf = (run: number): number => weights?.[run] ?? 1;
  const detected: number[] = [];
  let [all, found, total] = [0, 0, 0];
  for (let run = 0; run < delays.length; run++) {
    all += weightOf(run);
    if (Number.isNaN(delays[run])) continue;
    detected.push(run);
    found += weightOf(run);
    total += weightOf(run) * delays[run];
  }
  if (detected.length === 0) return { share: 0 };
  detected.sort((a, b) => delays[a] - delays[b]);
  let middle = 0;
  for (let below = weightOf(detected[0]); below < found / 2; below += weightOf(detected[middle])) middle++;
  return { share: found / all, meanDelay: total / found / unit, medianDelay: delays[detected[middle]] / unit };
}
