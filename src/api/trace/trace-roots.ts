import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { runInSlices, type Task } from "../../spread/task.ts";
import { once, withLazy } from "../../support/lazy.ts";
import { FirebreakError, formatNumber, type Note } from "../../support/messages.ts";
import type { Chains } from "../../tracing/chains.ts";
import { Origins } from "../../tracing/origins.ts";
import { spanning } from "../../tracing/periods.ts";
import { zonesAround } from "../zones/zones.ts";
import { cautions, otherStartNotes } from "./cautions.ts";
import { commonSourcesOf, contactsOf, reachedOf } from "./chain-lists.ts";
import { originsOf, queryOf } from "./excerpt.ts";
import { type RootQuery, rootQueries } from "./roots.ts";
import { namedWalks, searchedPeriod, type Tracing, tracingOption } from "./tracing.ts";
import type { RootTrace, TraceRootsOptions, TraceRootsResult } from "./types.ts";

/** A result holds 4 bytes for each. */
const MAX_MEMBERS = 200_000_000;

/** Traces each of several vertices within its own window, and finds the sources that they may have in common. */
export async function traceRoots(network: Network, options: TraceRootsOptions): Promise<TraceRootsResult> {
  const notes = checkOptions("traceRoots", options, network);
  const tracing = tracingOption(network, options ?? {}, notes);
  const queries = rootQueries(network, options ?? {}, tracing, notes);
  const positives = options.roots.map((root) => String(typeof root === "object" ? root.vertex : root));
  const searched = queries.map((query) => searchedPeriod(tracing, query)).reduce(spanning);
  const zones = zonesAround(tracing.network, positives, options, notes, searched);
  const result = await runInSlices(traceAll(network, tracing, queries, notes), options);
  return Object.assign(result, zones && { zones });
}

function* traceAll(whole: Network, tracing: Tracing, queries: RootQuery[], notes: Note[]): Task<TraceRootsResult> {
  const { tracer } = tracing;
  const origins = new Origins(tracer.model.isSource);
  const traceOf = new Map<RootQuery, RootTrace>();
  let total = 0;
  yield* tracer.survey(queries, "Tracing", (query, { members, membersWithin }) => {
    total += members.length;
    if (total > MAX_MEMBERS) refuseSize();
    const chains = { members: members.slice(), membersWithin: membersWithin.slice() };
    if (query.backward) origins.add(chains);
    traceOf.set(query, rootTrace(tracing, query, chains));
  });
  const traces = queries.map((query) => traceOf.get(query) as RootTrace);
  const answers = queries.map((query, position) => ({
    query,
    reach: traces[position].reach,
    isEmpty: traces[position].chain === 0,
  }));
  notes.push(...(yield* cautions(whole, tracing, answers)), ...(yield* otherStartNotes(tracing, answers)));
  const result = withLazy({ traces, notes }, { commonSources: () => commonSourcesOf(tracing, origins).sources });
  originsOf.set(result, { tracing, origins });
  return result;
}

function refuseSize(): never {
  throw new FirebreakError(
    `The traces hold more than ${formatNumber(MAX_MEMBERS)} vertices in all. Give fewer \`roots\`, shorter windows or \`maxSteps\`.`,
    { code: "limit", option: "roots" },
  );
}

function rootTrace(tracing: Tracing, query: RootQuery, chains: Chains): RootTrace {
  const { network, tracer } = tracing;
  const reach = tracer.sizeOf(tracer.counted(query, chains.members));
  const counts = { reach, direct: chains.membersWithin[1] - 1, chain: chains.members.length - 1 };
  const walks = once(() => namedWalks(tracing, query));
  const hasStart = tracer.hasOneStart(query) && (query.at !== undefined || counts.chain > 0);
  const direction = query.backward ? "backward" : "forward";
  const trace = withLazy({ vertex: network.vertices[query.vertex], direction, ...query.shown, ...counts } as const, {
    ...(hasStart && { start: () => walks().start }),
    steps: () => walks().steps,
    ...(query.backward && { origins: () => walks().origins }),
    reached: () => reachedOf(tracing, query, tracer.chains(query)),
    contacts: () => contactsOf(tracing, query, tracer.chains(query)),
  });
  queryOf.set(trace, { tracing, query, chains });
  return trace;
}
