import { filterContacts } from "../network/graph.ts";
import { endOfStart, endOfWindow, instantsAfter, type Model, waitsAt } from "../network/model.ts";
import type { Period } from "../network/time.ts";
import { largestOutbreak } from "../spread/max-reach.ts";
import { mirror } from "../spread/mirror.ts";
import type { Outbreak } from "../spread/outbreak.ts";
import { OutbreakSearch } from "../spread/search.ts";
import type { Task } from "../spread/task.ts";
import { once } from "../support/lazy.ts";
import type { Progress } from "../support/progress.ts";
import { isSweepable, lanesPerSweep, sweepChains } from "./chain-sweep.ts";
import { type ChainLimits, ChainSearch, type Chains, type InstantRange } from "./chains.ts";

import { instantsIn, lastMomentOf } from "./periods.ts";

/** One root in one direction. */
export interface Query {
  readonly vertex: number;
  readonly backward: boolean;
  readonly window?: Period;
  /** When the root is infected, or backward by when. */
  readonly at?: Period;
  readonly anyStart?: boolean;
  readonly maxSteps?: number;
}

/** A sweep takes as long however short the chains are. It pays for several roots whose chains hold this share of all. */
export const MIN_SWEPT_ROOTS = 4;
const MIN_SWEPT_SHARE = 0.01;

/** A model as one direction sees it, with its searches. */
interface Side {
  model(): Model;
  chains(): ChainSearch;
  search(): OutbreakSearch;
}

function sideOf(model: () => Model): Side {
  return { model, chains: once(() => new ChainSearch(model())), search: once(() => new OutbreakSearch(model())) };
}

/** Answers queries on one model. Backward, it follows the mirrored model, whose contacts have the same numbers. */
export class Tracer {
  readonly model: Model;
  private readonly forward: Side;
  private readonly backward: Side;
  /** A largest outbreak is costly to find, and a query is asked again for each list of its result. */
  private readonly largestStarts = new Map<Query, number>();

  constructor(model: Model) {
    this.model = model;
    this.forward = sideOf(() => model);
    this.backward = sideOf(once(() => mirror(model)));
  }

  /** Whether one time of infection leads to all of a query's walks. */
  hasOneStart({ vertex, backward, at, anyStart, maxSteps }: Query): boolean {
    const followsAll = anyStart || maxSteps !== undefined;
    return !backward && (!this.startMatters(vertex) || (at ? at.from === at.until : !followsAll));
  }

  /** Whether a query follows the largest of its root's several outbreaks. */
  picksLargest(query: Query): boolean {
    return query.at === undefined && this.startMatters(query.vertex) && this.hasOneStart(query);
  }

  /** Finds the chains of many queries, in any order, until `see` returns true. It must copy what it keeps of them. */
  *survey<Asked extends Query>(
    queries: readonly Asked[],
    stage: string,
    see: (query: Asked, chains: Chains) => unknown,
  ): Task<void> {
    const { graph } = this.model;
    let done = 0;
    for (const backward of [true, false]) {
      const waiting = queries.filter((query) => query.backward === backward);
      let sweeps = waiting.length >= MIN_SWEPT_ROOTS && isSweepable(this.model);
      while (waiting.length > 0) {
        const batch = waiting.splice(0, lanesPerSweep(graph));
        const progress = (share: number): Progress => ({
          stage,
          fraction: (done + share * batch.length) / queries.length,
        });
        const swept: Chains[] | undefined = sweeps ? yield* this.sweep(batch, backward, progress) : undefined;
        for (const [lane, query] of batch.entries()) {
          if (see(query, swept?.[lane] ?? this.searched(query)) === true) return;
          if (!swept) yield progress((lane + 1) / batch.length);
        }
        const members = swept?.reduce((total, { members }) => total + members.length, 0) ?? 0;
        sweeps = members >= MIN_SWEPT_SHARE * graph.vertexCount * batch.length;
        done += batch.length;
        yield progress(0);
      }
    }
  }

  /** The search of a query's chains. It holds them until the next query. `depth` ends it sooner than `maxSteps`. */
  chains(query: Query, depth: number = query.maxSteps ?? Infinity): ChainSearch {
    const chains = this.sideOf(query).chains();
    chains.search(query.vertex, this.windowsOf(query), depth);
    return chains;
  }

  /** The vertices that count towards a query's reach, and a walk to each: the fastest or, under `maxSteps`, the shortest. */
  walks(query: Query): { counted: Int32Array; outbreak: Outbreak } {
    if (query.maxSteps === undefined && !this.model.rule.windowed) {
      const search = this.grown(query);
      const counted = this.counted(query, search.members.view());
      return { counted, outbreak: search.outbreak(counted) };
    }
    const chains = this.chains(query);
    const counted = this.counted(query, chains.members.view());
    const lastStep = query.maxSteps === undefined ? chains.earliestStep : chains.shortestStep;
    return { counted, outbreak: chains.outbreak(counted, lastStep) };
  }

  /** Backward, only sources are origins. */
  counted({ backward }: Query, members: Int32Array): Int32Array {
    const { isSource } = this.model;
    return backward && isSource.includes(0) ? members.filter((member) => isSource[member]) : members;
  }

