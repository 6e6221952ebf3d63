import type { Network } from "../network/network.ts";
import type { Plan } from "../network/plan.ts";
import { withDefaultWaits } from "../network/waits.ts";
import { ASSUMPTIONS, READING, TRANSMISSION } from "../options/calls.ts";
import { givenEntries } from "../options/given.ts";
import type { ReadOptions } from "../read/options.ts";
import { listFingerprint, type NetworkSummary, rowsFingerprint, summariseNetwork } from "./fingerprint.ts";

/**
 * What a result rests on, by the names of the options. A list stands as its fingerprint, and `network` is a summary of
 * the contacts. This is a certificate's `question`.
 */
export type Assumptions = Record<string, unknown>;

/** The options of `readNetwork`. The attributes are not saved: `attributes` is the name of their file. */
export type SavedReading = Omit<ReadOptions, "attributes"> & { attributes?: string };

/** What a certificate assumes. A guarantee holds however likely contacts are to transmit. */
export function assumptionsOf(network: Network, options: object): Assumptions {
  const question = givenEntries(withDefaultWaits(network, options)).filter(([key]) => !(key in TRANSMISSION));
  return assumptions(readingOf(network), Object.fromEntries(question), summariseNetwork(network));
}

export function assumptions(reading: SavedReading, question: object, network: NetworkSummary): Assumptions {
  const { attributes: _, ...read } = reading;
  const asked = givenEntries(question)
    .filter(([key, value]) => key === "cut" || (key in ASSUMPTIONS && !(key in READING) && value !== Infinity))
    .map(([key, value]) => [key, key in LISTS ? LISTS[key](value as never) : value]);
  return { ...Object.fromEntries(givenEntries(read)), cut: "edges", ...Object.fromEntries(asked), network };
}

/** The options that stand as fingerprints. */
export const LISTS: Record<string, (list: never) => string> = {
  waits: (rows: object[]) => rowsFingerprint(rows.map((row) => givenEntries(row).sort().join())),
  sources: (names: unknown[]) => rowsFingerprint(names.map(String)),
  costs: (list: Plan) => listFingerprint(list),
  protect: (list: Plan) => listFingerprint(list),
};

/** The options that read the same network again, with what reading settled by itself and another file may leave open. */
export function readingOf({ given, directed, reading, attributes }: Network): SavedReading {
  return {
    ...given?.reading,
    directed,
    ...(reading?.dateOrder && { dateOrder: reading.dateOrder }),
    ...(attributes && { attributes: nameWithoutFolder(attributes.file ?? "") }),
  };
}

/** Saved work is passed on, and a path would tell where its author keeps things. */
export const nameWithoutFolder = (path: string): string => path.replace(/^.*[\\/]/s, "");
