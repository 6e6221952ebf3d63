import { FirebreakError, quote } from "../support/messages.ts";
import { addSteps } from "./decimal.ts";

/** A time as results give it: a number, or ISO text where the network has dates. */
export type Time = number | string;
/** A number, a `Date`, or text with a number or an ISO date. Without an offset, a date is in UTC. */
export type TimeInput = number | string | Date;
/** A number, or where times are dates, text with a unit: `7d`, `36h`, `20m`, `90s`, `2w`. */
export type Duration = number | string;
/** What a network's times are: plain numbers, whole days, or dates with hours. */
export type TimeKind = "number" | "date" | "datetime";
/** A period longer than a day that a date may stand for. */
export type Precision = "week" | "month" | "quarter";

/**
 * The waits at one vertex, as `{ vertex: "A", maxWait: "7d" }`, or at all that share the value of one attribute, as
 * `{ kind: "market", minWait: 0, maxWait: 0 }`. A `maxWait` of Infinity or "Inf" lifts the limit.
 */
export interface WaitRow {
  minWait?: Duration;
  maxWait?: Duration;
  [vertexOrAttribute: string]: string | number | undefined;
}

export interface WaitOptions {
  /** The shortest wait from one contact's arrival to the next contact. */
  minWait?: Duration;
  /** The longest such wait. */
  maxWait?: Duration;
  /** All the contacts of one outbreak lie within this time of each other. */
  horizon?: Duration;
  /** Waits of their own for some vertices. */
  waits?: readonly WaitRow[];
}

// Dates are held as milliseconds since 1970 in UTC.
export const DAY = 86_400_000;
export const UNITS: Record<string, number> = { w: 7 * DAY, d: DAY, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

/** The number that the text spells, or NaN. */
export function parseNumber(text: string): number {
  const value = NUMBER.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value + 0 : Number.NaN;
}

/** The start of a day of the calendar, or NaN if there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  // `Date.UTC` takes a year below 100 for one in the 1900s. The calendar repeats after 400 years.
  const start = Date.UTC(year + 400, month - 1, day);
  const real = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || start < Date.UTC(year + 400, month, 1));
  return real ? start - 146_097 * DAY : Number.NaN;
}

/** The Monday of an ISO week, or NaN if the year has no such week. Week 1 is the one that holds 4 January. */
export function startOfWeek(year: number, week: number): number {
  const firstMonday = (inYear: number): number => {
    const fourth = startOfDay(inYear, 1, 4);
    return fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
  };
  const start = firstMonday(year) + (week - 1) * 7 * DAY;
  return week >= 1 && start < firstMonday(year + 1) ? start : Number.NaN;
}

/** The times from `start` up to but not at `end`, which a text without an hour names. A day has no precision. */
export interface CalendarPeriod {
  start: number;
  end: number;
  precision?: Precision;
}

const MONTH_NAMES = "January February March April May June July August September October November December".split(" ");
const DATE_IN_WORDS = /^(?:(\d\d?) )?([a-z]{3,9}),? (\d{4})(?:,? (?:at )?(\d\d?:\d\d[\d:.]*))?$/i;

/** A date as reports word it, such as "31 March 2024 at 14:30", in ISO form. Other text is left as it is. */
function isoSpelling(text: string): string {
  const [, day, name, year, clock] = DATE_IN_WORDS.exec(text) ?? [];
  const month = name ? 1 + MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) : 0;
  if (month === 0) return text;
  const numbers = [String(month), day].filter(Boolean).map((number) => number.padStart(2, "0"));
  return [year, ...numbers].join("-") + (clock ? `T${clock}` : "");
}

/**
 * The period that 2021-03, 2021-W09, 2021-Q1, or a day such as 2021-03-01, 2021-W09-1 or 1 March 2021 spells. Two
 * instants with a slash between them are the period from one up to the other.
 */
export function isoPeriod(text: string): CalendarPeriod | undefined {
  const ends = text.split("/");
  if (ends.length === 2 && ends.every((end) => end.includes("T"))) {
    const [start, end] = ends.map(parseIsoDate);
    return start < end ? { start, end } : undefined;
  }
  const match = /^(\d{4})-(?:(\d\d)(?:-(\d\d))?|W(\d\d)(?:-([1-7]))?|Q([1-4]))$/i.exec(isoSpelling(text));
  if (!match) return undefined;
  const [year, month, day, week, weekday, quarter] = match.slice(1).map(Number);
  const firstMonth = match[6] ? 3 * quarter - 2 : month;
  const start = match[4]
    ? startOfWeek(year, week) + ((weekday || 1) - 1) * DAY
    : startOfDay(year, firstMonth, match[3] ? day : 1);
  if (Number.isNaN(start)) return undefined;
  if (match[3] || match[5]) return { start, end: start + DAY };
  if (match[4]) return { start, end: start + 7 * DAY, precision: "week" };
  const next = firstMonth + (match[6] ? 3 : 1);
  const end = next > 12 ? startOfDay(year + 1, 1, 1) : startOfDay(year, next, 1);
  return { start, end, precision: match[6] ? "quarter" : "month" };
}

