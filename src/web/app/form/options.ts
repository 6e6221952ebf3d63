import { printable, quote, reword } from "../../../support/messages.ts";
import { CallError } from "../../calls.ts";
import { isUnfinished } from "./condition.ts";
import {
  type FieldSpec,
  isAbsent,
  type Options,
  type Setting,
  type Settings,
  type Specs,
  specEntries,
} from "./spec.ts";

/** What a field holds, without blank text or blank rows. Nothing if it is empty. */
export function filledValue(setting: Setting | undefined): Setting | undefined {
  if (typeof setting === "string") return setting.trim() || undefined;
  if (!Array.isArray(setting)) return setting || undefined;
  const rows = setting.map((row) => row.trim()).filter(Boolean);
  return rows.length > 0 ? rows : undefined;
}

export interface Answers {
  /** What the fields stand for, as far as they are in order. */
  options: Options;
  /** What is wrong with the first field that is not. */
  problem?: CallError;
}

export function answersTo(specs: Specs, settings: Settings): Answers {
  const answers: Answers = { options: {} };
  for (const [key, spec] of specEntries(specs)) {
    try {
      const given = fieldOptions(key, spec, filledValue(settings[key] ?? spec.initial));
      for (const [option, value] of Object.entries(given)) {
        const earlier = answers.options[option];
        answers.options[option] = Array.isArray(earlier) ? earlier.concat(value) : value;
      }
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      answers.problem ??= new CallError(error.message, key);
    }
  }
  return answers;
}

function fieldOptions(key: string, spec: FieldSpec, value: Setting | undefined): Options {
  if (value === undefined && spec.required) throw new CallError(spec.required);
  if (value === undefined) return {};
  if (isAbsent(value)) throw new CallError(`Choose ${printable(value.absent)} again, or remove it.`);
  const unfinished = spec.control === "conditions" && (value as string[]).find(isUnfinished);
  if (unfinished) throw new CallError(`Give a value for ${quote(unfinished)}, or remove that row.`);
  return spec.toOptions && typeof value !== "object" ? spec.toOptions(String(value)) : { [key]: value };
}

/** The key of the field that sets an option. Of several, one that is filled in comes first. */
export function fieldFor(specs: Specs, option: string, settings: Settings = {}): string | undefined {
  const menders = specEntries(specs).flatMap(([key, { mends }]) => (mends?.includes(option) ? [key] : []));
  const keys = specs[option] ? [option, ...menders] : menders;
  return keys.find((key) => filledValue(settings[key]) !== undefined) ?? keys[0];
}

/**
 * A library's message, with each option called as the form calls it. Options that have no field stay as they are.
 * `withFolds` also says where to find a field that is not on show.
 */
export function inFormWords(message: string, specs: Specs, withFolds: boolean = false): string {
  const folds = new Set<string>();
  const worded = reword(message, (option, value) => {
    const wanted = value?.replace(/^"(.*)"$/, "$1");
    for (const [key, spec] of specEntries(specs)) {
      if (wanted === undefined || (key !== option && !spec.mends?.includes(option))) continue;
      const choice = spec.choices?.find(([text]) => text && String(fieldOptions(key, spec, text)[option]) === wanted);
      if (choice) return `“${spec.label}: ${choice[1]}”`;
    }
    const spec = new Map(specEntries(specs)).get(fieldFor(specs, option) ?? "");
    if (!spec) return `\`${option}${value === undefined ? "" : `: ${value}`}\``;
    if (spec.fold) folds.add(`“${spec.fold}”`);
    return wanted === undefined || spec.control === "tick" ? `“${spec.label}”` : `“${spec.label}: ${wanted}”`;
  });
  return withFolds && folds.size > 0 ? `${worded} Look under ${[...folds].join(" and ")}.` : worded;
}
