import type { DateOrder } from "../../network/network.ts";
import { DAY, formatTime } from "../../network/time.ts";
import { info, type Note, quote, warning } from "../../support/messages.ts";
import { isClock, parseClock, parseElapsed } from "./clocks.ts";
import { dateValue, spellDate } from "./dates.ts";
import { isNumber } from "./numbers.ts";
import { periodNumber, spellPeriod } from "./periods.ts";

/** What only a whole column can show about its times. */
export interface Respelling {
  /** Writes a cell so that it can be read by itself as a date. Without it, the cells stay as they are. */
  respell?(text: string): string;
  hoursOnly?: boolean;
  notes: Note[];
}

export interface TimeHints {
  order?: DateOrder;
  /** The decimal mark, if it was given. */
  decimal?: string;
  /** What the column's name says that it counts. */
  unit?: string;
}

/** Judges a sample of a column's distinct texts. */
export function respelling(sample: string[], hints: TimeHints): Respelling {
  const numbers = sample.filter(isNumber);
  const found =
    hoursOnly(sample) ??
    serialDays(sample, hints) ??
    packedDays(numbers, hints) ??
    packedPeriods(numbers, hints) ??
    pointedPeriods(numbers, hints) ??
    numberedWeeks(
      sample.filter((text) => !isNumber(text)),
      hints,
    );
  return found ?? { notes: [] };
}

function hoursOnly(sample: string[]): Respelling | undefined {
  const isHour = (text: string): boolean => !spellDate(text) && (isClock(text) || !Number.isNaN(parseElapsed(text)));
  const hours = sample.filter(isHour);
  if (2 * hours.length <= sample.filter((text) => /\d/.test(text)).length) return undefined;
  const respell = (text: string): string => {
    const value = Number.isNaN(parseElapsed(text)) ? parseClock(text) : parseElapsed(text);
    return Number.isNaN(value) ? "" : String(formatTime(value, "datetime"));
  };
  const text = `Times such as ${quote(hours[0])} are hours without a date, so all are taken to fall on one day, which results show as 1970-01-01. If they span several days, their order is wrong: name the date too in \`time\`.`;
  return { respell, hoursOnly: true, notes: [warning("hours-without-date", text, { example: hours[0] })] };
}

/** A spreadsheet's numbers for the days from 1970 to 2049. */
const SERIALS = { first: 25_569, last: 54_788 };

/** A date that has lost its format is a count of days. Its order and its waits are right as they stand. */
function serialDays(sample: string[], { unit }: TimeHints): Respelling | undefined {
  const numbers = sample.filter((text) => /\d/.test(text));
  const values = numbers.map((text) => Number(text.replace(",", ".")));
  const isSerial = (value: number): boolean => value >= SERIALS.first && value <= SERIALS.last;
  if (unit !== "date" || values.length === 0 || !values.every(isSerial)) return undefined;
  const day = formatTime((Math.floor(values[0]) - SERIALS.first) * DAY, "date");
  const text = `Times such as ${quote(numbers[0])} look like a spreadsheet's serial numbers for dates, in which that is ${day}. They are read as plain numbers, so waits are in days. To work with dates, give the cells a date format.`;
  return { notes: [info("serial-dates", text, { example: numbers[0] })] };
}

/** 31012019 or 01312019, perhaps without the first zero. */
const YEAR_LAST = /^([0-3]?\d)([0-3]\d)((?:19|20)\d\d)$/;

function isYearLast(text: string): boolean {
  const [first, second] = YEAR_LAST.exec(text)?.slice(1, 3).map(Number) ?? [0, 0];
  const yearFirst = spellDate(text);
  const isYearFirst = yearFirst !== undefined && !Number.isNaN(dateValue(yearFirst, "ymd"));
  return Math.min(first, second) >= 1 && Math.min(first, second) <= 12 && Math.max(first, second) <= 31 && !isYearFirst;
}

function packedDays(numbers: string[], { order }: TimeHints): Respelling | undefined {
  if (numbers.length === 0 || !numbers.every(isYearLast)) return undefined;
  if (order === "dmy" || order === "mdy") return { respell: (text) => text.replace(YEAR_LAST, "$1/$2/$3"), notes: [] };
  const text = `Times such as ${quote(numbers[0])} are read as plain numbers. If they are dates, give \`dateOrder: "dmy"\` or \`dateOrder: "mdy"\`.`;
  return { notes: [warning("dates-read-as-numbers", text, { example: numbers[0] })] };
}

