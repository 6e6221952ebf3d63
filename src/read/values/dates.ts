import { addSteps } from "../../network/decimal.ts";
import type { DateOrder } from "../../network/network.ts";
import { DAY, startOfDay } from "../../network/time.ts";

/** English, Danish, Norwegian, Swedish, German, Dutch, French, Spanish, Italian and Portuguese, without accents. */
const MONTHS = [
  "january januar januari janvier enero gennaio janeiro",
  "february februar februari fevrier febrero febbraio fevereiro",
  "march marts mars marz mrz maart mrt marzo marco",
  "april avril abril aprile",
  "may maj mai mei mayo maggio maio",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august augusti augustus aout agosto",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december desember dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

/** Hours ahead of UTC. Names with several meanings, such as CST and IST, are left out. */
// biome-ignore format: a table
const ZONES: Record<string, number> = {
  z: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, aest: 10, aedt: 11, nzst: 12, nzdt: 13,
  est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7,
};

const HOUR = String.raw`(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m\b)) ?(?:([ap])\.?m\b\.?)?`;
const ZONE = String.raw` ?(?:(${Object.keys(ZONES).join("|")})\b)? ?(?:([+-])(\d\d?)(?::?(\d\d))?)?`;
/** After the hour may come a year, as in "Wed Jan 3 10:00:00 UTC 2024". */
const DATE_AND_CLOCK = new RegExp(String.raw`^(.{5,}?)[ t:_]${HOUR}${ZONE}( \d{4})?(?: \(.*\))?$`);
const FILLER =
  /\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|of|at|de|den|kl)\b|(?<=\d)(?:st|nd|rd|th|er)\b/g;
/** Oracle and Db2 put points in the hour, and SQL Server a colon before the milliseconds. */
const DATABASE_CLOCK = /^(.{5,}\d)[ -](\d\d?)(\.|:(?=\d\d:\d\d:))(\d\d)\3(\d\d)(?:[.,:](\d+))?(?![\d.])/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d)?(z|[+-]\d{4})?)?(?:\.0+)?$/i;

/** A day as it is spelled, before the order of its parts is known. */
interface SpelledDay {
  /** The orders that its spelling allows, and its start in each, or NaN. */
  orders: readonly DateOrder[];
  starts: number[];
  shortYear: boolean;
}

export interface SpelledDate {
  day: SpelledDay;
  /** Whole milliseconds from the start of that day in UTC, and the digits after the seconds. */
  clock: number;
  fraction: string | undefined;
  zoned: boolean;
}

/** Milliseconds from midnight for the groups of HOUR, which start at `at`. */
function clockOf(match: RegExpExecArray, at: number): number {
  const hour = Number(match[at]);
  const minute = Number(match[at + 1] ?? 0);
  const second = Number(match[at + 2] ?? 0);
  const half = match[at + 4]?.toLowerCase();
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const clock = ((hours * 60 + minute) * 60 + second) * 1000;
  return minute > 59 || second > 59 || clock > DAY || (half && hour > 12) ? Number.NaN : clock;
}

const withFraction = (whole: number, fraction: string | undefined): number =>
  fraction && !Number.isNaN(whole) ? addSteps(whole, 1, Number(`0.${fraction}e3`)) : whole;

const months = new Map<string, number>();

/** The number of the month that a tidied word names or starts, or 0. */
export function monthOf(word: string): number {
  if (months.size === 0) {
    for (const [month, names] of MONTHS.entries()) {
      for (const name of names) for (let end = 3; end <= name.length; end++) months.set(name.slice(0, end), month + 1);
    }
    // It starts both juin and juillet.
    months.delete("jui");
  }
  return months.get(word) ?? 0;
}

