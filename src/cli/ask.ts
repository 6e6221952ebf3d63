import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { NoPlanError, type Note } from "../index.ts";
import {
  type Answered,
  flagFor,
  forTerminal,
  GivenFile,
  optionsOf,
  outputText,
  type Prepared,
  prepare,
  type Question,
  type QuestionName,
  readingLines,
  requireEnough,
  run,
  savedText,
  summaryOf,
  witnessLines,
} from "../internal.ts";
import { flagOf, warning } from "../support/messages.ts";
import type { Line } from "../wording/lines.ts";
import { listText } from "../wording/words.ts";
import { splitSheet } from "./files.ts";
import { givenFile } from "./input.ts";
import { type Job, type Outcome, runJob } from "./job.ts";
import type { CommonFlags } from "./options.ts";
import { STATUS } from "./status.ts";
import { withFlags } from "./text.ts";

type Flags = CommonFlags & { timeLimit?: number; folder?: string; queue?: string } & Record<string, unknown>;

/** With --report, the share of the time that the question itself may use. */
const QUESTION_SHARE = 0.8;

/** Runs a question as a command: it checks the files, asks, writes the outputs and prints the result. */
export function askQuestion(kind: QuestionName, question: Question, paths: string[], flags: Flags): Promise<void> {
  const options = optionsFromFlags(question, flags);
  requireEnough(question, { ...flags, ...options });
  const lists = Object.entries(options).flatMap(([name, value]) => {
    const files = [value].flat().filter((file) => file instanceof GivenFile);
    return files.length > 0 ? [[flagOf(name), files.map((file) => file.name)]] : [];
  });
  const inputs: Record<string, string | string[]> = { FILE: paths, ...Object.fromEntries(lists) };
  const outputs = Object.fromEntries(
    outputNames(question).map((name) => [flagOf(name), flags[name] as string | undefined]),
  );
  return runJob(flags, { inputs, outputs }, async (job) => {
    job.say([], idleNotes(kind, question, flags));
    const findFile = (name: string): GivenFile | undefined => {
      const path = findBeside(name, [flags.saved as string, ...paths]);
      if (path === undefined) return undefined;
      inputs["--attributes"] = path;
      job.checkFiles({ inputs, outputs });
      return givenFile(path);
    };
    const request = { kind, files: paths.map(givenFile), options };
    const [prepared, read] = await timed(job, "Reading", () => prepare(request, { ...job.run, findFile }));
    job.say(readingLines(prepared), prepared.notes);
    if (flags.timeLimit) prepared.options.timeLimit = timeLeft(flags, flags.report ? QUESTION_SHARE : 1);
    if (question.whenStopped) job.stopOnInterrupt(question.whenStopped);

    const answer = async (): Promise<Answered> =>
      (flags.folder ?? flags.queue)
        ? (await import("./study-question.ts")).runAsStudy(job, prepared, flags)
        : run(prepared);
    const [answered, compute] = await timed(job, question.stage, () => answer().catch(keepNoPlan));
    const outcome =
      answered instanceof NoPlanError
        ? noPlanOutcome(answered, flags)
        : await deliver(job, answered, Object.values(inputs).flat(), flags);
    return { ...outcome, json: { ...countsOf(prepared), ...outcome.json, seconds: { read, compute } } };
  });
}

const filesOf = (paths: string | string[]) => (Array.isArray(paths) ? paths.map(givenFile) : givenFile(paths));

function optionsFromFlags(question: Question, flags: Flags): Record<string, unknown> {
  const rows = optionsOf(question).filter(([name]) => name in flags);
  const values = rows.map(([name, row]) => [name, row.file ? filesOf(flags[name] as string | string[]) : flags[name]]);
  return { cut: flags.cut, ...Object.fromEntries(values), ...(flags.undirected === true && { directed: false }) };
}

const outputNames = ({ outputs, saves, reports }: Question): string[] => [
  ...Object.keys(outputs),
  ...(saves ? ["save"] : []),
  ...(reports ? ["report"] : []),
];

