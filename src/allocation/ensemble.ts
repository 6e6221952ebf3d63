import { firstPassing, type Graph, subgraph } from "../network/graph.ts";
import type { Model } from "../network/model.ts";
import type { Cuts } from "../network/problem.ts";
import type { Transmission } from "../spread/transmission.ts";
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
  /** The contacts from which an outbreak's start is drawn, where those are not the realisation's own. */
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

/** Known contacts, each of which transmits or not by its own chance. */
export function percolation(contacts: Realisation, { probability, exposure }: Transmission): Ensemble {
  const { graph, rule, isSource, size, cutOf, otherCutOf } = contacts;
  const count = graph.time.length;
  const expected = exposure?.reduce((sum, units) => sum + Math.min(1, units * probability), 0) ?? count * probability;
  const workPerDraw = workOfDraw(graph.vertexCount, expected);
  if (probability === 1 && !exposure?.includes(0)) {
    return { model: contacts, only: contacts, workPerDraw, draw: () => contacts };
  }
  // Transmission is a Poisson process along the contacts' exposure, so a draw can skip those that do not transmit.
  const hazard = -Math.log1p(-probability);
  const before = exposure && runningSums(exposure);
  const nextFrom = (contact: number, random: Random): number => {
    const gap = hazard > 0 ? exponential(random) / hazard : Infinity;
    if (!before) return contact + Math.floor(gap);
    return contact + firstPassing(count - contact, (i) => before[contact + i + 1] - before[contact] > gap);
  };
  const kept = new IntList();
  const draw = (random: Random): Realisation => {
    kept.length = 0;
    for (let contact = nextFrom(0, random); contact < count; contact = nextFrom(contact + 1, random))
      kept.push(contact);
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

/** By position, and one past the last: the sum of the values before it. */
function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}
