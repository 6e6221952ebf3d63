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
  readWaits,
  type SavedWork,
  type SpreadOptions,
} from "../index.ts";
import { showPath } from "./files.ts";
import { openInput } from "./input.ts";
import { type Job, type JobFiles, type Outcome, runJob } from "./job.ts";
import { networkLines, networkNotes } from "./lines/network.ts";
import type { NetworkFlags } from "./options.ts";
import { listOptions, readContacts, readingInputs } from "./reading-flags.ts";
import { describedFlags, reopen } from "./saved.ts";

/** What a command that reads contacts works with. */
export interface Analysis<Flags extends NetworkFlags = NetworkFlags> {
  job: Job;
  network: Network;
  /** For the library's calls: all that the flags say about spread, costs and threads, with progress and the signal. */
  options: SpreadOptions & CostOptions & RunOptions & { keep?: NetworkFlags["keep"]; saved?: SavedWork };
  /** For wording the summary: the flags, with those of --saved filled in. */
  flags: Flags;
  /** Reads a plan or a list that is about this network. */
  readList<List>(
    read: (input: ReturnType<typeof openInput>, options: ListOptions) => Promise<List>,
    path: string,
  ): Promise<List>;
  /** Makes the call whose time `seconds.compute` reports. */
  compute<Result>(stage: string, call: () => Result | Promise<Result>): Promise<Result>;
}

/** A job that starts by reading contacts, and says what it read and assumed. */
export async function runAnalysis<Flags extends NetworkFlags>(
  paths: string[],
  given: Flags,
  { inputs, outputs }: JobFiles,
  work: (analysis: Analysis<Flags>) => Promise<Outcome>,
): Promise<void> {
  const { saved, flags, notes } = await reopen(paths, given);
  const files = { ...readingInputs(paths, flags), ...listFiles(flags), "--saved": flags.saved, ...inputs };
  return runJob(flags, { inputs: files, outputs }, async (job) => {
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
    const read = () => timed("read", "Reading", () => readContacts(paths, flags, job.run));
    let network = await read();
    const hasSavedWindow = (flags.from ?? flags.until) !== undefined && (given.from ?? given.until) === undefined;
    // The saved window would leave nothing of another year's file, and every plan would hold.
    if (hasSavedWindow && network.contacts === 0 && !paths.includes("-")) {
      Object.assign(flags, { from: undefined, until: undefined });
      network = await read();
    }
    const described = describedFlags(flags as Flags, saved);
    job.say(networkLines(network, described), [...networkNotes(network), ...notes]);
    const readList: Analysis["readList"] = (reader, path) =>
      timed("read", "Reading", () =>
        reader(openInput(path), { network, ...listOptions(flags), onNote: (note) => job.say([], [note]) }),
      );
    const options = { ...job.run, ...(await questionOptions(flags, readList)), saved };
    const compute: Analysis["compute"] = (stage, call) => timed("compute", stage, call);
    const outcome = await work({ job, network, options, flags: described, readList, compute });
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

/** The files of the lists that shape a question, by flag. */
export const listFiles = ({ sources, waits, costs, protect }: NetworkFlags): Record<string, string | undefined> => ({
  "--sources": sources,
  "--waits": waits,
  "--costs": costs,
  "--protect": protect,
});

async function questionOptions(flags: NetworkFlags, readList: Analysis["readList"]): Promise<Analysis["options"]> {
  const { minWait, maxWait, size, sourcesWhere, protectWhere, keep } = flags;
  return {
    ...{ minWait, maxWait, size, sourcesWhere, protectWhere, keep },
    sources: flags.sources ? await readList(readVertexList, flags.sources) : undefined,
    waits: flags.waits ? await readList(readWaits, flags.waits) : undefined,
    costs: flags.costs ? await readList(readCosts, flags.costs) : undefined,
    protect: flags.protect ? await readList(readPlan, flags.protect) : undefined,
  };
}

/** Reads --plan. Its header gives the kind of cut, and a --cut must agree. */
export async function readPlanFlag({ readList }: Analysis, path: string, cut: string | undefined): Promise<Plan> {
  return requireKind(await readList(readPlan, path), path, cut);
}

export function requireKind(plan: Plan, path: string, cut: string | undefined): Plan {
  if (cut === undefined || cut === plan.kind) return plan;
  throw new FirebreakError(`--cut ${cut} disagrees with ${showPath(path)}, which lists ${plan.kind}. Leave out --cut.`);
}
