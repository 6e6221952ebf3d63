import { findVertex, type Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { runAtOnce } from "../../spread/task.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import { cautions } from "./cautions.ts";
import { namedWalks, spellingAdvice, tracingOption } from "./tracing.ts";
import type { TraceOptions, TraceResult } from "./types.ts";

/** Whom one vertex's outbreak infects, when and through whom, or where its infection can have come from. */
export function trace(network: Network, options: TraceOptions): TraceResult {
  const notes = checkOptions("trace", options, network);
  const vertex = vertexOption(network, options?.vertex);
  const tracing = tracingOption(network, options, notes);
  const query = { vertex, backward: options.backward ?? false, at: tracing.at };
  const walks = namedWalks(tracing, query);
  notes.push(
    ...runAtOnce(cautions(network, tracing, [{ query, reach: walks.reach, isEmpty: walks.steps.length === 0 }])),
  );
  return { vertex: network.vertices[vertex], ...walks, notes };
}

function vertexOption(network: Network, name: string | undefined): number {
  const vertex = name === undefined ? -1 : findVertex(network, String(name));
  if (vertex >= 0) return vertex;
  const cause =
    name === undefined ? "There is no `vertex` to trace" : `The contacts lack the vertex ${quote(String(name))}`;
  throw new FirebreakError(`${cause}. ${spellingAdvice(network, String(name ?? ""))}`, { option: "vertex" });
}
