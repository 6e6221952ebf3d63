import { version } from "../../../../package.json";
import { formatWorkbook, type Network, type Progress, type ReachResult, type RunOptions } from "../../../index.ts";
import { type Answered, contextOf, horizonProfile, outputText, savedText } from "../../../internal.ts";
import { factsOf } from "../../../wording/asked.ts";
import type { Call } from "../../calls.ts";
import { Explanation } from "../../findings/explanation.ts";
import type { CutRow, Evidence, Findings, Origin, Simulation } from "../../findings/findings.ts";
import { reachBands, sourcesOf } from "../../findings/reach-bands.ts";
import { spreadOf } from "../../findings/subject.ts";
import { writeReport, writeReportWithoutNames } from "../../report/write.ts";
import type { DataFacts } from "../context.ts";
import { isUnpacked } from "../form/spec.ts";
import { ownText } from "../own-files.ts";
import type { Data, Question } from "../question.ts";
import { type Asking, askQuestion, reopenQuestion } from "./asking.ts";
import { blobOf } from "./blob.ts";
import { requireAllUnchanged } from "./chosen-files.ts";
import { DataSet } from "./data-set.ts";
import { type Offer, offersOf } from "./offers.ts";
import { originOf, simulationArguments } from "./origin.ts";
import { plainOptions } from "./page-input.ts";
import { previewsOf, sheetsOf } from "./previews.ts";

const NEWS_MILLISECONDS = 100;
const HORIZON_SECONDS = 8;
const SUGGESTED_VALUES = 30;
/** The page can do nothing else while it takes in a message. */
const CUTS_PER_MESSAGE = 2000;

/** All that is shown of a question that has no report. */
export type BareFindings = Pick<Findings, "answer" | "notes" | "subject"> & { kind?: undefined; plan?: undefined };

export interface Answer {
  /** The number under which the engine keeps the result. */
  id: number;
  findings: Findings | BareFindings;
  offers: Offer[];
  canBeSaved: boolean;
  /** The lists that the shown command needs, and that lie on no disk. */
  lists: File[];
}

/** While a question runs: its progress, whether it would have a result if stopped, and then the cuts of its plan. */
export type RunNews = Progress | { keepsBestSoFar: true } | { cuts: CutRow[] };

export type Chances = Pick<Simulation, "probability" | "effectiveness">;

/** A result has its own network, so its downloads stay true to it whatever the form says later. */
interface Kept extends Asking {
  /** Only a question with a report has one, and only its page asks for it. */
  explanation: Explanation;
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

function bareFindings({ question, result, context, notes }: Answered, origin: Origin): BareFindings {
  const subject = { ...origin, ...context.subject, version };
  return { answer: question.answer(result, context), notes: [...notes, ...result.notes], subject };
}

/** What the app's worker does. It holds the data and makes every call of the library, and needs no browser. */
export class Engine {
  readonly #data = new DataSet();
  readonly #results = new Map<number, Kept>();
  #lastId = 0;

  previews(_: Call, data: Data) {
    return previewsOf(data);
  }

  sheets(_: Call, workbook: File) {
    return sheetsOf(workbook);
  }

