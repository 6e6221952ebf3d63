import type { Problem } from "../../../network/problem.ts";
import { type Gate, OutbreakSearch } from "../../../spread/search.ts";
import { IntList } from "../../../support/arrays.ts";
import { type StepLimit, TooLarge } from "./step-limit.ts";

const [UNDECIDED, SPARED, MADE] = [0, 1, 2];
const STEPS_PER_WORK = 6;
const MAX_CUTS_IN_WITNESS = 1000;
const MAX_CUTS_IN_ALL = 200_000_000;

/**
 * Lists sets of cuts that let an outbreak pass the limit if none of them is made, among them every minimal one.
 * So a plan holds exactly if it makes a cut of each.
 */
export class Witnesses {
  /** Witness w has the cuts from `start[w]` up to `start[w + 1]`. */
  readonly start = new IntList();
  readonly cuts = new IntList();
  private readonly problem: Problem;
  private readonly stepLimit: StepLimit;
  private readonly search: OutbreakSearch;
  private readonly state: Uint8Array;
  private readonly spared: number[] = [];
  private readonly isSpared: Gate;
  private readonly isNotMade: Gate;
  /** The contacts that are neither spared nor removed and held the last outbreak back, each with the vertex beyond. */
  private readonly closed: [contact: number, to: number][] = [];

  constructor(problem: Problem, stepLimit: StepLimit) {
    const { count, cutOf, otherCutOf } = problem.cuts;
    const state = new Uint8Array(count);
    this.problem = problem;
    this.stepLimit = stepLimit;
    this.search = new OutbreakSearch(problem);
    this.state = state;
    this.isSpared = (contact, to) => {
      const isOpen = (state[cutOf[contact]] & state[otherCutOf[contact]]) === SPARED;
      if (!isOpen && this.isNotMade(contact, to)) this.closed.push([contact, to]);
      return isOpen;
    };
    this.isNotMade = (contact) => (state[cutOf[contact]] | state[otherCutOf[contact]]) < MADE;
    this.start.push(0);
  }

  addFrom(source: number): void {
    for (const start of this.problem.isSource[source] ? this.search.starts(source) : []) {
      this.stepLimit.earn();
      if (this.passesLimit(source, start, this.isNotMade)) this.extend(source, start);
    }
  }

  /** Adds the witnesses that have all spared cuts and no made one. Each has a cut that now holds the outbreak back. */
  private extend(source: number, start: number): void {
    const { state, spared } = this;
    if (this.passesLimit(source, start, this.isSpared)) {
      for (const cut of spared) this.cuts.push(cut);
      this.start.push(this.cuts.length);
      return;
    }
    if (spared.length >= MAX_CUTS_IN_WITNESS || this.cuts.length > MAX_CUTS_IN_ALL) this.giveUp();
    const made: number[] = [];
    for (const cut of this.frontier()) {
      if (made.length > 0 && !this.passesLimit(source, start, this.isNotMade)) break;
      state[cut] = SPARED;
      spared.push(cut);
      this.extend(source, start);
      spared.pop();
      state[cut] = MADE;
      made.push(cut);
      if (this.problem.cost[cut] === Infinity) break;
    }
    for (const cut of made) state[cut] = UNDECIDED;
  }

  /** Early contacts come first, since they make later ones needless. */
  private frontier(): Set<number> {
    const { cutOf, otherCutOf } = this.problem.cuts;
    const { arrival } = this.problem.graph;
    const contacts = this.closed
      .filter(([contact, to]) => this.search.leadsOn(to, arrival[contact]))
      .map(([contact]) => contact);
    contacts.sort((a, b) => arrival[a] - arrival[b]);
    return new Set(contacts.map((contact) => (this.state[cutOf[contact]] === SPARED ? otherCutOf : cutOf)[contact]));
  }

  private passesLimit(source: number, start: number, isOpen: Gate): boolean {
    this.closed.length = 0;
    this.search.isOpen = isOpen;
    const passes = this.search.grow(source, start, this.problem.limit + 1) > this.problem.limit;
    if (!this.stepLimit.spend(1 + STEPS_PER_WORK * this.search.work)) this.giveUp();
    this.search.work = 0;
    return passes;
  }

  private giveUp(): never {
    throw new TooLarge("witnesses");
  }
}
