import type { Wording } from "../../wording/wording.ts";
import type { Subject } from "../findings/findings.ts";
import type { Atlas } from "./atlas.ts";

/** What every view of one run shares. */
export interface Context {
  subject: Subject;
  words: Wording;
  /** Where the run has maps. */
  atlas?: Atlas;
}
