import { parseNumber, type TimeKind } from "../../../internal.ts";
import { quote } from "../../../support/messages.ts";
import type { TimeUnit } from "../../../wording/words.ts";
import { CallError } from "../../calls.ts";

// Amounts as people type them, turned into what the library takes.

export const SECONDS_PER_UNIT: Record<TimeUnit, number> = {
  seconds: 1,
  minutes: 60,
  hours: 3600,
  days: 86_400,
  weeks: 604_800,
};
const UNITS = Object.keys(SECONDS_PER_UNIT) as TimeUnit[];

/** What the contacts' times are, and for plain numbers what the user says that they count. */
export interface Clock {
  timeKind: TimeKind;
  timeUnit?: TimeUnit;
}

export function amountOf(text: string): number {
  const amount = parseNumber(text);
  if (amount >= 0) return amount;
  throw new CallError("Give a number of at least 0, in digits only, such as 50.");
}

export function chanceOf(text: string): number {
  const percent = text.replace(/ ?%$/, "");
  // Dividing would turn 0.7% into 0.006999999999999999.
  const chance = parseNumber(`${percent}e-2`);
  if (chance >= 0 && chance <= 1) return chance;
  throw new CallError("Give a number from 0 to 100.");
}

/** How to type a length of time for these contacts. */
export const durationExample = ({ timeKind, timeUnit }: Clock, length: string): string =>
  timeKind === "number" && !timeUnit ? "a number, in the unit of the times" : `a length such as ${length}`;

const EVERY: Record<string, string> = { hourly: "1 hour", daily: "1 day", weekly: "1 week" };

/** "14 days", "a week", "daily" or "36h" as a duration for these contacts. A bare number is in their own unit. */
export function durationOf(text: string, clock: Clock): string {
  const plain = text
    .toLowerCase()
    .replace(/^(?:an?|one) /, "1 ")
    .replace(/^[a-z]+ly$/, (word) => EVERY[word] ?? word);
  const [, digits = "", word = ""] = /^([\d.]+(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(plain) ?? [];
  const amount = parseNumber(digits);
  const unit = word ? UNITS.find((name) => name.startsWith(word.replace(/^(min|sec)s$/, "$1"))) : undefined;
  const isUnclear = !word && amount !== 0 && clock.timeKind === "datetime";
  if (Number.isNaN(amount) || (word && !unit) || isUnclear) {
    throw new CallError(`${quote(text)} is not understood. Give ${durationExample(clock, "14 days or 36 hours")}.`);
  }
  if (!unit || amount === 0) return String(amount);
  if (clock.timeKind !== "number") return `${amount}${unit[0]}`;
  if (!clock.timeUnit) {
    throw new CallError(
      "The times are plain numbers. Say what they count under “Times are in”, or give a number alone.",
    );
  }
  return String(Number(((amount * SECONDS_PER_UNIT[unit]) / SECONDS_PER_UNIT[clock.timeUnit]).toPrecision(15)));
}

/** Results write a time as "day 17", or as "the week of 1 March 2024". The library takes what follows those words. */
export const momentOf = (text: string): string =>
  text.replace(/^(?:the \w+ of|time|second|minute|hour|day|week) (?=[-\d])/i, "");
