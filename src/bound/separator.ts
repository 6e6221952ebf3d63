import { endOfStart } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import { clamp, type FractionalPlan } from "./fractional-plan.ts";
import { Inequality } from "./inequality.ts";
import { NearestSearch } from "./nearest.ts";
import { type Row, rowOf } from "./row.ts";

/** Finds rows that a fractional plan falls short of. It may miss some. */
export class Separator {
  /** By opening: where and at which instant an outbreak starts. No other outbreak has more first contacts. */
  readonly sources = new IntList();
  readonly starts = new IntList();
  private readonly problem: Problem;
  private readonly search: NearestSearch;
  private readonly inequality: Inequality;
  private readonly give: Float64Array;
  /** The steps of the walks that were found, nearest vertex first, so that every beginning is an outbreak too. */
  private readonly after = new IntList();
  private readonly to = new IntList();
  private readonly contact = new IntList();
  private readonly cut = new IntList();
  /** By vertex in that order: the step that ends its walk. */
  private readonly ends = new IntList();
  private readonly chain = new IntList();
  private stepOf = new Int32Array(0);
  private walks = new Int32Array(0);
  private effort = 0;

  /** `give` is, by cut, how readily its share moves. Rows are ranked by how far they would move the plan. */
  constructor(problem: Problem, give: Float64Array) {
    this.problem = problem;
    this.give = give;
    this.search = new NearestSearch(problem);
    this.inequality = new Inequality(problem);
    const { start, instant } = this.search.arcs;
    for (let source = 0; source < problem.graph.vertexCount; source++) {
      const stop = problem.isSource[source] ? start[source + 1] : 0;
      for (let arc = start[source], covered = arc; covered < stop; arc++) {
        const end = firstAtLeast(instant, endOfStart(problem.rule, source, instant[arc]), arc, stop);
        if (end === covered) continue;
        covered = end;
        this.sources.push(source);
        this.starts.push(instant[arc]);
      }
    }
  }

  get work(): number {
    return this.search.work + this.effort / 120;
  }

  /** The best row among the nearest vertices of one opening. */
  nearest(opening: number, plan: FractionalPlan): Row | undefined {
    const source = this.sources.items[opening];
    this.search.grow(source, this.starts.items[opening], plan, false);
    this.collectSteps();
    const { size, limit } = this.problem;
    const { ends, to } = this;
    let [bestScore, bestCount] = [0, 0];
    for (let count = 1, excess = size[source] - limit, wanted = 1; count <= ends.length; count++) {
      excess += size[to.items[ends.items[count - 1]]];
      if (excess < (count < ends.length ? wanted : 1)) continue;
      wanted = Math.floor(1.5 * excess) + 1;
      const score = this.score(source, count, excess, plan);
      if (score > bestScore) [bestScore, bestCount] = [score, count];
    }
    return bestCount > 0 ? this.row(source, bestCount) : undefined;
  }

  /** The row of an opening's first contacts alone, if they are too many. */
  star(opening: number, plan: FractionalPlan): Row | undefined {
    const source = this.sources.items[opening];
    const { start } = this.search.arcs;
    if (start[source + 1] - start[source] < this.problem.limit) return undefined;
    this.search.grow(source, this.starts.items[opening], plan, true);
    if (this.search.found.length < this.problem.limit) return undefined;
    this.collectSteps();
    return this.row(source, this.search.found.length);
  }

  private collectSteps(): void {
    const { found, labels, arcs } = this.search;
    const { before, arc } = labels;
    const { chain } = this;
    if (this.stepOf.length < labels.count) {
      this.stepOf = new Int32Array(arc.length);
      this.walks = new Int32Array(arc.length);
    }
    const stepOf = this.stepOf.fill(-1, 0, labels.count);
    this.after.length = this.to.length = this.contact.length = this.cut.length = this.ends.length = 0;
    for (let i = 0; i < found.length; i++) {
      let label = found.items[i];
      for (; label >= 0 && stepOf[label] < 0; label = before[label]) chain.push(label);
      for (let after = label < 0 ? -1 : stepOf[label]; chain.length > 0; after = stepOf[label]) {
        label = chain.items[--chain.length];
        stepOf[label] = this.after.length;
        this.after.push(after);
        this.to.push(arcs.other[arc[label]]);
        this.contact.push(arcs.contact[arc[label]]);
        this.cut.push(arcs.cut[arc[label]]);
      }
      this.ends.push(this.after.length - 1);
    }
    this.effort += 6 * this.after.length;
  }

  /** The squared distance from the plan to the row of the nearest vertices, as if no walk met a cut twice. */
  private score(source: number, count: number, excess: number, { shares, floor }: FractionalPlan): number {
    const { give, walks } = this;
    const [after, cut, ends] = [this.after.items, this.cut.items, this.ends.items];
    const steps = ends[count - 1] + 1;
    walks.fill(0, 0, steps);
    for (let i = 0; i < count; i++) walks[ends[i]] = this.problem.size[this.to.items[ends[i]]];
    const own = this.problem.cuts.kind === "vertices" ? excess : 0;
    let missing = own > 0 ? excess - own * clamp(shares[source], floor) : excess;
    let norm = own > 0 ? own * own * give[source] : 0;
    for (let step = steps - 1; step >= 0; step--) {
      const coefficient = Math.min(walks[step], excess);
      if (after[step] >= 0) walks[after[step]] += walks[step];
      missing -= coefficient * clamp(shares[cut[step]], floor);
      norm += coefficient * coefficient * give[cut[step]];
    }
    this.effort += steps;
    return missing > 1e-4 * excess ? (missing * missing) / norm : 0;
  }

  private row(source: number, count: number): Row {
    const steps = this.ends.items[count - 1] + 1;
    const [after, to, contact] = [this.after, this.to, this.contact].map((list) => list.items.subarray(0, steps));
    this.effort += 14 * steps + 400;
    return rowOf(this.inequality, { source, after, to, contact });
  }
}
