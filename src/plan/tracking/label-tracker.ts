import type { CutFlags, Setting } from "../../network/problem.ts";
import { IntList, range } from "../../support/arrays.ts";
import { assert, CHECKING } from "../../support/assert.ts";
import { type Labels, NEVER } from "./labels.ts";
import type { Penalty } from "./penalty.ts";
import { ReachTracker } from "./tracker.ts";

/** The new labels of one source: by vertex, how soon it can pass the infection on, and how it came by it. */
interface Relabelling {
  readonly touched: IntList;
  readonly ready: Int32Array;
  readonly via: Int32Array;
}

/** What the trackers without a clock share: a label for each source at each vertex that it reaches, changed on trial. */
export abstract class LabelTracker extends ReachTracker {
  readonly firstOutbreak: Int32Array;
  protected abstract readonly labels: Labels;
  protected abstract readonly repair: Relabelling;
  /** By source. */
  protected readonly reach: Int32Array;
  /** Where a subclass wants it: how many labels have each `via`. */
  protected readonly uses: Int32Array | undefined;
  /** Labels to write if the flip stands, in the same form as the journal's: vertex, source, ready, via. */
  private readonly pending = new IntList();

  constructor(setting: Setting, plan: CutFlags, sources?: Int32Array, viaCount?: number) {
    super(setting, plan, sources);
    this.firstOutbreak = range(this.isFollowed.length + 1);
    this.reach = new Int32Array(this.isFollowed.length);
    this.uses = viaCount === undefined ? undefined : new Int32Array(viaCount);
  }

  /** A source's label at vertex v is in this table plus v. */
  protected abstract tablesOf(source: number): number;
  protected abstract flip(cuts: readonly number[]): void;
  /** After a flip: what `tryFlip` gives, with the new labels recorded. */
  protected abstract evaluate(cuts: readonly number[], penalty: Penalty, allowance: number): number;
  /** Has `repair` work out all labels of a source that has none. */
  protected abstract grow(source: number): void;
  /** Makes all the vertices that a source reaches the touched ones of `repair`. */
  protected abstract detachAll(source: number): void;

  reachOf(source: number): number {
    return this.reach[source];
  }

  sizeOf(source: number): number {
    return this.reach[source];
  }

  follow(source: number): void {
    if (CHECKING) assert(!this.isFollowed[source], "a source is followed once");
    this.isFollowed[source] = 1;
    this.grow(source);
    this.record(source);
    this.write(this.pending);
  }

  drop(source: number): void {
    this.isFollowed[source] = 0;
    this.detachAll(source);
    const { touched } = this.repair;
    for (let i = 0; i < touched.length; i++) this.pending.push4(touched.items[i], source, NEVER, -1);
    this.write(this.pending);
    if (CHECKING) assert(this.reach[source] === 0, "a dropped source leaves no label");
  }

  tryFlip(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    this.flip(cuts);
    const change = this.evaluate(cuts, penalty, allowance);
    if (change > allowance) {
      this.flip(cuts);
      this.pending.length = 0;
    } else {
      this.keep(cuts);
      this.write(this.pending);
    }
    return change;
  }

  protected takeBack(cuts: readonly number[]): void {
    this.flip(cuts);
    this.steps += 10 * cuts.length;
    this.write(this.journal);
  }

  /** Notes the labels that `repair` has worked out for a source. */
  protected record(source: number): void {
    const { touched, ready, via } = this.repair;
    for (let i = 0; i < touched.length; i++) {
      const vertex = touched.items[i];
      this.pending.push4(vertex, source, ready[vertex], via[vertex]);
    }
  }

  /** Writes and empties a list of labels. It goes backwards, so that a journal restores the oldest last. */
  protected write(list: IntList): void {
    const { labels, reach, uses } = this;
    const { items } = list;
    const { size } = this.setting;
    for (let i = list.length - 4; i >= 0; i -= 4) {
      const [vertex, source, ready, via] = [items[i], items[i + 1], items[i + 2], items[i + 3]];
      const table = this.tablesOf(source) + vertex;
      const at = labels.find(table, source);
      const oldVia = at < 0 ? -1 : labels.slots[at + 2];
      if (this.flipped) this.journal.push4(vertex, source, at < 0 ? NEVER : labels.slots[at + 1], oldVia);
      reach[source] += ((ready < NEVER ? 1 : 0) - (at < 0 ? 0 : 1)) * size[vertex];
      if (uses && oldVia >= 0) uses[oldVia]--;
      if (uses && ready < NEVER && via >= 0) uses[via]++;
      labels.write(at, table, source, ready, via);
    }
    this.steps += uses ? list.length : list.length >> 1;
    list.length = 0;
  }
}
