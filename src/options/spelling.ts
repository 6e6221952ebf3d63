const plain = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, "");

/** The option that a key misspells. One letter turns a short word into another, so short names allow fewer slips. */
export function misspelt(key: string, options: readonly string[]): string | undefined {
  const typed = plain(key);
  const isNear = (name: string): boolean => {
    if (name.length < 5) return typed === `${name}s` || isTransposition(typed, name);
    const allowed = name.length < 9 ? 1 : 2;
    return Math.abs(typed.length - name.length) <= allowed && editDistance(typed, name) <= allowed;
  };
  return options.find((name) => plain(name) === typed) ?? options.find((name) => isNear(plain(name)));
}

const sortedLetters = (word: string): string => [...word].sort().join("");
const isTransposition = (a: string, b: string): boolean =>
  sortedLetters(a) === sortedLetters(b) && editDistance(a, b) === 1;

/** The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substitution = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substitution, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Names that people try, with too little likeness to the real ones to be taken for slips of the hand. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["limit", "maxReach"],
  ["timeout", "timeLimit"],
  ["since", "from"],
  ["to", "until"],
  ["undirected", "directed"],
]);
