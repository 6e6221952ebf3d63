import { type Groups, groupBy, range, sharedInts } from "../support/arrays.ts";
import { filterContacts, type Graph } from "./graph.ts";
import type { Model } from "./model.ts";

/** What one cut removes: all contacts of a pair, those of a pair at one time, or all those of a vertex. */
export type CutKind = "edges" | "contacts" | "vertices";

/**
 * The possible cuts, and which contacts each removes. Algorithms read this incidence; only names and messages need the
 * kind. Edges and vertices keep their own numbers, and the cuts of one edge's contacts are a rising run.
 */
export interface Cuts {
  readonly kind: CutKind;
  readonly count: number;
  /** By contact: the cut that removes it. */
  readonly cutOf: Int32Array;
  /** By contact: the second cut that removes it. Only vertex cuts have one; otherwise this is `cutOf` again. */
  readonly otherCutOf: Int32Array;
  /** By vertex: the cut that removes all its contacts, or -1. */
  readonly cutOfVertex: Int32Array;
  /** Whether some cut removes only part of an edge's contacts. */
  readonly splitsEdges: boolean;
}

/** A model with its possible cuts. */
export interface Setting extends Model {
  readonly cuts: Cuts;
  /** By cut, in the units of costs.ts: at least 0, and Infinity if the cut is protected. */
  readonly cost: Float64Array;
}

/** Find the cheapest cuts that keep every outbreak within `limit`. */
export interface Problem extends Setting {
  readonly limit: number;
}

/** A plan, by cut: 1 if the cut is made. */
export type CutFlags = Uint8Array;

export function possibleCuts(graph: Graph, kind: CutKind): Cuts {
  const { edgeOf, time, vertexCount, edgeSource, edgeTarget } = graph;
  if (kind === "vertices") {
    const [cutOf, otherCutOf] = [edgeSource, edgeTarget].map((end) => {
      const ends = sharedInts(time.length);
      for (let contact = 0; contact < time.length; contact++) ends[contact] = end[edgeOf[contact]];
      return ends;
    });
    return { kind, count: vertexCount, cutOf, otherCutOf, cutOfVertex: range(vertexCount), splitsEdges: false };
  }
  const cutOf = kind === "edges" ? edgeOf : sharedInts(time.length);
  for (let contact = 0, cut = -1; kind === "contacts" && contact < time.length; contact++) {
    if (edgeOf[contact] !== edgeOf[contact - 1] || time[contact] !== time[contact - 1]) cut++;
    cutOf[contact] = cut;
  }
  const count = (cutOf.at(-1) ?? -1) + 1;
  const cutOfVertex = new Int32Array(vertexCount).fill(-1);
  return { kind, count, cutOf, otherCutOf: cutOf, cutOfVertex, splitsEdges: count > edgeSource.length };
}

/**
 * The incidence turned round: for each cut, the positions in a list of contacts that it removes. By default the list is
 * all contacts.
 */
export function removedBy({ count, cutOf, otherCutOf }: Cuts, contacts?: Int32Array): Groups {
  const length = (contacts ?? cutOf).length;
  const sides = cutOf === otherCutOf ? [cutOf] : [cutOf, otherCutOf];
  const keys = new Int32Array(sides.length * length);
  for (const [side, cuts] of sides.entries()) {
    for (let i = 0; i < length; i++) keys[side * length + i] = cuts[contacts ? contacts[i] : i];
  }
  const { start, items } = groupBy(keys, count);
  for (let i = 0; i < items.length; i++) if (items[i] >= length) items[i] -= length;
  return { start, items };
}

export const isRemoved = (cuts: Cuts, plan: CutFlags, contact: number): boolean =>
  (plan[cuts.cutOf[contact]] | plan[cuts.otherCutOf[contact]]) !== 0;

/** The model that a plan leaves. Its contacts and edges are numbered anew. */
export function remainingModel({ graph, rule, isSource, size, cuts }: Model & { cuts: Cuts }, plan: CutFlags): Model {
  return { graph: filterContacts(graph, (contact) => !isRemoved(cuts, plan, contact)), rule, isSource, size };
}

/** What a plan costs in the units of `cost`. `costOf` gives it in the user's terms. */
export function unitsOf({ cost }: { cost: Float64Array }, plan: CutFlags): number {
  let total = 0;
  for (let cut = 0; cut < plan.length; cut++) if (plan[cut]) total += cost[cut];
  return total;
}

/** The plan that makes every cut that is not protected. If it fails, every plan does. */
export function cutEverything({ cost }: { cost: Float64Array }): CutFlags {
  const plan = new Uint8Array(cost.length);
  for (let cut = 0; cut < cost.length; cut++) if (cost[cut] < Infinity) plan[cut] = 1;
  return plan;
}
