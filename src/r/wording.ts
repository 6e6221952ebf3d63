import { reword } from "../support/messages.ts";

/** `for` is a reserved word of R. */
const RENAMED: Record<string, string> = { for: "for_period" };

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (upper) => `_${upper.toLowerCase()}`);
export const argumentName = (option: string): string => RENAMED[option] ?? snakeCase(option);

export function optionName(argument: string): string {
  const renamed = Object.keys(RENAMED).find((option) => RENAMED[option] === argument);
  return renamed ?? argument.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase());
}

function valueInR(value: string): string {
  if (value === "true" || value === "false") return value.toUpperCase();
  return value.startsWith("[") ? `c(${value.slice(1, -1)})` : value;
}

/** An option, with its value if it has one, as R's code. */
export const argumentText = (option: string, value?: string): string =>
  value === undefined ? argumentName(option) : `${argumentName(option)} = ${valueInR(value)}`;

/** A message with its options spelled as R's arguments. */
export const withArguments = (text: string): string =>
  reword(text, (option, value) => `\`${argumentText(option, value)}\``);
