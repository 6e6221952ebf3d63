import { findAttribute } from "../attributes.ts";
import { findContactColumn } from "../contact-columns.ts";
import type { Network } from "../network.ts";
import { foldValue, keyOf } from "../spelling.ts";
import { parseNumber } from "../time.ts";
import type { ValueColumn } from "../value-column.ts";
import { parseCondition } from "./parse.ts";

/** A column with more distinct values than this tells single vertices apart. */
const MAX_KINDS = 30;

/** Whether a column sorts its items into a few kinds, such as farms and markets. */
function hasKinds({ ids }: ValueColumn): boolean {
  const kinds = new Set(ids).size;
  return kinds <= MAX_KINDS && 2 * kinds <= ids.length;
}

/** Whether a text is a condition on kinds or amounts, such as `target.kind=market`, which gives no name or place away. */
export function isGeneralCondition(network: Network, text: string): boolean {
  if (!/^[^=<>!]+(?:[=<>!]=?|<>)[^=<>]*$/.test(text) || !/^\s*\w/.test(text) || !/[=<>]/.test(text)) return false;
  const [{ left, operator, right }] = parseCondition(text, "where");
  const columnOf = (name: string): ValueColumn | undefined => {
    const column =
      findContactColumn(network, name) ?? findAttribute(network, name.replace(/^(?:source|target)\./i, ""));
    const { source, target, via } = network.reading?.columns ?? {};
    const revealing = [source, target, via, ...(network.attributes?.coordinates?.names ?? [])];
    return column && !revealing.includes(column.name) ? column : undefined;
  };
  const column = columnOf(left);
  if (/[<>]/.test(operator) && !Number.isNaN(parseNumber(right)))
    return column !== undefined || keyOf(left) === "distance";
  if (!column) return false;
  const value = foldValue(right.replace(/^["']|["']$/g, ""));
  return (
    (hasKinds(column) || columnOf(right) !== undefined) && !network.vertices.some((name) => foldValue(name) === value)
  );
}
