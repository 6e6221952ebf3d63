import type { Certificate } from "../../bound/certificate.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import type { TimeInput } from "../../network/time.ts";
import type { SavedReading } from "../../saved/assumptions.ts";
import type { NetworkSummary, SavedList } from "../../saved/fingerprint.ts";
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
  /** `rows` counts all that the files had, outside the window too. */
  network: NetworkSummary & { files?: readonly string[]; rows?: number };
  /** For `sentinels`: the vertices to test. */
  plan: Plan;
  /** Tells whether the plan has been edited. Work that an earlier release saved lacks it. */
  planFingerprint?: string;
  /** The rest of the result, as it was when saved. */
  figures: { limit?: number } & Record<string, unknown>;
  notes: Note[];
  /** A front end's own settings, such as what it calls the vertices. */
  display?: Record<string, unknown>;
  certificate?: Certificate;
}

/** The options of the call. */
export interface SavedQuestion extends Omit<CutOptions, keyof RunOptions> {
  costs?: SavedList<Cut & { cost: number }>;
  protect?: SavedList;
  probability?: number;
  for?: "next" | "recorded";
  holdoutFrom?: TimeInput;
}

/** The options of a function that reopens saved work. One that is given wins over the saved one. */
export type Reopening<Options> = Partial<Options> & { saved: SavedWork };
