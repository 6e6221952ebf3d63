import type { DateOrder } from "../../network/network.ts";
import { keyOf, wordsOf } from "../../network/spelling.ts";
import { DAY } from "../../network/time.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { textsOf } from "../table/dictionary.ts";
import type { Layout } from "../table/layout.ts";
import { isClock, readClocks } from "../values/clocks.ts";
import { dateValue, spellDate } from "../values/dates.ts";
import { valueText } from "../values/numbers.ts";
import { isPeriod } from "../values/periods.ts";
import { isCompactDate, isDateLike } from "../values/times.ts";
import { labelOf, listColumns, mostly, sampleOf } from "./lookup.ts";
import { type TimeUnit, timeName } from "./time-names.ts";
import { isPlainStem } from "./vocabulary.ts";

/** The columns, from 0, that together give one time. A time in one column has just `date`, whatever that holds. */
export type TimeParts = Partial<Record<Exclude<TimeUnit, "time">, number>>;
type Part = keyof TimeParts;

const ORDER: readonly Part[] = [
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

const isFullDate = (cell: string): boolean =>
  !isClock(cell) && (isCompactDate(cell) || (isDateLike(cell) && spellDate(valueText(cell)) !== undefined));
export const holdsDates = (layout: Layout, column: number): boolean => mostly(layout, column, isFullDate);
/** Whether a column holds dates, or periods such as months. */
export const holdsCalendarTimes = (layout: Layout, column: number): boolean =>
  mostly(layout, column, (cell) => (isDateLike(cell) || isCompactDate(cell)) && !isClock(cell));
export const holdsClocks = (layout: Layout, column: number): boolean => mostly(layout, column, isClock);

/** The share of a column's first values that could be hours, also as plain numbers such as 9 or 930. */
function shareOfHours(layout: Layout, column: number): number {
  const { values } = readClocks(textsOf(sampleOf(layout, column)));
  return values.filter(Number.isFinite).length / values.length;
}

/** Whether dates have no hour, or only midnight, as spreadsheets and data frames write them. */
function holdsDays(layout: Layout, column: number): boolean {
  const isDay = (cell: string): boolean => !/\d:\d|\d{9}|[ap]m$/i.test(cell) || hasMidnight(cell);
  return holdsDates(layout, column) && sampleOf(layout, column).filter(isFullDate).every(isDay);
}

/** Whether a date is written with midnight, in any zone. */
export function hasMidnight(cell: string): boolean {
  const date = spellDate(valueText(cell));
  const inUtc = date?.day.orders.some((order) => dateValue(date, order) % DAY === 0);
  return inUtc || /[T ]0?0:00(?::00(?:\.0+)?)?(?![:.\d])/.test(cell);
}

const isWhole = (cell: string, low: number, high: number): boolean =>
  /^\d+(?:\.0+)?$/.test(cell) && Number(cell) >= low && Number(cell) <= high;
/** 30/12 or 1 Mar. */
const lacksYear = (cell: string): boolean =>
  !/\d{4}/.test(cell) && !isFullDate(cell) && spellDate(`${cell} 2000`) !== undefined;

/** The part of a time that a column gives, by its values or else by its name. */
function partOf(layout: Layout, column: number): Part | undefined {
  const name = layout.header?.[column] ?? "";
  const unit = timeName(name)?.unit;
  if (holdsDates(layout, column)) return "date";
  if (holdsClocks(layout, column)) return "hour";
  if (unit === "time") return shareOfHours(layout, column) === 1 ? "hour" : undefined;
  if (unit === "hour") return shareOfHours(layout, column) >= 0.5 ? "hour" : undefined;
  if (unit === "year")
    return mostly(layout, column, (cell) => /^(?:\d\d){1,2}(?:\.0+)?$/.test(cell)) ? "year" : undefined;
  if (unit === "date" && keyOf(name) !== "data" && mostly(layout, column, (cell) => isWhole(cell, 1, 31))) return "day";
  if (unit === "day" && mostly(layout, column, (cell) => /^\p{L}+$/u.test(cell))) return "weekday";
  if (unit !== "week" && mostly(layout, column, (cell) => isDateLike(cell) && isPeriod(cell)))
    return /w/i.test(sampleOf(layout, column)[0]) ? "week" : "month";
  return unit;
}

/** "Tag" is a day beside a month or an hour, and otherwise more likely an animal's. */
const isTag = ({ header }: Layout, column: number): boolean => keyOf(header?.[column] ?? "") === "tag";

const isCalendar = (layout: Layout, { year, month, week }: TimeParts): boolean =>
  year !== undefined || [month, week].some((column) => column !== undefined && mostly(layout, column, isPeriod));

/** The parts that fit together, without those that the others make needless. */
function usableParts(layout: Layout, parts: TimeParts): TimeParts {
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

/** The time that an option's list of columns forms. Those that neither name nor values explain go from year to second. */
export function listedParts(
  layout: Layout,
  columns: readonly number[],
  order: DateOrder | undefined,
  option: string,
): TimeParts {
  const parts: TimeParts = {};
  const refuse = (): never => {
    throw new FirebreakError(
      `\`${option}\` names ${listColumns(layout, [...columns])}, which do not form one time. Name a date and its hour; year, month and day; or year and week.`,
      { option },
    );
  };
  const isYear = (column: number): boolean => mostly(layout, column, (cell) => isWhole(cell, 1000, 2999));
  const unknown = columns.filter((column) => {
    const part = partOf(layout, column) ?? (mostly(layout, column, lacksYear) ? "date" : undefined);
    if (part) parts[part] = parts[part] === undefined ? column : refuse();
    return !part;
  });
  const year = unknown.find(isYear);
  if (parts.year === undefined && year !== undefined && (parts.date === undefined || !holdsDates(layout, parts.date)))
    parts.year = year;
  const rest = unknown.filter((column) => column !== parts.year);
  const passes12 = (column: number): boolean => sampleOf(layout, column).some((cell) => Number(cell) > 12);
  const yearLast = rest.length > 1 && columns.indexOf(parts.year ?? -1) === 2;
  const dayFirst = yearLast && (order ? order === "dmy" : !passes12(rest[1]));
  const hasDay = [parts.date, parts.yearDay, parts.weekday].some((column) => column !== undefined);
  const calendar: Part[] =
    parts.week !== undefined
      ? ["weekday"]
      : rest.length === 1 && parts.month === undefined && passes12(rest[0])
        ? ["week"]
        : dayFirst
          ? ["day", "month"]
          : ["month", "day"];
  const open = [
    ...(hasDay ? [] : isCalendar(layout, parts) ? calendar : ["day" as const]),
    "hour",
    "minute",
    "second",
  ] as Part[];
  for (const column of rest) parts[open.find((part) => parts[part] === undefined) ?? refuse()] = column;

  // The caller has said that the hour belongs to the date, so each row is left to show if it has one of its own.
  const { date, hour, minute, second } = parts;
  const usable = { ...usableParts(layout, parts), ...(date !== undefined && { hour, minute, second }) };
  return columnsOfParts(usable).length === columns.length ? usable : refuse();
}

const FINENESS: Record<Part, number> = {
  year: 0,
  quarter: 1,
  month: 2,
  week: 3,
  date: 4,
  yearDay: 4,
  day: 4,
  weekday: 4,
  hour: 5,
  minute: 6,
  second: 7,
};

/** Warns of the columns among `others` that say something about the time which `parts` do not. */
export function unusedPartNotes(layout: Layout, parts: TimeParts, others: readonly number[], option: string): Note[] {
  const used = columnsOfParts(parts);
  const [lead] = used;
  const isDated =
    used.length > 1
      ? parts.day === undefined || parts.month !== undefined
      : mostly(
          layout,
          lead,
          (cell) => !isClock(cell) && (isDateLike(cell) || isCompactDate(cell) || Number(cell) > 1e8),
        );
  const finest =
    used.length > 1
      ? Math.max(...ORDER.map((part) => (parts[part] === undefined ? 0 : FINENESS[part])))
      : finenessOf(layout, lead);
  const isExact = parts.hour !== undefined && holdsClocks(layout, parts.hour);
  const unused = others.filter((column) => {
    const part = partOf(layout, column);
    if (
      !part ||
      used.includes(column) ||
      (isTag(layout, column) && !holdsClocks(layout, lead)) ||
      sampleOf(layout, column).length === 0
    )
      return false;
    // "min" is a minute only beside an hour, and "data" or "tag" is a time only if it holds one.
    if ((part === "minute" || part === "second") && (finest < FINENESS.hour || isExact)) return false;
    if (part === "date") return holdsDates(layout, column) && finest > FINENESS.date && !isDated;
    if (part === "weekday" && !mostly(layout, column, (cell) => /^(?:\d|mon|tue|wed|thu|fri|sat|sun)/i.test(cell)))
      return false;
    return !isDated || FINENESS[part] > finest;
  });
  if (unused.length === 0) return [];
  const [looks, it] = unused.length === 1 ? ["looks", "it is"] : ["look", "they are"];
  const names = [...used, ...unused].map((column) =>
    JSON.stringify(layout.header?.[column]?.replaceAll("`", "") || column + 1),
  );
  const text = `${listColumns(layout, unused)} ${looks} like the rest of the time in ${listColumns(layout, used)}, but ${it} not used, so contacts may be out of order or at one instant. To join them, give \`${option}: [${names.join(", ")}]\`.`;
  return [{ level: "warning", text }];
}

/** How fine the times in one column are. */
function finenessOf(layout: Layout, column: number): number {
  if (holdsDays(layout, column)) return FINENESS.date;
  // Local midnight, once turned into UTC, is one or two hours that all rows share.
  const hours = new Set(sampleOf(layout, column).map((cell) => /\d\d?:\d\d(?::\d\d)?/.exec(cell)?.[0]));
  if (holdsDates(layout, column))
    return hours.size > 2 || ![...hours].every((hour) => /00(?::00)?$/.test(hour ?? ""))
      ? FINENESS.second
      : FINENESS.date;
  if (holdsClocks(layout, column) || mostly(layout, column, (cell) => Number(cell) > 1e8)) return FINENESS.second;
  const isPlainTime = timeName(layout.header?.[column] ?? "")?.unit === "time";
  return FINENESS[(isPlainTime ? undefined : partOf(layout, column)) ?? "day"];
}
