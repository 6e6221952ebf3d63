import { formatNumber } from "../support/messages.ts";
import type { Asked } from "./asked.ts";
import { sameDayWords, type Wording } from "./wording.ts";
import { anOrA, capital, listText } from "./words.ts";

/** What a result opens with. */
export interface Answer {
  /** One sentence to read aloud. It carries every assumption that narrows it. */
  headline: string;
  /** How far that is proved or tested. */
  support: string;
  /** The main thing that it does not say. */
  caveat: string;
  figures: Figure[];
  cautions: Caution[];
  /** The library's warning that says the same as the headline. */
  replaces?: RegExp;
}

export interface Figure {
  label: string;
  value: string;
  detail: string;
  tone?: "cut" | "after";
}

export interface Caution {
  title: string;
  text: string;
  /** The library's warning that says the same. */
  replaces?: RegExp;
}

/** How the library warns that the default wait leaves out chains. */
export const SAME_DAY_WARNING = /^Chains .* are left out/;

export const present = <Item>(items: (Item | false | undefined | "")[]): Item[] =>
  items.filter((item): item is Item => Boolean(item));

/** To follow "outbreak". */
export function fromSources({ sources }: Asked, { vertices }: Wording): string {
  if (!sources) return "";
  return sources.count === 1
    ? ` from the one chosen ${vertices.one}`
    : ` from the ${formatNumber(sources.count)} chosen ${vertices.many}`;
}

/**
 * Makes a sentence of a claim and the assumptions that narrow it. `sameDayMatters` says whether the chains that the
 * default wait leaves out would make the claim false.
 */
export function qualified(claim: string, subject: Asked, words: Wording, sameDayMatters: boolean = false): string {
  const { minWait, maxWait, waits, network } = subject;
  const delayed = minWait !== undefined && Number.parseFloat(String(minWait)) > 0;
  const vertex = anOrA(words.vertices.one);
  const clock = present([
    delayed && `passes infection on after ${words.duration(minWait)} at the earliest`,
    maxWait !== undefined && `is infectious for up to ${words.duration(maxWait)}`,
  ]);
  const conditions = present([
    waits
      ? `each ${words.vertices.one} is infectious only for the time set for it`
      : clock.length > 0 && `${vertex} ${listText(clock)}`,
    sameDayMatters && `infection never arrives and moves on ${sameDayWords(network).when}`,
  ]);
  const clauses = present([countedText(subject, words), conditions.length > 0 && `if ${listText(conditions)}`]);
  return capital(clauses.length > 0 ? `${clauses.join(", and ")}, ${claim}.` : `${claim}.`);
}

/** Which contacts count, where reading left some out. */
function countedText({ network, reading, heldBack }: Asked, words: Wording): string | undefined {
  const { period } = network;
  const isFiltered = [reading.where ?? []].flat().length > 0;
  const kept = isFiltered ? "selected " : network.reading?.skippedRows ? "readable " : "";
  const window = present([
    reading.from !== undefined && `from ${period ? words.moment(period.first) : reading.from}`,
    (reading.until !== undefined || heldBack) && `up to ${period ? words.moment(period.last) : reading.until}`,
  ]);
  // Every caveat names the period, so only a limit needs it twice.
  if (!words.claimsLimit) window.length = 0;
  return kept || window.length > 0
    ? [`counting only the ${kept}${words.contacts.many}`, ...window].join(" ")
    : undefined;
}

/** "the 2,100 movements recorded from 2023-01-01 to 2023-12-31". */
export function recordedText({ network }: Asked, words: Wording): string {
  const { period, contacts } = network;
  const span = period && !network.static ? ` from ${words.moment(period.first)} to ${words.moment(period.last)}` : "";
  return `the ${words.contacts.count(contacts)} recorded${span}`;
}

export function scopeCaveat(subject: Asked, words: Wording): string {
  const direction = subject.network.directed ? ", each in its own direction" : "";
  return `This holds for ${recordedText(subject, words)}${direction}, not for future ones.`;
}

export function sameDayCaution({ network }: Asked, words: Wording, maxReach: number, under: string): Caution {
  const { chains, condition } = sameDayWords(network);
  return {
    title: `${chains} are not covered.`,
    text: `${condition}, an outbreak ${under} can reach ${words.size.count(maxReach)}. To cover them, let infection be passed on at once.`,
  };
}

/** The largest outbreak that is left. */
export const largestFigure = (subject: Asked, words: Wording, maxReach: number, beside: string): Figure => ({
  label: `Largest possible outbreak${subject.sources ? ` from the chosen ${words.vertices.many}` : ""}`,
  value: formatNumber(maxReach),
  detail: `${maxReach === 1 ? words.size.one : words.size.many}, ${beside}`,
  tone: "after",
});

export const cutsFigure = (words: Wording, cuts: number, detail: string): Figure => ({
  label: `${capital(words.cuts.many)} to ${words.verb.plain}`,
  value: formatNumber(cuts),
  detail,
  tone: "cut",
});
