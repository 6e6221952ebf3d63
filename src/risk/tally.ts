import type { Incursion } from "./incursion.ts";
import { logOdds, PROBABILITY_RANGE } from "./sampler.ts";
import type { WholeOutbreak } from "./whole-outbreak.ts";

/** Values of the probability are counted in so many bands, of equal width in the log-odds. */
export const BAND_COUNT = 48;
const [LEAST, MOST] = PROBABILITY_RANGE.map(logOdds);

/** The log-odds at a position among the bands, which need not be whole. */
export const logOddsAt = (band: number): number => LEAST + ((MOST - LEAST) * band) / BAND_COUNT;

const bandOf = (probability: number): number =>
  Math.max(0, Math.min(BAND_COUNT - 1, Math.floor(((logOdds(probability) - LEAST) / (MOST - LEAST)) * BAND_COUNT)));

/** How often each thing happened in some outbreaks. */
export class Tally {
  outbreaks = 0;
  /** By vertex. */
  readonly infected: Float64Array;
  readonly origin: Float64Array;
  /** By positive vertex: that it has the same origin as another positive. */
  readonly linked: Float64Array;
  /** By arc. */
  readonly transmitted: Float32Array;
  /** Where the probability is weighed, by band: its outbreaks, and by vertex those that infected it. */
  readonly bands: ({ outbreaks: number; infected: Float32Array } | undefined)[] = [];
  private readonly positives: readonly number[];

  constructor({ graph, tests }: Incursion) {
    [this.infected, this.origin, this.linked] = [0, 1, 2].map(() => new Float64Array(graph.vertexCount));
    this.transmitted = new Float32Array((graph.directed ? 1 : 2) * graph.time.length);
    this.positives = [...new Set(tests.vertex.filter((_, test) => tests.positive[test] === 1))];
  }

  /** How many counts it holds. */
  get size(): number {
    return this.transmitted.length + this.infected.length * (3 + this.bands.filter(Boolean).length);
  }

  /** `probability` is given only where it is weighed. */
  count(outbreak: WholeOutbreak, probability?: number): void {
    const { vertices, transmissions, firstArc, originOf } = outbreak;
    const band = probability === undefined ? undefined : this.band(bandOf(probability));
    this.outbreaks++;
    if (band) band.outbreaks++;
    for (let i = 0; i < vertices.length; i++) {
      const vertex = vertices.items[i];
      this.infected[vertex]++;
      if (firstArc[vertex] < 0) this.origin[vertex]++;
      if (band) band.infected[vertex]++;
    }
    for (let i = 0; i < transmissions.length; i++) this.transmitted[transmissions.items[i]]++;

    const infected = this.positives.filter((vertex) => outbreak.has(vertex));
    const reached = new Map<number, number>();
    for (const vertex of infected) reached.set(originOf[vertex], (reached.get(originOf[vertex]) ?? 0) + 1);
    for (const vertex of infected) if (reached.get(originOf[vertex]) !== 1) this.linked[vertex]++;
  }

  /** Adds another tally, as if it had counted `weight` outbreaks. */
  add(other: Tally, weight: number): void {
    const scale = weight / other.outbreaks;
    const addTo = (sums: Float32Array | Float64Array, counts: ArrayLike<number>): void => {
      for (let i = 0; i < sums.length; i++) sums[i] += scale * counts[i];
    };
    this.outbreaks += weight;
    for (const name of ["infected", "origin", "linked", "transmitted"] as const) addTo(this[name], other[name]);
    for (const [position, band] of other.bands.entries()) {
      if (!band) continue;
      this.band(position).outbreaks += scale * band.outbreaks;
      addTo(this.band(position).infected, band.infected);
    }
  }

  private band(position: number): { outbreaks: number; infected: Float32Array } {
    this.bands[position] ??= { outbreaks: 0, infected: new Float32Array(this.infected.length) };
    return this.bands[position];
  }
}

/** How far independent samplers disagree on a chance for each vertex. */
export class Disagreement {
  /** By vertex: the standard error of their mean. */
  readonly error: Float64Array;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private samplers = 0;

  constructor(vertexCount: number) {
    [this.error, this.sums, this.squares] = [0, 1, 2].map(() => new Float64Array(vertexCount));
  }

  /** Takes one more sampler's counts, and returns the largest error. */
  add(counts: Float64Array, outbreaks: number): number {
    const { error, sums, squares } = this;
    const samplers = ++this.samplers;
    let largest = 0;
    for (let vertex = 0; vertex < error.length; vertex++) {
      sums[vertex] += counts[vertex] / outbreaks;
      squares[vertex] += (counts[vertex] / outbreaks) ** 2;
      const variance = Math.max(0, squares[vertex] / samplers - (sums[vertex] / samplers) ** 2);
      // One sampler shows no disagreement, so its error is the largest that a chance can have.
      error[vertex] = samplers > 1 ? Math.sqrt(variance / (samplers - 1)) : 0.5;
      largest = Math.max(largest, error[vertex]);
    }
    return largest;
  }
}
