import type { Conditions } from "../../network/conditions/parse.ts";
import { verticesWhere } from "../../network/conditions/select.ts";
import { findVertex, type Network } from "../../network/network.ts";
import { flagged } from "../../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../../support/messages.ts";
import { hasConditions } from "./conditions.ts";

export interface SourceOptions {
  /** The only vertices at which outbreaks start. Default: all. */
  sources?: readonly string[];
  /** Outbreaks start only where the attributes meet all of these, such as "kind=farm". It narrows `sources`. */
  sourcesWhere?: Conditions;
}

/** By vertex: 1 where an outbreak may start. */
export function sourcesOption(network: Network, { sources, sourcesWhere }: SourceOptions, notes: Note[]): Uint8Array {
  const listed = listedSources(network, sources, notes);
  if (!hasConditions(sourcesWhere)) return listed;
  const met = verticesWhere(network, sourcesWhere, { option: "sourcesWhere", match: "all" }, notes);
  const isSource = listed.map((flag, vertex) => flag & met[vertex]);
  const count = flagged(isSource).length;
  const share = `${formatNumber(count)} of ${countOf(isSource.length, "vertex", "vertices")}`;
  notes.push(
    count > 0
      ? info("sources", `\`sourcesWhere\` lets outbreaks start at ${share}.`, { count })
      : warning("no-sources", "`sourcesWhere` leaves no source, so no outbreak starts and every limit holds."),
  );
  return isSource;
}

function listedSources(network: Network, sources: SourceOptions["sources"], notes: Note[]): Uint8Array {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "sources" });
  };
  const isSource = new Uint8Array(network.vertices.length);
  if (sources === undefined || sources === null) return isSource.fill(1);
  if (!Array.isArray(sources)) refuse('The sources must be an array of names, such as ["A"].');
  const unknown: string[] = [];
  for (const name of sources) {
    const vertex = findVertex(network, String(name));
    if (vertex < 0) unknown.push(String(name));
    else isSource[vertex] = 1;
  }
  const example = unknown.length > 0 ? `, such as ${quote(unknown[0])}` : "";
  if (unknown.length === sources.length) {
    refuse(`The contacts name none of the sources${example}. List vertices as the contacts spell them.`);
  }
  if (unknown.length > 0) {
    const text = `The contacts lack ${countOf(unknown.length, "listed source")}${example}.`;
    notes.push(warning("unknown-sources", text, { count: unknown.length }));
  }
  return isSource;
}
