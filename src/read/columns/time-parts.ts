import { keyOf, wordsOf } from "../../network/spelling.ts";
import type { Layout } from "../table/layout.ts";
import { isPeriod } from "../values/periods.ts";
import { isDateLike } from "../values/times.ts";
import { labelOf, mostly, sampleOf } from "./lookup.ts";
import { holdsClocks, holdsDates, holdsDays, isWhole, lacksYear, shareOfHours } from "./time-contents.ts";
import { type TimeUnit, timeName } from "./time-names.ts";
import { isPlainStem } from "./vocabulary.ts";

/** The columns, from 0, that together give one time. A time in one column has just `date`, whatever that holds. */
export type TimeParts = Partial<Record<Exclude<TimeUnit, "time">, number>>;
export type Part = keyof TimeParts;

export const ORDER: readonly Part[] = [
  "date",
  "year",
  "quarter",
  "month",
  "week",
  "yearDay",
  "day",
  "weekday",
  "hour",
  "minute",
  "second",
];
const WORDS: Partial<Record<Part, string>> = { yearDay: "day of the year", weekday: "day of the week (1 is Monday)" };

export const columnsOfParts = (parts: TimeParts): number[] => ORDER.flatMap((part) => parts[part] ?? []);

export const partsInWords = (layout: Layout, parts: TimeParts): string =>
  ORDER.flatMap((part) =>
    parts[part] === undefined ? [] : `${labelOf(layout, parts[part])} as the ${WORDS[part] ?? part}`,
  ).join(", ");

/** The part of a time that a column gives, by its values or else by its name. */
export function partOf(layout: Layout, column: number): Part | undefined {
  const name = layout.header?.[column] ?? "";
  const unit = timeName(name)?.unit;
  if (holdsDates(layout, column)) return "date";
  if (holdsClocks(layout, column)) return "hour";
  if (unit === "time") return shareOfHours(layout, column) === 1 ? "hour" : undefined;
  if (unit === "hour") return shareOfHours(layout, column) >= 0.5 ? "hour" : undefined;
  if (unit === "year")
    return mostly(layout, column, (cell) => /^\d\d$/.test(cell) || isWhole(cell, 1000, 9999)) ? "year" : undefined;
  if (unit === "date" && keyOf(name) !== "data" && mostly(layout, column, (cell) => isWhole(cell, 1, 31))) return "day";
  if (unit === "day" && mostly(layout, column, (cell) => /^\p{L}+$/u.test(cell))) return "weekday";
  if (unit !== "week" && mostly(layout, column, (cell) => isDateLike(cell) && isPeriod(cell)))
    return /w/i.test(sampleOf(layout, column)[0]) ? "week" : "month";
  return unit;
}

/** "Tag" is a day beside a month or an hour, and otherwise more likely an animal's. */
export const isTag = ({ header }: Layout, column: number): boolean => keyOf(header?.[column] ?? "") === "tag";

export const isCalendar = (layout: Layout, { year, month, week }: TimeParts): boolean =>
  year !== undefined || [month, week].some((column) => column !== undefined && mostly(layout, column, isPeriod));

/** The parts that fit together, without those that the others make needless. */
export function usableParts(layout: Layout, parts: TimeParts): TimeParts {
  const { date, year, quarter, month, week, yearDay, day, weekday, hour, minute, second } = parts;
  const clock =
    hour === undefined
      ? {}
      : holdsClocks(layout, hour)
        ? { hour }
        : { hour, minute, second: minute === undefined ? undefined : second };
  if (date !== undefined) {
    if (year !== undefined && mostly(layout, date, lacksYear)) return { date, year, ...clock };
    return holdsDays(layout, date) ? { date, ...clock } : { date };
  }
  if (!isCalendar(layout, parts))
    return month === undefined && week === undefined && (day ?? yearDay) !== undefined
      ? { day: day ?? yearDay, ...clock }
      : {};
  if (month !== undefined && day !== undefined) return { year, month, day, ...clock };
  if (year !== undefined && yearDay !== undefined) return { year, yearDay, ...clock };
  if (week !== undefined) {
    const inWeek = [weekday, day].find(
      (column) =>
        column !== undefined &&
        sampleOf(layout, column).every((cell) => isWhole(cell, 1, 7) || /^(?:mon|tue|wed|thu|fri|sat|sun)/i.test(cell)),
    );
    return inWeek === undefined ? { year, month, week } : { year, month, week, weekday: inWeek, ...clock };
  }
  if (month !== undefined) return { year, month };
  return day !== undefined && !isTag(layout, day) ? { year, yearDay: day, ...clock } : { year, quarter };
}

const stemOf = (name: string): string[] => timeName(name)?.stem ?? wordsOf(name);

/** The columns among `free` whose names make them part of one time with `lead`: start_date and start_time. */
export function namesakesOf(layout: Layout, lead: number, free: readonly number[], isMainTime: boolean): number[] {
  const { header = [] } = layout;
  const own = stemOf(header[lead] ?? "");
  const stems = free.map((column) => (column === lead ? undefined : timeName(header[column] ?? "")?.stem));
  const same = free.filter((_, i) => stems[i]?.join("") === own.join(""));
  const plain = free.filter(
    (_, i) => stems[i] && (stems[i].length === 0 || (isPlainStem(stems[i]) && isPlainStem(own))),
  );
  return [...new Set([...same, ...(isMainTime ? plain : [])])];
}

/** The time that `lead` forms with some of `others`, or that it gives alone. */
export function joinParts(layout: Layout, lead: number, others: readonly number[]): TimeParts {
  const found: TimeParts = {};
  for (const column of [lead, ...others]) {
    const part = partOf(layout, column);
    // Without a date, a number in a column "time" may as well be a whole time of its own.
    const isUnclear =
      timeName(layout.header?.[column] ?? "")?.unit === "time" &&
      !holdsDates(layout, lead) &&
      !holdsClocks(layout, column) &&
      !mostly(layout, column, (cell) => /^0\d{3}$/.test(cell));
    if (part && !(part === "hour" && isUnclear)) found[part] ??= column;
  }
  const parts = usableParts(layout, found);
  const columns = columnsOfParts(parts);
  const isOwnPart = Object.values(found).includes(lead);
  return columns.length > 1 && isOwnPart && (columns.includes(lead) || parts.date === undefined)
    ? parts
    : { date: lead };
}
