import {
  allocate,
  cut,
  holdout,
  type Network,
  policy,
  type Root,
  type RunOptions,
  sentinels,
  traceRoots,
  verify,
} from "../../../index.ts";
import { type Call, findVertex, optionsFor } from "../../../internal.ts";
import type { Run } from "../../findings/run.ts";
import type { Options } from "../form/spec.ts";
import type { JobName } from "../jobs/index.ts";

type Runner = (network: Network, options: Options, run: RunOptions) => Promise<Run>;

/** The library checks the options, so the form need not. */
const runner =
  (kind: Run["kind"], name: Call, call: (network: Network, options: never) => Promise<Run["result"]>): Runner =>
  async (network, all, run) => {
    const options = optionsFor(name, all);
    return { kind, options, result: await call(network, { ...options, ...run } as never) } as Run;
  };

/** People type several names on one line. A line is split only if it is no name, and all its parts are. */
export function withNamesApart(network: Network, options: Options): Options {
  const isName = (text: string): boolean => findVertex(network, text) >= 0;
  const namesIn = (line: string): string[] =>
    [[line], line.split(/\s*[,;\t]\s*/), line.split(/\s+/)]
      .map((parts) => parts.filter(Boolean))
      .find((parts) => parts.length > 0 && parts.every(isName)) ?? [line];
  return options.vertex ? { ...options, vertex: [...new Set((options.vertex as string[]).flatMap(namesIn))] } : options;
}

/** The call of the library behind each job. */
export const RUNNERS: Record<JobName, Runner> = {
  trace(network, { vertex = [], roots = [], ...options }, run) {
    const all = { ...options, roots: [...(vertex as string[]), ...(roots as Root[])] };
    return runner("trace", "traceRoots", traceRoots)(network, all, run);
  },
  allocate: runner("allocate", "allocate", allocate),
  sentinels: runner("sentinels", "sentinels", sentinels),
  cut: (network, options, run) =>
    (options.holdoutFrom ? runner("cut", "holdout", holdout) : runner("cut", "cut", cut))(network, options, run),
  policy: runner("policy", "policy", policy),
  verify: runner("verify", "verify", verify),
};
