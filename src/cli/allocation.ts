import { type Command, Option } from "commander";
import { type AllocateOptions, type AllocateResult, formatPlan, type Network, withAttributes } from "../index.ts";
import type { Run } from "../web/findings/run.ts";
import { runAnalysis } from "./analysis.ts";
import { chance } from "./commands/simulate.ts";
import { allocationSummary, firstRowLines } from "./lines/allocation.ts";
import { addCommon, addCosts, addNetwork, numberThat } from "./options.ts";
import { addReport, type PlanningFlags, planningOptions, writeReport } from "./planning.ts";
import { addSave, writeSaved } from "./saved.ts";

// What `allocate` and `sentinels` share.

export interface AllocationFlags extends PlanningFlags, Pick<AllocateOptions, "budget" | "probability" | "for"> {
  save?: string;
}

export function addQuestion(command: Command, budget: string): void {
  command
    .requiredOption(
      "--budget <K>",
      budget,
      numberThat((value) => value >= 0, "a number of at least 0"),
    )
    .option("--probability <P>", "the chance that one contact transmits, from 0 to 1 (default: 1)", chance)
    .addOption(
      new Option(
        "--for <CONTACTS>",
        "plan for a forecast of the next period (the default), or for the recorded contacts",
      ).choices(["next", "recorded"]),
    );
}

export function addFilesAndModel(command: Command, out: string): void {
  addCommon(command, out);
  addSave(command);
  addReport(command);
  addCosts(command);
  addNetwork(command);
}

export function runAllocation(
  name: "allocate" | "sentinels",
  call: (network: Network, options: AllocateOptions) => Promise<AllocateResult>,
  paths: string[],
  flags: AllocationFlags,
): Promise<void> {
  const outputs = { "--report": flags.report, "--save": flags.save };
  const what = name === "allocate" ? "the plan" : "the sentinels";
  return runAnalysis(paths, flags, { outputs }, async (analysis) => {
    const { job, network, compute } = analysis;
    const options = {
      ...planningOptions(analysis, flags),
      budget: flags.budget,
      probability: flags.probability,
      for: flags.for,
    };
    job.stopOnInterrupt("Stopping with the best choice so far.");
    const result = await compute("Preparing", () => call(network, options));
    const { plan, notes: _notes, ...json } = result;
    await job.write("--out", what, () => formatPlan({ ...plan, cuts: withAttributes(network, plan.cuts, flags.keep) }));
    await writeSaved(analysis, name, options, result);
    await writeReport(analysis, paths, { kind: name, options, result } as Run);
    const { lines, notes } = allocationSummary(network, result, flags);
    if (!flags.out && !flags.report && !flags.save && result.cuts > 0) {
      lines.push(...firstRowLines(result), ["Next", `add --out list.csv to keep ${what}, or --report report.html`]);
    }
    return { json, lines, notes };
  });
}
