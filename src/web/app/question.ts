import type { Plan } from "../../index.ts";
import type { CallError } from "../calls.ts";
import type { Options } from "./form/spec.ts";

/** Files of contacts, and the options that say how to read them. */
export interface Data {
  files: File[];
  options: Options;
}

/** All that the form says. `options` has those of reading and of wording too. */
export interface Question extends Data {
  /** The name of the question, which is that of its command. */
  job: string;
  /** The main download, if not the one that the question puts first. */
  output?: string;
  /** Its name, if not the usual one. */
  fileName?: string;
  /** The cuts that were ticked as impossible, in a list for each kind that the job heeds. */
  marked?: Plan[];
  /** What is wrong with the first field that has to be mended. */
  problem?: CallError;
}
