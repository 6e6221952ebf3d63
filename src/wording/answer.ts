import type { Duration } from "../network/time.ts";
import { formatNumber, type Note, quote, warning } from "../support/messages.ts";
import type { Asked } from "./asked.ts";
import { sameDayWords, type Wording } from "./wording.ts";
import { anOrA, capital, chanceText, listText, rounded } from "./words.ts";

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
}

export interface Figure {
  label: string;
  value: string;
  /** It continues the value, as "of 690" or "holdings, against 72" do. */
  detail: string;
  tone?: "cut" | "after";
  /** A terminal leaves it out, as the headline has just said it. */
  isInHeadline?: boolean;
}

/** A warning that follows from a result's figures. Its options stand in backticks, as in any note. */
export interface Caution {
  code: string;
  title: string;
  text: string;
}

/** The code of every warning that the default wait leaves out chains. */
export const SAME_DAY = "same-day-chains";

/** A result's notes, without those that a caution of its answer says in other words. */
export const notesBeside = ({ cautions }: Answer, notes: readonly Note[]): Note[] =>
  notes.filter(({ code }) => !cautions.some((caution) => caution.code === code));

/** A result's notes, and then the cautions of its answer as notes too. */
export const notesOf = (answer: Answer, notes: readonly Note[]): Note[] => [
  ...notesBeside(answer, notes),
  ...answer.cautions.map(({ code, title, text }) => warning(code, `${title} ${text}`)),
];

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
  const { minWait, maxWait, horizon, waits, network, uncounted } = subject;
  const delayed = minWait !== undefined && Number.parseFloat(String(minWait)) > 0;
  const vertex = anOrA(words.vertices.one);
  const clock = present([
    delayed && `passes infection on after ${words.duration(minWait)} at the earliest`,
    maxWait !== undefined && `is infectious for up to ${words.duration(maxWait)}`,
  ]);
  const conditions = present([
    horizon !== undefined && `an outbreak is noticed within ${words.duration(horizon)}`,
    waits
      ? `each ${words.vertices.one} is infectious only for the time set for it`
      : clock.length > 0 && `${vertex} ${listText(clock)}`,
    sameDayMatters && `infection never arrives and moves on ${sameDayWords(network).when}`,
  ]);
  const clauses = present([
    countedText(subject, words),
    uncounted.length > 0 && `not counting the ${words.vertices.many} with ${uncounted.map(quote).join(" or ")}`,
    conditions.length > 0 && `if ${listText(conditions)}`,
  ]);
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
  const [first, last] = period && !network.static ? [period.first, period.last].map(words.moment) : [];
  const span = first === undefined ? "" : first === last ? ` for ${first}` : ` from ${first} to ${last}`;
  return `the ${words.contacts.count(contacts)} recorded${span}`;
}

export function scopeCaveat(subject: Asked, words: Wording): string {
  const direction = subject.network.directed ? ", each in its own direction" : "";
  return `This holds for ${recordedText(subject, words)}${direction}, not for future ones.`;
}

/** `finding` is what the result becomes if the chains that the default wait leaves out do count. */
function chainsCaution({ network }: Asked, finding: string): Caution {
  const { chains, condition } = sameDayWords(network);
  return {
    code: SAME_DAY,
    title: `${chains} are left out.`,
    text: `${condition}, ${finding}. Add \`minWait: 0\` to count them.`,
  };
}

export function sameDayCaution(
  subject: Asked,
  words: Wording,
  maxReach: number,
  under?: string,
  limit: number = Infinity,
): Caution {
  const over = maxReach > limit ? `, which is over the limit of ${formatNumber(limit)}` : "";
  return chainsCaution(
    subject,
    `an outbreak ${under ? `${under} ` : ""}can reach ${words.size.count(maxReach)}${over}`,
  );
}

export const sameDayMeanCaution = (subject: Asked, before: number, after: number | undefined, under: string): Caution =>
  chainsCaution(
    subject,
    `the mean outbreak is ${rounded(before)}${after === undefined ? "" : `, and ${rounded(after)} ${under}`}`,
  );

export const stoppedCaution = (text: string): Caution => ({
  code: "stopped",
  title: "The search was stopped early.",
  text,
});

/** The model that an estimate rests on. */
export function transmissionSentence(
  {
    probability = 1,
    dose,
    per,
    effectiveness = 1,
  }: { probability?: number; dose?: string; per?: Duration; effectiveness?: number },
  words: Wording,
): string {
  const units = present([
    dose !== undefined && `for each unit of ${quote(dose)}`,
    per !== undefined && `per ${words.duration(per)} together`,
  ]);
  const chance = probability < 1 ? ` with a chance of ${[chanceText(probability), ...units].join(" ")}` : "";
  const failing = effectiveness < 1 ? `, and a cut to work with a chance of ${chanceText(effectiveness)}` : "";
  return `Each ${words.contacts.one} is taken to transmit${chance}${failing}.`;
}

export const inHeadline = (figure: Figure): Figure => ({ ...figure, isInHeadline: true });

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

export const meanFigure = (words: Wording, before: number | undefined, after: number, measure: string): Figure => ({
  label: "Mean reach",
  value: rounded(after),
  detail: `${words.size.many}${before === undefined ? "" : `, against ${rounded(before)} without the ${measure}`}: the largest outbreak from each start, averaged`,
  tone: "after",
});

/** "3 other holdings". */
export const others = (count: number, { vertices }: Wording): string =>
  `${formatNumber(count)} other ${count === 1 ? vertices.one : vertices.many}`;
