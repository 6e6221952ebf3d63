import { type Graph, subgraph } from "../network/graph.ts";
import type { Model } from "../network/model.ts";
import type { Cuts } from "../network/problem.ts";
import { IntList } from "../support/arrays.ts";
import type { Random } from "../support/random.ts";

/** Contacts with the cuts that remove them. Where no cut does, as on a new link, that is the number of cuts. */
export type Realisation = Model & Pick<Cuts, "cutOf" | "otherCutOf">;

/** By cut: 1 if it is chosen. The one further item serves the contacts that no cut removes. */
export function flagsOf(cutCount: number, chosen: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(cutCount + 1);
  for (const cut of chosen) flags[cut] = 1;
  return flags;
}

/** A probability distribution over the contacts that transmit. */
export interface Ensemble {
  /** Its sources, sizes, waits and instants are those of every realisation. */
  readonly model: Model;
  /** The only realisation, where nothing is left to chance. */
  readonly only?: Realisation;
  /** The contacts from which a clocked outbreak's start is drawn, where those are not the realisation's own. */
  readonly startsFrom?: Graph;
  /** The work of drawing and indexing one realisation. */
  readonly workPerDraw: number;
  draw(random: Random): Realisation;
}

/** Steps take longer on a graph that outgrows the processor's caches. */
export const slowdownOf = (contacts: number): number => Math.min(4, Math.max(1, Math.sqrt(contacts / 150_000)));

/** The work of drawing and indexing a realisation with so many contacts that transmit. */
export const workOfDraw = (vertices: number, contacts: number): number =>
  (60 + vertices / 16 + contacts / 3) * slowdownOf(contacts);

/** A wait with mean 1 in a Poisson process. */
export const exponential = (random: Random): number => -Math.log(1 - random.fraction());

/** Known contacts, each of which transmits with one probability. */
export function percolation(contacts: Realisation, probability: number): Ensemble {
  const { graph, rule, isSource, size, cutOf, otherCutOf } = contacts;
  const workPerDraw = workOfDraw(graph.vertexCount, graph.time.length * probability);
  if (probability === 1) return { model: contacts, only: contacts, workPerDraw, draw: () => contacts };
  const hazard = -Math.log1p(-probability);
  const kept = new IntList();
  const draw = (random: Random): Realisation => {
    // Geometric gaps skip the contacts that do not transmit, so a small probability costs little.
    const gap = (): number => Math.floor(exponential(random) / hazard);
    kept.length = 0;
    for (let contact = gap(); contact >= 0 && contact < graph.time.length; contact += 1 + gap()) kept.push(contact);
    const first = gather(cutOf, kept);
    const second = cutOf === otherCutOf ? first : gather(otherCutOf, kept);
    return { graph: subgraph(graph, kept.view()), rule, isSource, size, cutOf: first, otherCutOf: second };
  };
  return { model: contacts, startsFrom: graph, workPerDraw, draw };
}

/** The values at some positions. */
export function gather(values: Int32Array, { items, length }: IntList): Int32Array {
  const gathered = new Int32Array(length);
  for (let i = 0; i < length; i++) gathered[i] = values[items[i]];
  return gathered;
}
