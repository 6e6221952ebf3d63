import { attributeOption, findAttribute } from "../../network/attributes.ts";
import { addDecimals } from "../../network/decimal.ts";
import { compareText, findVertex, type Network } from "../../network/network.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import { foldValue } from "../../network/spelling.ts";
import { textAt, textOfId, type ValueColumn } from "../../network/value-column.ts";
import type { Keep } from "./keep.ts";

/** Where a plan's cuts lie, by the values of one attribute. */
export interface Breakdown {
  attribute: string;
  /** All the plan's cuts. A link counts for the values of both its ends, so the groups can add up to more. */
  cuts: number;
  /** One for each value, most cuts first. Those without a cut come last. */
  groups: BreakdownGroup[];
}

interface BreakdownGroup {
  /** "" for the vertices that have none. */
  value: string;
  cuts: number;
  /** What those cuts cost. A row without a cost counts 1. */
  cost: number;
  /** How many vertices of the network have this value. */
  vertices: number;
  /** For directed links and contacts: how many start at such a vertex, and how many end at one. */
  leaving?: number;
  entering?: number;
}

/** More values than this name places or vertices, and are no kinds. */
const MAX_GROUPS = 30;

/** Counts a plan's cuts by an attribute, such as the kind of holding or the region. Values compare as in conditions. */
export function breakDown(network: Network, plan: Plan<Cut & { cost?: number }>, attribute: string): Breakdown {
  const column = attributeOption(network, attribute, "keep");
  const hasSides = network.directed && plan.kind !== "vertices";
  const groups = new Map<string, BreakdownGroup>();
  const groupOf = (vertex: number): BreakdownGroup => {
    const value = vertex < 0 ? "" : textAt(column, vertex);
    const key = foldValue(value);
    const group = groups.get(key) ?? {
      value,
      cuts: 0,
      cost: 0,
      vertices: 0,
      ...(hasSides && { leaving: 0, entering: 0 }),
    };
    groups.set(key, group);
    return group;
  };
  const byVertex = network.vertices.map((_, vertex) => groupOf(vertex));
  for (const group of byVertex) group.vertices++;
  for (const { vertex, source, target, cost = 1 } of plan.cuts) {
    const names = plan.kind === "vertices" ? [vertex] : [source, target];
    const ends = names.map((name) => byVertex[findVertex(network, String(name))] ?? groupOf(-1));
    for (const group of new Set(ends)) {
      group.cuts++;
      group.cost = addDecimals(group.cost, cost);
    }
    if (!hasSides) continue;
    ends[0].leaving = (ends[0].leaving ?? 0) + 1;
    ends[1].entering = (ends[1].entering ?? 0) + 1;
  }
  const sorted = [...groups.values()].sort((a, b) => b.cuts - a.cuts || compareText(a.value, b.value));
  return { attribute: column.name, cuts: plan.cuts.length, groups: sorted };
}

/** The attributes that sort the vertices into a few kinds: those of `keep` or, if it has none, those that are words. */
export function breakdownAttributes(network: Network, keep?: Keep): string[] {
  const sorts = (column: ValueColumn): boolean => {
    const count = valueIds(column).length;
    return count >= 2 && count <= MAX_GROUPS && count < network.vertices.length;
  };
  const isWords = (column: ValueColumn): boolean => valueIds(column).some((id) => Number.isNaN(column.numbers[id]));
  const kept = [keep ?? []]
    .flat()
    .flatMap((name) => findAttribute(network, name) ?? [])
    .filter(sorts);
  const columns = kept.length > 0 ? kept : (network.attributes?.columns ?? []).filter(sorts).filter(isWords);
  return [...new Set(columns.map(({ name }) => name))];
}

const valueIds = (column: ValueColumn): number[] =>
  [...new Set(column.ids)].filter((id) => textOfId(column, id) !== "");
