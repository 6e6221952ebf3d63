import { InvalidArgumentError } from "commander";

/** A parser for an option's number, which must pass a test. */
export function numberThat(passes: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = /^[-+.\de]+$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isFinite(value) && passes(value)) return value;
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}

export const wholeNumber = numberThat(Number.isSafeInteger, "a whole number");
export const count = numberThat((value) => Number.isSafeInteger(value) && value >= 1, "a whole number of at least 1");

/** Refuses the next option as a file's name, as in `--out --json`. */
export function fileName(text: string): string {
  if (text === "" || text.startsWith("--")) throw new InvalidArgumentError("Give the name of a file.");
  return text;
}

/** The parser of a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
