import { FirebreakError, quote } from "../../support/messages.ts";

/** `COLUMN=VALUE`, or the same with `!=`, `<`, `<=`, `>` or `>=`. The value may be another column. */
export type Conditions = string | readonly string[];

export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** One way to read a condition. A name or a value may itself hold an operator's sign, so there can be several. */
export interface Parsed {
  left: string;
  operator: Operator;
  right: string;
}

const SIGN = /!=|<>|<=|>=|==?|[<>≠≤≥]/g;
const SYNONYMS: Record<string, Operator> = { "==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=" };

/** The ways to read a condition, from its first operator on. */
export function parseCondition(condition: string, option: string): Parsed[] {
  const text = String(condition);
  const ways = [...text.matchAll(SIGN)].map(({ 0: sign, index }) => ({
    left: text.slice(0, index).trim(),
    operator: SYNONYMS[sign] ?? (sign as Operator),
    right: text.slice(index + sign.length).trim(),
  }));
  const named = ways.filter(({ left }) => left !== "");
  if (named.length > 0) return named;
  throw new FirebreakError(
    `\`${option}\` cannot be ${quote(text)}. Give COLUMN=VALUE, or the same with !=, <, <=, > or >=, such as species=cattle. In a shell, put it in quotes.`,
    { option },
  );
}

/** Whether the right side of a condition could be a column. A number or a text in quotes is always a value. */
export const mayNameColumn = (right: string): boolean => /\p{L}/u.test(right) && !/^(["']).*\1$/s.test(right);

/** Every name that some conditions may mean as a column. */
export function namesInConditions(conditions: Conditions | undefined, option: string): string[] {
  return [conditions ?? []]
    .flat()
    .flatMap((condition) => parseCondition(condition, option))
    .flatMap(({ left, right }) => (mayNameColumn(right) ? [left, right] : [left]));
}
