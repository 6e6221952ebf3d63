import { Complaints, linesOf } from "../support/lines.ts";
import { FirebreakError, formatNumber } from "../support/messages.ts";
import { type ClockOptions, type Construction, cutTest, Gadgets, refusePlan } from "./construction.ts";

const MAX_CONTACTS = 5_000_000;

const complaints: Complaints = new Complaints("The list of sets");

/**
 * Theorems 4.7 and 6.6 of the paper: the cheapest plan has as many cuts as the smallest cover has sets.
 * As text, each line is a set. `decode` gives the positions, from 0, of a cover that is no larger than the plan.
 */
export function setCoverConstruction(
  sets: readonly (readonly (string | number)[])[] | string,
  options: ClockOptions = {},
): Construction<number[]> {
  const family = (typeof sets === "string" ? parseSets(sets) : checkSets(sets)).map((set) => new Set(set));
  const holders = new Map<string, number[]>();
  for (const [index, set] of family.entries()) {
    for (const element of set) holders.get(element)?.push(index) ?? holders.set(element, [index]);
  }
  if (holders.size === 0) complaints.refuse("has no element. Give one set a line, with spaces between its elements");
  const sizes = [...Array.from(holders.values(), (list) => 2 * list.length), ...family.map((set) => set.size + 2)];
  const limit = sizes.reduce((most, size) => Math.max(most, size));
  if (limit * holders.size > MAX_CONTACTS) {
    const message = `These sets would make a network past the limit of about ${formatNumber(MAX_CONTACTS)} contacts.`;
    throw new FirebreakError(message, { code: "limit" });
  }

  const setName = (index: number): string => `set-${index + 1}`;
  const twinName = (index: number): string => `twin-${index + 1}`;
  /** An element's sets, and then enough leaves that it reaches one vertex too many. */
  const neighboursOf = (element: string, list: number[]): string[] => [
    ...list.map(setName),
    ...Array.from({ length: limit - 2 * list.length }, (_, leaf) => `leaf-${leaf + 1}-of-${element}`),
  ];
  const gadgets = new Gadgets("setCoverConstruction", options);
  for (const index of family.keys()) gadgets.meetLate(setName(index), twinName(index));
  for (const [element, list] of holders) {
    for (const neighbour of neighboursOf(element, list)) gadgets.meetEarly(`element-${element}`, neighbour);
  }
  const network = gadgets.network();
  return {
    network,
    limit,
    decode: (plan) => {
      const isCut = cutTest(network, plan);
      const cover = new Set([...family.keys()].filter((index) => isCut(setName(index), twinName(index))));
      for (const [element, list] of holders) {
        if (list.some((index) => cover.has(index))) continue;
        // A cut at the element helps it alone, so any of its sets can stand in for that cut.
        if (neighboursOf(element, list).some((neighbour) => isCut(`element-${element}`, neighbour))) cover.add(list[0]);
        else refusePlan("cover", "holds");
      }
      return [...cover].sort((a, b) => a - b);
    },
  };
}

function checkSets(sets: readonly (readonly (string | number)[])[]): string[][] {
  if (!Array.isArray(sets)) complaints.refuse("must be text with one set a line, or a list of lists");
  const isName = (element: unknown): boolean => typeof element === "string" || Number.isFinite(element);
  return sets.map((set, index) =>
    Array.isArray(set) && set.every(isName)
      ? set.map(String)
      : complaints.refuse("has something other than a list of names or numbers", `index ${index}`),
  );
}

function parseSets(text: string): string[][] {
  return linesOf(text, /^#/, /[\s,;{}]+/).map(({ words, place }) =>
    words.map((word) => {
      const element = word.replace(/^"(.+)"$/, "$1");
      if (/[\p{Cc}\ufffd]/u.test(element)) complaints.refuse("is not plain text. Save it as UTF-8", place);
      if (element.includes('"')) complaints.refuse("has an element with a space or a quote in it. Rename it", place);
      return element;
    }),
  );
}