  sizeOf(vertices: Int32Array): number {
    const { size } = this.model;
    let total = 0;
    for (let i = 0; i < vertices.length; i++) total += size[vertices[i]];
    return total;
  }

  private sweep(
    queries: readonly Query[],
    backward: boolean,
    progress: (share: number) => Progress,
  ): Task<Chains[] | undefined> {
    const lanes = queries.map((query) => {
      const { opening, arrivals, end } = this.limitsOf(query);
      const { maxSteps = Infinity } = query;
      return { root: query.vertex, span: { first: Math.max(opening.first, arrivals.first), end }, maxSteps };
    });
    return sweepChains(this.model, lanes, backward, progress);
  }

  private searched(query: Query): Chains {
    const { members, membersWithin } = this.chains(query);
    return { members: members.view(), membersWithin: membersWithin.view() };
  }

  /** Whether a vertex's outbreak depends on when it is infected, so that an earlier one need not hold a later one. */
  private startMatters(vertex: number): boolean {
    const { rule } = this.model;
    return rule.windowed || waitsAt(rule, vertex).maxWait < Infinity;
  }

  private sideOf({ backward }: Query): Side {
    return backward ? this.backward : this.forward;
  }

  private grown(query: Query): OutbreakSearch {
    const search = this.sideOf(query).search();
    const { time } = this.model.graph;
    const { first, end } = instantsIn(this.model.graph, query.window);
    const { opening } = this.limitsOf(query);
    search.isOpen = query.window && ((contact) => time[contact] >= first && time[contact] < end);
    search.grow(query.vertex, opening.first, Infinity, opening.end);
    search.isOpen = undefined;
    return search;
  }

  /** Under a horizon, a window opens at each contact of the root that can be an outbreak's first or, backward, last. */
  private windowsOf(query: Query): ChainLimits[] {
    const side = this.sideOf(query);
    const { rule } = side.model();
    const limits = this.limitsOf(query);
    if (!rule.windowed) return [limits];
    const { opening, arrivals } = limits;
    const lastStart = this.lastStartOf(query, opening);
    const windows: ChainLimits[] = [];
    let covered = -1;
    for (const first of side.chains().departures(query.vertex, opening)) {
      if (first < arrivals.first) continue;
      const end = Math.min(limits.end, endOfWindow(rule, first));
      // A later window that ends no later holds nothing new.
      if (end > covered) {
        windows.push(
          query.backward
            ? { opening, end, arrivals: { first, end } }
            : { opening: { first, end: opening.end }, end, arrivals },
        );
      }
      covered = end;
      if (first >= lastStart) break;
    }
    return windows;
  }

  /** The first instant at which the root can pass on the latest infection that a query follows. */
  private lastStartOf(query: Query, opening: InstantRange): number {
    if (this.hasOneStart(query)) return opening.first;
    if (query.backward || !query.at) return Infinity;
    return instantsAfter(this.model, query.vertex, lastMomentOf(query.at)).first;
  }

  private limitsOf(query: Query): ChainLimits {
    const { instants } = this.model.graph;
    const { at } = query;
    const count = instants.length;
    const window = instantsIn(this.model.graph, query.window);
    if (query.backward) {
      // The mirror exchanges times and arrivals, and a window is about times.
      const arrivals = { first: count - window.end, end: count - window.first };
      const opening = { first: count - instantsIn(this.model.graph, at && { ...at, from: -Infinity }).end, end: count };
      return { opening, end: arrivals.end, arrivals };
    }
    const { first, end } = this.openingOf(query, window);
    const opening = { first: Math.max(first, window.first), end };
    return { opening, end: window.end, arrivals: { first: 0, end: count } };
  }

  private openingOf(query: Query, window: InstantRange): InstantRange {
    if (query.at) return instantsAfterInfection(this.model, query.vertex, query.at);
    if (!this.picksLargest(query) || window.first >= window.end) return window;
    const first = this.largestStarts.get(query) ?? this.largestStart(query, window);
    this.largestStarts.set(query, first);
    return { first, end: endOfStart(this.model.rule, query.vertex, first) };
  }

  /** A busy vertex has too many starts to follow each, so this is left to the search for the maximum reach. */
  private largestStart({ vertex, window }: Query, { first, end }: InstantRange): number {
    const { graph } = this.model;
    const isSource = new Uint8Array(graph.vertexCount);
    isSource[vertex] = 1;
    if (!window) return largestOutbreak({ ...this.model, isSource }, this.forward.search()).start;
    const within = filterContacts(graph, (contact) => graph.time[contact] >= first && graph.time[contact] < end);
    const model = { ...this.model, graph: within, isSource };
    return largestOutbreak(model, new OutbreakSearch(model)).start;
  }
}

/** When a vertex can first pass on an infection that came at any time of a period. */
export const instantsAfterInfection = (model: Model, vertex: number, at: Period): InstantRange => ({
  first: instantsAfter(model, vertex, at.from).first,
  end: instantsAfter(model, vertex, lastMomentOf(at)).end,
});
