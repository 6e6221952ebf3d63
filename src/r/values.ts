import { DAY, formatTime } from "../internal.ts";
import type { VectorType } from "./request.ts";
import { toClock } from "./zones.ts";

/** The last instant that ISO text of four-digit years can spell. */
const MAX_TIME = Date.UTC(10_000, 0);

/** A POSIXct is a binary fraction of a second, which holds no more than microseconds. */
const millisecondsOf = (seconds: number): number => Math.round(seconds * 1e6) / 1000;

/** One of R's numbers, dates or lengths of time as the library reads it. NA and NaN are empty. */
export function spellNumber(value: number, { type, unit = "", clock }: VectorType): string {
  if (Number.isNaN(value)) return "";
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  if (type === "duration") return `${value}${unit}`;
  if (type === "number") return String(value);
  // R shows a date with a fraction as its day.
  const time = type === "date" ? Math.floor(value) * DAY : millisecondsOf(value);
  if (Math.abs(time) >= MAX_TIME) return `${value} ${type === "date" ? "days" : "seconds"} after 1970`;
  const text = String(formatTime(clock ? toClock(clock, time) : time, type === "date" ? "date" : "datetime"));
  return type === "clock" && time >= 0 && time < DAY ? text.slice(11, -1) : type === "clock" ? `${value}s` : text;
}
