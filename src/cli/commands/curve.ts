import { type Command, InvalidArgumentError, Option } from "commander";
import { curve, formatTable } from "../../index.ts";
import { runAnalysis } from "../analysis.ts";
import { noteIdleKeep } from "../flag-notes.ts";
import { examples } from "../help.ts";
import { curveSummary } from "../lines/curve.ts";
import { addCommon, addCosts, addNetwork, numberThat } from "../options.ts";
import { addPlanning, addReport, type PlanningFlags, planningOptions, writeReport } from "../planning.ts";

interface Flags extends PlanningFlags {
  limits?: string[];
  budgets?: number[] | "auto";
}

const LIMIT_COLUMNS = ["limit", "cost", "lowerBound"] as const;
const BUDGET_COLUMNS = ["budget", "cost", "limit", "meanReach", "bestRule"] as const;

const budget = numberThat((value) => value >= 0, "numbers of at least 0, such as 10,100,1000, or auto");

function budgetList(text: string): Flags["budgets"] {
  // In 1,000 the comma may be meant to group digits.
  if (/,0\d/.test(text)) throw new InvalidArgumentError("Commas separate the budgets, so write 1000 without one.");
  return text === "auto" ? text : text.split(",").map((item) => budget(item.trim()));
}

export function define(command: Command): void {
  command
    .description(
      "Show what each limit on outbreaks costs, beside a bound that no plan can beat, or what each budget buys, beside the best rule of thumb.",
    )
    .option("--limits <H,H,...>", "such as 5,10,20 or 1%,5% (default: about ten, up to the maximum reach)", (text) =>
      text.split(","),
    )
    .addOption(
      new Option("--budgets <K,K,...>", "such as 10,100,1000, or auto").argParser(budgetList).conflicts("limits"),
    )
    .hook("preAction", noteIdleKeep)
    .action(run);
  addPlanning(command);
  addCommon(command, `the table ${LIMIT_COLUMNS}, or with --budgets ${BUDGET_COLUMNS}`);
  addReport(command);
  addCosts(command);
  addNetwork(command);
  examples(command, {
    "Where do more cuts stop paying?": "curve movements.csv --directed --report curve.html",
    "What would 5, 10 or 20 vaccinations buy?": "curve movements.csv --directed --cut vertices --budgets 5,10,20",
    "Three limits, as a table": "curve movements.csv --directed --limits 5,10,20 --out curve.csv",
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  return runAnalysis(paths, flags, { outputs: { "--report": flags.report } }, async (analysis) => {
    const { job, network, compute } = analysis;
    const options = { ...planningOptions(analysis, flags), limits: flags.limits, budgets: flags.budgets };
    job.stopOnInterrupt("Stopping with the curve so far.");
    const result = await compute("Planning", () => curve(network, options));
    const columns = flags.budgets ? BUDGET_COLUMNS : LIMIT_COLUMNS;
    await job.write("--out", "the curve", () =>
      formatTable(
        columns,
        result.points.map((point) => columns.map((column) => point[column])),
      ),
    );
    await writeReport(analysis, paths, { kind: "curve", options, result });
    const { notes: _, ...json } = result;
    return { json, ...curveSummary(network, result, flags) };
  });
}
