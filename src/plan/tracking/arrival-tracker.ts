import { otherEnd } from "../../network/graph.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { uses } from "../../support/ablation.ts";
import { IntList } from "../../support/arrays.ts";
import { LabelRepair } from "./label-repair.ts";
import { LabelTracker } from "./label-tracker.ts";
import { Labels, NEVER, SLOT } from "./labels.ts";
import { Links, OUT } from "./links.ts";
import type { Penalty } from "./penalty.ts";
import { RestoredReach } from "./restored-reach.ts";
import type { Break } from "./tracker.ts";

const STEPS_PER_WORK = 40;

/** Tracks reach without a clock, by keeping each source's earliest arrival at every vertex that it reaches. */
export class ArrivalTracker extends LabelTracker {
  protected readonly labels: Labels;
  protected readonly repair: LabelRepair;
  private readonly links: Links;
  private readonly affected = new IntList();
  private readonly isAffected: Uint8Array;
  private readonly bounds: number[] = [];
  /** Valid until a label changes. */
  private restored: RestoredReach | undefined;

  constructor(setting: Setting, plan: CutFlags) {
    super(setting, plan);
    const { graph } = setting;
    this.isAffected = new Uint8Array(graph.vertexCount);
    this.labels = new Labels(graph.vertexCount);
    this.links = new Links(setting, this.plan);
    this.repair = new LabelRepair(setting, this.labels, this.links);
  }

  get work(): number {
    return (this.steps + this.links.steps + this.repair.steps) / STEPS_PER_WORK;
  }

  override measure(source: number, room: number): number {
    this.repair.begin(source, true);
    this.repair.offer(source, 0, -1);
    this.repair.spread(room);
    return this.repair.gained;
  }

  reachIfRestored(cut: number, maxWork: number = Infinity): number {
    const lastWork = this.work + maxWork;
    const { graph } = this.setting;
    const { reach, repair, links } = this;
    links.flip([cut]);
    let largest = 0;
    if (uses("restored-reach") && links.changed.length === 1) {
      this.restored ??= new RestoredReach(this.setting, this.labels, links, repair, reach);
      const edge = links.changed.items[0];
      largest = this.restored.through(edge, graph.edgeTarget[edge], largest);
      if (!graph.directed) largest = this.restored.through(edge, graph.edgeSource[edge], largest);
      this.steps += 20 + this.restored.steps;
      this.restored.steps = 0;
    } else {
      this.eachGainer((source) => {
        repair.spread(Infinity);
        largest = this.work > lastWork ? Infinity : Math.max(largest, reach[source] + repair.gained);
        return largest < Infinity;
      });
      this.clearAffected();
    }
    links.flip([cut]);
    return largest;
  }

  cutsOnOutbreak(source: number): Break[] {
    const { cuts, cost, size: ownSize } = this.setting;
    const { labels, links } = this;
    const tree = [{ vertex: source, edge: -1, ready: 0, parent: -1, size: ownSize[source] }];
    for (const [parent, { vertex, ready }] of tree.entries()) {
      for (let at = links.outStart[vertex]; at < links.outEnd[vertex] && links.out[at + 2] >= ready; at += OUT) {
        const label = labels.find(links.out[at], source);
        this.steps += 2;
        if (labels.slots[label + 2] !== links.out[at + 1]) continue;
        tree.push({
          vertex: links.out[at],
          edge: links.out[at + 1],
          ready: labels.slots[label + 1],
          parent,
          size: ownSize[links.out[at]],
        });
      }
    }
    const breaks: Break[] = [];
    for (let i = tree.length - 1; i >= 0; i--) {
      const { vertex, edge, parent, size } = tree[i];
      if (parent >= 0) tree[parent].size += size;
      const own = cuts.cutOfVertex[vertex];
      const open = own >= 0 ? [own] : parent >= 0 ? this.openCuts(edge, tree[parent].ready) : [];
      if (size > 0 && open.length > 0 && cost[open[0]] < Infinity) breaks.push({ cuts: open, size });
    }
    this.steps += 3 * tree.length;
    return breaks;
  }

  protected tablesOf(): number {
    return 0;
  }

  protected flip(cuts: readonly number[]): void {
    this.links.flip(cuts);
  }

  protected evaluate(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    this.steps += 10 * (cuts.length + this.links.changed.length);
    const change = this.plan[cuts[0]]
      ? this.evaluateLosses(cuts, penalty, allowance)
      : this.evaluateGains(penalty, allowance);
    this.clearAffected();
    return change;
  }

  protected grow(source: number): void {
    this.measure(source, Infinity);
  }

  protected detachAll(source: number): void {
    this.repair.begin(source);
    this.repair.detachSource();
    this.repair.detachDescendants();
  }

  protected override write(list: IntList): void {
    this.restored = undefined;
    super.write(list);
  }

