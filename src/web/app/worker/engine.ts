import {
  type CutKind,
  FirebreakError,
  formatPlan,
  formatSaved,
  formatTraces,
  type Network,
  type Note,
  type Plan,
  type Progress,
  type RunOptions,
  reach,
  saveWork,
  type TraceRootsResult,
} from "../../../index.ts";
import { optionsFor } from "../../../internal.ts";
import { factsOf } from "../../../wording/asked.ts";
import { type Call, serve } from "../../calls.ts";
import { Explanation } from "../../findings/explanation.ts";
import type { CutRow, Evidence, Findings } from "../../findings/findings.ts";
import { reachBands, sourcesOf } from "../../findings/reach-bands.ts";
import type { Run } from "../../findings/run.ts";
import { spreadOf } from "../../findings/subject.ts";
import { writeReport } from "../../report/write.ts";
import type { DataFacts } from "../context.ts";
import type { Options } from "../form/spec.ts";
import { ownText } from "../own-files.ts";
import type { Question, Wording } from "../question.ts";
import { isSavedWork } from "../saved-settings.ts";
import { blobOf } from "./blob.ts";
import { DataSet } from "./data-set.ts";
import { originOf } from "./origin.ts";
import { RUNNERS, withNamesApart } from "./runs.ts";
import { SAVED_COMMANDS, savedCheck, savedChoice } from "./saved-work.ts";

// The app's worker. It holds the data and makes every call of the library, so the page itself never has long work.

const NEWS_MILLISECONDS = 100;
const SUGGESTED_VALUES = 30;
/** The page can do nothing else while it takes in a message. */
const CUTS_PER_MESSAGE = 2000;

let data: DataSet;
/** The last result. It keeps its own network, so its downloads stay true to it whatever the form says later. */
let last: { network: Network; run: Run; wording: Wording; explanation: Explanation };

export interface Answer {
  findings: Findings;
  canBeSaved: boolean;
}

/** Passes on every new stage and figure, but not every step of a fraction. */
function runOptions({ signal, tell }: Call<Progress>): RunOptions {
  let told = { at: 0, key: "" };
  const onProgress = (progress: Progress): void => {
    const now = { at: performance.now(), key: JSON.stringify({ ...progress, fraction: 0 }) };
    if (now.key === told.key && now.at - told.at < NEWS_MILLISECONDS) return;
    told = now;
    tell(progress);
  };
  return { signal, onProgress };
}

function dataFacts(network: Network): DataFacts {
  const { columns = [], coordinates } = network.attributes ?? {};
  const values = columns.map(({ name, texts }) => [name, texts.slice(0, SUGGESTED_VALUES).filter(Boolean)]);
  return {
    ...factsOf(network),
    exampleName: network.vertices[0],
    attributeValues: Object.fromEntries(values),
    hasCoordinates: coordinates !== undefined,
  };
}

const engine = {
  open(_: Call, files: File[]): void {
    data = new DataSet(files);
  },

  preview: (_: Call, options: Options) => data.preview(options),

  async read(call: Call<Progress>, options: Options): Promise<DataFacts> {
    return dataFacts(await data.network(options, runOptions(call)));
  },

  async protectedCuts(_: Call, { file, kind }: { file: File; kind: CutKind }): Promise<Plan> {
    const list = (await data.withLists({ protect: file }, [])).protect as Plan;
    if (list.kind === kind) return list;
    throw new FirebreakError(`This file lists ${list.kind}, and the plan is for ${kind}.`, { option: "protect" });
  },

  async reach(call: Call<Progress>, options: Options) {
    const network = await data.network(options, runOptions(call));
    const notes: Note[] = [];
    const spread = optionsFor("reach", await data.withLists(options, notes));
    const { reach: sizes, ...summary } = await reach(network, { ...spread, ...runOptions(call) });
    const bands = reachBands(sourcesOf(network, spreadOf(network, spread).sources), sizes);
    return { ...summary, notes: [...summary.notes, ...notes], bands, network: factsOf(network) };
  },

  /**
   * The plan's cuts come ahead of the answer, as news.
   * With `saved`, a choice of whom to protect or test is shown as it was saved.
   */
  async run(
    call: Call<Progress | { cuts: CutRow[] }>,
    { question: asked, saved }: { question: Question; saved?: File },
  ): Promise<Answer> {
    const { job, wording } = asked;
    const running = runOptions(call);
    const network = await data.network(asked.options, running);
    const question = { ...asked, options: withNamesApart(network, asked.options) };
    const notes: Note[] = [];
    const { options, flags } = isSavedWork(question.options.plan)
      ? await savedCheck(question.options, notes)
      : { options: question.options, flags: question.options };
    const asSaved = saved !== undefined && job !== "verify";
    const run = asSaved
      ? await savedChoice(network, saved)
      : await RUNNERS[job](network, await data.withLists(options, notes), running);
    run.result.notes.push(...notes);
    running.onProgress?.({ stage: "Preparing the result" });
    const origin = await originOf(data.files, { ...question, options: flags });
    const explanation = await Explanation.of(network, run, { ...origin, asSaved }, running);
    last = { network, run, wording, explanation };
    const { findings } = explanation;
    const { plan } = findings;
    for (let first = 0; plan && first < plan.count; first += CUTS_PER_MESSAGE) {
      call.tell({ cuts: plan.cuts.slice(first, first + CUTS_PER_MESSAGE) });
    }
    return { findings: { ...findings, plan: plan && { ...plan, cuts: [] } }, canBeSaved: run.kind in SAVED_COMMANDS };
  },

  explain(call: Call<Progress | { part: Evidence }>, _: undefined): Promise<void> {
    return last.explanation.gather({ ...runOptions(call), onPart: (part) => call.tell({ part }) });
  },

  simulate: ({ signal }: Call, probability: number) => last.explanation.simulate(probability, signal),

  suggest: (_: Call, text: string) => last.explanation.suggest(text),

  story: (_: Call, vertex: string) => last.explanation.story(vertex),

  certificate(_: Call, _input: undefined): string {
    return JSON.stringify(last.run.kind === "cut" && last.run.result.certificate);
  },

  planTable: (call: Call<Progress>, _: undefined) =>
    blobOf([formatPlan(last.explanation.findings.plan as Plan)], runOptions(call)),

  traceTable: (call: Call<Progress>, table: "reached" | "contacts") =>
    blobOf(formatTraces(last.run.result as TraceRootsResult, table), runOptions(call)),

  save(call: Call<Progress>, _: undefined): Promise<Blob> {
    const { network, run, wording } = last;
    const work = { ...run, command: SAVED_COMMANDS[run.kind], display: wording };
    return blobOf(formatSaved(saveWork(network, work as Parameters<typeof saveWork>[1])), runOptions(call));
  },

  /** The app's files lie beside the page, whose address the worker does not know. */
  report: (_: Call, page: string): Promise<string> =>
    writeReport(last.explanation, (name) => ownText(new URL(name, page).href)),
};

export type Engine = typeof engine;

serve(engine);
