import { addSteps } from "../network/decimal.ts";
import { firstPassing, type Graph } from "../network/graph.ts";
import type { Network } from "../network/network.ts";
import {
  DAY,
  formatTime,
  inPeriod,
  type Period,
  periodOption,
  type Time,
  type TimeInput,
  type TimeKind,
  timeOption,
} from "../network/time.ts";
import { parseClock } from "../read/values/clocks.ts";
import type { InstantRange } from "./chains.ts";

// The period that a trace searches is what three things leave: the network's window, the root's own, and `at`.

export const ALL_TIME: Period = { from: -Infinity, until: Infinity, closed: true };

/** The window that a network was read with. */
export function windowOfNetwork({ given, timeKind }: Network): Period {
  const [from, until] = [given?.reading.from, given?.reading.until].map((time) => {
    // Hours without a date are held on the first day.
    const hour = typeof time === "string" && timeKind !== "number" ? parseClock(time.trim()) : Number.NaN;
    return Number.isNaN(hour) ? (time as TimeInput | undefined) : formatTime(hour, "datetime");
  });
  return periodOption({ from, until }, timeKind);
}

/** The times that `at` stands for: one instant, or all of a day, week or month that it names without an hour. */
export function periodOfInfection(at: TimeInput, kind: TimeKind): Period {
  const from = timeOption(at, kind, "at");
  const period = periodOption({ from: at, until: at }, kind);
  return kind === "date" && lastDayOrInstant(period) === from ? { from, until: from, closed: true } : period;
}

/** The end of a period as people name it. A period that runs until midnight ends on the day before. */
export const lastDayOrInstant = ({ until, closed }: Period): number => (closed ? until : until - DAY);

/** Dates are held in milliseconds, so a period that runs until midnight ends one of those before. */
export const lastMomentOf = ({ until, closed }: Period): number => (closed ? until : until - 1);

const endsBefore = (one: Period, other: Period): boolean =>
  one.until < other.until || (one.until === other.until && !one.closed);

export const overlap = (one: Period, other: Period = ALL_TIME): Period => ({
  ...(endsBefore(one, other) ? one : other),
  from: Math.max(one.from, other.from),
});

/** The shortest period that holds both. */
export const spanning = (one: Period, other: Period): Period => ({
  ...(endsBefore(one, other) ? other : one),
  from: Math.min(one.from, other.from),
});

/** Forward, nothing before the infection is searched. Backward, nothing after it is. */
export function limitedByInfection(period: Period, at: Period | undefined, backward: boolean): Period {
  if (!at) return period;
  return overlap(period, backward ? { ...at, from: -Infinity } : { ...ALL_TIME, from: at.from });
}

/** The period that starts `length` before the end of another. */
export const lookingBack = (end: Period, length: number): Period => ({
  ...ALL_TIME,
  from: addSteps(lastDayOrInstant(end), -1, length),
});

/** A period's ends as results give them. An open end is left out. */
export function namePeriod(period: Period, kind: TimeKind): { from?: Time; until?: Time } {
  return {
    ...(period.from > -Infinity && { from: formatTime(period.from, kind) }),
    ...(period.until < Infinity && { until: formatTime(lastDayOrInstant(period), period.closed ? kind : "date") }),
  };
}

export function instantsIn({ instants }: Graph, window: Period | undefined): InstantRange {
  if (!window) return { first: 0, end: instants.length };
  const first = firstPassing(instants.length, (i) => instants[i] >= window.from);
  return { first, end: firstPassing(instants.length, (i) => i >= first && !inPeriod(instants[i], window)) };
}
