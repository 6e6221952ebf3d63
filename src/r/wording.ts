import { isOption, reword } from "../internal.ts";
import type { Line } from "../wording/lines.ts";

/** `for` is a reserved word of R. */
const RENAMED: Record<string, string> = { for: "for_period" };

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (upper) => `_${upper.toLowerCase()}`);
export const argumentName = (option: string): string => RENAMED[option] ?? snakeCase(option);

export function optionName(argument: string): string {
  const renamed = Object.keys(RENAMED).find((option) => RENAMED[option] === argument);
  return renamed ?? argument.replace(/[-_]([a-z])/g, (_, letter) => letter.toUpperCase());
}

const valueInR = (value: string): string =>
  /^(true|false)$/.test(value) ? value.toUpperCase() : value.replace(/^\[(.*)\]$/, "c($1)");

const SWITCHES = new Set(["directed", "static", "backward", "both", "compare", "endExcluded", "skipBadRows"]);

/** The summaries are the command line's, and name flags. Users' text stands in double quotes. */
function withOptions(text: string): string {
  return text.replace(/"[^"]*"|--([a-z][a-z-]*)(?: (0|exact|auto|next|recorded)\b)?/g, (match, flag, value) => {
    if (flag === "undirected") return "`directed: false`";
    const option = flag && optionName(flag);
    if (!isOption(option)) return match;
    if (value !== undefined) return `\`${option}: ${value === "0" ? 0 : `"${value}"`}\``;
    return SWITCHES.has(option) ? `\`${option}: true\`` : `\`${option}\``;
  });
}

/** A message with its options spelled as R's arguments. */
export const withArguments = (text: string): string =>
  reword(withOptions(text), (option, value) =>
    value === undefined ? `\`${argumentName(option)}\`` : `\`${argumentName(option)} = ${valueInR(value)}\``,
  ).replace("Give true or false,", "Give TRUE or FALSE,");

/** Lines that keep their shape hold names and figures, and are left as they are. */
export const linesForR = (lines: Line[]): Line[] =>
  lines.map(([label, text]) => [label, typeof text === "string" ? withArguments(text) : text]);
