import { type Command, Option } from "commander";
import {
  FirebreakError,
  formatTraces,
  type Plan,
  type Root,
  type RootTrace,
  readRoots,
  type TraceRootsResult,
  trace,
  traceRoots,
} from "../../index.ts";
import { firstCommonSources, formatNumber } from "../../internal.ts";
import { type Analysis, readPlanFlag, runAnalysis } from "../analysis.ts";
import { examples } from "../help.ts";
import type { Outcome } from "../job.ts";
import { STEPS_SHOWN, type TraceFlags, traceRootsSummary, traceSummary } from "../lines/trace.ts";
import { addCommon, addNetwork, collect, count, fileName, planKindOption } from "../options.ts";
import { addReport, type PlanningFlags, writeReport } from "../planning.ts";
import type { Line } from "../summary.ts";

interface Flags extends TraceFlags, PlanningFlags {
  vertex?: string[];
  roots?: string;
  both?: boolean;
  lookBack?: string;
  anyStart?: boolean;
  summary?: string;
  reached?: string;
  contacts?: string;
  commonSources?: string;
}

/** By the library's name: the flag that writes a table, and what it holds. */
const TABLES = {
  summary: ["--summary", "the counts of each root"],
  reached: ["--reached", "each vertex with its fewest steps"],
  contacts: ["--contacts", "every contact on a chain"],
  commonSources: ["--common-sources", "the common sources"],
} as const;
const TABLE_NAMES = Object.keys(TABLES) as (keyof typeof TABLES)[];

/** Beyond this, the lists of --json would pass the longest text that a program can hold. */
const MAX_LISTED_VERTICES = 500_000;
const COMMON_SOURCES_LISTED = 100;

const DESCRIPTION = `Show whom a vertex can have infected, when and through whom, or where its
infection can be from. With several roots, such as the holdings that tested
positive, it also finds the sources that they may have in common.`;

