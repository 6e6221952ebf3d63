import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { endOfStart, startMatters, startsMatter } from "../network/model.ts";
import { OutbreakSearch } from "../spread/search.ts";
import { flagged } from "../support/arrays.ts";
import type { Effort } from "../support/effort.ts";
import type { Random } from "../support/random.ts";
import { type Ensemble, type Realisation, slowdownOf } from "./ensemble.ts";

/** Where and when one run starts. */
export interface Start {
  source: number;
  /** The first contacts lie from instant `first` up to but not at `end`. */
  first: number;
  end: number;
  /** The run's weight in a mean. It is below 1 only where all of a source's starts are listed. */
  weight: number;
}

/** Lets signals and progress through. Long work awaits it every few milliseconds. */
export type Pause = () => Promise<void>;

/** A realisation serves runs for this many times the work of drawing it. */
const RUN_WORK_PER_DRAW_WORK = 2;
const WORK_PER_RUN = 0.5;
const WORK_PER_PAUSE = 20_000;
/** Reading the clock costs as much as a small run. */
const WORK_PER_CHECK = 100;
/** Under a clock or a horizon, every start of every source is listed if there are no more contacts than this. */
const MAX_CONTACTS_FOR_LISTED_STARTS = 5000;

/** Makes runs of an ensemble. Sources take turns in a random order, and many runs share one realisation. */
export class Sampler {
  readonly ensemble: Ensemble;
  realisation: Realisation;
  /** The search over `realisation`. Its work is counted for the caller. */
  search: OutbreakSearch;
  /** The number, from 0, of the present group of runs. Runs of different groups are independent. */
  cluster = 0;
  private readonly random: Random;
  private readonly pause: Pause;
  private readonly sources: Int32Array;
  /** Every possible run, where there is only one realisation and they are few enough. */
  private readonly listed: Start[] | undefined;
  private readonly recordedArcs: Arcs | undefined;
  private readonly slowdown: number;
  private made = 0;
  /** The runs that the present realisation has served and is to serve, and their work. */
  private batch: { runs: number; planned: number; work: number };
  private workPerRun: number;
  private unpaused = 0;

  constructor(ensemble: Ensemble, random: Random, pause: Pause) {
    const { model, only, startsFrom } = ensemble;
    [this.ensemble, this.random, this.pause] = [ensemble, random, pause];
    this.sources = random.shuffle(flagged(model.isSource));
    this.recordedArcs = startsMatter(model.rule) && startsFrom ? leavingArcs(startsFrom) : undefined;
    this.realisation = ensemble.draw(random);
    this.search = new OutbreakSearch(this.realisation);
    const isListable = only && (!startsMatter(model.rule) || only.graph.time.length <= MAX_CONTACTS_FOR_LISTED_STARTS);
    this.listed = isListable ? random.shuffle(Array.from(this.sources).flatMap((v) => this.startsOf(v))) : undefined;
    this.slowdown = slowdownOf(this.realisation.graph.time.length);
    this.workPerRun = ensemble.workPerDraw / 8;
    this.batch = this.newBatch();
  }

  /**
   * Visits runs until the effort is over, the caller has enough or every possible run is made, and at least one.
   * `visit` gives the work that it did beside the search's. The result says whether every possible run was made.
   */
  async sample(effort: Effort, visit: (start: Start) => number, hasEnough?: () => boolean): Promise<boolean> {
    for (let runs = 1, unchecked = 0; ; runs++) {
      const drawn = this.advance();
      const before = this.search.work;
      const work = (visit(this.nextStart()) + this.search.work - before + WORK_PER_RUN) * this.slowdown;
      this.batch.work += work;
      effort.spend(work + drawn);
      this.unpaused += work + drawn;
      if (this.unpaused > WORK_PER_PAUSE) {
        this.unpaused = 0;
        await this.pause();
      }
      if (runs === this.listed?.length) return true;
      if (hasEnough?.()) return false;
      unchecked += work + drawn;
      if (unchecked < WORK_PER_CHECK) continue;
      if (effort.isOver) return false;
      unchecked = 0;
    }
  }

  /** Whether `sample` can make every possible run. */
  get isFinite(): boolean {
    return this.listed !== undefined;
  }

  /** Moves on to the next run's realisation, and gives the work of that. */
  private advance(): number {
    const { ensemble, batch } = this;
    if (ensemble.only) this.cluster = this.made;
    if (ensemble.only || batch.runs++ < batch.planned) return 0;
    this.workPerRun = (this.workPerRun + batch.work / batch.planned) / 2;
    this.batch = { ...this.newBatch(), runs: 1 };
    this.cluster++;
    this.realisation = ensemble.draw(this.random);
    this.search = new OutbreakSearch(this.realisation);
    return ensemble.workPerDraw;
  }

  /** Its length is fixed before the realisation is seen. Otherwise those with small outbreaks would get more runs. */
  private newBatch(): Sampler["batch"] {
    const affordable = Math.ceil((RUN_WORK_PER_DRAW_WORK * this.ensemble.workPerDraw) / this.workPerRun);
    return { runs: 0, planned: Math.min(affordable, this.sources.length), work: 0 };
  }

  private nextStart(): Start {
    const { listed, sources } = this;
    if (listed) return listed[this.made++ % listed.length];
    const source = sources[this.made++ % sources.length];
    const [from, to] = this.openings(source);
    return this.startAt(source, from < to ? from + this.random.below(to - from) : -1, 1);
  }

  private startsOf(source: number): Start[] {
    const [from, to] = this.openings(source);
    if (from === to) return [this.startAt(source, -1, 1)];
    return Array.from({ length: to - from }, (_, i) => this.startAt(source, from + i, 1 / (to - from)));
  }

  /** The arcs at whose time an outbreak can open. There are none for a source that starts before every contact. */
  private openings(source: number): [from: number, to: number] {
    if (!startMatters(this.ensemble.model.rule, source)) return [0, 0];
    const { start } = this.recordedArcs ?? this.search.arcs;
    return [start[source], start[source + 1]];
  }

  private startAt(source: number, arc: number, weight: number): Start {
    const { rule, graph } = this.ensemble.model;
    if (arc < 0) return { source, first: 0, end: graph.instants.length, weight };
    const first = (this.recordedArcs ?? this.search.arcs).instant[arc];
    return { source, first, end: endOfStart(rule, source, first), weight };
  }
}
