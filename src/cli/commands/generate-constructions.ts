import type { Command } from "commander";
import {
  type ClockOptions,
  type Construction,
  cliqueConstruction,
  satConstruction,
  setCoverConstruction,
} from "../../index.ts";
import type { Line } from "../../wording/lines.ts";
import { examples } from "../help.ts";
import { readText } from "../input.ts";
import { runJob } from "../job.ts";
import { addCommon, type CommonFlags, count } from "../options.ts";
import { CONTACTS_HELP, withOutput, writeContacts } from "./generate-output.ts";

interface Flags extends CommonFlags, ClockOptions {
  /** Only `clique` has it. */
  size: number;
}

interface Kind {
  summary: string;
  argument: [name: string, description: string];
  example: string;
  /** What the answer of `cut` says about the original problem. */
  meaning: string;
  build(text: string, flags: Flags): Construction<unknown>;
}

const KINDS: Record<string, Kind> = {
  clique: {
    summary: "the paper's construction from a clique problem",
    argument: ["<GRAPH>", 'a graph in the DIMACS format: "p edge VERTICES EDGES", then lines such as "e 1 2"'],
    example: "graph.col --size 4",
    meaning: "the answer is yes exactly if the graph has a clique of that size",
    build: cliqueConstruction,
  },
  sat: {
    summary: "the paper's construction from a 3,4-SAT formula",
    argument: ["<CNF>", "DIMACS CNF: three variables a clause, each in at most four clauses and with both signs"],
    example: "formula.cnf",
    meaning: "the answer is yes exactly if the formula is satisfiable",
    build: satConstruction,
  },
  "set-cover": {
    summary: "the paper's construction from a set cover problem",
    argument: ["<SETS>", "one set a line, with spaces between its elements"],
    example: "sets.txt",
    meaning: "the best plan has as many cuts as the smallest cover has sets",
    build: setCoverConstruction,
  },
};

/** Adds the hardness constructions to `generate`. */
export function defineConstructions(generate: Command): void {
  for (const [name, kind] of Object.entries(KINDS)) {
    const command = generate
      .command(name)
      .summary(kind.summary)
      .description(`Write ${kind.summary}: an undirected network on which ${kind.meaning}.`)
      .argument(...kind.argument);
    if (name === "clique") command.requiredOption("--size <R>", "the size of the clique, at least 3", count);
    command
      .option("--min-wait <A>", "build it for a clock with this shortest wait, a whole number from 1")
      .option("--max-wait <B>", "and with this longest wait")
      .action((path: string, flags: Flags) => run(kind, path, flags));
    addCommon(command, CONTACTS_HELP);
    examples(command, { "It says how to ask cut": `generate ${name} ${kind.example} --out hard.csv` });
  }
}

function run({ build, meaning }: Kind, path: string, flags: Flags): Promise<void> {
  return runJob(withOutput(flags), { inputs: { FILE: path } }, async (job) => {
    const { network, limit, budget } = build(await readText(path), flags);
    const { json, lines } = await writeContacts(job, network);
    const question = Object.entries({
      "max-reach": limit,
      budget,
      "min-wait": flags.minWait,
      "max-wait": flags.maxWait,
    })
      .filter(([, value]) => value !== undefined)
      .map(([flag, value]) => `--${flag} ${value}`);
    const next: Line = ["Ask", `cut with ${question.join(" ")}: ${meaning}`];
    return { json: { ...json, limit, budget }, lines: [...lines, next] };
  });
}