export function define(command: Command): void {
  command
    .description(DESCRIPTION)
    .option("--vertex <V>", "a root, as the contacts spell it; repeatable", collect)
    .option("--roots <FILE>", "roots with windows of their own: vertex, and perhaps from and until", fileName)
    .option("--backward", "show every origin, and its way to the root")
    .addOption(new Option("--both", "trace backward and forward").conflicts("backward"))
    .option("--at <T>", "when a root is infected (default: when its outbreak is largest); backward, the latest time")
    .option("--look-back <D>", "start each window this long before its end, such as 21d")
    .option("--any-start", "under a longest wait, follow all of a root's contacts, not just its largest outbreak")
    .option("--max-steps <N>", "follow no chain further than this", count)
    .option("--plan <CUTS>", "trace what this plan leaves", fileName)
    .addOption(planKindOption())
    .action(run);
  addCommon(command, "the table step,after,vertex,via,time; for several traces it starts with root,direction");
  for (const [flag, what] of Object.values(TABLES)) command.option(`${flag} <FILE>`, `write ${what}`, fileName);
  addReport(command);
  addNetwork(command);
  examples(command, {
    "The worst that can start at one holding": "trace movements.csv --directed --vertex farm-012",
    "Where can an infection found on 1 June be from?":
      "trace movements.csv --directed --vertex farm-012 --backward --at 2023-06-01",
    "Both ways from all that tested positive, 60 days back, with a report":
      "trace movements.csv --directed --min-wait 0 --roots positive.csv --both --look-back 60d --report trace.html",
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  if (!flags.vertex && !flags.roots) {
    throw new FirebreakError("Say where to start: give --vertex a name, or --roots a file of them.");
  }
  const inputs = { "--plan": flags.plan, "--roots": flags.roots };
  const tables = Object.fromEntries(TABLE_NAMES.map((table) => [TABLES[table][0], flags[table]]));
  const outputs = { ...tables, "--report": flags.report };
  return runAnalysis(paths, flags, { inputs, outputs }, async (analysis) => {
    const plan = flags.plan ? await readPlanFlag(analysis, flags.plan, flags.cut) : undefined;
    const more = [flags.lookBack, flags.anyStart, flags.maxSteps, ...Object.values(outputs)];
    const isPlain = isSingle(flags) && more.every((value) => value === undefined);
    return isPlain ? traceOne(analysis, plan) : traceMany(analysis, plan, paths);
  });
}

/** One root in one direction, whose JSON and table do not name them. */
const isSingle = ({ vertex, roots, both }: Flags): boolean => vertex?.length === 1 && !roots && !both;

async function traceOne({ job, network, options, flags, compute }: Analysis<Flags>, plan?: Plan): Promise<Outcome> {
  const { vertex: [vertex] = [], at, backward } = flags;
  const result = await compute("Tracing", () => trace(network, { ...options, vertex, at, backward, plan }));
  await job.write("--out", "every step", () => formatTraces(result));
  const { lines, notes } = traceSummary(network, result, flags);
  const unseen = result.steps.length > STEPS_SHOWN && !flags.out;
  return { json: result, notes, lines: unseen ? [...lines, ["Next", "--out writes all the steps"]] : lines };
}

async function traceMany(analysis: Analysis<Flags>, plan: Plan | undefined, paths: string[]): Promise<Outcome> {
  const { job, network, flags, compute } = analysis;
  const { at, backward, both, lookBack, anyStart, maxSteps } = flags;
  const roots = await rootsOf(analysis);
  const options = { ...analysis.options, roots, at, backward, both, lookBack, anyStart, maxSteps, plan };
  const { result, summary } = await compute("Tracing", async () => {
    const result = await traceRoots(network, options);
    return { result, summary: traceRootsSummary(network, result, flags) };
  });
  await job.write("--out", "every step", () => formatTraces(isSingle(flags) ? result.traces[0] : result));
  for (const table of TABLE_NAMES) {
    const [flag, what] = TABLES[table];
    await job.write(flag, what, () => formatTraces(result, table));
  }
  await writeReport(analysis, paths, { kind: "trace", options, result });
  const writes = flags.out || flags.report || TABLE_NAMES.some((table) => flags[table]);
  const next: Line = [
    "Next",
    "--reached FILE lists the vertices, --contacts FILE the contacts, and --report FILE.html draws them",
  ];
  const lines = writes ? summary.lines : [...summary.lines, next];
  return { lines, notes: summary.notes, json: flags.json ? jsonOf(analysis, result) : {} };
}

async function rootsOf({ flags, readList }: Analysis<Flags>): Promise<Root[]> {
  const typed = (flags.vertex ?? []).map((vertex): Root => ({ vertex }));
  const roots = [...typed, ...(flags.roots ? await readList(readRoots, flags.roots) : [])];
  // --look-back counts from the end that was asked for, and not from the last contact before it.
  return flags.lookBack === undefined ? roots : roots.map((root) => ({ until: flags.until, ...root }));
}

function jsonOf({ job, flags }: Analysis<Flags>, result: TraceRootsResult): object {
  const fits = result.traces.reduce((total, { chain }) => total + chain, 0) <= MAX_LISTED_VERTICES;
  const counts = ["vertex", "direction", "from", "until", "reach", "direct", "chain"] as const;
  const keys: (keyof RootTrace)[] = fits ? [...counts, "start", "steps", "origins", "reached"] : [...counts];
  const traces = result.traces.map((trace) => Object.fromEntries(keys.map((key) => [key, trace[key]])));
  if (!fits) {
    const text = `The traces hold more than ${formatNumber(MAX_LISTED_VERTICES)} vertices in all, so the JSON has only their counts, and the first ${COMMON_SOURCES_LISTED} common sources. --out, --reached and --common-sources write all.`;
    job.say([], [{ level: "warning", text }]);
  }
  if (isSingle(flags)) return traces[0];
  return { traces, commonSources: firstCommonSources(result, fits ? Infinity : COMMON_SOURCES_LISTED).sources };
}
