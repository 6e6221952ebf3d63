import type { Command } from "commander";
import { Option } from "commander";
import type { CurveOptions } from "../index.ts";
import type { Analysis } from "./analysis.ts";
import { addSeed, cutKindOption, fileName, type NetworkFlags, numberThat } from "./options.ts";
import { readOptions } from "./reading-flags.ts";
import type { ReportRequest } from "./report.ts";

// What the commands that search share.

export interface PlanningFlags extends NetworkFlags {
  timeLimit?: number;
  seed?: number;
  report?: string;
  noun?: ReportRequest["noun"];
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

export function addReport(command: Command): void {
  command
    .option("--report <FILE.html>", "write a report to open in a browser", fileName)
    .addOption(
      new Option("--noun <WORD>", "what the report calls the vertices").choices([
        "holdings",
        "individuals",
        "vertices",
      ]),
    );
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

export function reportRequest(paths: string[], flags: PlanningFlags): ReportRequest {
  const names = [...paths, flags.costs, flags.protect, flags.sources].filter((name) => name !== undefined);
  return {
    inputs: names.map((name) => ({ name })),
    args: process.argv.slice(2),
    reading: readOptions(flags),
    noun: flags.noun,
  };
}
