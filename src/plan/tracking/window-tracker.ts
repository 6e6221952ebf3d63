import { endOfWindow } from "../../network/model.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { OutbreakSearch } from "../../spread/search.ts";
import { firstAtLeast, IntList, range } from "../../support/arrays.ts";
import { LabelTracker } from "./label-tracker.ts";
import { Labels, SLOT } from "./labels.ts";
import type { Penalty } from "./penalty.ts";
import type { Break } from "./tracker.ts";
import { FIELDS, HEAD, WindowArcs } from "./window-arcs.ts";
import { WindowRepair } from "./window-repair.ts";

const STEPS_PER_WORK = 45;
/** The most members of all outbreaks together, at about 40 bytes each, and how many outbreaks show whether they are more. */
const MAX_FOLLOWED = 10e6;
const SAMPLE = 300;

/**
 * Tracks reach under a horizon without a clock. A vertex has an outbreak for each window that it opens, and each counts
 * as a source of its own here, so that a search can follow only those that matter. Labels are kept by vertex and by the
 * period in which their outbreak opens, so a flip looks only at the outbreaks of its own time.
 */
export class WindowTracker extends LabelTracker {
  override readonly isSelective = true;
  private readonly arcs: WindowArcs;
  protected readonly labels: Labels;
  protected readonly repair: WindowRepair;
  /** By instant. A window that opens in one period ends in it or in the next. */
  private readonly periodOf: Int32Array;
  /** The outbreaks that a flip may change. Each has a list of causes: pairs of a value and the place of the next, or -1. */
  private readonly affected = new IntList();
  private readonly firstCause: Int32Array;
  private readonly causes = new IntList();
  private readonly bounds: number[] = [];

  constructor(setting: Setting, plan: CutFlags) {
    const arcs = new WindowArcs(setting, plan);
    const count = arcs.opening.length;
    super(setting, plan, range(count), arcs.tail.length);
    this.arcs = arcs;
    this.firstCause = new Int32Array(count).fill(-1);
    this.periodOf = periodsOf(setting);
    const tableCount = ((this.periodOf.at(-1) ?? 0) + 1) * setting.graph.vertexCount;
    this.labels = new Labels(tableCount);
    this.repair = new WindowRepair(setting, arcs, this.labels);
  }

  get work(): number {
    return (this.steps + this.repair.steps) / STEPS_PER_WORK;
  }

  override vertexOf(outbreak: number): number {
    return this.arcs.tail[this.arcs.opening[outbreak]];
  }

  override measure(outbreak: number, room: number): number {
    return this.repair.measure(outbreak, room);
  }

  override canFollowAll(limit: number): boolean {
    const { opening } = this.arcs;
    const search = new OutbreakSearch(this.setting);
    const stride = Math.ceil(opening.length / SAMPLE);
    let members = 0;
    for (let outbreak = 0; outbreak < opening.length && members <= MAX_FOLLOWED; outbreak += stride) {
      search.grow(this.vertexOf(outbreak), this.arcs.timeOf(opening[outbreak]), limit);
      members += stride * search.members.length;
    }
    this.steps += STEPS_PER_WORK * search.work;
    return members <= MAX_FOLLOWED;
  }

  reachIfRestored(cut: number, maxWork: number = Infinity): number {
    const lastWork = this.work + maxWork;
    this.flip([cut]);
    this.findGainers();
    let largest = 0;
    for (const outbreak of this.affected.view()) {
      const gained = this.spreadGains(outbreak, Infinity);
      if (this.repair.touched.length > 0) largest = Math.max(largest, this.reach[outbreak] + gained);
      if (this.work > lastWork) largest = Infinity;
      if (largest === Infinity) break;
    }
    this.clearAffected();
    this.flip([cut]);
    return largest;
  }

