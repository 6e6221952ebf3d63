import type { Command } from "commander";
import { formatTable, type Network, reach, withAttributes } from "../../index.ts";
import { keptCell } from "../../internal.ts";
import { runAnalysis } from "../analysis.ts";
import { examples } from "../help.ts";
import { reachSummary } from "../lines/reach.ts";
import { addCommon, addNetwork, cutKindOption, type NetworkFlags } from "../options.ts";

interface Flags extends NetworkFlags {
  backward?: boolean;
}

export function define(command: Command): void {
  command
    .description("Give every vertex's reach: the size of the largest outbreak that can start there, itself included.")
    .option("--backward", "count the vertices from which an outbreak can come to each vertex")
    // A script can then pass one set of model options to every command.
    .addOption(cutKindOption("no effect").hideHelp())
    .action(run);
  addNetwork(command);
  addCommon(command, "the table vertex,reach");
  examples(command, {
    "Every holding's largest outbreak": "reach movements.csv --directed --out reach.csv",
    "Ingoing contact chains, same-day ones included": "reach movements.csv --directed --backward --min-wait 0",
    "Infectious for two weeks, in two files": "reach jan.csv feb.csv --directed --max-wait 14d",
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  return runAnalysis(paths, flags, {}, async ({ job, network, options, compute }) => {
    const { backward } = flags;
    const result = await compute("Measuring reach", () => reach(network, { ...options, backward }));
    const { reach: sizes, notes: _, ...json } = result;
    await job.write("--out", "every vertex's reach", () => reachTable(network, sizes, flags.keep));
    return { json, ...reachSummary(network, result, flags) };
  });
}

function reachTable(network: Network, sizes: Int32Array, keep: Flags["keep"]): Iterable<string> {
  const rows = withAttributes(
    network,
    network.vertices.map((vertex) => ({ vertex })),
    keep,
  );
  const columns = Object.keys(rows[0]?.kept ?? {});
  return formatTable(
    ["vertex", "reach", ...columns],
    rows.map(({ vertex, kept }, row) => [vertex, sizes[row], ...columns.map((name) => keptCell(kept?.[name] ?? ""))]),
  );
}
