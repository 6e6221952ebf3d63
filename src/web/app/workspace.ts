import { plainWords } from "../../wording/words.ts";
import type { CallError, Client } from "../calls.ts";
import type { CutRow } from "../findings/findings.ts";
import { costName } from "../views/curve.ts";
import { fill, footnote, h } from "../views/dom.ts";
import type { Context } from "./context.ts";
import { stateOf } from "./files.ts";
import { inFormWords } from "./form/options.ts";
import { type Setting, type Settings, specEntries } from "./form/spec.ts";
import { hasCosts } from "./jobs/cost-fields.ts";
import { JOBS, type JobName } from "./jobs/index.ts";
import { JobStep } from "./jobs/step.ts";
import type { Page } from "./page.ts";
import type { Question } from "./question.ts";
import { resultEntry } from "./result/result-entry.ts";
import { ResultView } from "./result/result-view.ts";
import { Results } from "./result/results.ts";
import { SearchView } from "./result/search-view.ts";
import { tableFields } from "./table/fields.ts";
import { TableStep } from "./table/step.ts";
import type { Work } from "./work.ts";
import type { Engine } from "./worker/engine.ts";
import { Workers } from "./workers.ts";

/** How long a stopped job may go on, if it has nothing to hand back. */
const GRACE_MILLISECONDS = 1000;
/** A result that took this long is worth a question before the page is left. */
const SLOW_SECONDS = 20;

/** A job under way. `finish` asks for the best result so far, and `giveUp` stops waiting for one. */
interface Running {
  finish: AbortController;
  giveUp: AbortController;
  started: number;
  keepsBestSoFar?: boolean;
}

const secondsSince = (started: number): number => (performance.now() - started) / 1000;

/** The steps and the results for one piece of work, with a worker of their own. */
export class Workspace implements Page {
  readonly element: HTMLElement;
  readonly work: Work;
  readonly settings: Settings;
  private readonly table: TableStep;
  private readonly jobs: JobStep;
  private readonly results = new Results(() => this.changed(true));
  private readonly onChange: Page["changed"];
  private readonly workers = new Workers((worker) => this.results.all.some(({ engine }) => engine === worker));
  private running: Running | undefined;
  /** Saved work, to be shown as soon as its contacts have been read. */
  private saved: { file: File; isDue: boolean } | undefined;
  private workState = "";
  private isOnShow = false;

  constructor(work: Work, onChange: Page["changed"]) {
    [this.work, this.settings, this.onChange] = [work, work.settings, onChange];
    this.table = new TableStep(this);
    this.jobs = new JobStep(this, this.table, { start: () => void this.run(), stop: () => this.stop() });
    const steps = h("div", { class: "steps" }, this.table.element, this.jobs.element);
    this.element = h("div", { class: "workspace" }, steps, this.results.element);
  }

  get engine(): Client<Engine> {
    return this.workers.current;
  }

  get context(): Context {
    return this.table.context;
  }

  /** Whether the user has said anything about these files. */
  get tookEffort(): boolean {
    return Object.values(this.settings).some((value) => value !== undefined);
  }

  get hasSlowResult(): boolean {
    const times = this.results.all.map(({ seconds }) => seconds);
    return Math.max(...times, this.running ? secondsSince(this.running.started) : 0) > SLOW_SECONDS;
  }

  resume(): void {
    this.isOnShow = true;
    this.changed(true);
  }

  /** Leaves the page to other work. A search under way ends with its best plan so far, for the user to come back to. */
  suspend(): void {
    this.isOnShow = false;
    this.results.shown?.view.pauseEvidence();
    this.jobs.show(false);
    this.table.suspend();
    if (!this.running) this.workers.leave();
    else if (!this.running.finish.signal.aborted) this.stop();
  }

  useFiles(files: File[]): void {
    [this.work.files, this.settings.isExample] = [files, undefined];
    if (this.saved) this.saved.isDue = true;
    this.changed(true);
  }

  showSaved(file: File): void {
    this.saved = { file, isDue: true };
    this.changed(true);
  }

  set(key: string, value: Setting): void {
    this.settings[key] = value;
    this.changed(true);
  }

  /** The keys and labels of the fields that a dropped file may be meant for. */
  fileFields(): [key: string, label: string][] {
    return specEntries({ ...tableFields(this.context), ...this.jobs.specs() })
      .filter(([key, { control, fold }]) => control === "file" && (!fold || key === "attributes"))
      .map(([key, { label }]) => [key, label]);
  }

  async checkFiles(): Promise<void> {
    await this.results.checkFiles();
    this.showResult();
  }

