import { DAY, startOfDay } from "../../network/time.ts";

// A spreadsheet that expects the other order of day and month converts the dates up to the 12th, wrongly, and leaves the
// later ones as text. Some parsers go on to read those rightly, so that all look alike.

/** Fewer distinct days than this, on either side of the 12th, show no pattern by their values alone. */
const MIN_DAYS = 3;

const dayOfMonth = (day: number): number => new Date(day * DAY).getUTCDate();

/** The day with its day of the month and its month exchanged, as a time. */
export function swapped(time: number): number {
  const date = new Date(time);
  return startOfDay(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
}

/** The id of a date that seems to have its day and month swapped. `open` are the ids of those spelled as 14/03/2024 is. */
export function findSwapped(values: Float64Array, open: readonly number[]): number | undefined {
  const isOpen = new Uint8Array(values.length);
  for (const id of open) isOpen[id] = 1;
  // By day: its first id, among the dates of a fixed spelling and among the others.
  const days = [new Map<number, number>(), new Map<number, number>()];
  for (let id = 0; id < values.length; id++) {
    const day = Math.floor(values[id] / DAY);
    if (!Number.isNaN(day) && !days[isOpen[id]].has(day)) days[isOpen[id]].set(day, id);
  }
  const [fixed, others] = days.map((ids) => [...ids.keys()]);
  const isEarly = (day: number): boolean => dayOfMonth(day) <= 12;
  const changes = (day: number): boolean => swapped(day * DAY) !== day * DAY;
  if (others.length > 0 && fixed.every(isEarly) && !others.some(isEarly) && fixed.some(changes)) {
    return days[0].get(fixed.find(changes) as number);
  }

  // Otherwise the early dates must stray from the months of the later ones, and all fall among them once swapped.
  const all = [...fixed, ...others];
  const late = all.filter((day) => !isEarly(day)).sort((a, b) => a - b);
  if (late.length < MIN_DAYS) return undefined;
  const isAmong = (day: number): boolean => day >= late[0] - 31 && day <= late[late.length - 1] + 31;
  const early = all.filter(isEarly);
  const strays = early.filter((day) => !isAmong(day));
  const fits = strays.length >= MIN_DAYS && early.every((day) => isAmong(swapped(day * DAY) / DAY));
  return fits ? (days[0].get(strays[0]) ?? days[1].get(strays[0])) : undefined;
}
