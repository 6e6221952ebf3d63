import type { Network, SavedWork } from "../index.ts";
import type { Run } from "../web/findings/run.ts";

/** One function of the R package. */
export interface Question<Options = object, Result = object> {
  /** Its arguments that the library lacks. */
  own?: readonly string[];
  ask(network: Network, options: Options): Promise<Result>;
  /** The fields that R gets. Default: the result's own. */
  fields?(result: Result, network: Network, options: Options): object;
  report?: Run["kind"];
  /** Whether a report asks again, since the result is large and always the same. */
  repeats?: boolean;
  saved?: SavedWork["command"];
}
