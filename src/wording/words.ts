import type { Cut } from "../network/plan.ts";
import type { CutKind } from "../network/problem.ts";
import type { Duration, Time } from "../network/time.ts";
import { rowOf } from "../options/table.ts";
import { countOf, formatNumber, printable, reword } from "../support/messages.ts";

/** What the vertices of a network can be called. */
export const NOUNS = ["holdings", "people", "animals", "individuals", "vertices"] as const;
export type Noun = (typeof NOUNS)[number];

export type TimeUnit = "seconds" | "minutes" | "hours" | "days" | "weeks";

export const usualNoun = (directed: boolean): Noun => (directed ? "holdings" : "individuals");

export interface Word {
  one: string;
  many: string;
  /** "1 link", "1,200 links". */
  count(amount: number): string;
}

/** The readers' words for each thing that can be cut, and for what the size of an outbreak counts. */
export type Words = Record<CutKind | "size", Word>;

const word = (one: string, many: string = `${one}s`): Word => ({
  one,
  many,
  count: (amount) => countOf(amount, one, many),
});

const wordsFor = (vertices: Word, edges: string, contacts: string): Words => ({
  vertices,
  size: vertices,
  edges: word(edges),
  contacts: word(contacts),
});

export const WORDS: Record<Noun, Words> = {
  holdings: wordsFor(word("holding"), "link", "movement"),
  people: wordsFor(word("person", "people"), "link", "contact"),
  animals: wordsFor(word("animal"), "link", "contact"),
  individuals: wordsFor(word("individual"), "link", "contact"),
  vertices: wordsFor(word("vertex", "vertices"), "link", "contact"),
};

const COUNTED =
  /^(animals|pigs|cattle|cows|sheep|goats|birds|horses|fish|people|patients|residents|pupils|students|beds)$/;

/** What a column of sizes counts. Where its name does not tell, the name itself is the unit. */
export function sizeWord(column: string, chosen?: string): Word {
  const name = column.toLowerCase();
  const many =
    chosen ??
    name.split(/[^a-z]+/).find((part) => COUNTED.test(part)) ??
    (/herd|flock|^heads?$/.test(name) ? "animals" : /^population/.test(name) ? "people" : undefined);
  if (!many) return word(`unit of “${printable(column)}”`, `units of “${printable(column)}”`);
  return word(many === "people" ? "person" : printable(many).replace(/s$/, ""), printable(many));
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A share that never rounds to none or all unless it is. */
export function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  if (share > 0 && share < 0.1) return "under 0.1%";
  if (share > 99 && share < 100) return "over 99%";
  return `${Number(share.toFixed(share < 10 ? 1 : 0))}%`;
}

/** A mean, to no more digits than are worth reading. */
export const rounded = (value: number): string =>
  value < 100 ? value.toFixed(value < 10 ? 2 : 1) : formatNumber(Math.round(value));

/** A lower bound, rounded down so that it stays true. */
export const boundText = (bound: number): string =>
  formatNumber(Number.isInteger(bound) ? bound : Number(String(bound).replace(/(\.0*\d{1,2})\d*$/, "$1")));

/** A difference, rounded up so that "at most" stays true. */
export function ceilingText(value: number): string {
  const close = Number(value.toPrecision(12));
  if (close >= 100 || close <= 0) return formatNumber(Math.max(0, Math.ceil(close)));
  const unit = 10 ** (Math.floor(Math.log10(close)) - 2);
  return formatNumber(Number((Math.ceil(Number((close / unit).toPrecision(12))) * unit).toPrecision(3)));
}

export const chanceText = (probability: number): string => `${Number((100 * probability).toPrecision(10))}%`;

/** "A", "A and B", "A, B and C". */
export const listText = (items: string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}`;

export const timeText = (time: Time): string =>
  typeof time === "number" ? String(time) : time.replace("T", " ").replace("Z", "");

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** "31 March 2024", "day 17" or "time 17". `precision` is the period that a date stands for. */
export function momentText(time: Time, unit?: TimeUnit, precision?: string): string {
  if (typeof time === "number") return `${unit?.slice(0, -1) ?? "time"} ${time}`;
  const [, year, month, day, clock] = /^(\d+)-(\d\d)-(\d\d)(?:T(.*)Z)?$/.exec(time) ?? [];
  if (!year) return time;
  const date = `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`;
  if (precision === "year") return year;
  if (precision === "month") return date.replace(/^\d+ /, "");
  if (precision) return `the ${precision} of ${date}`;
  return clock ? `${date} at ${clock.replace(/:00$/, "")}` : date;
}

const UNIT_NAMES: Record<string, string> = {
  w: "week",
  d: "day",
  h: "hour",
  m: "minute",
  s: "second",
  ms: "millisecond",
};

/** "14 days". `unit` is that of a bare number. */
export function durationText(duration: Duration, unit?: TimeUnit): string {
  const [, digits, letters] = /^(.*?) ?(ms|[wdhms])?$/s.exec(String(duration).trim()) ?? [];
  return countOf(Number(digits), UNIT_NAMES[letters] ?? unit?.slice(0, -1) ?? "time unit");
}

export function cutText({ vertex, source = "", target = "", time }: Cut, directed: boolean): string {
  if (vertex !== undefined) return printable(vertex);
  const pair = `${printable(source)} ${directed ? "to" : "and"} ${printable(target)}`;
  return time === undefined ? pair : `${pair}, ${momentText(time)}`;
}

/** Tells cuts of one kind apart. */
export const cutKey = ({ vertex, source, target, time }: Cut): string => JSON.stringify([vertex, source, target, time]);

function settingText(option: string, value?: string): string {
  const name = rowOf(option)?.label ?? capital(option.replace(/[A-Z]/g, (upper) => ` ${upper.toLowerCase()}`));
  const choice = option === "minWait" && value === "0" ? "at once" : value?.replace(/^"|"$/g, "");
  return choice === undefined || choice === "true" ? `“${name}”` : `“${name}: ${choice}”`;
}

/** A message of the library in the readers' words. Their own text stands in double quotes, and is left as it is. */
export function plainWords(text: string, noun: Noun = "holdings"): string {
  const { vertices, edges } = WORDS[noun];
  const plain: Record<string, string> = {
    vertex: vertices.one,
    vertices: vertices.many,
    root: `traced ${vertices.one}`,
    roots: `traced ${vertices.many}`,
    edge: edges.one,
    edges: edges.many,
  };
  return reword(text, settingText).replace(
    /"[^"]*"|“[^”]*”|\b(an? )?(vertex|vertices|edges?|roots?)\b/gi,
    (match, article: string | undefined, term: string | undefined) => {
      if (!term) return match;
      const said = plain[term.toLowerCase()];
      const phrase = article ? anOrA(said) : said;
      return /^[A-Z]/.test(match) ? capital(phrase) : phrase;
    },
  );
}

export const anOrA = (noun: string): string => `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;
