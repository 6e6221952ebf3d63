import { endOfStart, type Model, startMatters } from "../network/model.ts";
import { flagged, type Groups } from "../support/arrays.ts";
import { Random, scramble } from "../support/random.ts";
import { OutbreakSearch } from "./search.ts";
import { chancesOf, type Transmission } from "./transmission.ts";

/** All that is random in one run. It does not depend on any measure, so runs with and without one are paired. */
export interface Draw {
  source: number;
  /** The first contacts lie from instant `first` up to but not at `end`. */
  first: number;
  end: number;
  /** Two words that fix every coin. */
  keys: [number, number];
}

/** Cuts that each work with one chance: once in a run for a vertex, as a vaccine does, or for each contact, as a test does. */
export interface Barrier {
  of: "contacts" | "vertices";
  /** By contact or by vertex: 1 if it is cut. */
  flags: Uint8Array;
  effectiveness: number;
}

/** The recorded contacts at the times when a rule lets them be made. */
export interface Postponement {
  model: Model;
  /** By recorded instant: its position among the instants of `model`. */
  instantOf: Int32Array;
  /** By contact of `model`: the recorded ones that it stands for. Each keeps its own coin and barriers. */
  recorded: Groups;
}

/** What is done against outbreaks. A contact is stopped if any of the barriers stops it. */
export interface Measure {
  barriers: readonly Barrier[];
  postponed?: Postponement;
}

/** Outbreaks in which each contact transmits only if its coin says so. */
export class RandomOutbreaks {
  /** It holds the last outbreak on the recorded contacts. */
  readonly search: OutbreakSearch;
  private readonly model: Model;
  private readonly sources: Int32Array;
  private readonly keys = new Int32Array(2);
  private barriers: Measure["barriers"] = [];
  private readonly transmits: (contact: number) => boolean;
  private readonly postponedSearches = new Map<Postponement, OutbreakSearch>();

  constructor(model: Model, transmission: Transmission) {
    this.model = model;
    this.search = new OutbreakSearch(model);
    this.sources = flagged(model.isSource);
    const chances = transmission.exposure && chancesOf(transmission, model.graph.time.length);
    this.transmits = (contact) =>
      this.toss(0, contact, chances ? chances[contact] : transmission.probability) && !this.isStopped(contact);
    this.search.isOpen = this.transmits;
  }

  /** The work of all runs so far. */
  get work(): number {
    let { work } = this.search;
    for (const search of this.postponedSearches.values()) work += search.work;
    return work;
  }

  /** A run's draws follow from its number, so any thread can make any run. */
  draw(seed: number, run: number): Draw {
    const { start, instant } = this.search.arcs;
    const { rule, graph } = this.model;
    const random = new Random(seed, run);
    const source = this.sources[random.below(this.sources.length)];
    const keys: Draw["keys"] = [random.below(2 ** 32) | 0, random.below(2 ** 32) | 0];
    const leaving = start[source + 1] - start[source];
    if (!startMatters(rule, source) || leaving === 0) return { source, keys, first: 0, end: graph.instants.length };
    const first = instant[start[source] + random.below(leaving)];
    return { source, keys, first, end: endOfStart(rule, source, first) };
  }

  /** The size of a run's outbreak under a measure. */
  size({ source, first, end, keys }: Draw, { barriers, postponed }: Measure): number {
    this.keys.set(keys);
    this.barriers = barriers;
    if (!postponed) return this.search.grow(source, first, Infinity, end);
    // The source is infected at the same time, whenever its contacts are made.
    const start = startMatters(this.model.rule, source) ? postponed.instantOf[first] : 0;
    return (this.postponedSearches.get(postponed) ?? this.newSearch(postponed)).grow(source, start);
  }

  private newSearch(postponed: Postponement): OutbreakSearch {
    const search = new OutbreakSearch(postponed.model);
    const { start, items } = postponed.recorded;
    search.isOpen = (contact) => {
      for (let i = start[contact]; i < start[contact + 1]; i++) if (this.transmits(items[i])) return true;
      return false;
    };
    this.postponedSearches.set(postponed, search);
    return search;
  }

  /** An item's coin, which falls the same way all through a run. Series 0 is transmission, and each barrier has its own. */
  private toss(series: number, item: number, chance: number): boolean {
    const { keys } = this;
    return scramble(scramble(item + keys[0]) ^ (keys[1] + Math.imul(series, 0x9e3779b9))) >>> 0 < chance * 2 ** 32;
  }

  private isStopped(contact: number): boolean {
    const { barriers } = this;
    const { edgeOf, edgeSource, edgeTarget } = this.model.graph;
    for (let i = 0; i < barriers.length; i++) {
      const stops =
        barriers[i].of === "contacts"
          ? this.works(i, contact)
          : this.works(i, edgeSource[edgeOf[contact]]) || this.works(i, edgeTarget[edgeOf[contact]]);
      if (stops) return true;
    }
    return false;
  }

  private works(position: number, item: number): boolean {
    const { flags, effectiveness } = this.barriers[position];
    return flags[item] === 1 && this.toss(position + 1, item, effectiveness);
  }
}
