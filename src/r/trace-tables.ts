import type { RootTrace, TraceRootsResult } from "../index.ts";
import { type DataFrame, frameOf } from "./response.ts";

/** The rows of every trace, each under its root and direction. */
const joined =
  (rowsOf: (trace: RootTrace) => readonly object[], fields: string[]) =>
  ({ traces }: TraceRootsResult): DataFrame => {
    const rows = traces.flatMap((trace) =>
      rowsOf(trace).map((row) => ({ root: trace.vertex, direction: trace.direction, ...row })),
    );
    return frameOf(rows, ["root", "direction", ...fields]);
  };

/** Each is made only if it is asked for, since one root of a country can have a million contacts in its chain. */
export const TRACE_TABLES: Record<string, (result: TraceRootsResult) => DataFrame> = {
  traces: joined(({ from, until, direct, chain, reach }) => [{ from, until, direct, chain, reach }], []),
  steps: joined(
    ({ steps }) => steps.map((row, step) => ({ step, ...row })),
    ["step", "after", "vertex", "via", "time"],
  ),
  reached: joined(({ reached }) => reached, ["vertex", "fewestSteps", "via", "time"]),
  contacts: joined(({ contacts }) => contacts, ["source", "target", "time", "fewestSteps"]),
  common_sources: ({ commonSources }) => {
    const rows = commonSources.flatMap(({ vertex, roots, fewestSteps, kept }) =>
      roots.map((root, i) => ({ vertex, roots: roots.length, root, fewestSteps: fewestSteps[i], kept })),
    );
    return frameOf(rows, ["vertex", "roots", "root", "fewestSteps"]);
  },
};
