import type { Network } from "../../network/network.ts";
import { CUT_FIELDS, type Cut } from "../../network/plan.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { givenEntries } from "../../options/given.ts";
import { rowsFingerprint, summariseNetwork } from "./fingerprint.ts";
import type { NetworkSummary, SavedList, SavedQuestion, SavedReading } from "./types.ts";

/**
 * What a plan's guarantee and its bound rest on, by the names of the options. A list stands as its fingerprint, and
 * `network` is a summary of the contacts. This is a certificate's `question`.
 */
export type Assumptions = Record<string, unknown>;

/** The options that stand as fingerprints. */
export const LISTS = ["waits", "sources", "costs", "protect"];

export const assumptionsOf = (network: Network, options: SavedQuestion): Assumptions =>
  assumptions(readingOf(network), withDefaultWaits(network, options), summariseNetwork(network));

export function assumptions(reading: SavedReading, question: SavedQuestion, network: NetworkSummary): Assumptions {
  const {
    cut = "edges",
    minWait,
    maxWait,
    size,
    sourcesWhere,
    protectWhere,
    waits,
    sources,
    costs,
    protect,
  } = question;
  const { attributes: _, ...options } = reading;
  return Object.fromEntries(
    givenEntries({
      ...options,
      ...{ cut, minWait, maxWait: maxWait === Infinity ? undefined : maxWait, size, sourcesWhere, protectWhere },
      waits: waits && rowsFingerprint(waits.map((row) => givenEntries(row).sort().join())),
      sources: sources && rowsFingerprint(sources.map(String)),
      costs: costs && listFingerprint(costs),
      protect: protect && listFingerprint(protect),
      network,
    }),
  );
}

/** The options that read the same network again, with what reading settled by itself and another file may leave open. */
export function readingOf({ given, directed, reading, attributes }: Network): SavedReading {
  return {
    ...given?.reading,
    directed,
    ...(reading?.dateOrder && { dateOrder: reading.dateOrder }),
    ...(attributes && { attributes: attributes.file ?? "" }),
  };
}

export function listFingerprint({ kind, cuts, partOf }: SavedList<Cut & { cost?: number }>): string {
  return (
    partOf ?? rowsFingerprint(cuts.map((row) => [...CUT_FIELDS[kind].map((key) => row[key]), row.cost].join("\t")))
  );
}
