import { foldName } from "./spelling.ts";

const SEPARATORS = /(?<=[\p{L}\d])[-/._ ]+(?=[\p{L}\d])/gu;
/** With fewer digits, 1-12 and 112 are more likely two names than one. */
const MIN_JOINED_DIGITS = 6;

/** A name as `foldName` gives it, with one kind of separator between numbers and none elsewhere. */
function grouped(name: string): string {
  const isDigit = (character: string): boolean => character >= "0" && character <= "9";
  // Two points in a name are separators, after which zeros lead. One is a decimal point.
  const separated = name.indexOf(".") === name.lastIndexOf(".") ? name : name.replaceAll(".", "/");
  return foldName(separated).replace(SEPARATORS, (gap, at, text) =>
    isDigit(text[at - 1]) && isDigit(text[at + gap.length]) ? "/" : "",
  );
}

/** The same for a long code with its separators simply dropped, as 08/123/0045 becomes 81230045. */
function joined(name: string): string | undefined {
  const bare = name.replace(SEPARATORS, "");
  return bare !== name && name.replace(/\D/g, "").length >= MIN_JOINED_DIGITS ? foldName(bare) : undefined;
}

/** The spellings that a name shares with those that may mean the same: its own first, and then any other. */
function looseSpellings(name: string): [string, string | undefined] {
  return /^[1-9]\d*$/.test(name) ? [name, undefined] : [grouped(name), joined(name)];
}

/** Whether two names differ only in their digits. */
function haveOneShape(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  const isDigit = (code: number): boolean => code >= 48 && code <= 57;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && !(isDigit(a.charCodeAt(i)) && isDigit(b.charCodeAt(i)))) return false;
  }
  return true;
}

/** The pairs of names that differ only in the details that exports change: letter case, leading zeros, separators. */
export function similarNames(names: readonly string[]): [string, string][] {
  if (names.every((name) => haveOneShape(name, names[0]))) return [];
  const pairs: [string, string][] = [];
  const firstBySpelling = new Map<string, string>();
  const withSeparators: [name: string, joined: string][] = [];
  for (const name of names) {
    const [own, other] = looseSpellings(name);
    const twin = firstBySpelling.get(own);
    if (twin === undefined) firstBySpelling.set(own, name);
    else pairs.push([twin, name]);
    if (twin === undefined && other !== undefined && other !== own) withSeparators.push([name, other]);
  }
  for (const [name, spelling] of withSeparators) {
    const twin = firstBySpelling.get(spelling);
    if (twin !== undefined) pairs.push([name, twin]);
  }
  // The order of the rows must leave no trace in a message.
  return pairs.map((pair) => pair.sort((a, b) => a.length - b.length || (a < b ? 1 : -1))).sort();
}

/** Finds, for a name that is not among some, the one that differs from it only in such details. */
export function nearName(names: readonly string[]): (name: string) => string | undefined {
  const spellingsOf = (name: string): string[] => [grouped(name), foldName(name.replace(SEPARATORS, ""))];
  const byFold = new Map(names.flatMap((name) => spellingsOf(name).map((spelling) => [spelling, name] as const)));
  return (name) =>
    spellingsOf(name)
      .map((spelling) => byFold.get(spelling))
      .find(Boolean);
}
