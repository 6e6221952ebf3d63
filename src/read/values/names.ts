import { isMissing } from "../../network/spelling.ts";
import type { Texts } from "../table/dictionary.ts";

export { isMissing };

/** Whether a cell in a column of values holds none. People also put a dash there, and MySQL a date of zeros. */
export const isBlank = (text: string): boolean =>
  isMissing(text) || /^(?:[-–—.?]+|0000-00-00(?: 00:00:00)?)$/.test(text);

/** A cell without the spaces around it, and without the ="007" that keeps zeros in Excel. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') ? text.replace(/^="([\w ./:-]*)"$/, "$1").trim() : text;
}

// Text that would run as a formula, lose its spaces or count as missing is guarded by an apostrophe at that end. Text
// that already looks guarded gets one more, so no two texts are written alike.
const FORMULA = /^[=+\-@＝＋－＠]/;

function needsFrontGuard(text: string): boolean {
  const bare = text[0] === "'" ? text.replace(/^'+/, "") : text;
  return bare !== "" && (FORMULA.test(bare) || bare[0].trim() === "" || bare[0] === "\x1a" || isMissing(bare));
}

function needsBackGuard(text: string): boolean {
  let end = text.length;
  while (text[end - 1] === "'") end--;
  return end > 0 && text[end - 1].trim() === "";
}

export const guard = (text: string): string =>
  `${needsFrontGuard(text) ? "'" : ""}${text}${needsBackGuard(text) ? "'" : ""}`;

export function unguard(text: string): string {
  const front = text[0] === "'" && needsFrontGuard(text) ? 1 : 0;
  return text.slice(front, text.endsWith("'") && needsBackGuard(text) ? -1 : undefined);
}

/** By id: the name, or "" where it is missing. A file with a bare formula was not guarded, and keeps its apostrophes. */
export function readNames(texts: Texts): { names: string[]; asWritten: boolean } {
  const names: string[] = [];
  const guarded: number[] = [];
  let bare = false;
  let asWritten = true;
  for (let id = 0; id < texts.count; id++) {
    const cell = texts.text(id);
    const text = cleanCell(cell);
    asWritten &&= text === cell;
    names.push(isMissing(text) ? "" : text);
    bare ||= FORMULA.test(text);
    if (text.includes("'")) guarded.push(id);
  }
  if (!bare) for (const id of guarded) names[id] = unguard(names[id]);
  return { names, asWritten: asWritten && guarded.length === 0 };
}
