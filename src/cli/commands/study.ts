import { join, parse } from "node:path";
import type { Command } from "commander";
import { type Note, type StudyResult, study } from "../../index.ts";
import type { Solved } from "../../internal.ts";
import type { Connection } from "../../queue/connection.ts";
import { pack } from "../../queue/parcel.ts";
import { connectStudy } from "../../queue/queue.ts";
import type { Paths } from "../files.ts";
import { examples } from "../help.ts";
import { type Job, type Outcome, runJob } from "../job.ts";
import { addCommon, addStudyFlags, type CommonFlags } from "../options.ts";
import { formatRows, planFile, StudyFolder, savedFile } from "../study-folder.ts";
import { type LocatedSpec, readSpec, readStudyInput, specInputs } from "../study-input.ts";
import { studyInputLines, studyLines } from "../study-lines.ts";
import { StudyRun } from "../study-run.ts";
import { inSpec, withKeys } from "../study-spec.ts";

interface Flags extends CommonFlags {
  folder?: string;
  queue?: string;
}

export function define(command: Command): void {
  command
    .description(
      `Run cut, allocate, sentinels, policy or permit for every combination of some limits, budgets, rules, waits, horizons, sizes, periods and seeds, and count how often each cut is chosen. Finished scenarios are kept, so the same command resumes a study. SPEC is JSON such as:

  { "version": 1, "data": "movements.csv", "read": { "directed": true },
    "grid": { "maxReach": [10, 20], "maxWait": [null, "14d"], "seed": [1, 2] } }`,
    )
    .argument("<SPEC>", "the study's file; the paths in it start from its folder")
    .action(run);
  addStudyFlags(command, "where plans and tables go (default: study.results for study.json)");
  addCommon(command, "one row for each scenario");
  examples(command, {
    "On this machine's threads": "study study.json",
    "On every machine that runs a worker": "study study.json --queue redis://queue.example.org:6379",
  });
}

async function run(path: string, flags: Flags): Promise<void> {
  const spec = await readSpec(path);
  const inputs = { SPEC: path, ...specInputs(spec) };
  const folder = new StudyFolder(flags.folder ?? join(parse(path).dir, `${parse(path).name}.results`));
  await runJob(flags, { inputs }, async (job) => {
    // Before the data, which may take minutes to read.
    const connection = flags.queue === undefined ? undefined : await connectStudy(flags.queue);
    try {
      return await runStudy(job, { path, spec, inputs, folder, connection });
    } finally {
      connection?.redis.disconnect();
    }
  });
}

const inKeys = (notes: Note[]): Note[] => notes.map((note) => ({ ...note, text: withKeys(note.text) }));

interface Setup {
  path: string;
  spec: LocatedSpec;
  inputs: Paths;
  folder: StudyFolder;
  connection: Connection | undefined;
}

async function runStudy(job: Job, { path, spec, inputs, folder, connection }: Setup): Promise<Outcome> {
  const start = performance.now();
  const {
    network,
    settings,
    notes: readingNotes,
  } = await readStudyInput(spec, job.run).catch((error) => {
    throw inSpec(path, error);
  });
  const read = performance.now();
  job.say(studyInputLines(network, spec), inKeys(readingNotes));
  const run = new StudyRun(job, folder, pack({ network, settings }));
  let checked = false;
  let result: StudyResult<Solved>;
  try {
    result = await study(network, {
      ...settings,
      ...job.run,
      grid: spec.grid,
      dispatch: (_input, scenarios, solveHere) => {
        checked = true;
        folder.open(inputs, spec.save ? ["plans", "saved"] : ["plans"]);
        job.stopOnInterrupt("Stopping.");
        return run.dispatch(scenarios, solveHere, connection);
      },
    });
  } catch (error) {
    if (job.run.signal?.aborted) throw run.stopped();
    throw inSpec(checked ? undefined : path, error);
  } finally {
    await run.close();
  }

  const table = result.scenarios.map((solved, position) => {
    const key = run.keyOf(solved.scenario);
    return {
      ...result.table[position],
      plan: planFile(key, solved),
      ...(spec.save && { saved: savedFile(key, solved) }),
    };
  });
  await folder.writeTables(table, result.frequencies);
  folder.removeFilesExcept(new Set(result.scenarios.map(({ scenario }) => run.keyOf(scenario))));
  await job.write("--out", "the table", () => formatRows(table));
  const seconds = { read: Math.round(read - start) / 1000, compute: Math.round(performance.now() - read) / 1000 };
  const counts = { vertices: network.vertices.length, contacts: network.contacts, resumed: run.resumed };
  return {
    json: { ...counts, folder: folder.path, scenarios: table, seconds },
    lines: studyLines(result, spec, folder.path),
    notes: inKeys(result.notes),
  };
}
