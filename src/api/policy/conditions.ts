import { type Operator, parseCondition } from "../../network/conditions/parse.ts";
import { printable, quote } from "../../support/messages.ts";

const COMPARISONS: Record<Operator, string> = {
  "=": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
};

const END = /^(source|target)(\.|$)/i;

/** `target.kind=abattoir` as: the receiver's kind is "abattoir". */
export function conditionText(condition: string): string {
  const [{ left, operator, right }] = parseCondition(condition, "ban");
  const column = (name: string): string =>
    `the ${printable(name).replace(END, (_, end, dot) => `${/^s/i.test(end) ? "sender" : "receiver"}${dot && "'s "}`)}`;
  const isNumber = right !== "" && Number.isFinite(Number(right));
  const value = END.test(right) ? column(right) : isNumber ? right : right === "" ? "empty" : quote(right);
  return `${column(left)} ${COMPARISONS[operator]} ${value}`;
}
