import type { Command } from "commander";
import { Option } from "commander";
import type { CurveOptions } from "../index.ts";
import type { Run } from "../web/findings/run.ts";
import { type Analysis, listFiles } from "./analysis.ts";
import { noteIdleFlags } from "./flag-notes.ts";
import { addSeed, cutKindOption, fileName, type NetworkFlags, numberThat } from "./options.ts";
import { readOptions } from "./reading-flags.ts";
import type { ReportRequest } from "./report.ts";

// What the commands that search share.

export interface ReportFlags extends NetworkFlags, Pick<ReportRequest, "noun" | "sizeNoun" | "map"> {
  report?: string;
  /** Further files that a report names as its inputs. */
  plan?: string;
  roots?: string;
}

export interface PlanningFlags extends ReportFlags {
  timeLimit?: number;
  seed?: number;
}

/** With --report, the share of the time that planning may use. */
const PLANNING_SHARE = 0.8;

export function addPlanning(command: Command): void {
  command.addOption(cutKindOption("what one cut removes: a link (the default), one contact or a vertex"));
  addEffort(command);
}

export function addEffort(command: Command): void {
  command.option(
    "--time-limit <SECONDS>",
    "end after this long, reading included (default: a fixed effort, so that a run repeats exactly)",
    numberThat((seconds) => seconds > 0, "a number of seconds above 0"),
  );
  addSeed(command);
}

const NOUNS = ["holdings", "people", "animals", "individuals", "vertices"];

export function addReport(command: Command): void {
  command
    .option("--report <FILE.html>", "write a report to open in a browser", fileName)
    .addOption(new Option("--noun <WORD>", "what the report calls the vertices").choices(NOUNS))
    .option("--size-noun <WORD>", "what the report says that --size counts, such as pigs")
    .option("--no-map", "leave maps, and with them all coordinates, out of the report")
    .hook("preAction", () => {
      const { report, noun, sizeNoun, map } = command.opts<ReportFlags>();
      if (report) return;
      noteIdleFlags(command, { "--noun": noun, "--size-noun": sizeNoun, "--no-map": !map }, "without --report");
    });
}

/** The library's options, with a share of what is left of --time-limit, which counts from the start of the process. */
export function planningOptions({ options }: Analysis, flags: PlanningFlags): Omit<CurveOptions, "limits"> {
  return {
    ...options,
    cut: flags.cut,
    seed: flags.seed,
    timeLimit: timeLeft(flags, flags.report ? PLANNING_SHARE : 1),
  };
}

export function timeLeft({ timeLimit }: PlanningFlags, share: number = 1): number | undefined {
  return timeLimit && Math.max(0, share * (timeLimit - process.uptime()));
}

/** `paths` are the files of contacts. */
export function reportRequest(paths: string[], flags: ReportFlags): ReportRequest {
  const { attributes, saved, plan, roots, noun, sizeNoun, map } = flags;
  const names = [...paths, attributes, ...Object.values(listFiles(flags)), saved, plan, roots];
  return {
    inputs: [...new Set(names)].filter((name) => name !== undefined).map((name) => ({ name })),
    args: process.argv.slice(2),
    reading: readOptions(flags),
    ...{ noun, sizeNoun, map },
  };
}

/** Writes --report, which must be among the job's outputs. */
export function writeReport(
  { job, network, flags }: Analysis<PlanningFlags>,
  paths: string[],
  run: Run,
): Promise<void> {
  return job.write("--report", "the report", async () => {
    const { report } = await import("./report.ts");
    return report(network, run, reportRequest(paths, flags), timeLeft(flags));
  });
}
