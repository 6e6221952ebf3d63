import type { TablePreview } from "../../index.ts";
import { printable } from "../../support/messages.ts";
import type { NetworkFacts } from "../../wording/asked.ts";
import { type Noun, sizeWord, type TimeUnit, WORDS, type Words } from "../../wording/words.ts";
import type { Clock } from "./form/amounts.ts";
import type { Choice, Settings } from "./form/spec.ts";

/** What reading found, beside the facts that a report gives too. */
export interface DataFacts extends NetworkFacts {
  /** The name of one vertex, to show how names are spelt. */
  exampleName: string;
  /** By attribute: some of its values. */
  attributeValues: Record<string, string[]>;
  hasCoordinates: boolean;
}

/** The start of one file, or of one sheet. */
export interface FilePreview extends TablePreview {
  name: string;
}

/** What the worker has found out about the files. */
export interface Found {
  /** That of the first file. */
  preview?: TablePreview;
  /** Those of the further files whose columns differ from the first one's. */
  otherPreviews?: FilePreview[];
  /** Of the last reading that succeeded. */
  facts?: DataFacts;
  /** The sheets of the workbooks that were chosen as lists. */
  sheets?: Map<File, string[]>;
}

/** What is known so far, which decides the fields on show and their words. */
export interface Context extends Clock, Found {
  settings: Settings;
  /** Nothing until the user has said. */
  directed?: boolean;
  isStatic: boolean;
  noun: Noun;
  words: Words;
  /** The columns of the contacts. */
  columns: Choice[];
  attributes: Choice[];
}

export function contextOf(settings: Settings, found: Found = {}): Context {
  const { preview, facts } = found;
  const directed = directionOf(settings);
  const noun = (settings.noun as Noun | undefined) ?? (directed === false ? "people" : "holdings");
  const timeKind = timeKindOf(preview, facts);
  const isStatic = settings.shape === "static";
  const attributes = settings.attributes ? Object.keys(facts?.attributeValues ?? {}) : [];
  const size = settings.size
    ? sizeWord(String(settings.size), String(settings.sizeNoun ?? "").trim() || undefined)
    : undefined;
  return {
    ...found,
    settings,
    directed,
    isStatic,
    noun,
    words: { ...WORDS[noun], ...(size && { size }) },
    timeKind,
    timeUnit: timeKind === "number" && !isStatic && settings.timeUnit ? (settings.timeUnit as TimeUnit) : undefined,
    columns: preview ? columnChoices(preview) : [],
    attributes: attributes.map((name) => [name, printable(name)]),
  };
}

function directionOf({ shape, direction }: Settings): boolean | undefined {
  if (shape === "moves" || shape === "meetings") return shape === "moves";
  return direction ? direction === "one" : undefined;
}

/** The preview is the newer of the two, but only all the rows can tell whether any time has an hour. */
function timeKindOf(preview?: TablePreview, facts?: DataFacts): Clock["timeKind"] {
  const times = preview?.times.filter((time) => time !== undefined) ?? [];
  if (typeof times[0] !== "string") return times.length > 0 ? "number" : (facts?.timeKind ?? "date");
  return facts?.timeKind === "datetime" || times.some((time) => String(time).includes("T")) ? "datetime" : "date";
}

/** A column goes by its name where that is clear, and otherwise by its number. */
export function columnChoices({ header, rows }: TablePreview): Choice[] {
  const keys = header?.map((name) => name.trim().toLowerCase()) ?? [];
  return (header ?? rows[0] ?? []).map((_, column) => {
    const [name = "", key = ""] = [header?.[column], keys[column]];
    const isClear = /\D/.test(key) && !/[=<>]/.test(key) && keys.indexOf(key) === keys.lastIndexOf(key);
    return isClear ? [name, printable(name)] : [String(column + 1), `Column ${column + 1} ${printable(name)}`.trim()];
  });
}