const PERIOD_LAST = /^((?:19[7-9]|20[0-4])\d)(0[1-9]|[1-4]\d|5[0-3])$/;
const PERIOD_FIRST = /^(0?[1-9]|[1-4]\d|5[0-3])((?:19[7-9]|20[0-4])\d)$/;

/** 202103 or 032021. They are also plain numbers, so they need a sign that they are not. */
function packedPeriods(numbers: string[], hints: TimeHints): Respelling | undefined {
  const pattern = [PERIOD_LAST, PERIOD_FIRST].find((shape) => numbers.every((text) => shape.test(text)));
  if (numbers.length === 0 || !pattern) return undefined;
  const yearFirst = pattern === PERIOD_LAST;
  const named = hints.unit === "month" || hints.unit === "week";
  // As numbers, those with the year first keep their order, so a name alone does not change how they are read.
  const shown = yearFirst
    ? hints.order === "ymd"
    : hints.order !== undefined || named || numbers.some((text) => text[0] === "0");
  if (shown) return asPeriods(numbers, (text) => text.replace(pattern, "$1-$2"), hints);
  const harm = yearFirst ? "waits across a new year are too long" : "their order is wrong";
  const text = `Times such as ${quote(numbers[0])} are read as plain numbers. If they are months or weeks with their year, ${harm}: give \`dateOrder: "${yearFirst ? "ymd" : "dmy"}"\`.`;
  return { notes: numbers.length > 1 ? [warning("dates-read-as-numbers", text, { example: numbers[0] })] : [] };
}

/** 11.2020 or 2020.11. A spreadsheet that took the first for a number has dropped its last zeros. */
function pointedPeriods(numbers: string[], hints: TimeHints): Respelling | undefined {
  if (hints.decimal === ".") return undefined;
  const named = hints.unit === "month" || hints.unit === "week";
  const shortened = /^([0-5]?\d)\.(?:19[7-9]|20[0-4]?|2)$/;
  const yearLast = numbers.filter((text) => /^[0-5]?\d\.(?:19|20)\d\d$/.test(text) && periodNumber(text) > 0);
  const others = numbers.filter((text) => !yearLast.includes(text) && !shortened.test(text));
  if (yearLast.length > others.length && (others.length === 0 || yearLast.length >= 4 * others.length)) {
    return asPeriods(numbers, (text) => (shortened.test(text) ? text.padEnd(text.indexOf(".") + 5, "0") : text), hints);
  }
  const yearFirst = numbers.every(
    (text) => /^(?:19|20)\d\d\.\d\d?$/.test(text) && periodNumber(text) > 0 && periodNumber(text) <= (named ? 53 : 12),
  );
  if (numbers.length === 0 || !yearFirst || !(named || numbers.some((text) => /\.\d\d$/.test(text)))) return undefined;
  // Among 2020.09 and 2020.11, the number 2020.1 is October.
  const padded = numbers.some((text) => /\.0\d$/.test(text));
  return asPeriods(numbers, (text) => (padded ? text.replace(/\.\d$/, "$&0") : text), hints);
}

function asPeriods(sample: string[], tidy: (text: string) => string, hints: TimeHints): Respelling {
  const weeks = numberedWeeks(sample.map(tidy), hints);
  const respell = (text: string): string => spellPeriod(tidy(text), weeks ? "week" : "month") ?? text;
  return { respell, notes: weeks?.notes ?? [] };
}

/** 2020-52 or 5/2021 are weeks if the column is called so, or if too many are past 12 to be slips. */
function numberedWeeks(sample: string[], { unit }: TimeHints): Respelling | undefined {
  const numbered = sample.filter((text) => periodNumber(text) >= 0);
  if (2 * numbered.length <= sample.filter((text) => /\d/.test(text)).length) return undefined;
  const late = numbered.filter((text) => periodNumber(text) > 13 && periodNumber(text) <= 53);
  if (unit !== "week" && (unit === "month" || 4 * late.length < numbered.length)) return undefined;
  const assumed = (example: string): Note =>
    warning("read-as-weeks", `${quote(example)} is no month, so all such times are read as weeks.`, { example });
  const notes = unit === "week" ? [] : [assumed(late[0])];
  return { respell: (text) => spellPeriod(text, "week") ?? text, notes };
}
