import { countOf, FirebreakError, type Note, quote, warning } from "../../support/messages.ts";
import { foldValue, isMissing } from "../spelling.ts";
import { isoPeriod, parseIsoDate, parseNumber } from "../time.ts";
import { listTexts, settledNumbers, textAt, textOfId, type ValueColumn } from "../value-column.ts";
import type { Operator } from "./parse.ts";

/** A condition whose names have been looked up. */
export interface Comparison {
  /** To open a message: the option and the condition. */
  subject: string;
  option: string;
  /** What its items are, in the singular and the plural. */
  noun: readonly [string, string];
  left: ValueColumn;
  operator: Operator;
  right: ValueColumn | string;
}

const FAILS = 0;
const MEETS = 1;
/** A value that the comparison needs is missing, or is no number. */
const UNKNOWN = 2;

/** Whether an operator holds for a left side that is below (-1), at (0) or above (1) the right side. */
const HOLDS: Record<Operator, (sign: number) => boolean> = {
  "=": (sign) => sign === 0,
  "!=": (sign) => sign !== 0,
  "<": (sign) => sign < 0,
  "<=": (sign) => sign <= 0,
  ">": (sign) => sign > 0,
  ">=": (sign) => sign >= 0,
};

const isOrdering = (operator: Operator): boolean => operator !== "=" && operator !== "!=";
const verdict = (operator: Operator, sign: number): number =>
  Number.isNaN(sign) ? UNKNOWN : HOLDS[operator](sign) ? MEETS : FAILS;

/** By item: 1 if it meets the comparison. `notes` is told of items that cannot be judged, and if nothing matches. */
export function compare(comparison: Comparison, notes: Note[]): Uint8Array {
  const { subject, option, noun, left, operator, right } = comparison;
  const flags =
    typeof right === "string" ? againstValue(comparison, right, notes) : againstColumn(comparison, right, notes);
  const warn = (code: string, text: string): void =>
    void notes.push(warning(code, `${subject} ${text}`, { option, column: left.name }));
  const example = flags.indexOf(UNKNOWN);
  if (example >= 0) {
    let count = 0;
    for (let item = example; item < flags.length; item++) {
      if (flags[item] !== UNKNOWN) continue;
      flags[item] = FAILS;
      count++;
    }
    const lacks = (column: ValueColumn): boolean =>
      isOrdering(operator) ? Number.isNaN(column.numbers[column.ids[example]]) : isMissing(textAt(column, example));
    const column = typeof right === "string" || lacks(left) ? left : right;
    const value = textAt(column, example);
    const cause = `${quote(column.name)} is ${value ? quote(value) : "missing"}`;
    warn(
      "condition-unknown",
      `cannot be judged for ${countOf(count, ...noun)}, as where ${cause}. These count as not meeting it.`,
    );
  }
  const excludesNothing = operator === "!=" && typeof right === "string" && !flags.includes(FAILS);
  if (flags.length > 0 && (excludesNothing || !flags.includes(MEETS))) {
    const columns = typeof right === "string" ? [left] : [left, right];
    const finding = excludesNothing ? `excludes no ${noun[0]}` : `matches no ${noun[0]}`;
    const lacking =
      typeof right === "string" && (operator === "=" || excludesNothing)
        ? `, as the value ${quote(right)} does not occur`
        : "";
    warn(
      "condition-without-effect",
      `${finding}${lacking}. ${columns.map((column) => valuesInWords(column, operator)).join(" ")}`,
    );
  }
  return flags;
}

/** Whether any item has a value, as `=` compares it. */
export const holdsValue = ({ texts }: ValueColumn, value: string): boolean =>
  texts.some((text) => foldValue(text) === foldValue(value));

function againstValue({ subject, option, left, operator }: Comparison, value: string, notes: Note[]): Uint8Array {
  const { ids, texts, dates } = left;
  // A decimal comma is accepted where it cannot separate thousands.
  const number = dates ? parseIsoDate(value) : parseNumber(value.replace(/^([+-]?\d+),(?!\d{3}$)(\d+)$/, "$1.$2"));
  if (isOrdering(operator) && Number.isNaN(number)) {
    const wanted = dates ? "a date such as 2024-03-31" : "a number such as 1200 or 2.5";
    throw new FirebreakError(
      `${subject} needs ${wanted}, or a column, after ${operator}. ${valuesInWords(left, operator)}`,
      { option },
    );
  }
  const numbers = isOrdering(operator) ? settledNumbers(left, notes) : left.numbers;
  // A date without an hour stands for its whole day, week or month.
  const whole = dates ? isoPeriod(value) : undefined;
  const signOf = (id: number): number =>
    whole && numbers[id] >= whole.start && numbers[id] < whole.end ? 0 : Math.sign(numbers[id] - number);
  const folded = foldValue(value);
  // Digits alone may be a code, in which 007 is not 7.
  const isQuantity = (text: string): boolean => dates || /[.,]/.test(text + value);
  const isEqual = (id: number): boolean =>
    id >= texts.length
      ? signOf(id) === 0
      : foldValue(texts[id]) === folded ||
        (value === "" && isMissing(texts[id])) ||
        (signOf(id) === 0 && !left.numberProblem && isQuantity(texts[id]));
  const byId = new Uint8Array(numbers.length);
  for (let id = 0; id < byId.length; id++) {
    byId[id] = verdict(operator, isOrdering(operator) ? signOf(id) : Number(!isEqual(id)));
  }
  const flags = new Uint8Array(ids.length);
  for (let item = 0; item < ids.length; item++) flags[item] = byId[ids[item]];
  return flags;
}

function againstColumn({ subject, option, left, operator }: Comparison, right: ValueColumn, notes: Note[]): Uint8Array {
  const byNumber = isOrdering(operator) || left.dates || [left, right].some(({ texts }) => texts.length === 0);
  if (byNumber && left.dates !== right.dates) {
    throw new FirebreakError(`${subject} compares dates with other values. Name two columns of one kind.`, { option });
  }
  const codes = new Map<string, number>();
  const codeOf = (text: string): number =>
    isMissing(text) ? Number.NaN : (codes.get(foldValue(text)) ?? codes.set(foldValue(text), codes.size).size - 1);
  const [a, b] = [left, right].map((column) =>
    byNumber ? settledNumbers(column, notes) : Float64Array.from(column.texts, codeOf),
  );
  const flags = new Uint8Array(left.ids.length);
  for (let item = 0; item < flags.length; item++)
    flags[item] = verdict(operator, a[left.ids[item]] - b[right.ids[item]]);
  return flags;
}

function valuesInWords(column: ValueColumn, operator: Operator): string {
  const { name, ids, texts, numbers } = column;
  const isUsed = new Uint8Array(numbers.length);
  for (const id of ids) isUsed[id] = 1;
  let [low, high] = [-1, -1];
  for (let id = 0; id < numbers.length; id++) {
    if (!isUsed[id] || Number.isNaN(numbers[id])) continue;
    if (low < 0 || numbers[id] < numbers[low]) low = id;
    if (high < 0 || numbers[id] > numbers[high]) high = id;
  }
  if (low >= 0 && (isOrdering(operator) || texts.length === 0)) {
    return `${quote(name)} runs from ${quote(textOfId(column, low))} to ${quote(textOfId(column, high))}.`;
  }
  return `${quote(name)} holds ${listTexts([...new Set(texts.filter((text, id) => isUsed[id] && text))]) || "nothing"}.`;
}
