import { endOfStart, type Model, waitsAt } from "../network/model.ts";
import { flagged } from "../support/arrays.ts";
import { Random, scramble } from "../support/random.ts";
import { OutbreakSearch } from "./search.ts";

/** All that is random in one run. It does not depend on any plan, so runs with and without one are paired. */
export interface Draw {
  source: number;
  /** The first contacts lie from instant `first` up to but not at `end`. */
  first: number;
  end: number;
  /** Two words that fix the coin of every contact. */
  keys: [number, number];
}

/** Outbreaks in which each contact transmits only if its coin says so. */
export class RandomOutbreaks {
  /** It holds the last outbreak. */
  readonly search: OutbreakSearch;
  private readonly model: Model;
  private readonly sources: Int32Array;
  private readonly keys = new Int32Array(2);
  private removed: Uint8Array = new Uint8Array(0);

  constructor(model: Model, probability: number) {
    this.model = model;
    this.search = new OutbreakSearch(model);
    this.sources = flagged(model.isSource);
    const [{ keys }, threshold] = [this, probability * 2 ** 32];
    this.search.isOpen = (contact) =>
      scramble(scramble(contact + keys[0]) ^ keys[1]) >>> 0 < threshold && !this.removed[contact];
  }

  /** A run's draws follow from its number, so any thread can make any run. */
  draw(seed: number, run: number): Draw {
    const { start, instant } = this.search.arcs;
    const { rule, graph } = this.model;
    const random = new Random(seed, run);
    const source = this.sources[random.below(this.sources.length)];
    const keys: Draw["keys"] = [random.below(2 ** 32) | 0, random.below(2 ** 32) | 0];
    const leaving = start[source + 1] - start[source];
    if (waitsAt(rule, source).maxWait === Infinity || leaving === 0)
      return { source, keys, first: 0, end: graph.instants.length };
    const first = instant[start[source] + random.below(leaving)];
    return { source, keys, first, end: endOfStart(rule, source, first) };
  }

  /** The size of a run's outbreak without the contacts that `removed` flags. */
  size({ source, first, end, keys }: Draw, removed: Uint8Array): number {
    this.keys.set(keys);
    this.removed = removed;
    return this.search.grow(source, first, Infinity, end);
  }
}
