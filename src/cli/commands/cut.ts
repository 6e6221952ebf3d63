import { type Command, Option } from "commander";
import {
  type CutOptions,
  type CutResult,
  cut,
  FirebreakError,
  formatContacts,
  formatPlan,
  type HoldoutResult,
  holdout,
  type Method,
  NoPlanError,
  readVertexList,
} from "../../index.ts";
import { formatJson } from "../../internal.ts";
import { type Analysis, runAnalysis } from "../analysis.ts";
import { examples } from "../help.ts";
import { readText } from "../input.ts";
import type { Outcome } from "../job.ts";
import { cutSummary, firstCutLines } from "../lines/cut.ts";
import { witnessLines } from "../lines/outbreak.ts";
import { addCommon, addCosts, addNetwork, fileName, LIMIT_HELP, numberThat } from "../options.ts";
import { addPlanning, addReport, type PlanningFlags, planningOptions, writeReport } from "../planning.ts";
import { addSave, writeSaved } from "../saved.ts";
import { STATUS } from "../status.ts";

interface Flags extends PlanningFlags {
  maxReach?: string;
  budget?: number;
  method?: Method;
  layout?: string;
  decomposition?: string;
  holdoutFrom?: string;
  certificate?: string;
  remaining?: string;
  save?: string;
}

type Result = CutResult & Partial<HoldoutResult>;

const METHODS: Method[] = ["auto", "exact", "subtree", "cutwidth", "treewidth", "matching", "brute-force"];
const STATUS_OF_ANSWER = { yes: STATUS.done, no: STATUS.no, unknown: STATUS.undecided };

const DESCRIPTION = `Find a plan of cuts, verify it, and bound how much better any plan could be.

  --max-reach H             the cheapest plan that keeps every outbreak to H
  --budget K                the smallest limit that a cost of K buys
  --max-reach H --budget K  is there such a plan? yes, no or unknown

Ctrl-C ends the search early, and keeps the best plan so far.`;

export function define(command: Command): void {
  const amount = numberThat((value) => value >= 0, "a number of at least 0");
  command
    .description(DESCRIPTION)
    .option("--max-reach <H>", LIMIT_HELP)
    .option("--budget <K>", "the most cuts or, with costs, the most that they may cost", amount);
  addPlanning(command);
  command
    .option("--holdout-from <T>", "plan on the contacts before T, and judge the plan on the rest")
    .addOption(new Option("--method <M>", "how to plan; the default is auto").choices(METHODS))
    .option("--layout <FILE>", "for cutwidth: every vertex, one a line", fileName)
    .option("--decomposition <FILE.td>", "for treewidth: a tree decomposition in the PACE format", fileName)
    .action(run);
  addCommon(command, "the plan, the cuts that matter most first");
  command
    .option("--certificate <FILE>", "write the proof of the bound, for verify to check", fileName)
    .option("--remaining <FILE>", "write the contacts that the plan leaves", fileName);
  addSave(command);
  addReport(command);
  addCosts(command);
  addNetwork(command);
  examples(command, {
    "Keep every outbreak to 10 holdings": "cut movements.csv --directed --max-reach 10 --out cuts.csv",
    "With a proof and a report":
      "cut movements.csv --directed --max-reach 5% --certificate proof.json --report plan.html",
    "The best use of 20 vaccinations": "cut ward.csv --cut vertices --budget 20 --out vaccinate.csv",
    "Would it have worked from July on?": "cut movements.csv --directed --max-reach 10 --holdout-from 2023-07-01",
  });
}

function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.maxReach === undefined && flags.budget === undefined) {
    throw new FirebreakError("Give --max-reach (the largest outbreak allowed), --budget (the most cuts), or both.");
  }
  const inputs = { "--layout": flags.layout, "--decomposition": flags.decomposition };
  const outputs = {
    "--certificate": flags.certificate,
    "--remaining": flags.remaining,
    "--report": flags.report,
    "--save": flags.save,
  };
  return runAnalysis(paths, flags, { inputs, outputs }, async (analysis) => {
    const options = await cutOptions(analysis, flags);
    try {
      const result = await plan(analysis, options, flags);
      const unwritten = await writeFiles(analysis, result, options, paths, flags);
      return outcome(analysis, result, flags, unwritten);
    } catch (error) {
      if (error instanceof NoPlanError) return noPlan(error, flags);
      throw error;
    }
  });
}

async function cutOptions(analysis: Analysis, flags: Flags): Promise<CutOptions> {
  const { maxReach, budget, method } = flags;
  const layout = flags.layout ? await analysis.readList(readVertexList, flags.layout) : undefined;
  const decomposition = flags.decomposition ? await readText(flags.decomposition) : undefined;
  return { ...planningOptions(analysis, flags), maxReach, budget, method, layout, decomposition };
}

function plan({ job, network, compute }: Analysis, options: CutOptions, { holdoutFrom }: Flags): Promise<Result> {
  job.stopOnInterrupt("Stopping with the best plan so far.");
  return compute("Planning", () =>
    holdoutFrom === undefined ? cut(network, options) : holdout(network, { ...options, holdoutFrom }),
  );
}

/** Gives the files that were asked for but not written. The plan comes first, in case the user quits. */
async function writeFiles(
  analysis: Analysis,
  result: Result,
  options: CutOptions,
  paths: string[],
  flags: Flags,
): Promise<string[]> {
  const { job, network } = analysis;
  const fits = (result.answer ?? "yes") === "yes";
  if (fits) await job.write("--out", result.cuts > 0 ? "the plan" : "an empty plan", () => formatPlan(result.plan));
  await job.write("--certificate", "the proof of the bound", () => formatJson(result.certificate));
  await writeSaved(analysis, "cut", options, result);
  if (!fits) return [flags.out, flags.remaining, flags.report].filter((path) => path !== undefined);
  await job.write("--remaining", "the remaining contacts", () => formatContacts(network, result.plan));
  await writeReport(analysis, paths, { kind: "cut", options, result });
  return [];
}

function outcome({ network }: Analysis, result: Result, flags: Flags, unwritten: string[]): Outcome {
  const { plan: _plan, certificate: _certificate, earlier: _earlier, notes: _notes, ...json } = result;
  const { lines, notes } = cutSummary(network, result, flags);
  if (!flags.out && !flags.report && !flags.save && result.cuts > 0 && (result.answer ?? "yes") === "yes") {
    lines.push(...firstCutLines(result.plan), [
      "Next",
      "add --out cuts.csv to keep the plan, or --save work.json to keep it with its assumptions",
    ]);
  }
  const text = `No plan within the budget is known, so nothing was written to ${unwritten.join(" or ")}.`;
  return {
    json,
    lines,
    notes: unwritten.length > 0 ? [...notes, { level: "warning", text }] : notes,
    status: STATUS_OF_ANSWER[result.answer ?? "yes"],
  };
}

function noPlan({ message, witness }: NoPlanError, { budget }: Flags): Outcome {
  return {
    json: { ...(budget !== undefined && { answer: "no" }), witness },
    lines: [
      ["Plan", "NONE is possible"],
      ...witnessLines(witness, "an outbreak that passes the limit whatever is cut"),
    ],
    notes: [{ level: "warning", text: message }],
    status: STATUS.no,
  };
}
