import { printable } from "../../support/messages.ts";

/** Names in a row. Semicolons part them if any has a comma of its own. */
export const namesText = (names: readonly string[]): string =>
  names.map(printable).join(names.some((name) => name.includes(",")) ? "; " : ", ");

const MAX_LABEL_LENGTH = 20;

const byEnds = (name: string): string => `${name.slice(0, 11)}…${name.slice(-8)}`;

/** The start of a name, and the word at which it first differs from the names that look like it. */
function byDifference(name: string, alike: string[]): string {
  let common = 0;
  while (common < name.length && alike.every((other) => other[common] === name[common])) common++;
  const word = Math.max(name.lastIndexOf(" ", common) + 1, common - 6);
  return `${name.slice(0, 6)}…${name.slice(word, word + 12)}${word + 12 < name.length ? "…" : ""}`;
}

function groupedBy(names: readonly string[], labelOf: (name: string) => string): string[][] {
  const groups = new Map<string, string[]>();
  for (const name of names) groups.set(labelOf(name), [...(groups.get(labelOf(name)) ?? []), name]);
  return [...groups.values()];
}

/** Gives each of a chart's names its label. Long names are shortened, but never two to the same label. */
export function shortNames(names: readonly string[]): (name: string) => string {
  const labels = new Map<string, string>();
  const long = [...new Set(names)].filter((name) => name.length > MAX_LABEL_LENGTH);
  for (const alike of groupedBy(long, byEnds)) {
    for (const name of alike) labels.set(name, alike.length === 1 ? byEnds(name) : byDifference(name, alike));
  }
  for (const same of groupedBy(long, (name) => labels.get(name) as string)) {
    if (same.length > 1) for (const name of same) labels.delete(name);
  }
  return (name) => printable(labels.get(name) ?? name);
}