  cutsOnOutbreak(outbreak: number): Break[] {
    const { graph, cuts, cost, size: ownSize } = this.setting;
    const { tail, contact } = this.arcs;
    this.detachAll(outbreak);
    const { touched, via, ready, end } = this.repair;
    const hanging = new Map<number, number>();
    const breaks: Break[] = [];
    for (const vertex of touched.view().reverse()) {
      const [arc, own] = [via[vertex], cuts.cutOfVertex[vertex]];
      const size = ownSize[vertex] + (hanging.get(vertex) ?? 0);
      if (arc >= 0) hanging.set(tail[arc], size + (hanging.get(tail[arc]) ?? 0));
      const open =
        own >= 0
          ? [own]
          : arc >= 0
            ? this.openCuts(graph.edgeOf[contact[arc]], this.arcs.timeOf(ready[tail[arc]]), end)
            : [];
      if (size > 0 && open.length > 0 && cost[open[0]] < Infinity) breaks.push({ cuts: open, size });
    }
    this.steps += 10 * touched.length;
    return breaks;
  }

  protected evaluate(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    const change = this.plan[cuts[0]]
      ? this.evaluateLosses(penalty, allowance)
      : this.evaluateGains(penalty, allowance);
    this.clearAffected();
    return change;
  }

  protected flip(cuts: readonly number[]): void {
    this.arcs.flip(this.plan, cuts);
    this.steps += 6 + 2 * this.arcs.changed.length;
  }

  protected tablesOf(outbreak: number): number {
    return this.periodOf[this.arcs.timeOf(this.arcs.opening[outbreak])] * this.setting.graph.vertexCount;
  }

  protected grow(outbreak: number): void {
    this.repair.grow(outbreak);
  }

  protected detachAll(outbreak: number): void {
    this.repair.begin(outbreak, this.tablesOf(outbreak));
    this.repair.detach(this.vertexOf(outbreak));
    this.repair.detachDescendants();
  }

  private evaluateGains(penalty: Penalty, allowance: number): number {
    const { affected, reach } = this;
    this.findGainers();
    let change = 0;
    for (let i = 0; i < affected.length && change <= allowance; i++) {
      const outbreak = affected.items[i];
      const gained = this.spreadGains(outbreak, penalty.ceiling - reach[outbreak]);
      change += penalty.change(outbreak, reach[outbreak], reach[outbreak] + gained);
      this.record(outbreak);
    }
    return change;
  }

  /** Lists the outbreaks that can take a changed arc. A cause is the place in `changed` of a tail's first such arc. */
  private findGainers(): void {
    const { arcs, periodOf } = this;
    const { slots, tables, count } = this.labels;
    const { items: changed, length } = arcs.changed;
    const { rule, graph } = this.setting;
    for (let first = 0, end = 0; first < length; first = end) {
      const tail = arcs.tail[changed[first]];
      while (end < length && arcs.tail[changed[end]] === tail) end++;
      const lastPeriod = periodOf[arcs.timeOf(changed[end - 1])];
      for (let period = Math.max(0, periodOf[arcs.timeOf(changed[first])] - 1); period <= lastPeriod; period++) {
        const table = period * graph.vertexCount + tail;
        for (let at = tables[2 * table], left = count[table]; left > 0; at += SLOT) {
          if (slots[at] < 0) continue;
          left--;
          if (slots[at + 1] > changed[end - 1]) continue;
          const place = firstAtLeast(changed, slots[at + 1], first, end);
          const windowEnd = endOfWindow(rule, arcs.timeOf(arcs.opening[slots[at]]));
          if (arcs.timeOf(changed[place]) < windowEnd) this.addCause(slots[at], place);
        }
        this.steps += 1 + count[table] / 2;
      }
    }
  }

  private spreadGains(outbreak: number, room: number): number {
    const { arcs, repair, causes } = this;
    const { items: changed, length } = arcs.changed;
    this.watch();
    repair.begin(outbreak, this.tablesOf(outbreak));
    for (let cause = this.firstCause[outbreak]; cause >= 0; cause = causes.items[cause + 1]) {
      const tail = arcs.tail[changed[causes.items[cause]]];
      for (let place = causes.items[cause]; place < length && arcs.tail[changed[place]] === tail; place++) {
        if (arcs.timeOf(changed[place]) >= repair.end) break;
        repair.offer(changed[place]);
        this.steps += 0.3;
      }
    }
    repair.spread(Math.max(0, room));
    return repair.gained;
  }

