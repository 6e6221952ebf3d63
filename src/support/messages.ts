/** Something that was assumed or looks like a mistake, in a sentence for people. */
export interface Note {
  level: "info" | "warning";
  text: string;
  /** What kind of note it is, such as `unused-column`. Match on this, as the text may be reworded. Only notes in old saved work lack it. */
  code?: string;
  /** The names and figures that the text mentions. */
  data?: Readonly<Record<string, unknown>>;
}

/** A note about something that was assumed. */
export const info = (code: string, text: string, data?: Note["data"]): Note => ({
  level: "info",
  text,
  code,
  ...(data && { data }),
});

/** A note about something that looks like a mistake, or makes a result less safe than it seems. */
export const warning = (code: string, text: string, data?: Note["data"]): Note => ({
  ...info(code, text, data),
  level: "warning",
});

/** A fault that the caller can mend. Its message names the cause and the fix. */
export class FirebreakError extends Error {
  override name = "FirebreakError";
  /** `input`: a wrong call or unreadable data. `limit`: past a stated limit. `no-plan`: protection leaves none. */
  readonly code: "input" | "limit" | "no-plan";
  /** The option that settles it, as the library spells it, such as `dateOrder`. */
  readonly option?: string;

  constructor(message: string, details: { code?: FirebreakError["code"]; option?: string } = {}) {
    super(message);
    this.code = details.code ?? "input";
    this.option = details.option;
  }
}

/** Users' text for a message: quoted, short, and without control characters. */
export function quote(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `"${printable(short)}"`;
}

/** Spells out the characters that could move a terminal's cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** 13898 as "13,898", whatever the machine's locale. */
export function formatNumber(value: number): string {
  return String(value).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** The chains that the default wait leaves out, to follow the word "chains". Only whole dates are known to be days. */
export function sameTimeWords(network: { timeKind: string; precision?: string } | string): string {
  const { timeKind, precision = "day" } = typeof network === "string" ? { timeKind: network } : network;
  return timeKind === "date" ? `within one ${precision}` : "of contacts at the same time";
}

/** "1 cut", "1,200 cuts". */
export function countOf(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/**
 * Words the options of a message for a front end. The library writes an option as `minWait`, or with a value as
 * `minWait: 0`. Users' text stands in double quotes, and is left as it is.
 */
export function reword(text: string, word: (option: string, value?: string) => string): string {
  return text.replace(/"[^"]*"|`([a-z]\w*)(?:: ([^`]+))?`/g, (match, option, value) =>
    option ? word(option, value) : match,
  );
}

/** For the front ends that show commands: `minWait` as `--min-wait`. */
export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)}`;
