import type { Graph } from "../../../network/graph.ts";
import { neighboursOf } from "../../../network/neighbours.ts";
import type { CutFlags, Problem } from "../../../network/problem.ts";
import { groupBy, IntList, positionsIn, range } from "../../../support/arrays.ts";
import { DisjointSets } from "../../../support/disjoint-sets.ts";
import { mustStop, type Watch } from "../method.ts";
import { Diagrams, evaluate, firstCutOf, IS_LESS, LEAF, LEAST, type Packed, SUM } from "./diagrams.ts";
import type { StepLimit } from "./step-limit.ts";
import { Witnesses } from "./witnesses.ts";

/** Witnesses without their protected cuts, in which a cut is its turn to be eliminated. Each lists them rising. */
interface Constraints {
  start: Int32Array;
  turns: Int32Array;
}

/**
 * The cheapest plan, by a dynamic programme along a decomposition that forgets the vertices in the given order.
 * It gives nothing if it is stopped, and throws `TooLarge` if the stepLimit runs out.
 */
export async function eliminateCuts(
  problem: Problem,
  vertexOrder: Int32Array,
  stepLimit: StepLimit,
  watch: Watch = {},
): Promise<CutFlags | undefined> {
  const witnesses = new Witnesses(problem, stepLimit);
  for (let source = 0; source < vertexOrder.length; source++) {
    if (source % 64 === 63 && (await mustStop(watch, "Listing witnesses", source / vertexOrder.length)))
      return undefined;
    witnesses.addFrom(source);
  }
  const order = cutOrder(problem, witnesses, positionsIn(depthFirst(problem.graph, vertexOrder)));
  const constraints = constraintsOf(problem, witnesses, positionsIn(order));
  const firstTurn = constraints.start.subarray(0, -1).map((first) => constraints.turns[first]);
  const constraintsAt = groupBy(firstTurn, order.length);

  // A table gives the least cost of some eliminated cuts, for each way to decide the later cuts that bear on them.
  const tablesAt = new Map<number, Packed[]>();
  const choices = new Array<Packed | undefined>(order.length);
  const diagrams = new Diagrams(stepLimit);
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % 64 === 63 && (await mustStop(watch, "Eliminating cuts", turn / order.length))) return undefined;
    const own = constraintsAt.items.subarray(constraintsAt.start[turn], constraintsAt.start[turn + 1]);
    const tables = tablesAt.get(turn) ?? [];
    if (own.length + tables.length === 0) continue;
    tablesAt.delete(turn);
    stepLimit.earn();
    diagrams.clear();
    let total = penalty(diagrams, constraints, Array.from(own), 0);
    for (const table of tables) total = diagrams.combine(SUM, total, diagrams.unpack(table));
    const spared = diagrams.given(total, turn, false);
    const made = diagrams.combine(SUM, diagrams.given(total, turn, true), diagrams.constant(problem.cost[order[turn]]));
    choices[turn] = diagrams.pack(diagrams.combine(IS_LESS, made, spared));
    const least = diagrams.combine(LEAST, made, spared);
    // Only differences matter. Keeping just those keeps rounding errors from adding up.
    const table = diagrams.pack(least, diagrams.valueIfAllMade(least));
    const next = firstCutOf(table);
    if (next !== LEAF) tablesAt.get(next)?.push(table) ?? tablesAt.set(next, [table]);
  }

  const isMade = new Uint8Array(order.length);
  const plan = new Uint8Array(order.length);
  for (let turn = order.length - 1; turn >= 0; turn--) {
    const choice = choices[turn];
    if (choice) plan[order[turn]] = isMade[turn] = evaluate(choice, isMade);
  }
  return plan;
}

