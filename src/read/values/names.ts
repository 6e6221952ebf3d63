import { findVertex } from "../../network/network.ts";
import { foldName, isMissing } from "../../network/spelling.ts";
import { countOf, type Note, quote, warning } from "../../support/messages.ts";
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

const PLAIN_NUMBER = /^[1-9]\d*$/;

/** Warns of names that may be one holding spelled in two ways. */
export function nameWarnings(vertices: readonly string[]): Note[] {
  const firstByFold = new Map<string, string>();
  const pairs: string[] = [];
  let count = 0;
  for (const name of vertices) {
    const folded = PLAIN_NUMBER.test(name) ? name : foldName(name);
    if (folded === name) continue;
    const twin = firstByFold.get(folded) ?? vertices[findVertex({ vertices }, folded)];
    if (twin === undefined) firstByFold.set(folded, name);
    else if (count++ < 3) pairs.push(`${quote(twin)} and ${quote(name)}`);
  }
  const notes: Note[] = [];
  if (count > 0) {
    const text = `Names differ only in letter case, leading zeros or a like detail in ${countOf(count, "pair")}: ${pairs.join("; ")}${count > 3 ? "; and more" : ""}. Each is a vertex of its own. If a pair is one holding, spell it one way, or reach may be understated.`;
    notes.push(warning("similar-names", text, { count }));
  }
  return notes;
}
