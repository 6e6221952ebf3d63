import { type Root, readRoots } from "../../read/roots.ts";
import { formatNumber, warning } from "../../support/messages.ts";
import type { Output, Question } from "../asking/question.ts";
import { lacksZones, ZONE_OUTPUTS, zonesInJson } from "../zones/outputs.ts";
import { firstCommonSources } from "./excerpt.ts";
import { traceDetails } from "./lines.ts";
import { atRiskOf } from "./linked.ts";
import { type TraceTable, tableOfRows, traceTable } from "./tables.ts";
import { traceRoots } from "./trace-roots.ts";
import type { RootTrace, TraceRootsOptions, TraceRootsResult } from "./types.ts";
import { traceAnswer } from "./words.ts";

type Options = Partial<TraceRootsOptions> & { vertex?: string | readonly (string | Root)[] };

/** Beyond this, the lists of the JSON would pass the longest text that a program can hold. */
const MAX_LISTED_VERTICES = 500_000;
const COMMON_SOURCES_LISTED = 100;

const DESCRIPTION = `Show whom a vertex can have infected, when and through whom, or where its
infection can be from. With several roots, such as the holdings that tested
positive, it also finds the sources that they may have in common.
It follows chains only: to rank whom to visit from test results, use risk.`;

/** One root in one direction, whose JSON and table do not name them. */
const isSingle = ({ vertex = [], roots, both }: Options): boolean => [vertex].flat().length === 1 && !roots && !both;

const tableOutput = (table: TraceTable, what: string, fileName: string): Output<Options, TraceRootsResult> => ({
  ...{ what, fileName },
  table: (result) => traceTable(result, table),
});

export const question: Question<Options, TraceRootsResult> = {
  description: DESCRIPTION,
  examples: {
    "The worst that can start at one holding": "trace movements.csv --directed --vertex farm-012",
    "Where can an infection found on 1 June be from?":
      "trace movements.csv --directed --vertex farm-012 --backward --at 2023-06-01",
    "Both ways from all that tested positive, 60 days back, with a report":
      "trace movements.csv --directed --min-wait 0 --roots positive.csv --both --look-back 60d --report trace.html",
  },
  calls: ["trace", "traceRoots"],
  main: ["vertex", "roots", "backward", "both", "at", "lookBack", "zones", "atRisk"],
  rows: { plan: { help: "trace what this plan leaves" } },
  readers: { roots: readRoots },
  lacks: (given) =>
    [given.vertex ?? []].flat().length === 0 && !given.roots
      ? "Say where to start: give `vertex` a name, or `roots` a list of them."
      : lacksZones(given),
  stage: "Tracing",
  run: (network, { vertex = [], roots = [], ...options }) =>
    traceRoots(network, { ...options, roots: [...[vertex].flat(), ...roots] }),
  figures(result, { options }) {
    const fits = result.traces.reduce((total, { chain }) => total + chain, 0) <= MAX_LISTED_VERTICES;
    const counts = ["vertex", "direction", "from", "until", "reach", "direct", "chain"] as const;
    const keys: (keyof RootTrace)[] = fits ? [...counts, "start", "steps", "origins", "reached"] : [...counts];
    const traces = result.traces.map((trace) => Object.fromEntries(keys.map((key) => [key, trace[key]])));
    const text = `The traces hold more than ${formatNumber(MAX_LISTED_VERTICES)} vertices in all, so the JSON has only their counts, and the first ${COMMON_SOURCES_LISTED} common sources. \`out\`, \`reached\` and \`commonSources\` write all.`;
    const notes = fits ? [] : [warning("lists-left-out", text)];
    if (isSingle(options)) return { ...traces[0], ...zonesInJson(result.zones), notes };
    return {
      traces,
      commonSources: firstCommonSources(result, fits ? Infinity : COMMON_SOURCES_LISTED).sources,
      ...zonesInJson(result.zones),
      notes,
    };
  },
  outputs: {
    out: {
      what: "every step",
      detail: "step,after,vertex,via,time; for several traces it starts with root,direction",
      fileName: "steps.csv",
      table: (result, { options }) => traceTable(isSingle(options) ? result.traces[0] : result),
    },
    summary: tableOutput("summary", "the counts of each root", "trace-summary.csv"),
    reached: tableOutput("reached", "each vertex with its earliest exposure and its chain", "reached.csv"),
    contacts: tableOutput("contacts", "every contact on a chain", "traced-contacts.csv"),
    commonSources: tableOutput("commonSources", "the common sources", "common-sources.csv"),
    atRisk: {
      what: "one row for each vertex on any forward chain",
      detail: "vertex,fewestSteps,roots,via,time,walk",
      fileName: "at-risk.csv",
      table: (result) =>
        tableOfRows(["vertex", "fewestSteps", "roots", "via", "time", "arrival", "walk"], atRiskOf(result)),
    },
    ...ZONE_OUTPUTS,
  },
  reports: true,
  answer: traceAnswer,
  details: traceDetails,
};
