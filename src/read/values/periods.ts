import { isoPeriod } from "../../network/time.ts";
import { monthOf, tidy } from "./dates.ts";

const WEEK = String.raw`(?:w|wk|week|kw|cw|woche|s|sem|semaine|semana|settimana|uge|uke|v|vecka)\.? ?`;
const QUARTER = "[qt] ?";
const GAP = "[-/., _]*";

/** A year and a marked number, in either order. */
const marked = (mark: string): RegExp =>
  new RegExp(String.raw`^(?:(\d{4})${GAP}${mark}(\d\d?)(?:-?([1-7]))?|${mark}(\d\d?)[-/., _]+(\d{4}))$`);
const MARKED: [letter: string, RegExp][] = [
  ["W", marked(WEEK)],
  ["Q", marked(QUARTER)],
  ["", marked("m")],
];
const NUMBERED = /^(?:(\d{4})[-/.年_] ?(\d\d?)月?|(\d\d?)[-/._] ?(\d{4}))$/;
const NAMED_MONTH = /^(?:([a-z]{3,})(?: de)?[-/., _']*(\d{4}|\d\d)|(\d{4})[-/., _]*([a-z]{3,})\.?)$/;

const twoDigits = (number: string | number): string => String(number).padStart(2, "0");

/** As in POSIX, the years 69 to 99 are in the 1900s. */
export const fullYear = (year: string): string => (year.length === 2 ? `${Number(year) < 69 ? 20 : 19}${year}` : year);

/** The number in a text such as 2021-03 or 52/2020, which may be a month or a week, or NaN. */
export function periodNumber(text: string): number {
  const match = NUMBERED.exec(text);
  return Number(match?.[2] ?? match?.[3]);
}

/** A month, a week or a quarter in the spelling of `isoPeriod`, whether or not the calendar has it. */
export function spellPeriod(cell: string, numbered: "month" | "week" = "month"): string | undefined {
  if (cell.length > 30) return undefined;
  const text = tidy(cell);
  const plain = NUMBERED.exec(text);
  if (plain) return `${plain[1] ?? plain[4]}-${numbered === "week" ? "W" : ""}${twoDigits(plain[2] ?? plain[3])}`;
  for (const [letter, pattern] of MARKED) {
    const match = pattern.exec(text);
    if (!match) continue;
    const number = match[2] ?? match[4];
    return `${match[1] ?? match[5]}-${letter}${letter === "Q" ? number : twoDigits(number)}${match[3] ? `-${match[3]}` : ""}`;
  }
  const named = NAMED_MONTH.exec(text);
  const month = named ? monthOf(named[1] ?? named[4]) : 0;
  return named && month > 0 ? `${fullYear(named[2] ?? named[3])}-${twoDigits(month)}` : undefined;
}

/** Whether a cell names a period that the calendar has. */
export const isPeriod = (cell: string): boolean =>
  (["month", "week"] as const).some((numbered) => isoPeriod(spellPeriod(cell, numbered) ?? "") !== undefined);
