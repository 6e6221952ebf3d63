import type { Chains } from "../../spread/chains.ts";
import { range } from "../../support/arrays.ts";
import type { Tracing } from "./tracing.ts";
import type { CommonSource } from "./types.ts";

/** The origins of all backward traces, from which the common sources follow. */
export class Origins {
  private readonly tracing: Tracing;
  /** A root has several traces if it has several windows. */
  private readonly byRoot = new Map<number, Chains[]>();

  constructor(tracing: Tracing) {
    this.tracing = tracing;
  }

  add(chains: Chains): void {
    const root = chains.members[0];
    this.byRoot.set(root, [...(this.byRoot.get(root) ?? []), chains]);
  }

  commonSources(max: number = Infinity): { sources: CommonSource[]; count: number } {
    const { network, tracer, columns } = this.tracing;
    const { vertices } = network;
    const [count, steps] = [new Int32Array(vertices.length), new Float64Array(vertices.length)];
    this.visit((_, origin, fewest) => {
      count[origin]++;
      steps[origin] += fewest;
    });
    const all = range(vertices.length).filter((vertex) => count[vertex] > 1 && tracer.model.isSource[vertex]);
    const common = all.sort((a, b) => count[b] - count[a] || steps[a] - steps[b] || a - b).subarray(0, max);
    const sources = Array.from(common, (vertex) => ({
      vertex: vertices[vertex],
      roots: new Array<string>(count[vertex]),
      fewestSteps: new Array<number>(count[vertex]),
      ...columns.ofVertex(vertex),
    }));
    const place = new Int32Array(vertices.length).fill(-1);
    for (const [position, vertex] of common.entries()) place[vertex] = position;
    count.fill(0);
    this.visit((root, origin, fewest) => {
      if (place[origin] < 0) return;
      sources[place[origin]].roots[count[origin]] = vertices[root];
      sources[place[origin]].fewestSteps[count[origin]++] = fewest;
    });
    return { sources, count: all.length };
  }

  /** Calls `see` once for each root and origin of it. */
  private visit(see: (root: number, origin: number, fewestSteps: number) => void): void {
    const seenFor = new Int32Array(this.tracing.network.vertices.length).fill(-1);
    for (const [root, traces] of this.byRoot) {
      const rounds = Math.max(...traces.map(({ membersWithin }) => membersWithin.length));
      for (let steps = 0; steps < rounds; steps++) {
        for (const { members, membersWithin } of traces) {
          const end = membersWithin[steps] ?? 0;
          for (let i = steps > 0 ? membersWithin[steps - 1] : 0; i < end; i++) {
            if (seenFor[members[i]] === root) continue;
            seenFor[members[i]] = root;
            see(root, members[i], steps);
          }
        }
      }
    }
  }
}
