import { flagsAsKeys, SECONDS } from "../api/study/check.ts";
import { type Expectation, expandGrid, expectKeys, expectValue } from "../api/study/grid.ts";
import type { ReadOptions, StudyGrid } from "../index.ts";
import { type Options, READING } from "../options/table.ts";
import { lineAt, parseJson } from "../support/json.ts";
import { FirebreakError, printable, quote } from "../support/messages.ts";

/** A study's file. Its paths are as they were written. */
export interface StudySpec {
  data: string[];
  read: ReadOptions;
  grid: StudyGrid;
  sources?: string;
  costs?: string[];
  protect?: string[];
  timeLimit?: number;
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTexts = (value: unknown): boolean => [value].flat().length > 0 && [value].flat().every(isText);

const FILE: Expectation = [isText, "the name of a file"];
const FILES: Expectation = [isTexts, "the name of a file, or a list of names"];

const READ_KEYS: Options = { ...READING, attributes: FILE };

const OPTIONAL_KEYS: Record<string, Expectation> = {
  sources: FILE,
  costs: FILES,
  protect: FILES,
  timeLimit: SECONDS,
};

/** Checks all that can be checked without the data. */
export function parseSpec(text: string): StudySpec {
  refuseUndecoded(text);
  const json = parseJson(text, "Check its quotes and commas, and remove any comments.");
  refuseRepeatedKeys(text);
  // A later version may have other keys, so the version comes first.
  const version = (json as { version?: unknown } | null)?.version;
  expectValue("version", version, [(value) => value === 1, "the number 1, which is the one that this Firebreak reads"]);
  const spec = givenKeys("A study", json, ["version", "data", "read", "grid", ...Object.keys(OPTIONAL_KEYS)]);
  expectValue("data", spec.data, FILES);
  const read = givenKeys("read", spec.read ?? {}, Object.keys(READ_KEYS));
  for (const [key, value] of Object.entries(read)) expectValue(`read.${key}`, value, READ_KEYS[key]);
  for (const [key, expected] of Object.entries(OPTIONAL_KEYS)) if (key in spec) expectValue(key, spec[key], expected);
  expandGrid(spec.grid);
  const [data, costs, protect] = [spec.data, spec.costs, spec.protect].map((files) => files && [files].flat());
  return { ...spec, data, read, grid: spec.grid, costs, protect } as StudySpec;
}

/** As in the grid, `null` stands for the default. */
const givenKeys = (place: string, value: unknown, known: string[]): Record<string, unknown> =>
  Object.fromEntries(Object.entries(expectKeys(place, value, known)).filter(([, given]) => given !== null));

/** A `where` with a letter that was lost would silently match other rows. */
function refuseUndecoded(text: string): void {
  const lost = text.indexOf("\uFFFD");
  if (lost >= 0) throw new FirebreakError(`Line ${lineAt(text, lost)} is not UTF-8. Save the file as UTF-8.`);
}

/** JSON.parse would silently keep only the last. The text is known to be JSON. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/[{}]|"((?:[^"\\]|\\.)*)"(\s*:)?/g)) {
    if (token === "{") open.push(new Set());
    if (token === "}") open.pop();
    if (!colon) continue;
    const keys = open[open.length - 1];
    if (keys.has(key)) {
      throw new FirebreakError(
        `An object has the key ${quote(key)} twice, on line ${lineAt(text, index)}. Keep one; several values go in a list.`,
      );
    }
    keys.add(key);
  }
}

/** Names the study's file in an error, and the key that stands there for a flag of reading. */
export function inSpec(path: string, error: unknown): unknown {
  if (!(error instanceof FirebreakError)) return error;
  const message = flagsAsKeys(error.message, (key) => (key in READ_KEYS ? `read.${key}` : key));
  return new FirebreakError(`${printable(path)}: ${message}`, error);
}
