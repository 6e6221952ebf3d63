import type { Command } from "commander";
import { FirebreakError, formatContacts, formatPlan, type PolicyResult, policy } from "../../index.ts";
import { runAnalysis } from "../analysis.ts";
import { examples } from "../help.ts";
import { type PolicyFlags, policySummary } from "../lines/policy.ts";
import { addCommon, addCosts, addNetwork, collect, fileName } from "../options.ts";
import { addEffort, addReport, type PlanningFlags, planningOptions, writeReport } from "../planning.ts";

interface Flags extends PolicyFlags, PlanningFlags {
  compare: boolean;
  remaining?: string;
}

const DESCRIPTION = `Try a movement rule on the recorded contacts: what it stops, what that costs,
and which outbreaks it leaves possible. Beside it stands what cutting chosen
contacts reaches for the same cost.

A CONDITION is COLUMN=VALUE, or with !=, <, <=, > or >=. It may name a column of
the contacts, source.COLUMN and target.COLUMN of --attributes, or distance in km.`;

export function define(command: Command): void {
  command
    .description(DESCRIPTION)
    .option("--standstill <D>", "nothing may leave a vertex for this long after an arrival, such as 6d")
    .option("--ban <CONDITION>", "stop the contacts that meet this; repeatable", collect)
    .option("--exempt <CONDITION>", "never stop the contacts that meet this; repeatable", collect)
    .option("--no-compare", "skip the search for the best cuts at the same cost")
    .action(run);
  addEffort(command);
  addCommon(command, "the stopped contacts as a plan");
  command.option("--remaining <FILE>", "write the contacts that the rule leaves", fileName);
  addReport(command);
  addCosts(command);
  addNetwork(command);
  examples(command, {
    "A six-day standstill, except for slaughter":
      "policy movements.csv --directed --attributes holdings.csv --standstill 6d --exempt target.kind=abattoir",
    "No trade between regions":
      'policy movements.csv --directed --attributes holdings.csv --ban "source.region!=target.region"',
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  const { standstill, ban, exempt, compare } = flags;
  if (standstill === undefined && ban === undefined) {
    throw new FirebreakError("There is no rule to try. Give --standstill, --ban or both.");
  }
  const outputs = { "--remaining": flags.remaining, "--report": flags.report };
  return runAnalysis(paths, flags, { outputs }, async (analysis) => {
    const { job, network, compute } = analysis;
    const options = { ...planningOptions(analysis, flags), standstill, ban, exempt, compare };
    const result = await compute("Applying the rule", () => policy(network, options));
    await job.write("--out", "the stopped contacts", () => formatPlan(result.plan));
    await job.write("--remaining", "the remaining contacts", () => formatContacts(network, result.plan));
    await writeReport(analysis, paths, { kind: "policy", options, result });
    return { json: jsonOf(result), ...policySummary(network, result, flags) };
  });
}

function jsonOf({ plan: _plan, targeted, ...figures }: PolicyResult): object {
  if (!targeted) return figures;
  const { plan: _cuts, certificate: _certificate, notes: _notes, ...comparison } = targeted;
  return { ...figures, targeted: comparison };
}
