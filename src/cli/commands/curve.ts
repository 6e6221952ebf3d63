import type { Command } from "commander";
import { curve, formatTable } from "../../index.ts";
import { runAnalysis } from "../analysis.ts";
import { examples } from "../help.ts";
import { curveSummary } from "../lines/curve.ts";
import { addCommon, addCosts, addNetwork } from "../options.ts";
import { addPlanning, addReport, type PlanningFlags, planningOptions, writeReport } from "../planning.ts";

interface Flags extends PlanningFlags {
  limits?: string[];
}

export function define(command: Command): void {
  command
    .description("Show what each limit on outbreaks costs: the best plan found, and a bound that no plan can beat.")
    .option("--limits <H,H,...>", "such as 5,10,20 or 1%,5% (default: about ten, up to the maximum reach)", (text) =>
      text.split(","),
    )
    .action(run);
  addPlanning(command);
  addCommon(command, "the table limit,cost,lowerBound");
  addReport(command);
  addCosts(command);
  addNetwork(command);
  examples(command, {
    "Where do more cuts stop paying?": "curve movements.csv --directed --report curve.html",
    "Three limits, as a table": "curve movements.csv --directed --limits 5,10,20 --out curve.csv",
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  return runAnalysis(paths, flags, { outputs: { "--report": flags.report } }, async (analysis) => {
    const { job, network, compute } = analysis;
    const options = { ...planningOptions(analysis, flags), limits: flags.limits };
    job.stopOnInterrupt("Stopping with the curve so far.");
    const result = await compute("Planning", () => curve(network, options));
    await job.write("--out", "the curve", () =>
      formatTable(
        ["limit", "cost", "lowerBound"],
        result.points.map(({ limit, cost, lowerBound }) => [limit, cost, lowerBound]),
      ),
    );
    await writeReport(analysis, paths, { kind: "curve", options, result });
    const { notes: _, ...json } = result;
    return { json, ...curveSummary(network, result, flags) };
  });
}
