import {
  type CostOptions,
  FirebreakError,
  type ListOptions,
  type Network,
  type Plan,
  type RunOptions,
  readCosts,
  readPlan,
  readVertexList,
  type SpreadOptions,
} from "../index.ts";
import { showPath } from "./files.ts";
import { openInput } from "./input.ts";
import { type Job, type JobFiles, type Outcome, runJob } from "./job.ts";
import { networkLines, networkNotes } from "./lines/network.ts";
import type { NetworkFlags } from "./options.ts";
import { listOptions, readContacts, readingInputs } from "./reading-flags.ts";

/** What a command that reads contacts works with. */
export interface Analysis {
  job: Job;
  network: Network;
  /** For the library's calls: waits, sources, costs, protection, threads, progress and the signal. */
  options: SpreadOptions & CostOptions & RunOptions;
  /** Reads a plan or a list that is about this network. */
  readList<List>(
    read: (input: ReturnType<typeof openInput>, options: ListOptions) => Promise<List>,
    path: string,
  ): Promise<List>;
  /** Makes the call whose time `seconds.compute` reports. */
  compute<Result>(stage: string, call: () => Result | Promise<Result>): Promise<Result>;
}

/** A job that starts by reading contacts, and says what it read and assumed. */
export function runAnalysis(
  paths: string[],
  flags: NetworkFlags,
  { inputs, outputs }: JobFiles,
  work: (analysis: Analysis) => Promise<Outcome>,
): Promise<void> {
  const lists = { "--sources": flags.sources, "--costs": flags.costs, "--protect": flags.protect };
  return runJob(flags, { inputs: { ...readingInputs(paths, flags), ...lists, ...inputs }, outputs }, async (job) => {
    const seconds = { read: 0, compute: 0 };
    const timed = async <Result>(part: keyof typeof seconds, stage: string, call: () => Result | Promise<Result>) => {
      const start = performance.now();
      job.run.onProgress?.({ stage });
      try {
        return await call();
      } finally {
        seconds[part] = Number((seconds[part] + (performance.now() - start) / 1000).toFixed(4));
      }
    };
    const network = await timed("read", "Reading", () => readContacts(paths, flags, job.run));
    job.say(networkLines(network, flags), networkNotes(network));
    const readList: Analysis["readList"] = (read, path) =>
      timed("read", "Reading", () =>
        read(openInput(path), {
          network,
          ...listOptions(flags),
          onNote: (note) => job.say([], [note]),
        }),
      );
    const options = {
      ...job.run,
      minWait: flags.minWait,
      maxWait: flags.maxWait,
      sources: flags.sources ? await readList(readVertexList, flags.sources) : undefined,
      costs: flags.costs ? await readList(readCosts, flags.costs) : undefined,
      protect: flags.protect ? await readList(readPlan, flags.protect) : undefined,
    };
    const compute: Analysis["compute"] = (stage, call) => timed("compute", stage, call);
    const outcome = await work({ job, network, options, readList, compute });
    const { vertices, contacts, reading } = network;
    const counts = {
      vertices: vertices.length,
      contacts,
      columns: reading?.columns,
      skippedRows: reading?.skippedRows,
    };
    return { ...outcome, json: { ...counts, ...outcome.json, seconds } };
  });
}

/** Reads --plan. Its header gives the kind of cut, and a --cut must agree. */
export async function readPlanFlag({ readList }: Analysis, path: string, cut: string | undefined): Promise<Plan> {
  const plan = await readList(readPlan, path);
  if (cut === undefined || cut === plan.kind) return plan;
  throw new FirebreakError(
    `--cut ${cut} disagrees with ${showPath(path)}, whose columns list ${plan.kind}. Leave out --cut.`,
  );
}