/** In lower case, without accents, and with the usual separators. */
export function tidy(cell: string): string {
  const lower = cell.toLowerCase();
  const text = /[^ -~]| {2}/.test(lower)
    ? lower
        .normalize("NFKD")
        .replace(/\p{M}|\p{Cf}/gu, "")
        .replace(/\s+/g, " ")
    : lower;
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hour, minute, second = "00", zone = ""] = compact;
    return hour ? `${year}-${month}-${day} ${hour}:${minute}:${second}${zone}` : `${year}-${month}-${day}`;
  }
  const [whole, day, hour, , minute, second, fraction] = DATABASE_CLOCK.exec(text) ?? [];
  if (whole) return `${day} ${hour}:${minute}:${second}${fraction ? `.${fraction}` : ""}${text.slice(whole.length)}`;
  // Denmark and Finland put points in the hour.
  return text.includes(":") ? text : text.replace(/(?<=\d{4} \d\d?(?:\.\d\d)?)\.(?=\d\d(?:\.\d\d)?$)/g, ":");
}

/** Millions of distinct times fall on a few hundred days. */
const recentDays = new Map<string, SpelledDay>();
const MAX_RECENT_DAYS = 10_000;

export function spellDate(cell: string): SpelledDate | undefined {
  if (cell.length > 80) return undefined;
  const text = tidy(cell);
  const match = DATE_AND_CLOCK.exec(text);
  const dayText = match ? match[1] + (match[11] ?? "") : text;
  const day = recentDays.get(dayText) ?? spellDay(dayText);
  if (!day) return undefined;
  if (recentDays.size >= MAX_RECENT_DAYS) recentDays.clear();
  recentDays.set(dayText, day);
  if (!match) return { day, clock: 0, fraction: undefined, zoned: false };
  const zoned = Boolean(match[7] || match[8]);
  return { day, clock: clockOf(match, 2) - (zoned ? offsetOf(match) : 0), fraction: match[5], zoned };
}

function offsetOf(match: RegExpExecArray): number {
  const [zone, sign, hours = 0, minutes = 0] = match.slice(7, 11);
  if (Number(hours) > 23 || Number(minutes) > 59) return Number.NaN;
  return ((ZONES[zone] ?? 0) * 60 + (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes))) * 60_000;
}

function spellDay(text: string): SpelledDay | undefined {
  const words = text.replace(FILLER, " ").replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = /^[a-z\d\s,./年月日-]+$/.test(words) ? words.match(/[a-z]+|\d+/g) : null;
  if (parts?.length !== 3) return undefined;
  const named = parts.findIndex((part) => part >= "a");
  if (named === 2 || (named >= 0 && monthOf(parts[named]) === 0)) return undefined;
  if (named >= 0) parts[named] = String(monthOf(parts[named]));
  const lengths = parts.map((part) => (part >= "a" ? 0 : part.length)).join("");
  if (!/^(?:4[12][12]|[12][12][24])$/.test(lengths)) return undefined;
  const orders = ordersOf(lengths, named);
  return { orders, starts: orders.map((order) => startIn(parts, order)), shortYear: !lengths.includes("4") };
}

/** By the lengths of the three parts, and the place of a month's name among them. */
function ordersOf(lengths: string, named: number): DateOrder[] {
  if (lengths[0] === "4") return ["ymd"];
  if (named >= 0) return [named === 0 ? "mdy" : "dmy"];
  return /^2.2$/.test(lengths) ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
}

/** As in POSIX, the years 69 to 99 are in the 1900s. */
function startIn(parts: string[], order: DateOrder): number {
  const [year, month, day] = ["y", "m", "d"].map((letter) => parts[order.indexOf(letter)]);
  const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
  return startOfDay(century + Number(year), Number(month), Number(day));
}

/** The time that a date means in an order, or NaN. */
export function dateValue({ day, clock, fraction }: SpelledDate, order: DateOrder): number {
  const position = day.orders.indexOf(order);
  return position < 0 ? Number.NaN : withFraction(day.starts[position] + clock, fraction);
}

/** Whether digits have the shape of 20190208 or 20190208143000. */
export const isCompact = (text: string): boolean => COMPACT.test(text);
