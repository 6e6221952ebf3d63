import type { Neighbours } from "../../../network/neighbours.ts";
import { findVertex, type Network } from "../../../network/network.ts";
import { positionsIn } from "../../../support/arrays.ts";
import { Complaints } from "../../../support/lines.ts";
import { countOf, quote } from "../../../support/messages.ts";

/** The most edges that cross any gap between two consecutive vertices of a layout. */
export function cutwidthOf({ start, items }: Neighbours, layout: Int32Array): number {
  const position = positionsIn(layout);
  let [crossing, width] = [0, 0];
  for (let i = 0; i < layout.length; i++) {
    for (let k = start[layout[i]]; k < start[layout[i] + 1]; k++) crossing += position[items[k]] > i ? 1 : -1;
    width = Math.max(width, crossing);
  }
  return width;
}

const complaints: Complaints = new Complaints("The layout", "layout");
const FIX = "List every vertex exactly once, one a line";

/** The numbers of the vertices in a layout that is given by name. */
export function checkLayout(names: readonly string[], network: Network): Int32Array {
  if (!Array.isArray(names)) complaints.refuse("must be a list of names");
  const isListed = new Uint8Array(network.vertices.length);
  const layout = Int32Array.from(names, (name) => {
    const vertex = findVertex(network, String(name));
    if (vertex < 0) complaints.refuse(`has ${quote(String(name))}, which is no vertex of the network. ${FIX}`);
    if (isListed[vertex]++) complaints.refuse(`has ${quote(String(name))} twice. ${FIX}`);
    return vertex;
  });
  const missing = isListed.length - layout.length;
  if (missing === 0) return layout;
  const example = quote(network.vertices[isListed.indexOf(0)]);
  return complaints.refuse(`leaves out ${countOf(missing, "vertex", "vertices")}, such as ${example}. ${FIX}`);
}
