import type { Chains } from "../../tracing/chains.ts";
import type { Origins } from "../../tracing/origins.ts";
import type { Query } from "../../tracing/tracer.ts";
import { commonSourcesOf, contactsOf } from "./chain-lists.ts";
import { keptSteps, type Tracing } from "./tracing.ts";
import type { CommonSource, RootTrace, TraceRootsResult } from "./types.ts";

// A page shows only the head of each list, and naming all of a national trace would take far longer than finding it.

export interface Traced {
  tracing: Tracing;
  query: Query;
  chains: Chains;
}

/** What `traceRoots` made its results from. A copy of a result has no entry. */
export const queryOf: WeakMap<RootTrace, Traced> = new WeakMap();
export const originsOf: WeakMap<TraceRootsResult, { tracing: Tracing; origins: Origins }> = new WeakMap();

export interface Excerpt extends Pick<RootTrace, "steps"> {
  /** The root's own contacts, earliest first, and how many there are in all. */
  ownContacts: RootTrace["contacts"];
  ownContactCount: number;
}

/** The trace must be the very object that `traceRoots` gave. */
export const tracedOf = (trace: RootTrace): Traced => queryOf.get(trace) as Traced;

/** The first `max` of a root's own contacts. In a longer chain, `steps` are shortest walks to the `max` nearest vertices. */
export function excerptOf(trace: RootTrace, max: number): Excerpt {
  const { tracing, query, chains: whole } = tracedOf(trace);
  const depth = whole.membersWithin.findIndex((count, steps) => steps > 0 && count > max);
  const chains = tracing.tracer.chains(query, depth < 0 ? 1 : depth);
  const own = contactsOf(tracing, query, chains, 1);
  const steps =
    trace.chain <= max ? trace.steps : keptSteps(tracing, chains.outbreak(chains.members.view().subarray(0, max + 1)));
  return { steps, ownContacts: own.slice(0, max), ownContactCount: own.length };
}

/** The first `max` common sources, and how many there are in all. */
export function firstCommonSources(result: TraceRootsResult, max: number): { sources: CommonSource[]; count: number } {
  const traced = originsOf.get(result);
  if (traced) return commonSourcesOf(traced.tracing, traced.origins, max);
  return { sources: result.commonSources.slice(0, max), count: result.commonSources.length };
}
