import type { Note } from "../index.ts";
import { printable } from "../support/messages.ts";
import type { Line } from "../wording/lines.ts";
import { withFlags } from "./text.ts";

const INDENT = 10;

/** Aligns lines after their labels. On a terminal of some width, sentences are wrapped to fit. */
export function formatSummary(lines: Line[], width: number = Infinity): string {
  return lines
    .flatMap(([label, text]) => {
      const rows = typeof text === "string" ? wrap(printable(withFlags(text)), width - INDENT) : text.map(printable);
      return rows.map((row, index) => `${`${index === 0 ? label : ""} `.padEnd(INDENT)}${row}\n`);
    })
    .join("");
}

function wrap(text: string, width: number): string[] {
  const rows: string[] = [];
  for (const word of text.split(" ")) {
    const last = rows.length - 1;
    if (last >= 0 && rows[last].length + 1 + word.length < width) rows[last] += ` ${word}`;
    else rows.push(word);
  }
  return rows;
}

export const noteLines = (notes: readonly Note[]): Line[] =>
  notes.map(({ level, text }) => [level === "warning" ? "Warning" : "Note", text]);
