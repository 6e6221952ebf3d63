import { range } from "../support/arrays.ts";
import type { Chains } from "./chains.ts";

/** A vertex from which chains lead to several roots, and the fewest steps to each of those. */
export interface SharedOrigin {
  vertex: number;
  roots: number[];
  fewestSteps: number[];
}

/** The origins of all backward traces, from which the common sources follow. */
export class Origins {
  private readonly isSource: Uint8Array;
  /** A root has several traces if it has several windows. */
  private readonly byRoot = new Map<number, Chains[]>();

  constructor(isSource: Uint8Array) {
    this.isSource = isSource;
  }

  add(chains: Chains): void {
    const root = chains.members[0];
    this.byRoot.set(root, [...(this.byRoot.get(root) ?? []), chains]);
  }

  /** The first `max` origins of two roots or more, by most roots and then fewest steps, and how many there are in all. */
  shared(max: number): { origins: SharedOrigin[]; count: number } {
    const { isSource } = this;
    const [roots, steps] = [new Int32Array(isSource.length), new Float64Array(isSource.length)];
    this.visit((_, origin, fewest) => {
      roots[origin]++;
      steps[origin] += fewest;
    });
    const all = range(isSource.length).filter((vertex) => roots[vertex] > 1 && isSource[vertex]);
    const first = all.sort((a, b) => roots[b] - roots[a] || steps[a] - steps[b] || a - b).subarray(0, max);
    const origins = Array.from(first, (vertex): SharedOrigin => ({ vertex, roots: [], fewestSteps: [] }));
    const place = new Int32Array(isSource.length).fill(-1);
    for (const [position, vertex] of first.entries()) place[vertex] = position;
    this.visit((root, origin, fewest) => {
      if (place[origin] < 0) return;
      origins[place[origin]].roots.push(root);
      origins[place[origin]].fewestSteps.push(fewest);
    });
    return { origins, count: all.length };
  }

  /** Calls `see` once for each root and origin of it. */
  private visit(see: (root: number, origin: number, fewestSteps: number) => void): void {
    const seenFor = new Int32Array(this.isSource.length).fill(-1);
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