  private evaluateLosses(penalty: Penalty, allowance: number): number {
    const { affected, reach, bounds } = this;
    this.findLosers();
    // The gain is first bounded by assuming that no detached vertex is reached another way.
    let change = 0;
    for (let i = 0; i < affected.length; i++) {
      const [outbreak, size] = [affected.items[i], reach[affected.items[i]]];
      const matters = allowance < Infinity && penalty.of(outbreak, size) > 0;
      bounds[i] = matters ? penalty.change(outbreak, size, size - this.detachLosses(outbreak)) : 0;
      change += bounds[i];
    }
    for (let i = 0; i < affected.length && change <= allowance; i++) {
      const [outbreak, size] = [affected.items[i], reach[affected.items[i]]];
      const lost = this.detachLosses(outbreak) - this.repair.reattach();
      change += penalty.change(outbreak, size, size - lost) - bounds[i];
      this.record(outbreak);
    }
    return change;
  }

  /** Lists the outbreaks that come to some vertex by a changed arc. Each such vertex is a cause. */
  private findLosers(): void {
    const { arcs, periodOf, labels, uses } = this;
    const { slots, tables, count } = labels;
    const { fields, changed } = arcs;
    const { vertexCount } = this.setting.graph;
    for (let i = 0; i < changed.length; i++) {
      const arc = changed.items[i];
      const head = ~fields[FIELDS * arc + HEAD];
      const lastPeriod = periodOf[arcs.timeOf(arc)];
      for (let period = lastPeriod, left = uses?.[arc] ?? 0; left > 0; period--) {
        // Such an outbreak is in the tables of both ends, so the smaller one will do.
        const [atTail, atHead] = [period * vertexCount + arcs.tail[arc], period * vertexCount + head];
        const table = 4 * count[atTail] < count[atHead] ? atTail : atHead;
        const stop = tables[2 * table] + (tables[2 * table + 1] + 1) * SLOT;
        let at = tables[2 * table];
        for (; at < stop && left > 0; at += SLOT) {
          const label =
            table === atHead ? at : slots[at] >= 0 && slots[at + 1] <= arc ? labels.find(atHead, slots[at]) : -1;
          if (label < 0 || slots[label + 2] !== arc || slots[label] < 0) continue;
          this.addCause(slots[at], head);
          left--;
        }
        this.steps += 1 + (at - tables[2 * table]) / (table === atHead ? 30 : 8);
      }
    }
  }

  private detachLosses(outbreak: number): number {
    const { repair, causes } = this;
    this.watch();
    repair.begin(outbreak, this.tablesOf(outbreak));
    for (let cause = this.firstCause[outbreak]; cause >= 0; cause = causes.items[cause + 1]) {
      repair.detach(causes.items[cause]);
    }
    return repair.detachDescendants();
  }

  private addCause(outbreak: number, value: number): void {
    if (this.firstCause[outbreak] < 0) this.affected.push(outbreak);
    this.causes.push(value);
    this.causes.push(this.firstCause[outbreak]);
    this.firstCause[outbreak] = this.causes.length - 2;
  }

  private clearAffected(): void {
    const { affected } = this;
    for (let i = 0; i < affected.length; i++) this.firstCause[affected.items[i]] = -1;
    affected.length = this.causes.length = 0;
  }
}

/** By instant: its period. Periods are as long as the horizon, or so many times that their tables take little memory. */
function periodsOf({ graph, rule }: Setting): Int32Array {
  const periodOf = new Int32Array(rule.instantCount);
  let count = 0;
  for (let first = 0; first < periodOf.length; first = endOfWindow(rule, first)) {
    periodOf.fill(count++, first, endOfWindow(rule, first));
  }
  const merged = Math.ceil(count / Math.max(1, graph.time.length / graph.vertexCount));
  return periodOf.map((period) => Math.floor(period / merged));
}
