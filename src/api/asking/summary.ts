import type { Reading } from "../../network/network.ts";
import { countOf, type Note, quote } from "../../support/messages.ts";
import { notesOf, present } from "../../wording/answer.ts";
import type { Asked } from "../../wording/asked.ts";
import type { Line } from "../../wording/lines.ts";
import { sameDayWords, type Wording } from "../../wording/wording.ts";
import type { Answered, Prepared } from "./ask.ts";
import { contextOf, forTerminal } from "./context.ts";

// A result for a terminal: the command line's, or R's. The sentences name options in backticks.

/** The answer, its further figures and its details. `notes` are the result's own, with the answer's cautions. */
export function summaryOf(answered: Answered): { lines: Line[]; notes: Note[] } {
  const { kind, question, result, display } = answered;
  const context = forTerminal(kind, answered.context, display);
  const answer = question.answer(result, context);
  const figures = answer.figures.filter(({ isInHeadline }) => !isInHeadline);
  return {
    lines: [
      ["Result", present([answer.headline, answer.support]).join(" ")],
      ...figures.map(({ label, value, detail }): Line => ["", `${label}: ${value} ${detail}`]),
      ...(question.details?.(result, context) ?? []),
      ["Scope", answer.caveat],
    ],
    notes: notesOf(answer, result.notes),
  };
}

/** What was read, and how outbreaks are taken to spread. */
export function readingLines(asked: Pick<Prepared, "network" | "options" | "display"> & { kind: string }): Line[] {
  const { kind, network, options: given, display } = asked;
  const { subject, words, options } = forTerminal(kind, contextOf(kind, network, given, display), display);
  const { contacts, vertices, period, precision, reading, static: isStatic } = subject.network;
  const files = reading?.files ?? [];
  const origin = files.length > 3 ? countOf(files.length, "file") : files.join(", ");
  const stays = subject.reading.stays ? `the ${subject.reading.stays} in ` : "";
  const span = period && (period.first === period.last ? `at ${period.first}` : `${period.first} to ${period.last}`);
  const hasWindow = (subject.reading.from ?? subject.reading.until) !== undefined;
  const periodParts = [
    span ?? "no contact",
    precision && `in whole ${precision}s`,
    hasWindow && "within the chosen window",
  ];
  return present<Line>([
    ["Read", `${words.contacts.count(contacts)} between ${words.vertices.count(vertices)} from ${stays}${origin}`],
    reading && ["Columns", columnsInWords(reading)],
    ["Period", isStatic ? "none: all contacts are at one instant" : present(periodParts).join(", ")],
    ["Spread", [directionInWords(subject), ...spreadInWords(subject, words, "diseases" in options)].join("; ")],
  ]);
}

/** A column that is called after its part needs no more words. */
function columnsInWords({ columns, joined = {} }: Reading): string {
  const label = (column: string | number): string => (typeof column === "number" ? `column ${column}` : quote(column));
  return Object.entries(columns)
    .map(([part, column]) => {
      const all = joined[part as keyof typeof joined] ?? [column];
      return all.length === 1 && column === part ? part : `${part} from ${all.map(label).join(" + ")}`;
    })
    .join(", ");
}

export function directionInWords({ network, reading }: Asked): string {
  if (network.directed) return "from source to target only";
  return reading.directed === false || reading.stays ? "both ways" : "both ways (for movements, add `directed: true`)";
}

function spreadInWords(subject: Asked, words: Wording, byDisease: boolean): string[] {
  const { waits, horizon, sources, size } = subject;
  const conditions = sources?.conditions.map(quote).join(", ");
  return present([
    byDisease ? "each disease has its own waits" : waitsInWords(subject, words),
    waits && `some ${words.vertices.many} have waits of their own`,
    horizon !== undefined && `noticed within ${words.duration(horizon)}`,
    sources && `starts only at ${words.vertices.count(sources.count)}${conditions ? ` with ${conditions}` : ""}`,
    size !== undefined && `outbreaks are counted in ${quote(size)}`,
  ]);
}

function waitsInWords({ minWait, maxWait, network }: Asked, words: Wording): string {
  const isAtOnce = Number.parseFloat(String(minWait)) === 0;
  if (network.static && isAtOnce) return "along any chain of contacts";
  const { when } = sameDayWords(network);
  const soonest =
    minWait === undefined
      ? `must come later, and not ${when}`
      : isAtOnce
        ? `may come at once, even ${when}`
        : `must wait at least ${words.duration(minWait)}`;
  return `the next contact ${soonest}${maxWait === undefined ? "" : `, and at most ${words.duration(maxWait)} later`}`;
}
