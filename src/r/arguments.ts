import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { FirebreakError, type Input } from "../index.ts";
import { CALLS, isOption, type Kind, misspelt, quote, SYNONYMS } from "../internal.ts";
import { openFrame } from "./data-frame.ts";
import type { Argument, Vector, VectorType } from "./request.ts";
import type { Session } from "./session.ts";
import { spellNumber } from "./values.ts";
import { optionName } from "./wording.ts";

const KINDS = new Map<string, Kind>(Object.values(CALLS).flatMap(Object.entries));

/** The arguments by the library's names. R refuses an argument that a function lacks, and so does this. */
export function byOption(given: Record<string, Argument>, own: readonly string[]): Record<string, Argument> {
  const entries = Object.entries(given).map(([argument, value]): [string, Argument] => {
    const option = optionName(argument);
    if (isOption(option) || own.includes(option)) return [option, value];
    const meant = SYNONYMS.get(option) ?? misspelt(option, [...KINDS.keys(), ...own]);
    const hint = meant ? `Did you mean \`${meant}\`?` : "See ?fb_options.";
    throw new FirebreakError(`There is no argument ${quote(argument)}. ${hint}`, { option: meant });
  });
  return Object.fromEntries(entries);
}

export function vectorOf(option: string, argument: Argument): Vector {
  if (argument.type === "frame" || argument.type === "document") {
    const what = argument.type === "frame" ? "a data frame" : "a result";
    throw new FirebreakError(`\`${option}\` cannot be ${what}. Give ${KINDS.get(option)?.[1] ?? "a value"}.`, {
      option,
    });
  }
  if (!argument.values.includes(null)) return argument;
  throw new FirebreakError(`\`${option}\` cannot be NA. Give a value, or leave it out.`, { option });
}

export function valuesOf(vector: Vector): (string | number | boolean)[] {
  return (vector.values as string[]).map((text) => {
    if (vector.type === "text") return text;
    if (vector.type === "logical") return text === "TRUE";
    const number = Number(text.replace("Inf", "Infinity"));
    return vector.type === "number" ? number : spellNumber(number, vector.type === "clock" ? SECONDS : vector);
  });
}

const SECONDS: VectorType = { type: "duration", unit: "s" };
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** R has no single values, so a vector of one is a list only where the option wants one. */
export function plainOption(option: string, argument: Argument): unknown {
  const vector = vectorOf(option, argument);
  if (option === "timeLimit" && vector.type === "duration")
    return Number(vector.values[0]) * UNIT_SECONDS[vector.unit ?? "s"];
  const values = valuesOf(vector);
  const passes = KINDS.get(option)?.[0] ?? (() => true);
  return values.length === 1 && (passes(values[0]) || !passes(values)) ? values[0] : values;
}

/** A data frame, or the files at some paths. */
export async function inputsOf(
  session: Session,
  option: string,
  argument: Argument,
  vertices?: string[],
): Promise<Input[]> {
  if (argument.type === "frame") return [await openFrame(session, argument, vertices)];
  return Promise.all(
    (await pathsOf(option, argument)).map(async (name) => ({
      name,
      size: (await stat(name)).size,
      // Each reading opens the file anew.
      data: {
        [Symbol.asyncIterator]: () => createReadStream(name, { highWaterMark: 1 << 20 })[Symbol.asyncIterator](),
      },
    })),
  );
}

/** The text of a JSON file, or of one that a result holds. */
export async function documentOf(option: string, argument: Argument): Promise<string> {
  return argument.type === "document" ? argument.text : readFile((await pathsOf(option, argument))[0], "utf8");
}

async function pathsOf(option: string, argument: Argument): Promise<string[]> {
  const isPaths =
    argument.type === "text" && (option === "data" ? argument.values.length > 0 : argument.values.length === 1);
  const wanted = option === "saved" || option === "certificate" ? "a result" : "a data frame";
  if (!isPaths) throw new FirebreakError(`\`${option}\` must be ${wanted}, or the path of a file.`, { option });
  const { values, paths = values as string[] } = vectorOf(option, argument);
  for (const path of paths) {
    if ((await stat(path).catch(() => undefined))?.isFile()) continue;
    throw new FirebreakError(`There is no file ${quote(path)}. \`${option}\` must be ${wanted}, or a path.`, {
      option,
    });
  }
  return paths;
}