/** The time that ISO text spells, or NaN. A week or a month is its first day. */
export function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text) ?? ISO_DATE.exec(isoSpelling(text));
  if (!match) return isoPeriod(text)?.start ?? Number.NaN;
  const part = (index: number): number => Number(match[index] ?? 0);
  const [hour, minute, second] = [part(4), part(5), part(6)];
  if (hour > 23 || minute > 59 || second > 59 || part(9) > 23 || part(10) > 59) return Number.NaN;
  const offset = (match[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const whole = startOfDay(part(1), part(2), part(3)) + ((hour * 60 + minute - offset) * 60 + second) * 1000;
  return match[7] && !Number.isNaN(whole) ? addSteps(whole, 1, Number(`0.${match[7]}e3`)) : whole;
}

/** The kind of the times in some columns. Open ends and unreadable times have no say. */
export function timeKindOf(
  dates: boolean,
  columns: readonly (Float64Array | readonly number[] | undefined)[],
): TimeKind {
  if (!dates) return "number";
  return columns.some((column) => column?.some((value) => value % DAY)) ? "datetime" : "date";
}

/** Whether a caller's time is a date, as opposed to a plain number. */
export const isDate = (input: TimeInput): boolean =>
  input instanceof Date || (typeof input === "string" && !NUMBER.test(input.trim()));

/** A caller's time on the scale of a network, or NaN if it is no time of that kind. */
export function parseTime(input: TimeInput, kind: TimeKind): number {
  if (isDate(input) !== (kind !== "number")) return Number.NaN;
  if (typeof input === "string") return (kind === "number" ? parseNumber : parseIsoDate)(input.trim());
  const value = input instanceof Date ? input.getTime() : input;
  return Number.isFinite(value) ? value + 0 : Number.NaN;
}

/** The value of an option that is a time. */
export function timeOption(input: TimeInput, kind: TimeKind, option: string): number {
  const value = parseTime(input, kind);
  if (!Number.isNaN(value)) return value;
  const wanted = kind === "number" ? "numbers, so give a number" : "dates, so give a real date such as 2024-03-31";
  throw new FirebreakError(`\`${option}\` cannot be ${quote(String(input))}: the contacts' times are ${wanted}.`, {
    option,
  });
}

/** Whether text says that there is no end or limit. */
export const isEndless = (text: string): boolean => /^\+?(?:inf|infinity|∞)$/i.test(text.trim());

/** The value of an option that is a wait or a step. `subject` is what a message calls it. */
export function durationOption(
  input: Duration,
  kind: TimeKind,
  option: string,
  subject: string = `\`${option}\``,
): number {
  const refuse = (cause: string): never => {
    throw new FirebreakError(`${subject} cannot be ${quote(String(input))}: ${cause}.`, { option });
  };
  const [, digits = "", unit] = /^(.*?) ?(ms|[wdhms])?$/.exec(String(input).trim()) ?? [];
  const amount = parseNumber(digits);
  if (Number.isNaN(amount)) {
    refuse(kind === "number" ? "give a number" : "give a number with a unit, such as 2w, 7d, 36h, 20m or 90s");
  }
  if (amount < 0) refuse("it must not be negative");
  if (amount === 0) return 0;
  if (kind === "number") return unit ? refuse("the contacts' times are plain numbers, so leave out the unit") : amount;
  if (!unit && kind === "datetime")
    refuse(`the contacts' times have hours, so add a unit: ${amount}d, ${amount}h, ${amount}m or ${amount}s`);
  return addSteps(0, UNITS[unit ?? "d"], amount);
}

/** A time as results give it. `parseTime` reads it back as the same. */
export function formatTime(value: number, kind: TimeKind): Time {
  if (kind === "number") return value;
  const second = Math.floor(value / 1000) * 1000;
  const text = new Date(second).toISOString();
  if (kind === "date" && value % DAY === 0) return text.slice(0, 10);
  const nanoseconds = Math.round(addSteps(value, -1, second) * 1e6);
  return `${text.slice(0, 19)}${`.${String(nanoseconds).padStart(9, "0")}`.replace(/\.?0*$/, "")}Z`;
}

/** The times from `from` up to `until`, which itself belongs to it only if `closed`. */
export interface Period {
  from: number;
  until: number;
  closed: boolean;
}

export const inPeriod = (time: number, { from, until, closed }: Period): boolean =>
  time >= from && (time < until || (closed && time === until));

export function periodOption(window: { from?: TimeInput; until?: TimeInput }, kind: TimeKind): Period {
  const from = window.from === undefined ? -Infinity : timeOption(window.from, kind, "from");
  const until = window.until === undefined ? Infinity : timeOption(window.until, kind, "until");
  const whole = kind !== "number" && typeof window.until === "string" ? isoPeriod(window.until.trim()) : undefined;
  const period = { from, until: whole?.end ?? until, closed: !whole };
  if (!inPeriod(from, period)) {
    throw new FirebreakError("`from` is later than `until`, so the period is empty. Swap them.", { option: "from" });
  }
  return period;
}

/** A length, or undefined if it has no end. JSON has no number for that. */
export const unlessEndless = (length: Duration | undefined): Duration | undefined =>
  isEndless(String(length)) ? undefined : (length ?? undefined);
