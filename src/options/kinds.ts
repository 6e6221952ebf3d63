import { FirebreakError, printable, quote } from "../support/messages.ts";

/** A test of a value from outside, what passes it in words, and the values themselves where there are only a few. */
export type Kind = readonly [passes: (value: unknown) => boolean, wanted: string, choices?: readonly string[]];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => typeof value === "number";
const isScalar = (value: unknown): boolean => isText(value) || isNumber(value);
const isIterable = (value: unknown): boolean => typeof value === "object" && Symbol.iterator in (value ?? {});
const oneOrMore =
  (passes: Kind[0]): Kind[0] =>
  (value) =>
    Array.isArray(value) ? value.every(passes) : passes(value);

export function oneOf(...choices: string[]): Kind {
  const quoted = choices.map(quote);
  const wanted = `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}`;
  return [(value) => choices.includes(value as string), wanted, choices];
}

export const ANYTHING: Kind = [() => true, "any value"];
export const BOOLEAN: Kind = [(value) => typeof value === "boolean", "true or false, without quotes"];
export const NUMBER: Kind = [isNumber, "a number, without quotes"];
export const TEXT: Kind = [isText, "text in quotes"];
export const NAME: Kind = [isScalar, "a name or a number"];
export const NAME_OR_NAMES: Kind = [oneOrMore(isScalar), "a name or a number, or a list of those"];
export const NAMES: Kind = [
  (value) => Array.isArray(value) && value.every(isScalar),
  'an array of names, such as ["A"]',
];
export const CONDITIONS: Kind = [oneOrMore(isText), 'a condition such as "kind=market", or a list of conditions'];
export const DURATION: Kind = [isScalar, 'a length of time such as 14 or "14d"'];
export const TIME: Kind = [(value) => isScalar(value) || value instanceof Date, 'a time such as 14 or "2024-01-31"'];
export const LIMIT: Kind = [isScalar, 'a limit such as 10 or "5%"'];
export const FUNCTION: Kind = [(value) => typeof value === "function", "a function"];
export const OBJECT: Kind = [isObject, "an object in braces"];
export const PLAN: Kind = [
  (value) => isObject(value) && Array.isArray(value.cuts),
  "a kind and an array of cuts, as readPlan gives them",
];
export const CUT_ROWS: Kind = [(value) => Array.isArray(value) && value.every(isObject), "an array of cuts"];
export const SIGNAL: Kind = [(value) => isObject(value) && "aborted" in value, "the signal of an AbortController"];

export const CUT_KIND: Kind = oneOf("edges", "contacts", "vertices");

const numberThat = (passes: (value: number) => boolean, wanted: string): Kind => [
  (value) => Number.isFinite(value) && passes(value as number),
  wanted,
];
export const WHOLE: Kind = numberThat(Number.isSafeInteger, "a whole number");
export const COUNT: Kind = numberThat(
  (value) => Number.isSafeInteger(value) && value >= 1,
  "a whole number of at least 1",
);
export const AMOUNT: Kind = numberThat((value) => value >= 0, "a number of at least 0");
export const CHANCE: Kind = numberThat(
  (value) => value >= 0 && value <= 1,
  "a number from 0 to 1, such as 0.3 for 30%",
);
export const SECONDS: Kind = numberThat((value) => value > 0, "a number of seconds above 0");

export const arrayOf = (items: string): Kind => [Array.isArray, `an array of ${items}`];
export const iterableOf = (items: string): Kind => [isIterable, `an array of ${items}`];

/** A value from outside in a message. Only its top is shown, as it may be nested without end. */
export function showValue(value: unknown, depth: number = 2): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return printable(String(value));
  const entries = Object.entries(value);
  const items = entries.slice(0, depth > 0 ? 3 : 0).map(([key, item]) => {
    return (Array.isArray(value) ? "" : `${quote(key)}:`) + showValue(item, depth - 1);
  });
  const inside = [...items, ...(items.length < entries.length ? ["..."] : [])].join(",");
  return Array.isArray(value) ? `[${inside}]` : `{${inside}}`;
}

/** `place` names the value in the message. */
export function expectValue(place: string, value: unknown, [passes, wanted]: Kind, option?: string): void {
  if (value === undefined) throw new FirebreakError(`${place} is missing. Give ${wanted}.`, { option });
  if (!passes(value)) throw new FirebreakError(`${place} cannot be ${showValue(value)}. Give ${wanted}.`, { option });
}

/** Refuses an unknown key, which would otherwise leave a setting silently at its default. */
export function expectKeys(place: string, value: unknown, known: string[]): Record<string, unknown> {
  expectValue(place, value, OBJECT);
  const stray = Object.keys(value as object).find((key) => !known.includes(key));
  if (stray === undefined) return value as Record<string, unknown>;
  throw new FirebreakError(`${place} cannot have the key ${quote(stray)}. Its keys are ${known.join(", ")}.`);
}