/** The same decomposition, one subtree after another and large ones first, which keeps diagrams small. */
function depthFirst(graph: Graph, order: Int32Array): Int32Array {
  const { start, items } = neighboursOf(graph);
  const rank = positionsIn(order);
  const subtrees = new DisjointSets(order.length);
  const parent = new Int32Array(order.length).fill(order.length);
  const size = new Int32Array(order.length).fill(1);
  for (let bag = 0; bag < order.length; bag++) {
    for (let k = start[order[bag]]; k < start[order[bag] + 1]; k++) {
      const child = subtrees.find(rank[items[k]]);
      if (child >= bag) continue;
      parent[child] = bag;
      size[bag] += size[child];
      subtrees.join(child, bag);
    }
  }
  const sorted = new Int32Array(order.length);
  const nextFree = new Int32Array(order.length + 1);
  for (const bag of groupBy(size, order.length + 1).items.reverse()) {
    nextFree[bag] = nextFree[parent[bag]];
    nextFree[parent[bag]] += size[bag];
    sorted[nextFree[bag] + size[bag] - 1] = order[bag];
  }
  return sorted;
}

/**
 * A witness is connected, so it has a vertex that is forgotten after all its others, and it belongs to that bag.
 * A cut is eliminated at the last bag of its witnesses. Until then it lies within `limit` edges of the current bag.
 */
function cutOrder({ graph, cuts }: Problem, witnesses: Witnesses, rank: Int32Array): Int32Array {
  const [lower, upper] = cuts.cutOfVertex[0] >= 0 ? [rank, rank] : [0, 1].map(() => new Int32Array(cuts.count));
  for (let contact = 0; lower !== rank && contact < graph.edgeOf.length; contact++) {
    const [a, b] = [rank[graph.edgeSource[graph.edgeOf[contact]]], rank[graph.edgeTarget[graph.edgeOf[contact]]]];
    lower[cuts.cutOf[contact]] = Math.min(a, b);
    upper[cuts.cutOf[contact]] = Math.max(a, b);
  }
  const [start, items] = [witnesses.start.view(), witnesses.cuts.view()];
  const lastBag = upper.slice();
  for (let witness = 0; witness + 1 < start.length; witness++) {
    let bag = 0;
    for (let i = start[witness]; i < start[witness + 1]; i++) bag = Math.max(bag, upper[items[i]]);
    for (let i = start[witness]; i < start[witness + 1]; i++) lastBag[items[i]] = Math.max(lastBag[items[i]], bag);
  }
  return groupBy(lastBag, rank.length, groupBy(lower, rank.length).items).items;
}

function constraintsOf({ cost }: Problem, witnesses: Witnesses, turnOf: Int32Array): Constraints {
  const [from, cuts] = [witnesses.start.view(), witnesses.cuts.view()];
  const start = range(from.length);
  const turns = new IntList();
  for (let witness = 0; witness + 1 < from.length; witness++) {
    for (let i = from[witness]; i < from[witness + 1]; i++) if (cost[cuts[i]] < Infinity) turns.push(turnOf[cuts[i]]);
    start[witness + 1] = turns.length;
    turns.items.subarray(start[witness], turns.length).sort();
  }
  return { start, turns: turns.view() };
}

/** The function that is infinite where some of these constraints has no cut made, their first `skip` cuts aside. */
function penalty(diagrams: Diagrams, constraints: Constraints, some: number[], skip: number): number {
  const { start, turns } = constraints;
  if (some.some((one) => start[one] + skip === start[one + 1])) return diagrams.constant(Infinity);
  const turnOf = (one: number): number => turns[start[one] + skip];
  some.sort((a, b) => turnOf(b) - turnOf(a));
  let later = diagrams.constant(0);
  for (let first = 0, end = 0; first < some.length; first = end) {
    while (end < some.length && turnOf(some[end]) === turnOf(some[first])) end++;
    const ifSpared = diagrams.combine(SUM, penalty(diagrams, constraints, some.slice(first, end), skip + 1), later);
    later = diagrams.node(turnOf(some[first]), ifSpared, later);
  }
  return later;
}
