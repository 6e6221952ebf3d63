import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { runInSlices, type Task } from "../../spread/task.ts";
import { once, withLazy } from "../../support/lazy.ts";
import type { Note } from "../../support/messages.ts";
import { cautions, otherStartNotes } from "./cautions.ts";
import { contactsOf, reachedOf } from "./chain-lists.ts";
import { Origins } from "./common-sources.ts";
import { originsOf, queryOf } from "./excerpt.ts";
import { type RootQuery, rootQueries } from "./roots.ts";
import { namedWalks, type Tracing, tracingOption } from "./tracing.ts";
import type { RootTrace, TraceRootsOptions, TraceRootsResult } from "./types.ts";

/** Traces each of several vertices within its own window, and finds the sources that they may have in common. */
export async function traceRoots(network: Network, options: TraceRootsOptions): Promise<TraceRootsResult> {
  const notes = checkOptions("traceRoots", options, network);
  const tracing = tracingOption(network, options ?? {}, notes);
  const queries = rootQueries(network, options ?? {}, tracing.at, notes);
  return runInSlices(traceAll(network, tracing, queries, notes), options);
}

function* traceAll(whole: Network, tracing: Tracing, queries: RootQuery[], notes: Note[]): Task<TraceRootsResult> {
  const { tracer } = tracing;
  const origins = new Origins(tracing);
  const traceOf = new Map<RootQuery, RootTrace>();
  yield* tracer.survey(queries, "Tracing", (query, chains) => {
    const reach = tracer.sizeOf(tracer.counted(query, chains.members));
    const counts = { reach, direct: chains.membersWithin[1] - 1, chain: chains.members.length - 1 };
    if (query.backward) origins.add(chains);
    traceOf.set(query, rootTrace(tracing, query, counts));
  });
  const traces = queries.map((query) => traceOf.get(query) as RootTrace);
  const answers = queries.map((query, position) => ({ query, reach: traces[position].reach }));
  notes.push(...(yield* cautions(whole, tracing, answers)), ...(yield* otherStartNotes(tracing, answers)));
  const result = withLazy({ traces, notes }, { commonSources: () => origins.commonSources().sources });
  originsOf.set(result, origins);
  return result;
}

function rootTrace(
  tracing: Tracing,
  query: RootQuery,
  counts: Pick<RootTrace, "reach" | "direct" | "chain">,
): RootTrace {
  const walks = once(() => namedWalks(tracing, query));
  const hasStart = tracing.tracer.hasOneStart(query) && (query.at !== undefined || counts.chain > 0);
  const direction = query.backward ? "backward" : "forward";
  const trace = withLazy(
    { vertex: tracing.network.vertices[query.vertex], direction, ...query.shown, ...counts } as const,
    {
      ...(hasStart && { start: () => walks().start }),
      steps: () => walks().steps,
      ...(query.backward && { origins: () => walks().origins }),
      reached: () => reachedOf(tracing, tracing.tracer.chains(query)),
      contacts: () => contactsOf(tracing, query, tracing.tracer.chains(query)),
    },
  );
  queryOf.set(trace, { tracing, query });
  return trace;
}