  /** Calls `visit` for each source that the changed links bring somewhere sooner, with those offers made. */
  private eachGainer(visit: (source: number) => boolean): void {
    const { graph } = this.setting;
    const { labels, links, repair } = this;
    const { slots, tables } = labels;
    const directions = graph.directed ? 1 : 2;
    for (let link = 0; link < links.changed.length * directions; link++) {
      const edge = links.changed.items[(link / directions) | 0];
      const head = link % directions === 0 ? graph.edgeTarget[edge] : graph.edgeSource[edge];
      const tail = otherEnd(graph, edge, head);
      const end = tables[2 * tail] + (tables[2 * tail + 1] + 1) * SLOT;
      for (let at = tables[2 * tail]; at < end; at += SLOT) {
        const source = slots[at];
        if (source < 0) continue;
        this.steps++;
        const ready = links.cross(edge, head, slots[at + 1]);
        if (ready === NEVER || this.isAffected[source] || ready >= labels.readyAt(head, source)) continue;
        this.watch();
        repair.begin(source);
        repair.offer(head, ready, edge);
        if (links.changed.length > 1) this.offerChangedEdges(source);
        if (!visit(source)) return;
      }
    }
  }

  private offerChangedEdges(source: number): void {
    const { edgeSource, edgeTarget, directed } = this.setting.graph;
    const { labels, links, repair } = this;
    this.markAffected(source);
    for (let i = 0; i < links.changed.length; i++) {
      const edge = links.changed.items[i];
      const [from, to] = [edgeSource[edge], edgeTarget[edge]];
      repair.offer(to, links.cross(edge, to, labels.readyAt(from, source)), edge);
      if (!directed) repair.offer(from, links.cross(edge, from, labels.readyAt(to, source)), edge);
    }
    this.steps += 3 * links.changed.length;
  }

  private evaluateGains(penalty: Penalty, allowance: number): number {
    const { reach, repair } = this;
    let change = 0;
    this.eachGainer((source) => {
      repair.spread(penalty.room(source, reach[source], allowance - change));
      change += penalty.change(source, reach[source], reach[source] + repair.gained);
      this.record(source);
      return change <= allowance;
    });
    return change;
  }

  private evaluateLosses(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    const { reach, repair, affected, bounds } = this;
    this.findLosers(cuts);
    // Bound the gain by assuming that no detached vertex is reached another way. Compute it only if the bound passes.
    let change = 0;
    for (let i = 0; i < affected.length; i++) {
      const source = affected.items[i];
      bounds[i] = 0;
      if (allowance === Infinity || penalty.of(source, reach[source]) === 0) continue;
      this.detach(source);
      bounds[i] = penalty.change(source, reach[source], reach[source] - repair.touchedSize());
      change += bounds[i];
    }
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < affected.length && change <= allowance; i++) {
        if (bounds[i] < 0 !== (pass === 0)) continue;
        const source = affected.items[i];
        this.detach(source);
        change += penalty.change(source, reach[source], reach[source] - repair.reattach()) - bounds[i];
        this.record(source);
      }
    }
    return change;
  }

  /** Lists the sources that come to some vertex by a changed edge. */
  private findLosers(flipped: readonly number[]): void {
    const cut = flipped[0];
    const { graph, cuts } = this.setting;
    const { labels, links } = this;
    const { slots, tables, count } = labels;
    if (cuts.cutOfVertex[cut] === cut && flipped.length === 1) {
      // They are all in the table of the one vertex that is cut.
      const end = tables[2 * cut] + (tables[2 * cut + 1] + 1) * SLOT;
      for (let at = tables[2 * cut]; at < end; at += SLOT) if (slots[at] >= 0) this.markAffected(slots[at]);
      this.steps += count[cut];
      return;
    }
    const directions = graph.directed ? 1 : 2;
    for (let link = 0; link < links.changed.length * directions; link++) {
      const edge = links.changed.items[(link / directions) | 0];
      const head = link % directions === 0 ? graph.edgeTarget[edge] : graph.edgeSource[edge];
      const tail = otherEnd(graph, edge, head);
      // Such a source is in the tables of both ends, so the smaller one will do.
      const scanned = 4 * count[tail] < count[head] ? tail : head;
      const end = tables[2 * scanned] + (tables[2 * scanned + 1] + 1) * SLOT;
      for (let at = tables[2 * scanned]; at < end; at += SLOT) {
        if (slots[at] < 0) continue;
        const label = scanned === head ? at : labels.find(head, slots[at]);
        if (label >= 0 && slots[label + 2] === edge) this.markAffected(slots[at]);
      }
      this.steps += scanned === head ? count[head] >> 1 : count[tail];
    }
  }

  private detach(source: number): void {
    const { edgeSource, edgeTarget, directed } = this.setting.graph;
    const { changed } = this.links;
    this.watch();
    this.repair.begin(source);
    for (let i = 0; i < changed.length; i++) {
      this.repair.detachIfLate(edgeTarget[changed.items[i]], changed.items[i]);
      if (!directed) this.repair.detachIfLate(edgeSource[changed.items[i]], changed.items[i]);
    }
    this.repair.detachDescendants();
  }

  private markAffected(source: number): void {
    if (this.isAffected[source]) return;
    this.isAffected[source] = 1;
    this.affected.push(source);
  }

  private clearAffected(): void {
    const { affected } = this;
    for (let i = 0; i < affected.length; i++) this.isAffected[affected.items[i]] = 0;
    affected.length = 0;
  }
}
