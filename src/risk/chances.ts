import type { Random } from "../support/random.ts";
import type { Incursion } from "./incursion.ts";

/** The chance that each contact transmits, under a probability that can change. */
export class Chances {
  probability = 0;
  /** By contact: its position in `exposures`. */
  readonly kindOf: Int32Array;
  /** The distinct exposures of the contacts. */
  readonly exposures: Float64Array;
  /** By position in `exposures`. */
  private readonly chance: Float64Array;
  private readonly hazard: Float64Array;
  /** The hazard that is left until the next coin is open. */
  private resistance = -1;

  constructor({ graph, exposure }: Incursion, probability: number) {
    this.kindOf = new Int32Array(graph.time.length);
    const kinds = new Map<number, number>(exposure ? [] : [[1, 0]]);
    exposure?.forEach((units, contact) => {
      if (!kinds.has(units)) kinds.set(units, kinds.size);
      this.kindOf[contact] = kinds.get(units) as number;
    });
    this.exposures = Float64Array.from(kinds.keys());
    this.chance = new Float64Array(kinds.size);
    this.hazard = new Float64Array(kinds.size);
    this.set(probability);
  }

  set(probability: number): void {
    this.probability = probability;
    for (let kind = 0; kind < this.chance.length; kind++) {
      this.hazard[kind] = this.exposures[kind] > 0 ? -Math.log1p(-probability) * this.exposures[kind] : 0;
      this.chance[kind] = -Math.expm1(-this.hazard[kind]);
    }
  }

  /** 1 if a contact transmits. A run of closed coins takes one random number, which counts where the chance is small. */
  toss(contact: number, random: Random): number {
    if (this.resistance < 0) this.resistance = -Math.log(1 - random.fraction());
    this.resistance -= this.hazard[this.kindOf[contact]];
    return this.resistance < 0 ? 1 : 0;
  }

  of(contact: number): number {
    return this.chance[this.kindOf[contact]];
  }
}
