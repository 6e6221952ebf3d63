import { degreeOf, type Neighbours } from "../../../network/neighbours.ts";
import { IntList } from "../../../support/arrays.ts";
import { scramble } from "../../../support/random.ts";

/** A prefix whose continuations are being tried. */
interface Choice {
  length: number;
  /** How many vertices were looked at as the next one, and the vertex around which they are taken. */
  tried: number;
  centre: number;
  /** The vertices next to the prefix, which come first. */
  adjacent: number[];
}

/** Exact search for a layout of a connected graph within a width. Only the set of a prefix matters, so none is tried twice. */
export class LayoutSearch {
  /** The steps that are left. Below 0, a search that found nothing proves nothing. */
  effort: number;
  private readonly graph: Neighbours;
  private readonly count: number;
  private readonly prefix = new IntList();
  private readonly isPlaced: Uint8Array;
  /** By vertex that is not placed: by how much placing it would widen the gap. */
  private readonly widening: Int32Array;
  private readonly adjacent = new Set<number>();
  private crossing = 0;
  /** The prefix as a set: exactly up to 31 vertices, and beyond that as 53 bits of a hash. */
  private lowKey = 0;
  private highKey = 0;

  constructor(graph: Neighbours, effort: number) {
    this.graph = graph;
    this.effort = effort;
    this.count = graph.start.length - 1;
    this.isPlaced = new Uint8Array(this.count);
    this.widening = new Int32Array(this.count).map((_, vertex) => degreeOf(graph, vertex));
  }

  within(width: number): Int32Array | undefined {
    const seen = new Set<number>();
    const choices: Choice[] = [{ length: 0, tried: 0, centre: 0, adjacent: [] }];
    while (choices.length > 0 && this.effort >= 0) {
      const choice = choices[choices.length - 1];
      while (this.prefix.length > choice.length) this.toggle(this.prefix.items[--this.prefix.length]);
      const vertex = this.nextVertex(choice, width);
      if (vertex < 0) {
        // No gap is narrower than one edge, so if this prefix leads nowhere, neither does any that it extends.
        if (this.crossing === 1) choices.length = 1;
        else choices.pop();
        continue;
      }
      this.place(vertex);
      if (this.prefix.length === this.count) return this.prefix.view().slice();
      if (seen.size === seen.add((this.highKey >>> 11) * 2 ** 32 + (this.lowKey >>> 0)).size) continue;
      this.effort -= this.adjacent.size + 10;
      const adjacent = [...this.adjacent].sort((a, b) => this.widening[a] - this.widening[b] || a - b);
      choices.push({ length: this.prefix.length, tried: 0, centre: adjacent[0], adjacent });
    }
    return undefined;
  }

  /** The next vertex that fits: a neighbour of the prefix, or else any other, those with close numbers first. */
  private nextVertex(choice: Choice, width: number): number {
    const { adjacent, centre } = choice;
    const end = adjacent.length + (this.crossing < width ? 2 * this.count : 0);
    while (choice.tried < end) {
      this.effort--;
      const turn = choice.tried++ - adjacent.length;
      const vertex = turn < 0 ? adjacent[choice.tried - 1] : centre + (turn & 1 ? -(turn + 1) / 2 : turn / 2);
      if (vertex < 0 || vertex >= this.count || this.isPlaced[vertex]) continue;
      if (this.crossing + this.widening[vertex] <= width && (turn < 0 || !this.adjacent.has(vertex))) return vertex;
    }
    return -1;
  }

  /** Places a vertex, and then all that do not widen the gap. As gaps are submodular, that never does harm. */
  private place(first: number): void {
    const { start, items } = this.graph;
    for (const pending = [first]; pending.length > 0; ) {
      const vertex = pending.pop() as number;
      if (this.isPlaced[vertex]) continue;
      this.toggle(vertex);
      this.prefix.push(vertex);
      for (let k = start[vertex]; k < start[vertex + 1]; k++) if (this.widening[items[k]] <= 0) pending.push(items[k]);
    }
  }

  /** Puts a vertex into the set of the prefix, or takes it out. */
  private toggle(vertex: number): void {
    const { start, items } = this.graph;
    const sign = this.isPlaced[vertex] ? -1 : 1;
    this.isPlaced[vertex] ^= 1;
    this.crossing += sign * this.widening[vertex];
    this.lowKey ^= this.count < 32 ? 1 << vertex : scramble(2 * vertex + 1);
    this.highKey ^= this.count < 32 ? 0 : scramble(2 * vertex + 2);
    this.file(vertex);
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      this.effort--;
      this.widening[items[k]] -= 2 * sign;
      this.file(items[k]);
    }
  }

  private file(vertex: number): void {
    if (!this.isPlaced[vertex] && this.widening[vertex] < degreeOf(this.graph, vertex)) this.adjacent.add(vertex);
    else this.adjacent.delete(vertex);
  }
}
