// How texts that people typed are compared.

/** How R, pandas, databases and spreadsheets write that there is no value. */
const MISSING =
  /^(?:|NA|N\/A|n\/a|NaN|nan|NaT|NULL|null|None|<NA>|\\N|#(?:N\/A|NAME\?|(?:REF|VALUE|NULL|NUM|DIV\/0)!))$/;

export const isMissing = (text: string): boolean => MISSING.test(text);

/** Letters that Unicode does not split into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = { æ: "ae", ø: "o", ł: "l", ß: "ss", Æ: "AE", Ø: "O", Ł: "L" };
const plainLetter = (letter: string): string => PLAIN_LETTERS[letter] ?? letter;

/** The words of a column's name, without case or accents. */
export function wordsOf(name: string): string[] {
  const plain = name
    .slice(0, 200)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[æøłß]/gi, plainLetter);
  return (
    plain
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** A column's name without case, accents, spaces or punctuation. */
export const keyOf = (name: string): string => wordsOf(name).join("");

/** The positions of the names that `wanted` spells most closely. */
export function matchingNames(names: readonly string[], wanted: string): number[] {
  for (const form of [(name: string) => name, (name: string) => name.toLowerCase(), keyOf]) {
    const sought = form(wanted.trim());
    const matches = [...names.keys()].filter((i) => sought !== "" && form(names[i]) === sought);
    if (matches.length > 0) return matches;
  }
  return [];
}

/** A vertex's name without the details that exports change: letter case, leading zeros, runs of spaces. */
export const foldName = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/^(\d+)\.0+$/, "$1")
    .replace(/(?<![\d.])0+(?=\d)/g, "");

/** A value as conditions compare it: without letter case, and with 5.0 as 5. */
export const foldValue = (text: string): string =>
  text
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/^(-?\d+)\.0+$/, "$1");
