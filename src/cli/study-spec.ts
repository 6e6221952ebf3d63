import { FirebreakError, type ReadOptions } from "../index.ts";
import type { CommandGrid, StudySettings } from "../internal.ts";
import { CALLS, type Options, READING } from "../options/calls.ts";
import { expectKeys, expectValue, type Kind, SECONDS } from "../options/kinds.ts";
import { lineAt, parseJson } from "../support/json.ts";
import { printable, quote, reword } from "../support/messages.ts";

/** A study's file. Its paths are as they were written. */
export interface StudySpec
  extends Pick<StudySettings, "command" | "sourcesWhere" | "protectWhere" | "timeLimit" | "save"> {
  data: string[];
  read: Omit<ReadOptions, "attributes"> & { attributes?: string };
  /** Its `waits` are paths. */
  grid: CommandGrid;
  sources?: string;
  costs?: string[];
  protect?: string[];
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTexts = (value: unknown): boolean => [value].flat().length > 0 && [value].flat().every(isText);

const FILE: Kind = [isText, "the name of a file"];
const FILES: Kind = [isTexts, "the name of a file, or a list of names"];

const READ_KEYS: Options = { ...READING, attributes: FILE };

const { command, sourcesWhere, protectWhere, save } = CALLS.study;
const OPTIONAL_KEYS: Options = {
  ...{ command, sources: FILE, sourcesWhere },
  ...{ costs: FILES, protect: FILES, protectWhere },
  ...{ timeLimit: SECONDS, save },
};

/** Checks all but the grid. */
export function parseSpec(text: string): StudySpec {
  refuseUndecoded(text);
  const json = parseJson(text, "Check its quotes, commas and brackets, and remove any comments.");
  refuseRepeatedKeys(text);
  // A later version may have other keys, so the version comes first.
  const version = (json as { version?: unknown } | null)?.version;
  expectValue("version", version, [(value) => value === 1, "the number 1, which is the one that this Firebreak reads"]);
  const keys = ["version", "data", "read", "grid", ...Object.keys(OPTIONAL_KEYS)];
  const { version: _, ...spec } = givenKeys("A study", json, keys);
  expectValue("data", spec.data, FILES);
  const read = givenKeys("read", spec.read ?? {}, Object.keys(READ_KEYS));
  for (const [key, value] of Object.entries(read)) expectValue(`read.${key}`, value, READ_KEYS[key]);
  for (const [key, expected] of Object.entries(OPTIONAL_KEYS)) if (key in spec) expectValue(key, spec[key], expected);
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

/** A message of the library, with its options spelled as the keys of a study's file. */
export const withKeys = (text: string): string =>
  reword(text, (option, value) => `${option in READ_KEYS ? `read.${option}` : option}${value ? ` ${value}` : ""}`);

/** An error as a study's user should see it. `path` names the study's file, where the mistake lies there. */
export function inSpec(path: string | undefined, error: unknown): unknown {
  if (!(error instanceof FirebreakError)) return error;
  return new FirebreakError(`${path === undefined ? "" : `${printable(path)}: `}${withKeys(error.message)}`, error);
}
