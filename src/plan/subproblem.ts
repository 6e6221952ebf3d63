import type { Proof } from "../bound/proof.ts";
import { subgraph } from "../network/graph.ts";
import { type CutFlags, type Problem, possibleCuts } from "../network/problem.ts";
import { sharedFloats } from "../support/arrays.ts";

/** Some of a problem's contacts as a problem of their own, with the numbers that its items have in the whole. */
export interface Subproblem {
  problem: Problem;
  vertices: Int32Array;
  contacts: Int32Array;
  cuts: Int32Array;
}

/** Gives a function that makes the subproblem of any rising list of contacts, in time that depends on that list alone. */
export function subproblemMaker(whole: Problem): (contacts: Int32Array) => Subproblem {
  const newNumber = new Int32Array(whole.graph.vertexCount).fill(-1);
  return (contacts) => {
    const graph = subgraph(whole.graph, contacts);
    const ends = [graph.edgeSource, graph.edgeTarget];
    const found: number[] = [];
    for (const end of ends) for (const vertex of end) if (newNumber[vertex] < 0) newNumber[vertex] = found.push(vertex);
    // Keeping the vertices' order keeps the contacts sorted.
    const vertices = Int32Array.from(found).sort();
    for (const [number, vertex] of vertices.entries()) newNumber[vertex] = number;
    for (const end of ends) for (let edge = 0; edge < end.length; edge++) end[edge] = newNumber[end[edge]];
    for (const vertex of vertices) newNumber[vertex] = -1;

    const renumbered = { ...graph, vertexCount: vertices.length };
    const cuts = possibleCuts(renumbered, whole.cuts.kind);
    const wholeCut = new Int32Array(cuts.count);
    for (let i = 0; i < contacts.length; i++) {
      wholeCut[cuts.cutOf[i]] = whole.cuts.cutOf[contacts[i]];
      wholeCut[cuts.otherCutOf[i]] = whole.cuts.otherCutOf[contacts[i]];
    }
    const cost = sharedFloats(cuts.count);
    for (let cut = 0; cut < cuts.count; cut++) cost[cut] = whole.cost[wholeCut[cut]];
    const isSource = Uint8Array.from(vertices, (vertex) => whole.isSource[vertex]);
    const [size, waitsOf] = [whole.size, whole.rule.waitsOf].map((values) => vertices.map((vertex) => values[vertex]));
    const problem = {
      graph: renumbered,
      rule: { ...whole.rule, waitsOf },
      isSource,
      size,
      limit: whole.limit,
      cuts,
      cost,
    };
    return { problem, vertices, contacts, cuts: wholeCut };
  };
}

export function subplan({ cuts }: Subproblem, wholePlan: CutFlags): CutFlags {
  const plan = new Uint8Array(cuts.length);
  for (let cut = 0; cut < cuts.length; cut++) plan[cut] = wholePlan[cuts[cut]];
  return plan;
}

export function writeSubplan({ cuts }: Subproblem, plan: CutFlags, wholePlan: CutFlags): void {
  for (let cut = 0; cut < cuts.length; cut++) wholePlan[cuts[cut]] = plan[cut];
}

/** A subproblem's proof in the numbers of the whole. */
export function wholeProof({ vertices, contacts }: Subproblem, proof: Proof): Proof {
  return proof.map(({ outbreak: { source, after, to, contact }, ...claim }) => ({
    ...claim,
    outbreak: {
      source: vertices[source],
      after,
      to: to.map((vertex) => vertices[vertex]),
      contact: contact.map((id) => contacts[id]),
    },
  }));
}
