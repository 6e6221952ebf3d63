import type { Choice } from "./spec.ts";

/** A condition in the three parts that its controls show. */
export interface Condition {
  column: string;
  comparison: string;
  value: string;
}

const WITHOUT_VALUE: Record<string, string> = { empty: "=", filled: "!=" };

export const COMPARISONS: Choice[] = [
  ["=", "is"],
  ["!=", "is not"],
  ["<", "is below"],
  ["<=", "is at most"],
  [">", "is above"],
  [">=", "is at least"],
  ["empty", "is empty"],
  ["filled", "is not empty"],
];

export const takesValue = (comparison: string): boolean => !(comparison in WITHOUT_VALUE);

/** As the library takes it. While the value is still missing, it is the column alone. */
export function conditionText({ column, comparison, value }: Condition): string {
  if (column === "") return "";
  if (!takesValue(comparison)) return `${column}${WITHOUT_VALUE[comparison]}`;
  return value.trim() === "" ? column : `${column}${comparison}${value.trim()}`;
}

export function parseCondition(text: string): Condition {
  const [, column = text, sign, value = ""] = /^(.*?)(!=|<=|>=|[=<>])(.*)$/s.exec(text) ?? [];
  const bare = value === "" && Object.keys(WITHOUT_VALUE).find((name) => WITHOUT_VALUE[name] === sign);
  return { column, comparison: bare || (sign ?? "="), value };
}

export const isUnfinished = (text: string): boolean => text !== "" && !/[=<>]/.test(text);
