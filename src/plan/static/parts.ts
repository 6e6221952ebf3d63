import { type Neighbours, neighboursOf } from "../../network/neighbours.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { IntList } from "../../support/arrays.ts";
import { assert, CHECKING } from "../../support/assert.ts";

/** Whether every outbreak is a connected component and every cut a vertex, which is network dismantling. */
export function isDismantling({ graph, rule, cuts }: Setting): boolean {
  if (graph.directed || !(cuts.cutOfVertex[0] >= 0) || rule.waits.some(({ minWait }) => minWait !== 0)) return false;
  return graph.time.every((time, contact) => time === graph.time[0] && graph.arrival[contact] === time);
}

/**
 * The vertices that a plan leaves, in parts with no edge between them, by union-find. A vertex can be cut without
 * splitting its part, so a part may hold several components until `rebuild`.
 */
export class Parts {
  readonly plan: CutFlags;
  readonly neighbours: Neighbours;
  /** By part. */
  readonly size: Int32Array;
  readonly sources: Int32Array;
  /** After `survey`: the parts beside a vertex and, by part, what its members beside that vertex cost. */
  readonly beside = new IntList();
  readonly contactCost: Float64Array;
  /** The neighbours that were looked at. */
  steps = 0;
  private readonly setting: Setting;
  /** By vertex that is left: its part, or one that has since been merged. By part: the one that it is merged into. */
  private readonly partOf: Int32Array;
  private readonly parent: Int32Array;
  private readonly stack: Int32Array;
  private count = 0;

  constructor(setting: Setting, plan: CutFlags) {
    const { vertexCount } = setting.graph;
    [this.setting, this.plan, this.neighbours] = [setting, plan.slice(), neighboursOf(setting.graph)];
    [this.size, this.sources, this.parent] = [0, 1, 2].map(() => new Int32Array(2 * vertexCount));
    [this.partOf, this.stack] = [0, 1].map(() => new Int32Array(vertexCount));
    this.contactCost = new Float64Array(2 * vertexCount).fill(-1);
    this.rebuild();
  }

  /** Makes each part a component. */
  rebuild(): void {
    const { plan, partOf, stack } = this;
    const { start, items } = this.neighbours;
    partOf.fill(-1);
    this.count = 0;
    for (let root = 0; root < plan.length; root++) {
      if (plan[root] || partOf[root] >= 0) continue;
      const part = this.newPart();
      partOf[root] = part;
      stack[0] = root;
      for (let height = 1; height > 0; ) {
        const vertex = stack[--height];
        this.enrol(part, vertex, 1);
        this.steps += 2 + start[vertex + 1] - start[vertex];
        for (let i = start[vertex]; i < start[vertex + 1]; i++) {
          if (plan[items[i]] || partOf[items[i]] >= 0) continue;
          partOf[items[i]] = part;
          stack[height++] = items[i];
        }
      }
    }
  }

  find(vertex: number): number {
    const { parent } = this;
    let part = this.partOf[vertex];
    for (; parent[part] !== part; part = parent[part]) parent[part] = parent[parent[part]];
    return part;
  }

  /** Lists the parts beside a cut vertex. Gives the outbreak through it if it were put back, or 0 if that has no source. */
  survey(vertex: number): number {
    const { beside, contactCost, plan } = this;
    const { start, items } = this.neighbours;
    for (let i = 0; i < beside.length; i++) contactCost[beside.items[i]] = -1;
    beside.length = 0;
    if (this.count === this.parent.length) this.rebuild();
    let [size, sources] = [this.setting.size[vertex], this.setting.isSource[vertex]];
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      if (plan[items[i]]) continue;
      const part = this.find(items[i]);
      if (contactCost[part] < 0) {
        contactCost[part] = 0;
        beside.push(part);
        size += this.size[part];
        sources += this.sources[part];
      }
      contactCost[part] += this.setting.cost[items[i]];
    }
    this.steps += 4 + 2 * (start[vertex + 1] - start[vertex]);
    return sources > 0 ? size : 0;
  }

  /** Puts back the vertex of the last `survey`. It joins the first `joined` parts of `beside`, and its neighbours in the others are cut. */
  insert(vertex: number, joined: number = this.beside.length): void {
    const { beside, parent, plan } = this;
    const { start, items } = this.neighbours;
    const part = joined > 0 ? beside.items[0] : this.newPart();
    for (let i = 1; i < joined; i++) {
      parent[beside.items[i]] = part;
      this.size[part] += this.size[beside.items[i]];
      this.sources[part] += this.sources[beside.items[i]];
    }
    for (let i = start[vertex]; joined < beside.length && i < start[vertex + 1]; i++) {
      if (!plan[items[i]] && this.find(items[i]) !== part) this.cut(items[i]);
    }
    if (CHECKING) {
      const isApart = (other: number): boolean => !plan[other] && this.find(other) !== part;
      assert(!items.subarray(start[vertex], start[vertex + 1]).some(isApart), "no edge joins two parts");
    }
    plan[vertex] = 0;
    this.partOf[vertex] = part;
    this.enrol(part, vertex, 1);
  }

  cut(vertex: number): void {
    this.enrol(this.find(vertex), vertex, -1);
    this.plan[vertex] = 1;
  }

  /** After `rebuild`: every vertex's reach. */
  reach(): Int32Array {
    return this.setting.size.map((own, vertex) => (this.plan[vertex] ? own : this.size[this.find(vertex)]));
  }

  private newPart(): number {
    this.parent[this.count] = this.count;
    this.size[this.count] = this.sources[this.count] = 0;
    return this.count++;
  }

  private enrol(part: number, vertex: number, sign: number): void {
    this.size[part] += sign * this.setting.size[vertex];
    this.sources[part] += sign * this.setting.isSource[vertex];
  }
}
