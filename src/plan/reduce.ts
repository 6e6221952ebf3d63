import { leavingArcs } from "../network/arcs.ts";
import { endAfter, endOfStart, endOfWindow, firstAfter } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { OutbreakSearch } from "../spread/search.ts";
import { firstAtLeast, flagged, groupBy, IntList } from "../support/arrays.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { DisjointSets } from "../support/disjoint-sets.ts";
import { breathe } from "../support/progress.ts";
import { largeStarts, WORK_PER_PAUSE } from "./large-starts.ts";

/** What matters of a problem. Every outbreak that passes the limit lies within one component, and no cut is in two. */
export interface Reduction {
  /** The same problem, with only the sources whose outbreaks may pass the limit. */
  problem: Problem;
  /** The contacts that those outbreaks can use, rising. */
  contacts: Int32Array;
  /** By cut: its component, or -1 if it removes none of those contacts. */
  componentOf: Int32Array;
  componentCount: number;
}

/** Once it `isLate`, it keeps the remaining sources unseen. */
export async function reduce(problem: Problem, isLate: () => boolean = () => false): Promise<Reduction> {
  const { graph, rule, cuts } = problem;
  const { isSource, sources, instants } = await findLargeOutbreaks(problem, isLate);
  const { start, other, contact, instant } = leavingArcs(graph);
  const components = new DisjointSets(cuts.count);
  const unvisited = new DisjointSets(other.length + 1);
  const isUsed = new Uint8Array(graph.time.length);
  // Summed from the left, this counts the spans that hold both an arc and the next, which are then of one component.
  const spansOpened = new Int32Array(other.length + 1);
  const pending = new IntList();

  let windowEnd = 0;
  /** Visits a vertex's arcs in a span of instants, and gives the first of them, or -1. */
  const visit = (vertex: number, firstInstant: number, endInstant: number): number => {
    const first = firstAtLeast(instant, firstInstant, start[vertex], start[vertex + 1]);
    const end = firstAtLeast(instant, Math.min(endInstant, windowEnd), first, start[vertex + 1]);
    if (first >= end) return -1;
    spansOpened[first]++;
    spansOpened[end - 1]--;
    for (let arc = unvisited.find(first); arc < end; arc = unvisited.find(arc)) {
      unvisited.join(arc, arc + 1);
      pending.push(arc);
    }
    return first;
  };
  // Each arc is visited once, so the windows that end latest come first.
  for (const opening of groupBy(instants, rule.instantCount).items.reverse()) {
    windowEnd = endOfWindow(rule, instants[opening]);
    visit(sources[opening], instants[opening], endOfStart(rule, sources[opening], instants[opening]));
    while (pending.length > 0) {
      const arc = pending.items[--pending.length];
      const id = contact[arc];
      const [to, arrival] = [other[arc], graph.arrival[id]];
      const next = visit(to, firstAfter(rule, to, arrival), endAfter(rule, to, arrival));
      isUsed[id] = 1;
      components.join(cuts.cutOf[id], cuts.otherCutOf[id]);
      if (next >= 0) components.join(cuts.cutOf[id], cuts.cutOf[contact[next]]);
    }
  }
  for (let arc = 0, spans = 0; arc < other.length; arc++) {
    spans += spansOpened[arc];
    if (spans > 0) components.join(cuts.cutOf[contact[arc]], cuts.cutOf[contact[arc + 1]]);
  }

  const contacts = flagged(isUsed);
  const componentOf = new Int32Array(cuts.count).fill(-1);
  let componentCount = 0;
  for (let i = 0; i < contacts.length; i++) {
    const root = components.find(cuts.cutOf[contacts[i]]);
    if (componentOf[root] < 0) componentOf[root] = componentCount++;
    if (CHECKING)
      assert(components.find(cuts.otherCutOf[contacts[i]]) === root, "a contact's cuts are in one component");
    componentOf[cuts.cutOf[contacts[i]]] = componentOf[cuts.otherCutOf[contacts[i]]] = componentOf[root];
  }
  return { problem: { ...problem, isSource }, contacts, componentOf, componentCount };
}

/** The outbreaks that may pass the limit, each as a source and the instant that opens it. */
async function findLargeOutbreaks(
  problem: Problem,
  isLate: () => boolean,
): Promise<{ isSource: Uint8Array; sources: Int32Array; instants: Int32Array }> {
  const search = new OutbreakSearch(problem);
  const isSource = new Uint8Array(problem.graph.vertexCount);
  const [sources, instants] = [new IntList(), new IntList()];
  // Only a clock or a horizon can take this much. Keeping an outbreak that is within the limit does no harm.
  const maxWork = problem.rule.clocked || problem.rule.windowed ? 200_000 + 2 * problem.graph.time.length : Infinity;
  let hasEnded = false;
  const mustEnd = (): boolean => (hasEnded ||= search.work >= maxWork || isLate());
  for (let source = 0, pauseAt = 0; source < isSource.length; source++) {
    if (!problem.isSource[source]) continue;
    const large = hasEnded ? [] : [...largeStarts(problem, search, source, mustEnd)];
    for (const start of hasEnded ? search.starts(source) : large) {
      isSource[source] = 1;
      sources.push(source);
      instants.push(start);
    }
    if (search.work < pauseAt) continue;
    pauseAt = search.work + WORK_PER_PAUSE;
    await breathe();
  }
  return { isSource, sources: sources.view(), instants: instants.view() };
}
