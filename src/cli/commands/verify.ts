import type { Command } from "commander";
import { FirebreakError, type VerifyOptions, verify } from "../../index.ts";
import { parseJson } from "../../internal.ts";
import { readPlanFlag, requireKind, runAnalysis } from "../analysis.ts";
import { noteIdleKeep } from "../flag-notes.ts";
import { examples } from "../help.ts";
import { readAs } from "../input.ts";
import { stepTable } from "../lines/outbreak.ts";
import { verifySummary } from "../lines/verify.ts";
import { addCommon, addCosts, addNetwork, fileName, LIMIT_HELP, planKindOption } from "../options.ts";
import { addReport, type ReportFlags, writeReport } from "../planning.ts";
import { addSaved } from "../saved.ts";
import { STATUS } from "../status.ts";
import { withFlags } from "../text.ts";

interface Flags extends ReportFlags {
  maxReach?: string;
  certificate?: string;
}

export function define(command: Command): void {
  command
    .description(
      "Check that a plan keeps every outbreak within a limit, or show one that passes it. Give --saved, or give --plan and --max-reach with the direction and waits that the plan was made for.",
    )
    .option("--plan <CUTS>", "the cuts: columns source,target or source,target,time or vertex", fileName)
    .option("--max-reach <H>", LIMIT_HELP)
    .option("--certificate <FILE>", "also check this proof of a lower bound", fileName)
    .addOption(planKindOption())
    .hook("preAction", noteIdleKeep)
    .action(run);
  addSaved(command);
  addNetwork(command);
  addCosts(command);
  addCommon(command, "the steps of the outbreak that passes the limit, if any");
  addReport(command);
  examples(command, {
    "Check what cut --save wrote": "verify movements.csv --saved work.json",
    "Does it hold from July on?": "verify movements.csv --saved work.json --from 2023-07-01",
    "Check a plan from anywhere, and a proof":
      "verify movements.csv --directed --plan cuts.csv --max-reach 10 --certificate proof.json",
  });
}

const readCertificate = (path: string): Promise<unknown> =>
  readAs(path, (text) => parseJson(text, 'Give a file that "cut --certificate" wrote.'));

function run(paths: string[], given: Flags): Promise<void> {
  if (given.saved === undefined && (given.plan === undefined || given.maxReach === undefined)) {
    throw new FirebreakError("Give --plan (the cuts) and --max-reach (the largest outbreak allowed), or --saved.");
  }
  const inputs = { "--plan": given.plan, "--certificate": given.certificate };
  return runAnalysis(paths, given, { inputs, outputs: { "--report": given.report } }, async (analysis) => {
    const { job, network, flags, compute } = analysis;
    const path = flags.plan ?? (flags.saved as string);
    const plan = flags.plan ? await readPlanFlag(analysis, path, flags.cut) : undefined;
    const { kind } = plan ?? requireKind(analysis.options.saved?.plan as VerifyOptions["plan"], path, flags.cut);
    const certificate = flags.certificate ? await readCertificate(flags.certificate) : undefined;
    const options = { ...analysis.options, plan, maxReach: flags.maxReach, certificate } as VerifyOptions;
    const result = await compute("Verifying", () => verify(network, options));
    await job.write("--out", result.witness ? "the witness" : "an empty witness", () =>
      stepTable(result.witness?.steps ?? []),
    );
    await writeReport(analysis, paths, { kind: "verify", options, result });
    const { notes: _, ...figures } = result;
    const json = { ...figures, certificateFault: result.certificateFault && withFlags(result.certificateFault) };
    const status = result.holds && !result.certificateFault ? STATUS.done : STATUS.no;
    return { json, status, ...verifySummary(network, result, { ...flags, cut: kind }) };
  });
}