/** A flag takes effect, or the user hears why not. */
function idleNotes(kind: QuestionName, question: Question, flags: Flags): Note[] {
  if (flags.report) return [];
  return optionsOf(question).flatMap(([name, row]) => {
    const circumstance = row.reportOnly
      ? "without --report"
      : name === "keep" && question.keeps === false && `on what ${kind} prints or writes`;
    if (!circumstance || !(name in flags)) return [];
    return warning("idle-option", `${flagFor(name, row)} has no effect ${circumstance}.`, { option: name });
  });
}

/** Files are often moved together, so one that is not where it was may lie beside the others. */
function findBeside(name: string, others: string[]): string | undefined {
  const folders = others.map((other) => dirname(other));
  const places = [join(folders[0], name), ...folders.map((folder) => join(folder, basename(name))), name];
  return places.find((place) => existsSync(place));
}

/** Gives the result, and the seconds that it took. */
async function timed<Result>(job: Job, stage: string, call: () => Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  job.run.onProgress?.({ stage });
  const result = await call();
  return [result, Number(((performance.now() - start) / 1000).toFixed(4))];
}

/** A share of what is left of --time-limit, which counts from the start of the process. */
const timeLeft = ({ timeLimit }: Flags, share: number = 1): number | undefined =>
  timeLimit && Math.max(0, share * (timeLimit - process.uptime()));

function countsOf({ network: { vertices, contacts, reading } }: Prepared): object {
  return { vertices: vertices.length, contacts, columns: reading?.columns, skippedRows: reading?.skippedRows };
}

/** That protection leaves no plan is an answer, with a witness. */
function keepNoPlan(error: unknown): NoPlanError {
  if (error instanceof NoPlanError) return error;
  throw error;
}

function noPlanOutcome({ message, witness }: NoPlanError, { budget }: Flags): Outcome {
  return {
    json: { ...(budget !== undefined && { answer: "no" }), witness },
    lines: [
      ["Result", "No plan is possible."],
      ...witnessLines(witness, "an outbreak that passes the limit whatever is cut"),
    ],
    notes: [warning("no-plan", message)],
    status: STATUS.no,
  };
}

async function deliver(job: Job, answered: Answered, inputs: string[], flags: Flags): Promise<Outcome> {
  const { kind, question, display, result } = answered;
  const unwritten = await writeOutputs(job, answered, inputs, flags);
  const context = forTerminal(kind, answered.context, display);
  const { lines, notes } = summaryOf(answered);
  const hasFiles = outputNames(question).some((name) => flags[name]);
  const firstRows = hasFiles ? [] : (question.firstRows?.(result, context) ?? []);
  const figures: { notes?: Note[]; certificateFault?: string } = flags.json ? question.figures(result, context) : {};
  return {
    json: { ...figures, certificateFault: figures.certificateFault && withFlags(figures.certificateFault) },
    lines: firstRows.length > 0 ? [...lines, ...firstRows, nextLine(question)] : lines,
    notes: [...notes, ...unwritten, ...(figures.notes ?? [])],
    status: STATUS[question.status?.(result) ?? "done"],
  };
}

function nextLine({ outputs: { out }, saves }: Question): Line {
  const save = saves ? ", or --save work.json to keep it with its assumptions" : "";
  return ["Next", `add --out ${out.fileName} to keep ${out.what}${save}`];
}

/** The main table comes first, in case the user quits. Gives a warning if an output is withheld. */
async function writeOutputs(job: Job, answered: Answered, inputs: string[], flags: Flags): Promise<Note[]> {
  const { question, result, display } = answered;
  const { outputs: withheld = [], reason } = question.withheld?.(result) ?? {};
  for (const [name, { what }] of Object.entries(question.outputs)) {
    if (!withheld.includes(name)) await job.write(flagOf(name), what, () => outputText(answered, name));
  }
  await job.write("--save", "the saved work", () => savedText(answered));
  if (!withheld.includes("report")) {
    await job.write("--report", "the report", async () => {
      const { report } = await import("../node/report.ts");
      const origin = {
        ...display,
        inputs: [...new Set(inputs.map((name) => splitSheet(name).path))].map((name) => ({ name })),
        args: process.argv.slice(2),
      };
      return report(answered, origin, timeLeft(flags));
    });
  }
  const unwritten = withheld.flatMap((name) => (flags[name] as string | undefined) ?? []);
  return unwritten.length > 0
    ? [warning("not-written", `${reason}, so nothing was written to ${listText(unwritten)}.`)]
    : [];
}
