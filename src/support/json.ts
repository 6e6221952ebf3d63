import { FirebreakError, formatNumber, printable } from "./messages.ts";

/** Whatever walks a parsed value does so by recursion, and the stack holds a few thousand levels. */
const MAX_DEPTH = 1000;

/** JSON from outside. `advice` ends the message if it is none. */
export function parseJson(text: string, advice: string): unknown {
  const json = text.replace(/^\uFEFF/, "");
  if (isTooDeep(json)) {
    throw new FirebreakError(`This JSON is nested over ${formatNumber(MAX_DEPTH)} levels deep. ${advice}`);
  }
  try {
    return JSON.parse(json);
  } catch (error) {
    const [, cause, position] = /^(.*?)(?: (?:in JSON )?at position (\d+).*)?$/s.exec((error as Error).message) ?? [];
    const line = position ? `, line ${lineAt(json, Number(position))}` : "";
    throw new FirebreakError(`This is not JSON (${printable(cause.replace(/\s+/g, " "))}${line}). ${advice}`);
  }
}

export const lineAt = (text: string, position: number): number => text.slice(0, position).split("\n").length;

function isTooDeep(json: string): boolean {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < json.length && depth <= MAX_DEPTH; i++) {
    const character = json[i];
    if (character === '"') quoted = !quoted;
    else if (quoted) i += Number(character === "\\");
    else if (character === "[" || character === "{") depth++;
    else if (character === "]" || character === "}") depth--;
  }
  return depth > MAX_DEPTH;
}

/** A file of JSON with a line for each key and each row. It comes in pieces, as it may be longer than a string can be. */
export function* formatJson(value: object): Iterable<string> {
  yield* pieces(value, "\n");
  yield "\n";
}

function* pieces(value: unknown, newLine: string): Iterable<string> {
  const inner = `${newLine}  `;
  if (Array.isArray(value) && typeof value[0] === "object") {
    for (const [index, row] of value.entries()) yield `${index > 0 ? "," : "["}${inner}${JSON.stringify(row)}`;
    yield `${newLine}]`;
    return;
  }
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value) && !("toJSON" in value);
  const entries = isRecord ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  for (const [index, [key, item]] of entries.entries()) {
    yield `${index > 0 ? "," : "{"}${inner}${JSON.stringify(key)}: `;
    yield* pieces(item, inner);
  }
  yield entries.length > 0 ? `${newLine}}` : JSON.stringify(value);
}
