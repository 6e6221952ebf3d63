import type { Sampler, Start } from "../sampler.ts";

/** Follows a sampler's outbreaks without the contacts that some cuts remove. */
export class CutOutbreaks {
  private readonly sampler: Sampler;
  private plan: Uint8Array = new Uint8Array(0);

  constructor(sampler: Sampler) {
    this.sampler = sampler;
  }

  /** The outbreak's size. The sampler's search then holds it. */
  grow({ source, first, end }: Start, plan: Uint8Array): number {
    const { search } = this.sampler;
    this.plan = plan;
    search.isOpen = this.isOpen;
    return search.grow(source, first, Infinity, end);
  }

  private readonly isOpen = (contact: number): boolean => {
    const { cutOf, otherCutOf } = this.sampler.realisation;
    return (this.plan[cutOf[contact]] | this.plan[otherCutOf[contact]]) === 0;
  };
}
