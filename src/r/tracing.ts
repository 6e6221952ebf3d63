import { FirebreakError, type RootTrace, type TraceRootsOptions, type TraceRootsResult, traceRoots } from "../index.ts";
import { quote } from "../internal.ts";
import type { Question } from "./question.ts";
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
const TABLES: Record<string, (result: TraceRootsResult) => DataFrame> = {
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

type Options = Omit<TraceRootsOptions, "roots"> & { vertex?: TraceRootsOptions["roots"]; table?: string | string[] };

export const TRACING: Question<Options, TraceRootsResult> = {
  own: ["table"],
  ask(network, { vertex, table = [], ...options }) {
    const unknown = [table].flat().find((name) => !Object.hasOwn(TABLES, name));
    if (unknown !== undefined) {
      const message = `\`table\` cannot be ${quote(String(unknown))}. Give any of ${Object.keys(TABLES).map(quote).join(", ")}.`;
      throw new FirebreakError(message, { option: "table" });
    }
    if (!vertex?.length) {
      throw new FirebreakError("There is no vertex to trace. Give one or more as `vertex`.", { option: "vertex" });
    }
    return traceRoots(network, { ...options, roots: vertex });
  },
  fields: (result, _, { table = [] }) =>
    Object.fromEntries(["traces", ...[table].flat()].map((name) => [name, TABLES[name](result)])),
  report: "trace",
  repeats: true,
};
