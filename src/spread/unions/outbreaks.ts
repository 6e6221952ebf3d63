/** The outbreaks that a program measures. Each wanted vertex's largest is among them. */
export class Outbreaks {
  readonly count: number;
  /** As in `Unions.outbreaks`, but a set is now its position among the results plus 1, or else its size, negated. */
  private readonly triples: Int32Array;
  private readonly leftOut: Int32Array;

  constructor(triples: Int32Array, leftOut: Int32Array) {
    this.count = triples.length / 3;
    this.triples = triples;
    this.leftOut = leftOut;
  }

  source(outbreak: number): number {
    return this.triples[3 * outbreak];
  }

  start(outbreak: number): number {
    return this.triples[3 * outbreak + 1];
  }

  /** Its position among the program's results, or a negative number if it is too small to need a step. */
  result(outbreak: number): number {
    return this.triples[3 * outbreak + 2] - 1;
  }

  /** Its size, given the size of each measured step. */
  size(outbreak: number, sizes: Int32Array): number {
    const set = this.triples[3 * outbreak + 2];
    return this.leftOut[this.source(outbreak)] + (set > 0 ? sizes[set - 1] : -set);
  }
}
