import { CALLS, READING, RUN } from "./calls.ts";

/** What a network remembers of the options that it was made with, as plain data. */
export interface GivenOptions {
  /** The options of reading, but for the content of `attributes`. */
  readonly reading: Readonly<Record<string, unknown>>;
  /** The names of all the options that were given, those of other functions too. */
  readonly names: readonly string[];
}

const ALL_NAMES = new Set(Object.values(CALLS).flatMap(Object.keys));

export const isOption = (key: string): boolean => ALL_NAMES.has(key);

/** The keys with a value. `null` stands for the default, as `undefined` does. */
export const givenEntries = (options: object | undefined | null): [string, unknown][] =>
  Object.entries(options ?? {}).filter(([, value]) => value !== undefined && value !== null);

/** A value as JSON would hold it. */
export const plainValue = (value: unknown): unknown =>
  value instanceof Date ? value.toJSON() : Array.isArray(value) ? value.map(plainValue) : value;

export function givenOptions(options: object | undefined): GivenOptions {
  const entries = givenEntries(options).filter(([key]) => isOption(key) && !(key in RUN));
  const reading = entries.filter(([key]) => key in READING && key !== "attributes");
  return {
    reading: Object.fromEntries(reading.map(([key, value]) => [key, plainValue(value)])),
    names: entries.map(([key]) => key),
  };
}