  readonly changed = (settled: boolean): void => {
    if (!this.isOnShow) return;
    this.onChange(settled);
    const state = stateOf(this.work);
    // Errors go as the user types, since going later would move the button that they are about to press.
    if (state !== this.workState) this.jobs.clearErrors();
    this.workState = state;
    this.showResult();
    if (!settled) return;
    this.table.show();
    if (this.saved?.isDue && this.table.isRead && !this.running) {
      this.saved.isDue = false;
      return void this.run(this.jobs.job === "verify" ? undefined : this.saved.file);
    }
    const { shown } = this.results;
    this.jobs.show(!this.running && !shown);
    // Only the result on show gets the threads, and only while no job needs them.
    for (const result of this.results.all) if (result !== shown || this.running) result.view.pauseEvidence();
    if (!this.running) shown?.view.gatherEvidence();
  };

  reword(text: string, withFolds?: boolean): string {
    const { context } = this;
    return plainWords(inFormWords(text, { ...tableFields(context), ...this.jobs.specs() }, withFolds), context.noun);
  }

  complain({ message, option, code }: CallError, place: HTMLElement): ReturnType<Page["complain"]> {
    const error = { message: this.reword(message), option, code };
    const field = this.table.form.complain(error) ?? this.jobs.complain(error);
    fill(place, !field && h("p", { class: "error", role: "alert" }, error.message));
    return field;
  }

  private showResult(): void {
    this.results.show(this.jobs.job && this.jobs.question());
  }

  /** A search needs time to verify its best plan so far, which a second press gives up. */
  private stop(): void {
    const { running } = this;
    if (!running) return;
    const giveUp = (): void => {
      if (this.running !== running) return;
      running.giveUp.abort();
      this.table.stop();
      this.workers.leave();
    };
    if (running.finish.signal.aborted) return void giveUp();
    running.finish.abort();
    this.table.stop();
    this.jobs.showStopping(running.keepsBestSoFar ?? false);
    if (!running.keepsBestSoFar) setTimeout(giveUp, GRACE_MILLISECONDS);
  }

  private async run(saved?: File): Promise<void> {
    if (this.running) return;
    const running = { finish: new AbortController(), giveUp: new AbortController(), started: performance.now() };
    this.running = running;
    const { jobs } = this;
    const search = new SearchView(this.costUnit());
    let focus: { focus(): void } | undefined;
    let question: Question | undefined;
    try {
      this.changed(true);
      jobs.clearErrors();
      fill(jobs.outcome, search.element);
      jobs.showRunning(true);
      await this.table.settled();
      running.finish.signal.throwIfAborted();
      question = jobs.question();
      // Saved work is shown as its author saw it, without this user's marks, and even if a list of it is missing.
      if (saved) question.marked = [];
      else if (question.problem) throw question.problem;
      focus = await this.answer(question, saved, running, search);
      this.saved = undefined;
    } catch (error) {
      if (running.finish.signal.aborted) fill(jobs.outcome, footnote("Stopped before there was a result."));
      else if (saved && jobs.job === "cut" && this.saved) {
        // On other data its figures do not stand, but its plan can still be checked.
        [this.settings.job, this.saved.isDue] = ["verify", true];
      } else {
        focus = this.complain(error as CallError, jobs.outcome);
        if (question) this.results.failed(question);
      }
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
    running: Running,
    search: SearchView,
  ): Promise<ResultView> {
    const { engine } = this;
    const { cutKind, markedCuts } = this.jobs;
    const cuts: CutRow[] = [];
    const answer = await engine.call(
      "run",
      { question: { ...question, problem: undefined }, saved },
      {
        signal: running.giveUp.signal,
        finish: running.finish.signal,
        onNews(news) {
          if ("cuts" in news) cuts.push(...news.cuts);
          else if ("keepsBestSoFar" in news) running.keepsBestSoFar = true;
          else search.update(news);
        },
      },
    );
    const { findings } = answer;
    if (findings.plan) findings.plan.cuts = cuts;
    const view = new ResultView(engine, answer, JOBS[question.job as JobName], {
      reword: (text) => this.reword(text),
      resultEntry:
        findings.kind === "risk" ? resultEntry(this, findings.result.asOf, () => void this.run()) : undefined,
      protection: cutKind && markedCuts.marks(cutKind, () => void this.run()),
    });
    this.results.add({ question, view, engine, id: answer.id, seconds: secondsSince(running.started) });
    this.workers.endUnneeded();
    return view;
  }

  /** What a plan's cost counts, where the search is for the cheapest plan. */
  private costUnit(): string | undefined {
    const { cutKind: kind } = this.jobs;
    const { context } = this;
    if (!kind || this.settings.goal === "budget") return undefined;
    return costName({ priced: hasCosts(context), kind, noun: context.noun });
  }
}
