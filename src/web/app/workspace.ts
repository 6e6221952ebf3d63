import { plainWords } from "../../wording/words.ts";
import { type CallError, Client } from "../calls.ts";
import type { CutRow } from "../findings/findings.ts";
import { costName } from "../views/curve.ts";
import { fill, footnote, h } from "../views/dom.ts";
import type { Field } from "./form/field.ts";
import { inFormWords, stateOf } from "./form/options.ts";
import type { Settings } from "./form/spec.ts";
import { hasCosts } from "./jobs/cost-fields.ts";
import type { JobName } from "./jobs/index.ts";
import { JobStep } from "./jobs/step.ts";
import type { Page } from "./page.ts";
import { madeLists, type Question } from "./question.ts";
import { ResultView } from "./result-view.ts";
import { SearchView } from "./search-view.ts";
import type { Work } from "./storage.ts";
import { tableFields } from "./table/fields.ts";
import { TableStep } from "./table/step.ts";
import type { Engine } from "./worker/engine.ts";

function startEngine(files: File[]): Client<Engine> {
  const engine = new Client<Engine>(new Worker(new URL("./worker/engine.ts", import.meta.url), { type: "module" }));
  // Whatever fails here fails again in the next call, which says so.
  engine.call("open", files).catch(() => {});
  return engine;
}

/** The steps and the result for one choice of files, with a worker of their own. */
export class Workspace implements Page {
  readonly element: HTMLElement;
  engine: Client<Engine>;
  readonly settings: Settings;
  private readonly table: TableStep;
  private readonly jobs: JobStep;
  private readonly results = h("div");
  private readonly onChange: Page["changed"];
  private running: AbortController | undefined;
  private result: { view: ResultView; job: JobName; state: string } | undefined;
  /** Saved work, to be shown as soon as its contacts have been read. */
  private saved: File | undefined;
  private settingsState = "";
  private isClosed = false;

  constructor({ files, settings }: Work, onChange: Page["changed"], saved?: File) {
    [this.settings, this.onChange, this.saved] = [settings, onChange, saved];
    this.engine = startEngine(files);
    this.table = new TableStep(this);
    const stop = (): void => this.stop(files);
    this.jobs = new JobStep(this, this.table, () => void this.run(), stop);
    this.element = h("div", {}, h("div", { class: "steps" }, this.table.element, this.jobs.element), this.results);
    this.changed(true);
  }

  close(): void {
    this.isClosed = true;
    this.engine.close();
    this.element.remove();
  }

  readonly changed = (settled: boolean): void => {
    if (this.isClosed) return;
    this.onChange(settled);
    const state = stateOf(this.settings);
    // Errors go as the user types, since going later would move the button that they are about to press.
    if (state !== this.settingsState) this.jobs.clearErrors();
    this.settingsState = state;
    if (!settled) return;
    const result = this.result?.job === this.jobs.job ? this.result : undefined;
    this.results.hidden = !result;
    result?.view.showOutdated(result.state !== this.state());
    this.table.show();
    const { saved } = this;
    if (saved && this.table.isRead) {
      this.saved = undefined;
      return void this.run(saved);
    }
    this.jobs.show(!this.running && !result);
  };

  reword(text: string, withFolds?: boolean): string {
    const { context } = this.table;
    return plainWords(inFormWords(text, { ...tableFields(context), ...this.jobs.specs() }, withFolds), context.noun);
  }

  complain({ message, option }: CallError, place: HTMLElement): Field | undefined {
    const error = { message: this.reword(message), option };
    const field = this.table.form.complain(error) ?? this.jobs.form.complain(error);
    fill(place, !field && h("p", { class: "error", role: "alert" }, error.message));
    return field;
  }

  /** A search needs time to verify what it has, and some work cannot be interrupted. So a second press ends the worker. */
  private stop(files: File[]): void {
    if (!this.running) return;
    if (this.running.signal.aborted) {
      this.engine.close();
      this.engine = startEngine(files);
      this.result = undefined;
      fill(this.results);
      return;
    }
    this.running.abort();
    this.table.stop();
    this.jobs.showStopping();
  }

  /** Tells one question from another. */
  private state(): string {
    try {
      return stateOf(this.jobs.question());
    } catch {
      return "";
    }
  }

  private async run(saved?: File): Promise<void> {
    if (this.running) return;
    this.running = new AbortController();
    const { signal } = this.running;
    const { jobs } = this;
    const search = new SearchView(this.costUnit());
    let focus: { focus(): void } | undefined;
    try {
      this.changed(true);
      jobs.clearErrors();
      fill(jobs.outcome, search.element);
      jobs.showRunning(true);
      await this.table.settled();
      await jobs.joinProtectedCuts();
      signal.throwIfAborted();
      const question = jobs.question();
      this.result?.view.stopExplaining();
      focus = await this.answer(question, saved, signal, search);
    } catch (error) {
      if (signal.aborted) fill(jobs.outcome, footnote("Stopped before there was a result."));
      else focus = this.complain(error as CallError, jobs.outcome);
    }
    search.close();
    this.running = undefined;
    jobs.showRunning(false);
    this.changed(true);
    focus?.focus();
  }

  private async answer(
    question: Question,
    saved: File | undefined,
    signal: AbortSignal,
    search: SearchView,
  ): Promise<ResultView> {
    const { cutKind, protectedCuts } = this.jobs;
    const cuts: CutRow[] = [];
    const answer = await this.engine.call(
      "run",
      { question, saved },
      { signal, onNews: (news) => ("cuts" in news ? cuts.push(...news.cuts) : search.update(news)) },
    );
    if (answer.findings.plan) answer.findings.plan.cuts = cuts;
    const view = new ResultView(
      this,
      answer,
      madeLists(question.options),
      cutKind && protectedCuts.marks(cutKind, () => void this.run()),
    );
    this.result = { view, job: question.job, state: stateOf(question) };
    fill(this.results, view.element);
    return view;
  }

  /** What a plan's cost counts, where the search is for the cheapest plan. */
  private costUnit(): string | undefined {
    const { cutKind: kind } = this.jobs;
    const { context } = this.table;
    if (!kind || this.settings.goal === "budget") return undefined;
    return costName({ priced: hasCosts(context), kind, noun: context.noun });
  }
}
