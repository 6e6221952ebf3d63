import type { Command } from "commander";
import { formatTable, type GenerateOptions, generate, type Network, withAttributes } from "../../index.ts";
import { examples } from "../help.ts";
import { runJob } from "../job.ts";
import { addCommon, type CommonFlags, count, fileName, flagOption } from "../options.ts";
import { defineConstructions } from "./generate-constructions.ts";
import { CONTACTS_HELP, withOutput, writeContacts } from "./generate-output.ts";

type Flags = CommonFlags & Omit<GenerateOptions, "kind" | "attributes"> & { attributes?: string };

const TIMES = {
  "--times <N>": "times are drawn from 1 to N (default: 100)",
  "--meetings <N>": "how often each pair meets (default: 1)",
};
const VERTICES = { "--vertices <N>": "how many vertices (default: 100)" };

const SYNTHETIC: Record<GenerateOptions["kind"], { summary: string; sizes: Record<string, string>; example: string }> =
  {
    trade: {
      summary: "a year of movements between farms, markets and abattoirs",
      sizes: {
        "--holdings <N>": "how many holdings (default: 300)",
        "--movements <N>": "how many movements (default: 7 for each holding)",
      },
      example: "--holdings 1000 --attributes holdings.csv",
    },
    random: {
      summary: "random pairs at random times",
      sizes: { ...VERTICES, "--edges <N>": "how many pairs meet (default: twice the vertices)", ...TIMES },
      example: "--vertices 50 --edges 120 --seed 7",
    },
    path: { summary: "a path with random times", sizes: { ...VERTICES, ...TIMES }, example: "--vertices 1000" },
    tree: {
      summary: "a random tree with random times",
      sizes: { ...VERTICES, "--degree <N>": "the most neighbours of a vertex (default: 3)", ...TIMES },
      example: "--vertices 1000 --degree 4",
    },
    grid: {
      summary: "a grid with random times",
      sizes: {
        "--rows <N>": "how many rows (default: 10)",
        "--columns <N>": "how many columns (default: 10)",
        ...TIMES,
      },
      example: "--rows 2 --columns 500",
    },
  };

export function define(command: Command): void {
  command
    .description("Write a synthetic network, or one of the constructions that show why the problem is hard.")
    .usage("KIND [options]")
    .helpCommand(false);
  for (const kind of Object.keys(SYNTHETIC) as GenerateOptions["kind"][]) defineSynthetic(command.command(kind), kind);
  defineConstructions(command);
  examples(command, {
    "A synthetic year of trade": "generate trade --holdings 1000 --out trade.csv",
    "A hard problem, from a formula": "generate sat formula.cnf --out hard.csv",
    "The options of one kind": "generate grid --help",
  });
}

function defineSynthetic(command: Command, kind: GenerateOptions["kind"]): void {
  const { summary, sizes, example } = SYNTHETIC[kind];
  command.summary(summary).description(`Write a synthetic network: ${summary}.`);
  for (const [flag, description] of Object.entries(sizes)) command.option(flag, description, count);
  if (kind === "trade")
    command.option("--attributes <FILE>", "also write each holding's kind, region, animals and place", fileName);
  else command.option("--directed", "contacts lead one way, so a pair may meet in both directions");
  command.addOption(flagOption("seed"));
  addCommon(command, CONTACTS_HELP);
  examples(command, { "The same options give the same file": `generate ${kind} ${example} --out ${kind}.csv` });
  command.action(({ attributes, ...flags }: Flags) =>
    runJob(withOutput(flags), { outputs: { "--attributes": attributes } }, async (job) => {
      job.run.onProgress?.({ stage: "Generating" });
      const { json, out, quiet, threads, ...options } = flags;
      const network = generate({ ...options, kind, attributes: attributes !== undefined });
      await job.write("--attributes", "the synthetic attributes", () => attributeTable(network));
      return writeContacts(job, network);
    }),
  );
}

function attributeTable(network: Network): Iterable<string> {
  const names = network.attributes?.names ?? [];
  const vertices = network.vertices.map((vertex) => ({ vertex }));
  const rows = withAttributes(network, vertices, names).map(({ vertex, kept = {} }) => [
    vertex,
    ...Object.values(kept),
  ]);
  return formatTable(["vertex", ...names], rows);
}
