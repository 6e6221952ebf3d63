import type { Problem } from "../network/problem.ts";
import type { Outbreak } from "../spread/outbreak.ts";
import { IntList } from "../support/arrays.ts";

/** Lifting is proved for cuts of edges and contacts, without a longest wait. */
export const canLift = ({ rule, cuts }: Problem): boolean => !rule.clocked && !(cuts.cutOfVertex[0] >= 0);

/**
 * The inequality of one outbreak at a time: the coefficients of the cuts of any plan that holds add up to at least
 * `excess`. Reading an outbreak takes time in proportion to its steps.
 */
export class Inequality {
  /** By how much the outbreak's size passes the limit. */
  excess = 0;
  /** Whether lifting changed how any step counts. */
  isLifted = false;
  /** The cuts that break any of its walks. */
  readonly cuts = new IntList();
  private readonly problem: Problem;
  /** By cut: the size of the vertices whose walks it breaks, but at most `excess`. */
  readonly uses: Int32Array;
  /** By cut: the place, depth first, up to which every step's walk is already counted in `uses`. */
  private readonly countedUntil: Int32Array;
  private readonly infected: Uint8Array;
  /** By step: the size of the vertices whose walks take it. */
  private walks = new Int32Array(0);
  /** By step: how many steps its subtree has. */
  private span = new Int32Array(0);
  private nextPlace = new Int32Array(0);
  private depthFirst = new Int32Array(0);

  constructor(problem: Problem) {
    this.problem = problem;
    this.uses = new Int32Array(problem.cuts.count);
    this.countedUntil = new Int32Array(problem.cuts.count);
    this.infected = new Uint8Array(problem.graph.vertexCount);
  }

  /** With `lifts`, which needs `canLift`, a step to a source counts for at most the limit. */
  read(outbreak: Outbreak, lifts: boolean): void {
    const { cuts, uses, countedUntil } = this;
    const steps = outbreak.to.length;
    for (let i = 0; i < cuts.length; i++) uses[cuts.items[i]] = countedUntil[cuts.items[i]] = 0;
    cuts.length = 0;
    this.isLifted = false;
    if (this.walks.length < steps) {
      [this.walks, this.span, this.nextPlace, this.depthFirst] = [0, 1, 2, 3].map(() => new Int32Array(2 * steps));
    }
    this.excess = Math.max(0, this.markWalks(outbreak) - this.problem.limit);
    if (this.excess === 0) return;
    this.orderSteps(outbreak);
    const { limit, isSource } = this.problem;
    const { cutOf, otherCutOf } = this.problem.cuts;
    for (let place = 0; place < steps; place++) {
      const step = this.depthFirst[place];
      if (this.walks[step] === 0) continue;
      // The plan keeps that source's own outbreak within the limit, so later cuts break the rest, and all must count.
      const isLifted = lifts && this.walks[step] > limit && isSource[outbreak.to[step]] === 1;
      const [size, steps] = isLifted ? [limit, 1] : [this.walks[step], this.span[step]];
      this.isLifted ||= isLifted;
      this.count(cutOf[outbreak.contact[step]], size, place, steps);
      this.count(otherCutOf[outbreak.contact[step]], size, place, steps);
    }
  }

  /** Marks the first step to each vertex, which ends that vertex's walk, and returns the outbreak's size. */
  private markWalks({ source, to }: Outbreak): number {
    const { infected, walks } = this;
    const { size } = this.problem;
    let total = size[source];
    infected[source] = 1;
    for (let step = 0; step < to.length; step++) {
      walks[step] = infected[to[step]] ? 0 : size[to[step]];
      total += walks[step];
      infected[to[step]] = 1;
    }
    infected[source] = 0;
    for (let step = 0; step < to.length; step++) infected[to[step]] = 0;
    return total;
  }

  /** Sums the walks of each subtree, and orders the steps so that each subtree is one run. */
  private orderSteps({ after }: Outbreak): void {
    const { walks, span, nextPlace, depthFirst } = this;
    span.fill(1, 0, after.length);
    for (let step = after.length - 1; step >= 0; step--) {
      if (after[step] < 0) continue;
      walks[after[step]] += walks[step];
      span[after[step]] += span[step];
    }
    for (let step = 0, nextFromSource = 0; step < after.length; step++) {
      const place = after[step] < 0 ? nextFromSource : nextPlace[after[step]];
      if (after[step] < 0) nextFromSource += span[step];
      else nextPlace[after[step]] += span[step];
      depthFirst[place] = step;
      nextPlace[step] = place + 1;
    }
  }

  /** A walk that meets a cut twice is broken only once, so a cut counts at the first step that has it. */
  private count(cut: number, size: number, place: number, steps: number): void {
    if (place < this.countedUntil[cut]) return;
    if (this.uses[cut] === 0) this.cuts.push(cut);
    // A lifted cut counts each time that a walk meets it, so the plain sum could pass 32 bits.
    this.uses[cut] = Math.min(this.excess, this.uses[cut] + size);
    this.countedUntil[cut] = place + steps;
  }
}
