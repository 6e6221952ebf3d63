import { endOfStart, endOfWindow, usualSize } from "../network/model.ts";
import { type CutFlags, isRemoved, type Problem } from "../network/problem.ts";
import type { Outbreak } from "../spread/outbreak.ts";
import { OutbreakSearch } from "../spread/search.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { Random } from "../support/random.ts";
import { Inequality } from "./inequality.ts";
import { clamp, newRow, type Row, shortfall } from "./row.ts";
import { type Lengths, ShortestWalks } from "./shortest-walks.ts";

/** Lengths, and by cut how readily its share moves. Rows are ranked by how far they would move the shares. */
type Metric = Lengths & { readonly inverseCost: Float64Array };

/** Row generation: finds outbreaks whose constraints a plan violates. */
export class Separator {
  /** By start: the source of an outbreak, and the instant that opens it. */
  readonly sources: Int32Array;
  /** Whether rows are lifted, which needs `canLift`. Finding those takes a second search. */
  lifts = false;
  private readonly random = new Random(1);
  private readonly walks: ShortestWalks;
  private readonly instants = new IntList();
  private readonly problem: Problem;
  private readonly search: OutbreakSearch;
  private readonly inequality: Inequality;
  /** The steps of the walks that were found, nearest vertex first, so that every beginning is an outbreak too. */
  private readonly after = new IntList();
  private readonly to = new IntList();
  private readonly contact = new IntList();
  /** By step: the cut that it adds to its walk, or -1. */
  private readonly cut = new IntList();
  /** By vertex in that order: the step that ends its walk. */
  private readonly ends = new IntList();
  private readonly chain = new IntList();
  private stepOf = new Int32Array(0);
  private uses = new Int32Array(0);
  private stepsHandled = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.search = new OutbreakSearch(problem);
    this.walks = new ShortestWalks(problem, this.search.arcs);
    this.inequality = new Inequality(problem);
    const sources = new IntList();
    for (let source = 0; source < problem.graph.vertexCount; source++) {
      for (const instant of problem.isSource[source] ? this.search.starts(source) : []) {
        sources.push(source);
        this.instants.push(instant);
      }
    }
    this.sources = sources.view();
  }

  get work(): number {
    return this.walks.work + this.search.work + this.stepsHandled / 120;
  }

  /** Of the outbreaks of a start's nearest vertices, the one that a fractional plan violates most. It may miss all. */
  nearest(start: number, plan: Metric): Row | undefined {
    const row = this.mostViolated(start, plan, -1);
    const freeCut = this.lifts && !row ? this.drawLiftableCut(plan) : -1;
    return freeCut < 0 ? row : this.mostViolated(start, plan, freeCut);
  }

  private mostViolated(start: number, plan: Metric, freeCut: number): Row | undefined {
    const { size, limit } = this.problem;
    const source = this.sources[start];
    this.walks.grow(source, this.instants.items[start], plan, false, freeCut);
    this.collectSteps();
    const { ends, to } = this;
    let [bestScore, bestSteps] = [0, 0];
    for (let count = 1, excess = size[source] - limit, wanted = 1; count <= ends.length; count++) {
      excess += size[to.items[ends.items[count - 1]]];
      if (excess < (count < ends.length ? wanted : 1)) continue;
      wanted = Math.floor((freeCut < 0 ? 1.5 : 1.1) * excess) + 1;
      const score = this.score(source, count, excess, plan);
      if (score > bestScore) [bestScore, bestSteps] = [score, ends.items[count - 1] + 1];
    }
    return bestSteps > 0 ? this.rowOf(this.outbreakOf(source, bestSteps)) : undefined;
  }

  /** One of the cuts by which the last search came to a source, the likelier the further it is from whole, or -1. */
  private drawLiftableCut({ shares }: Metric): number {
    let [drawn, total] = [-1, 0];
    for (let step = 0; step < this.cut.length; step++) {
      const cut = this.cut.items[step];
      const share = clamp(shares[cut], 0);
      if (share < 0.02 || !this.problem.isSource[this.to.items[step]]) continue;
      total += share * (1 - share);
      if (this.random.fraction() * total < share * (1 - share)) drawn = cut;
    }
    return drawn;
  }

  /** The row of a start's first contacts alone, if they pass the limit. */
  star(start: number, plan: Metric): Row | undefined {
    const { size, limit, rule } = this.problem;
    const { arcs } = this.walks;
    const source = this.sources[start];
    const first = firstAtLeast(arcs.instant, this.instants.items[start], arcs.start[source], arcs.start[source + 1]);
    const until = Math.min(endOfStart(rule, source, arcs.instant[first]), endOfWindow(rule, arcs.instant[first]));
    const end = firstAtLeast(arcs.instant, until, first, arcs.start[source + 1]);
    let most = size[source];
    for (let arc = first; arc < end && most <= limit; arc++) most += size[arcs.other[arc]];
    this.stepsHandled += 4;
    if (most <= limit) return undefined;
    this.walks.grow(source, this.instants.items[start], plan, true);
    this.collectSteps();
    const row = this.rowOf(this.outbreakOf(source, this.after.length));
    return row.excess > 0 ? row : undefined;
  }

  /**
   * A row for each start whose outbreak passes the limit under a whole plan, so none only if the plan holds. Rows that
   * a fractional `guide` only just meets are likely to matter again, so they are preferred.
   */
  violatedBy(plan: CutFlags, guide?: Float32Array): Row[] {
    const { search, problem, sources } = this;
    const whole = { shares: Float64Array.from(plan), floor: 0 };
    const slight = (0.2 * usualSize(problem)) / problem.limit;
    const guided = guide && {
      floor: 0,
      congestion: 0,
      stepSize: 1,
      shares: whole.shares.map((made, cut) => made || slight * guide[cut]),
      inverseCost: problem.cost.map((cost) => Number(cost < Infinity)),
    };
    search.isOpen = (contact) => !isRemoved(problem.cuts, plan, contact);
    this.stepsHandled += 8 * plan.length;
    const rows: Row[] = [];
    for (let start = 0; start < sources.length; start++) {
      if (search.grow(sources[start], this.instants.items[start], problem.limit + 1) <= problem.limit) continue;
      const row = guided && this.nearest(start, guided);
      rows.push(row && shortfall(row, whole) > 0 ? row : this.rowOf(search.outbreak()));
    }
    if (CHECKING)
      assert(
        rows.every((row) => shortfall(row, whole) > 0),
        "a plan violates the rows of its outbreaks",
      );
    return rows;
  }

  private collectSteps(): void {
    const { found, labels, arcs } = this.walks;
    const { before, arc, length } = labels;
    const { chain } = this;
    if (this.stepOf.length < labels.count) [this.stepOf, this.uses] = [0, 1].map(() => new Int32Array(arc.length));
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
        this.cut.push(
          this.problem.rule.clocked && after >= 0 && length[label] === length[before[label]]
            ? -1
            : arcs.cut[arc[label]],
        );
      }
      this.ends.push(this.after.length - 1);
    }
    this.stepsHandled += 6 * this.after.length;
  }

  /** About the squared distance from the plan to the row of the nearest vertices. */
  private score(source: number, count: number, excess: number, { shares, floor, inverseCost }: Metric): number {
    const { uses } = this;
    const { size, cuts, limit, isSource } = this.problem;
    const [after, to, cut, ends] = [this.after.items, this.to.items, this.cut.items, this.ends.items];
    const steps = ends[count - 1] + 1;
    uses.fill(0, 0, steps);
    for (let i = 0; i < count; i++) uses[ends[i]] = size[to[ends[i]]];
    const own = cuts.cutOfVertex[source];
    let missing = own < 0 ? excess : excess * (1 - clamp(shares[own], floor));
    let norm = own < 0 ? 0 : excess * excess * inverseCost[own];
    for (let step = steps - 1; step >= 0; step--) {
      const coefficient = Math.min(uses[step], excess, this.lifts && isSource[to[step]] ? limit : excess);
      if (after[step] >= 0) uses[after[step]] += uses[step];
      if (cut[step] < 0) continue;
      missing -= coefficient * clamp(shares[cut[step]], floor);
      norm += coefficient * coefficient * inverseCost[cut[step]];
    }
    this.stepsHandled += steps;
    return missing > 1e-4 * excess ? (missing * missing) / norm : 0;
  }

  private outbreakOf(source: number, steps: number): Outbreak {
    const [after, to, contact] = [this.after, this.to, this.contact].map(({ items }) => items.subarray(0, steps));
    return { source, after, to, contact };
  }

  private rowOf(outbreak: Outbreak): Row {
    const { inequality } = this;
    const { source, after, contact } = outbreak;
    inequality.read(outbreak, this.lifts);
    const { cuts, excess } = inequality;
    const termsEnd = 2 * cuts.length;
    const data = new Int32Array(termsEnd + 2 * after.length);
    for (let i = 0; i < cuts.length; i++) {
      data[2 * i] = cuts.items[i];
      data[2 * i + 1] = inequality.uses[cuts.items[i]];
    }
    for (let step = 0; step < after.length; step++) {
      data[termsEnd + 2 * step] = after[step];
      data[termsEnd + 2 * step + 1] = contact[step];
    }
    this.stepsHandled += 15 * after.length + 400;
    return newRow(excess, data, termsEnd, source, inequality.isLifted ? Infinity : 1);
  }
}
