import { FirebreakError, info, type Note, quote } from "../../support/messages.ts";
import { type Attributes, attributeOption, findAttribute } from "../attributes.ts";
import { distanceKm } from "../coordinates.ts";
import { keyOf } from "../spelling.ts";
import { pickItems, type ValueColumn } from "../value-column.ts";
import { type Comparison, compare, holdsValue } from "./compare.ts";
import { type Conditions, mayNameColumn, parseCondition } from "./parse.ts";

/** The items that conditions are about, and their columns. */
export interface Scope {
  count: number;
  noun: readonly [string, string];
  find(name: string, option: string): ValueColumn | undefined;
  /** Throws the error for a name that `find` does not know. */
  refuse(name: string, option: string): never;
}

export interface Matching {
  /** The option that gave the conditions. */
  option: string;
  /** Whether an item must meet them all, where several `=` on one column are alternatives, or any one. */
  match: "all" | "any";
}

/** By item: 1 if it meets the conditions. */
export function evaluate(scope: Scope, conditions: Conditions, { option, match }: Matching, notes: Note[]): Uint8Array {
  // An item must meet one comparison of each group.
  const groups = new Map<string | number, Uint8Array>(match === "any" ? [[0, new Uint8Array(scope.count)]] : []);
  for (const [position, condition] of [conditions].flat().entries()) {
    const comparison = resolve(scope, condition, option, notes);
    const flags = compare(comparison, notes);
    const group = match === "any" ? 0 : comparison.operator === "=" ? comparison.left.name : position;
    const others = groups.get(group);
    if (others) for (let item = 0; item < flags.length; item++) flags[item] |= others[item];
    groups.set(group, flags);
  }
  const met = new Uint8Array(scope.count).fill(1);
  for (const flags of groups.values()) for (let item = 0; item < met.length; item++) met[item] &= flags[item];
  return met;
}

const END_ATTRIBUTE = /^(source|target)\.(.+)$/is;

function resolve(scope: Scope, condition: string, option: string, notes: Note[]): Comparison {
  const ways = parseCondition(condition, option);
  const subject = `In \`${option}\`, ${quote(condition)}`;
  for (const { left: name, operator, right: value } of ways) {
    const left = scope.find(name, option);
    if (!left) continue;
    // A word that the column holds is a value, even if another column is called so.
    const isName = mayNameColumn(value) && !holdsValue(left, value);
    const namesEnd = isName && END_ATTRIBUTE.test(value);
    const found = isName ? scope.find(value, option) : undefined;
    const other = found ?? (namesEnd ? scope.refuse(value, option) : undefined);
    if (other && !namesEnd)
      notes.push(info("condition-on-two-columns", `${subject} compares two columns.`, { option }));
    const right = other ?? (holdsValue(left, value) ? value : value.replace(/^(["'])(.*)\1$/s, "$2"));
    return { subject, option, noun: scope.noun, left, operator, right };
  }
  return scope.refuse(ways[0].left, option);
}

/** The two ends of some contacts or rows, as positions in the columns of `attributes`. */
export interface Ends {
  source: Int32Array;
  target: Int32Array;
  attributes?: Attributes;
}

/** Adds `source.NAME`, `target.NAME` and `distance` to a scope whose own columns come first. */
export function withEnds(own: Scope, ends: Ends): Scope {
  const { source, target, attributes } = ends;
  const findAtEnds = (name: string, option: string): ValueColumn | undefined => {
    const [, end, attribute] = END_ATTRIBUTE.exec(name) ?? [];
    const column = end && findAttribute(ends, attribute) && attributeOption(ends, attribute, option);
    if (column) {
      const role = end.toLowerCase() as "source" | "target";
      return { ...pickItems(column, ends[role]), name: `${role}.${column.name}` };
    }
    const coordinates = attributes?.coordinates;
    if (keyOf(name) !== "distance" || !coordinates) return undefined;
    const numbers = Float64Array.from(source, (from, item) => distanceKm(coordinates, from, target[item]));
    return { name: "distance", ids: source.map((_, item) => item), texts: [], numbers, dates: false };
  };
  return {
    ...own,
    find: (name, option) => own.find(name, option) ?? findAtEnds(name, option),
    refuse(name, option) {
      const attribute = END_ATTRIBUTE.exec(name)?.[2];
      if (attribute) attributeOption(ends, attribute, option);
      if (keyOf(name) === "distance" && attributes?.unplaced) {
        throw new FirebreakError(
          `\`${option}\` names ${quote(name)}, but no vertex has a place. ${attributes.unplaced}`,
          { option },
        );
      }
      const fix =
        keyOf(name) === "distance"
          ? "that needs `attributes` with places that can be read, such as the columns longitude and latitude, or x and y"
          : findAttribute(ends, name) &&
            `that is an attribute of vertices. Write ${quote(`source.${name}`)} or ${quote(`target.${name}`)}`;
      if (fix) throw new FirebreakError(`\`${option}\` names ${quote(name)}, but ${fix}.`, { option });
      return own.refuse(name, option);
    },
  };
}
