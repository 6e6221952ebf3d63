import { flagOf, printable, reword } from "../support/messages.ts";

/** Text for a terminal: its line breaks stay, and other control characters are spelled out. */
export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

/** An error for a terminal or a log. It may quote a misplaced address of a queue, whose password must not show. */
export const errorText = (text: string): string => printableLines(text).replace(/(rediss?:\/\/?).*@/gi, "$1...@");

/** A message of the library, with its options spelled as flags. */
export const withFlags = (text: string): string =>
  reword(text, (option, value) => {
    if (option === "directed" && value === "false") return "--undirected";
    const flag = flagOf(option);
    if (value === undefined || value === "true") return flag;
    const items = value.startsWith("[") ? (value.match(/"[^"]*"|[^\s,[\]]+/g) ?? []) : [value];
    return items.map((item) => `${flag} ${shellWord(item)}`).join(" ");
  });

/** Quotes stay only where a shell needs them. */
const shellWord = (value: string): string => value.replace(/^"([^\s<>;|&()*?$']+)"$/, "$1");
