import { createReadStream, statSync } from "node:fs";
import { FirebreakError } from "../index.ts";
import { GivenFile } from "../internal.ts";
import { isOption } from "../options/given.ts";
import { BOOLEAN, SECONDS } from "../options/kinds.ts";
import { misspelt, SYNONYMS } from "../options/spelling.ts";
import { OPTION_ROWS, rowOf } from "../options/table.ts";
import { quote } from "../support/messages.ts";
import { openFrame } from "./data-frame.ts";
import type { Argument, Vector, VectorType } from "./request.ts";
import type { Session } from "./session.ts";
import { spellNumber } from "./values.ts";
import { optionName } from "./wording.ts";

const IN_SECONDS: VectorType = { type: "duration", unit: "s" };
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** The arguments by the library's names. R refuses an argument that a function lacks, and so does this. */
export function byOption(given: Record<string, Argument>): Record<string, Argument> {
  const entries = Object.entries(given).map(([argument, value]): [string, Argument] => {
    const option = optionName(argument);
    if (rowOf(option) || isOption(option)) return [option, value];
    const known = OPTION_ROWS.map(([name]) => name);
    const meant = SYNONYMS.get(option) ?? misspelt(option, known);
    const hint = meant ? `Did you mean \`${meant}\`?` : "See ?fb_options.";
    throw new FirebreakError(`There is no argument ${quote(argument)}. ${hint}`, { option: meant });
  });
  return Object.fromEntries(entries);
}

function vectorOf(option: string, argument: Argument): Vector {
  if (argument.type === "frame" || argument.type === "document") {
    const what = argument.type === "frame" ? "a data frame" : "a result";
    const wanted = rowOf(option)?.kind[1] ?? "a value";
    throw new FirebreakError(`\`${option}\` cannot be ${what}. Give ${wanted}.`, { option });
  }
  if (!argument.values.includes(null)) return argument;
  throw new FirebreakError(`\`${option}\` cannot be NA. Give a value, or leave it out.`, { option });
}

function valuesOf(vector: Vector): (string | number | boolean)[] {
  return (vector.values as string[]).map((text) => {
    if (vector.type === "text") return text;
    if (vector.type === "logical") return text === "TRUE";
    const number = Number(text.replace("Inf", "Infinity"));
    return vector.type === "number" ? number : spellNumber(number, vector.type === "clock" ? IN_SECONDS : vector);
  });
}

export const namesOf = (option: string, argument: Argument): string[] =>
  valuesOf(vectorOf(option, argument)).map((name) => String(name).trim());

/** R has no single values, so a vector of one is a list only where the option wants one. */
export function plainOption(option: string, argument: Argument): unknown {
  const { kind, range } = rowOf(option) ?? {};
  const vector = vectorOf(option, argument);
  if (range === SECONDS && vector.unit) return Number(vector.values[0]) * UNIT_SECONDS[vector.unit];
  if (kind === BOOLEAN && (vector.type !== "logical" || vector.values.length !== 1)) {
    throw new FirebreakError(`\`${option}\` must be TRUE or FALSE, without quotes.`, { option });
  }
  const values = valuesOf(vector);
  const passes = kind?.[0] ?? (() => true);
  return values.length === 1 && (passes(values[0]) || !passes(values)) ? values[0] : values;
}

/** A data frame, the saved work of a result, or the files at some paths. `vertices` are those of a graph. */
export function filesOf(session: Session, option: string, argument: Argument, vertices?: string[]): GivenFile[] {
  if (argument.type === "frame") return [new GivenFile(argument.name, () => openFrame(session, argument, vertices))];
  if (argument.type === "document") return [new GivenFile("the earlier result", () => argument.text)];
  const wanted = option === "saved" || option === "certificate" ? "a result" : "a data frame";
  const { type, values, paths = values as string[] } = vectorOf(option, argument);
  const takesSeveral = option === "data" || rowOf(option)?.several;
  if (type !== "text" || paths.length === 0 || (paths.length > 1 && !takesSeveral)) {
    throw new FirebreakError(`\`${option}\` must be ${wanted}, or the path of a file.`, { option });
  }
  return paths.map((name) => {
    const file = statSync(name, { throwIfNoEntry: false });
    if (!file?.isFile()) {
      throw new FirebreakError(`There is no file ${quote(name)}. \`${option}\` must be ${wanted}, or a path.`, {
        option,
      });
    }
    // Each reading opens the file anew.
    const chunks = () => createReadStream(name, { highWaterMark: 1 << 20 })[Symbol.asyncIterator]();
    return new GivenFile(name, () => ({ name, size: file.size, data: { [Symbol.asyncIterator]: chunks } }));
  });
}
