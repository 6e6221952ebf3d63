import type { Certificate } from "../../bound/certificate.ts";
import type { Network } from "../../network/network.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { ReadOptions } from "../../read/options.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { CutOptions } from "../cut/types.ts";

/** A result together with all that it assumes, as plain data. */
export interface SavedWork {
  format: "firebreak";
  version: 1;
  command: "cut" | "allocate" | "sentinels";
  question: SavedQuestion;
  reading: SavedReading;
  network: NetworkSummary & { files?: readonly string[] };
  /** For `sentinels`: the vertices to test. */
  plan: Plan;
  /** The rest of the result, as it was when saved. Nothing that reopens the file relies on it, but for `limit`. */
  figures: { limit?: number } & Record<string, unknown>;
  notes: Note[];
  /** A front end's own settings, such as what it calls the vertices. */
  display?: Record<string, unknown>;
  certificate?: Certificate;
}

/** A list that may have been cut down to the rows that the plan and the certificate name. */
export type SavedList<Row extends Cut = Cut> = Plan<Row> & {
  /** The fingerprint of the whole list, if this is only a part. */
  partOf?: string;
};

/** The options of the call. */
export interface SavedQuestion extends Omit<CutOptions, keyof RunOptions> {
  costs?: SavedList<Cut & { cost: number }>;
  protect?: SavedList;
  probability?: number;
  for?: "next" | "recorded";
}

/** The options of `readNetwork`. The attributes are not saved: `attributes` is the name of their file. */
export type SavedReading = Omit<ReadOptions, "attributes"> & { attributes?: string };

export interface NetworkSummary extends Pick<Network, "contacts" | "period"> {
  /** The same for the same names, contacts and direction, whatever the files were like. */
  fingerprint: string;
  vertices: number;
  /** The fingerprint of the attributes, if there are any. */
  attributes?: string;
  /** The fingerprint of a cost column, if there is one. */
  cost?: string;
}

/** The options of a function that reopens saved work. One that is given wins over the saved one. */
export type Reopening<Options> = Partial<Options> & { saved: SavedWork };
