import type { Proof } from "../../../bound/proof.ts";
import { neighboursOf } from "../../../network/neighbours.ts";
import type { Problem } from "../../../network/problem.ts";
import type { Outbreak } from "../../../spread/outbreak.ts";
import { OutbreakSearch } from "../../../spread/search.ts";
import { positionsIn } from "../../../support/arrays.ts";
import { formatNumber, info, type Note, warning } from "../../../support/messages.ts";
import { breathe } from "../../../support/progress.ts";
import type { Solution } from "../../solution.ts";
import { hasEqualCosts, type MethodOptions, named, refuseMethod } from "../method.ts";
import { findLayout } from "./find-layout.ts";
import { checkLayout, cutwidthOf } from "./layout.ts";

/** The paper's approximation within the cutwidth (Theorems 4.5 and 6.5), on a given layout or one that is found. */
export async function cutwidthPlan(problem: Problem, options: MethodOptions): Promise<Solution> {
  const { graph, cuts, cost } = problem;
  const given = options.layout && checkLayout(options.layout, options.network);
  if (cuts.kind !== "edges") refuseMethod("cutwidth", `cuts edges, not ${cuts.kind}`, ["subtree", "auto"]);
  if (cost.includes(Infinity)) {
    refuseMethod("cutwidth", "cuts all edges across a gap of the layout, so none can be protected", [
      "subtree",
      "auto",
    ]);
  }
  const { layout, width, leastWidth } = given
    ? { layout: given, width: cutwidthOf(neighboursOf(graph), given), leastWidth: Infinity }
    : await findLayout(graph, options);
  const notes: Note[] = [];
  if (leastWidth < width) {
    const text = `The layout found has cutwidth ${formatNumber(width)}. The narrowest has at least ${formatNumber(leastWidth)}; if you know a better one, give it with \`layout\`.`;
    notes.push(info("layout-not-narrowest", text));
  }
  if (!hasEqualCosts(problem)) {
    const text = `${named("cutwidth")} chooses cuts without regard to their costs, so its factor holds for their number only.`;
    notes.push(warning("cutwidth-guarantee", text));
  }
  return { ...(await planAlong(problem, layout)), width, notes };
}

/**
 * Splits a layout into blocks, each the longest that keeps the limit, and cuts all edges between blocks. A block and
 * the next vertex hold a witness. No two of those share an edge, so they are the proof.
 */
export async function planAlong(problem: Problem, layout: Int32Array): Promise<Solution> {
  const { graph, cost, limit, isSource } = problem;
  const position = positionsIn(layout);
  const search = new OutbreakSearch(problem);
  const blockOf = new Int32Array(layout.length);
  const proof: Proof = [];
  let [first, gateEnd] = [0, 0];
  search.isOpen = (_, to) => position[to] >= first && position[to] < gateEnd;
  const passesLimit = (source: number, start: number): boolean => search.grow(source, start, limit + 1) > limit;

  /** The least end of the block at which an outbreak still passes the limit, given that it did at `end`. */
  const tighten = (source: number, start: number, end: number): number => {
    for (let holds = position[source]; end - holds > 1; ) {
      gateEnd = (holds + end) >>> 1;
      if (passesLimit(source, start)) end = gateEnd;
      else holds = gateEnd;
    }
    return end;
  };

  for (let sources = 0; first < layout.length; ) {
    let end = layout.length;
    let witness: Outbreak | undefined;
    for (let i = first; i < end; i++) {
      if (++sources % 4096 === 0) await breathe();
      for (const start of isSource[layout[i]] ? search.starts(layout[i]) : []) {
        gateEnd = end;
        if (i >= end || !passesLimit(layout[i], start)) continue;
        let last = i;
        for (let k = 0; k < search.members.length; k++) last = Math.max(last, position[search.members.items[k]]);
        gateEnd = tighten(layout[i], start, last + 1);
        passesLimit(layout[i], start);
        witness = search.outbreak();
        end = gateEnd - 1;
      }
    }
    for (let i = first; i < end; i++) blockOf[layout[i]] = first;
    first = end;
    if (!witness) continue;
    const weight = witness.contact.reduce((least, contact) => Math.min(least, cost[graph.edgeOf[contact]]), Infinity);
    proof.push({ outbreak: witness, weight });
  }
  const plan = new Uint8Array(cost.length).map((_, edge) =>
    Number(blockOf[graph.edgeSource[edge]] !== blockOf[graph.edgeTarget[edge]]),
  );
  return { plan, proof, lowerBound: proof.reduce((total, { weight }) => total + weight, 0) };
}
