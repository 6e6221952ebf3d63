import { DAY, parseNumber } from "../../network/time.ts";
import { textsOf } from "../table/dictionary.ts";
import type { Layout } from "../table/layout.ts";
import { isClock, readClocks } from "../values/clocks.ts";
import { dateValue, spellDate } from "../values/dates.ts";
import { valueText } from "../values/numbers.ts";
import { isCompactDate, isDateLike } from "../values/times.ts";
import { mostly, sampleOf } from "./lookup.ts";

// What kind of time a column holds, judged by its first values.

const isFullDate = (cell: string): boolean =>
  !isClock(cell) && (isCompactDate(cell) || (isDateLike(cell) && spellDate(valueText(cell)) !== undefined));
export const holdsDates = (layout: Layout, column: number): boolean => mostly(layout, column, isFullDate);
/** Whether a column holds dates, or periods such as months. */
export const holdsCalendarTimes = (layout: Layout, column: number): boolean =>
  mostly(layout, column, (cell) => (isDateLike(cell) || isCompactDate(cell)) && !isClock(cell));
export const holdsClocks = (layout: Layout, column: number): boolean => mostly(layout, column, isClock);

/** The share of a column's first values that could be hours, also as plain numbers such as 9 or 930. */
export function shareOfHours(layout: Layout, column: number): number {
  const { values } = readClocks(textsOf(sampleOf(layout, column)));
  return values.filter(Number.isFinite).length / values.length;
}

/** Whether dates have no hour, or only midnight, as spreadsheets and data frames write them. */
export function holdsDays(layout: Layout, column: number): boolean {
  const isDay = (cell: string): boolean => !/\d:\d|\d{9}|[ap]m$/i.test(cell) || hasMidnight(cell);
  return holdsDates(layout, column) && sampleOf(layout, column).filter(isFullDate).every(isDay);
}

/** Whether a date is written with midnight, in any zone. */
export function hasMidnight(cell: string): boolean {
  const date = spellDate(valueText(cell));
  const inUtc = date?.day.orders.some((order) => dateValue(date, order) % DAY === 0);
  return inUtc || /[T ]0?0:00(?::00(?:\.0+)?)?(?![:.\d])/.test(cell);
}

export const isWhole = (cell: string, low: number, high: number): boolean =>
  Number.isInteger(parseNumber(cell)) && Number(cell) >= low && Number(cell) <= high;
/** 30/12 or 1 Mar. */
export const lacksYear = (cell: string): boolean =>
  !/\d{4}/.test(cell) && !isFullDate(cell) && spellDate(`${cell} 2000`) !== undefined;