  async read(call: Call<Progress>, data: Data): Promise<DataFacts> {
    return dataFacts((await this.#data.prepare("reach", data, runOptions(call))).network);
  }

  /** How large outbreaks can be if nothing is done. */
  async reach(call: Call<Progress>, data: Data) {
    const { asked } = await askQuestion(this.#data, { ...data, job: "reach" }, runOptions(call));
    const { network } = asked;
    const { reach: sizes, notes, ...summary } = asked.result as ReachResult;
    const bands = reachBands(sourcesOf(network, spreadOf(network, asked.options).sources), sizes);
    const ofLists = asked.notes.slice(network.notes.length);
    return { ...summary, notes: [...notes, ...ofLists], bands, network: factsOf(network) };
  }

  /** How the largest outbreak grows with the time that it goes unnoticed. */
  async horizons(call: Call<Progress>, { files, options: given }: Data) {
    const data = { files, options: await plainOptions(given, []) };
    const { network, options, display } = await this.#data.prepare("reach", data, runOptions(call));
    const profile = await horizonProfile(network, spreadOf(network, options), {
      signal: call.signal,
      seconds: HORIZON_SECONDS,
    });
    return { profile, subject: contextOf("reach", network, options, display).subject };
  }

  /** Answers a question. With `saved`, the answer is that of the saved work, checked again. */
  async run(call: Call<RunNews>, { question, saved }: { question: Question; saved?: File }): Promise<Answer> {
    const running = runOptions(call);
    const { asked, data } = saved
      ? await reopenQuestion(this.#data, question, saved, running)
      : await askQuestion(this.#data, question, running, () => call.tell({ keepsBestSoFar: true }));
    running.onProgress?.({ stage: "Preparing the result" });
    const offers = offersOf({ asked, data }, question);
    const { reports, saves } = asked.question;
    const origin = await originOf(asked, data, reports ? offers.filter(({ isMain }) => isMain) : offers);
    const explanation = reports && (await Explanation.of(asked, origin, running));
    const id = ++this.#lastId;
    this.#results.set(id, { asked, data, explanation } as Kept);
    const findings = explanation?.findings ?? bareFindings(asked, origin);
    const { plan } = findings;
    for (let first = 0; plan && first < plan.count; first += CUTS_PER_MESSAGE) {
      call.tell({ cuts: plan.cuts.slice(first, first + CUTS_PER_MESSAGE) });
    }
    return {
      id,
      findings: findings.plan ? { ...findings, plan: { ...findings.plan, cuts: [] } } : findings,
      offers,
      canBeSaved: Boolean(saves),
      lists: Object.values(data.options).filter(isUnpacked),
    };
  }

  release(_: Call, id: number): void {
    this.#results.delete(id);
  }

  /** Rejects if a file that a result was made from has changed since. */
  checkFiles(_: Call, id: number): Promise<void> {
    return requireAllUnchanged(this.#result(id).data);
  }

  /** The keys of the command's JSON, for comparing the app with the other front ends. */
  figures(_: Call, id: number): object {
    const { question, result, context } = this.#result(id).asked;
    return question.figures(result, context);
  }

  gather(call: Call<Progress | { part: Evidence }>, id: number): Promise<void> {
    return this.#result(id).explanation.gather({ ...runOptions(call), onPart: (part) => call.tell({ part }) });
  }

  async simulate({ signal }: Call, { id, probability, effectiveness }: { id: number } & Chances): Promise<Evidence> {
    const { asked, data, explanation } = this.#result(id);
    const { simulation } = await explanation.simulate(probability, signal, effectiveness);
    if (simulation) simulation.args = await simulationArguments(asked, data, simulation);
    return { simulation };
  }

  suggest(_: Call, { id, text }: { id: number; text: string }) {
    return this.#result(id).explanation.suggest(text);
  }

  story(_: Call, { id, vertex }: { id: number; vertex: string }) {
    return this.#result(id).explanation.story(vertex);
  }

  async output(
    call: Call<Progress>,
    { id, name, asWorkbook }: { id: number; name: string; asWorkbook?: boolean },
  ): Promise<Blob> {
    const { asked } = this.#result(id);
    const output = asked.question.outputs[name];
    if (!asWorkbook || !("table" in output)) return blobOf(outputText(asked, name), runOptions(call));
    const { header, rows } = output.table(asked.result, asked.context);
    return new Blob([formatWorkbook(header, rows) as Uint8Array<ArrayBuffer>]);
  }

  async save(call: Call<Progress>, id: number): Promise<Blob> {
    return blobOf(await savedText(this.#result(id).asked), runOptions(call));
  }

  /** The app's files lie beside the page, whose address the worker does not know. */
  report(_: Call, { id, page, hasNames }: { id: number; page: string; hasNames: boolean }): Promise<string> {
    const write = hasNames ? writeReport : writeReportWithoutNames;
    return write(this.#result(id).explanation, (name) => ownText(new URL(name, page).href));
  }

  #result(id: number): Kept {
    return this.#results.get(id) as Kept;
  }
}
