import type { Command } from "commander";
import {
  FirebreakError,
  formatTable,
  type Network,
  readVertexList,
  type SimulateOptions,
  type SimulateResult,
  simulate,
} from "../../index.ts";
import { readPlanFlag, runAnalysis } from "../analysis.ts";
import { noteIdleFlags } from "../flag-notes.ts";
import { examples } from "../help.ts";
import { simulateSummary } from "../lines/simulate.ts";
import {
  addCommon,
  addCosts,
  addNetwork,
  addSeed,
  count,
  fileName,
  type NetworkFlags,
  numberThat,
  planKindOption,
} from "../options.ts";
import { addSaved } from "../saved.ts";

interface Flags extends NetworkFlags {
  probability?: number;
  plan?: string;
  sentinels?: string;
  runs?: number;
  seed?: number;
  compare?: boolean;
}

export const chance = numberThat((value) => value >= 0 && value <= 1, "a number from 0 to 1, such as 0.3 for 30%");

export function define(command: Command): void {
  command
    .description("Simulate outbreaks from random sources, with and without a plan, to see what a typical one does.")
    .option("--probability <P>", "the chance that one contact transmits, from 0 to 1", chance)
    .option("--plan <CUTS>", "also make each run under this plan", fileName)
    .option("--sentinels <FILE>", "the vertices that are tested: also give each run's size at detection", fileName)
    .option("--runs <N>", "how many outbreaks (default: 1,000)", count)
    .option("--compare", "spend the plan's cost by rules of thumb too: at random, by degree, contacts or chains")
    .addOption(planKindOption())
    .hook("preAction", () => {
      const { cost, costs, protect, protectWhere, compare, keep } = command.opts<Flags>();
      const prices = { "--cost": cost, "--costs": costs, "--protect": protect, "--protect-where": protectWhere };
      if (!compare) noteIdleFlags(command, prices, "without --compare");
      noteIdleFlags(command, { "--keep": keep }, "in simulate");
    })
    .action(run);
  addSaved(command);
  addSeed(command);
  addCommon(command, "the table run,source,before,after");
  addCosts(command);
  addNetwork(command);
  examples(command, {
    "What does the plan do for a typical outbreak?":
      "simulate movements.csv --directed --plan cuts.csv --probability 0.5",
    "Is it better than rules of thumb?":
      "simulate movements.csv --directed --plan cuts.csv --probability 0.5 --compare",
    "How soon would these tests find an outbreak?":
      "simulate movements.csv --directed --sentinels test.csv --probability 0.5",
  });
}

function run(paths: string[], given: Flags): Promise<void> {
  if (given.probability === undefined && given.saved === undefined) {
    throw new FirebreakError("Give --probability, the chance that one contact transmits. For 30%, give 0.3.");
  }
  const inputs = { "--plan": given.plan, "--sentinels": given.sentinels };
  return runAnalysis(paths, given, { inputs }, async (analysis) => {
    const { job, network, options, flags, compute } = analysis;
    const { probability, runs, seed, compare } = given;
    const plan = given.plan ? await readPlanFlag(analysis, given.plan, given.cut) : undefined;
    const sentinels = given.sentinels ? await analysis.readList(readVertexList, given.sentinels) : undefined;
    const result = await compute("Simulating", () =>
      simulate(network, { ...options, plan, sentinels, probability, runs, seed, compare } as SimulateOptions),
    );
    const { sizes, notes: _notes, ...json } = result;
    await job.write("--out", "each run's sizes", () =>
      formatTable(["run", "source", "before", ...(sizes.after ? ["after"] : [])], sizeRows(network, sizes)),
    );
    return { json, ...simulateSummary(network, result, flags) };
  });
}

function* sizeRows({ vertices }: Network, sizes: SimulateResult["sizes"]): Iterable<(string | number)[]> {
  const { source, before, after } = sizes;
  for (let run = 0; run < source.length; run++) {
    yield [run + 1, vertices[source[run]], before[run], ...(after ? [after[run]] : [])];
  }
}
