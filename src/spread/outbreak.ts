import type { Arcs } from "../network/arcs.ts";
import { addDecimals } from "../network/decimal.ts";
import type { Model } from "../network/model.ts";
import { IntList } from "../support/arrays.ts";

/** Walks from one source, as a tree of steps in flat arrays. A step comes later than the step that it continues. */
export interface Outbreak {
  source: number;
  /** By step: the step that it continues, or -1 if it leaves the source. */
  after: Int32Array;
  /** By step: the vertex that it infects. Under a clock, several steps can infect one vertex. */
  to: Int32Array;
  contact: Int32Array;
}

/** Under a horizon: the times within which an outbreak lies, both included. It opens with the earliest contact. */
export function windowOf({ graph, rule }: Model, { contact }: Outbreak): { from: number; until: number } | undefined {
  if (rule.horizon === Infinity || contact.length === 0) return undefined;
  const from = graph.instants[contact.reduce((first, id) => Math.min(first, graph.time[id]), Infinity)];
  return { from, until: addDecimals(from, rule.horizon) };
}

/** Of all the steps of a search, the walks that end in the given ones. An end of -1 is the empty walk. */
export function walksEndingIn(
  ends: Int32Array,
  source: number,
  arcs: Arcs,
  stepAfter: Int32Array,
  stepArc: Int32Array,
): Outbreak {
  // By step: its new number plus 1, or 0 if no walk takes it.
  const place = new Int32Array(stepArc.length);
  for (const end of ends) for (let step = end; step >= 0 && !place[step]; step = stepAfter[step]) place[step] = 1;
  const needed = new IntList();
  for (let step = 0; step < place.length; step++) {
    if (!place[step]) continue;
    needed.push(step);
    place[step] = needed.length;
  }
  const steps = needed.view();
  return {
    source,
    after: steps.map((step) => (stepAfter[step] < 0 ? -1 : place[stepAfter[step]] - 1)),
    to: steps.map((step) => arcs.other[stepArc[step]]),
    contact: steps.map((step) => arcs.contact[stepArc[step]]),
  };
}
