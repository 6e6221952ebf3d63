import type { TablePreview } from "../../../index.ts";
import { momentText } from "../../../wording/words.ts";
import { CallError } from "../../calls.ts";
import { button, type Child, fill, footnote, h, noteViews, paragraph, section } from "../../views/dom.ts";
import { type Context, contextOf, type DataFacts } from "../context.ts";
import { stateOf } from "../files.ts";
import { Form } from "../form/form.ts";
import { type Answers, answersTo } from "../form/options.ts";
import { type Page, rewordNotes } from "../page.ts";
import { ProgressView } from "../progress-view.ts";
import { tableFields } from "./fields.ts";
import { previewView } from "./preview.ts";

/** The start of the table as it was understood, the fields that correct that, and the reading of the whole file. */
export class TableStep {
  readonly element: HTMLElement;
  readonly form: Form;
  /** What was read, or why it could not be. */
  private readonly outcome = h("div", { class: "outcome", "aria-live": "polite" });
  private readonly summary = h("div");
  private readonly picture = h("div");
  private readonly page: Page;
  private preview: TablePreview | undefined;
  /** Those of the last reading that succeeded, so that fields do not come and go during the next. */
  private facts: DataFacts | undefined;
  private reading: { state: string; stopper: AbortController; done: Promise<void> } | undefined;

  constructor(page: Page) {
    this.page = page;
    this.form = new Form(page.settings, page.changed);
    this.element = section("1. Check the table", this.picture, this.form.element, this.outcome);
  }

  get context(): Context {
    return contextOf(this.page.settings, this.preview, this.facts);
  }

  answers(): Answers {
    return answersTo(tableFields(this.context), this.page.settings);
  }

  /** Shows the fields, and reads the file anew if they have changed. */
  show(): void {
    const { context, preview, facts } = this;
    this.form.show(tableFields(context));
    fill(this.picture, preview && previewView(preview, context));
    fill(this.summary, facts && this.factsView(facts, context));
    if (this.reading?.state !== this.state()) this.startReading();
  }

  /** Waits until no reading is under way. */
  async settled(): Promise<void> {
    for (let awaited: unknown; awaited !== this.reading; await this.reading?.done) awaited = this.reading;
  }

  /** Whether the file has been read under the present settings. */
  get isRead(): boolean {
    return this.summary.isConnected;
  }

  stop(): void {
    this.reading?.stopper.abort();
  }

  /** Stops a reading that is under way, which starts anew when the step is next shown. */
  suspend(): void {
    if (this.isRead) return;
    this.stop();
    this.reading = undefined;
  }

  private state(): string {
    const { options, problem } = this.answers();
    return stateOf([this.page.work.files, options, problem?.message]);
  }

  private startReading(): void {
    this.stop();
    const stopper = new AbortController();
    // A change takes effect as the pointer goes down elsewhere, so what it is pressing must not move away.
    this.element.style.minHeight = `${this.element.getBoundingClientRect().height}px`;
    const progress = new ProgressView("Reading", { label: "Stop reading", action: () => this.stop() });
    this.form.clearErrors();
    fill(this.outcome, progress.element);
    const done = this.read(stopper.signal, progress)
      .catch((error: CallError) => {
        if (this.reading?.stopper !== stopper) return;
        const again = button("Read it again", () => this.startReading(), "quiet");
        if (stopper.signal.aborted) return fill(this.outcome, footnote("Reading was stopped. ", again));
        (this.page.complain(error, this.outcome)?.element ?? this.outcome).scrollIntoView({ block: "nearest" });
      })
      .then(() => {
        if (this.reading?.stopper !== stopper) return;
        this.element.style.minHeight = "";
        this.page.changed(true);
      });
    this.reading = { state: this.state(), stopper, done };
  }

  private async read(signal: AbortSignal, progress: ProgressView): Promise<void> {
    const { engine } = this.page;
    const { files } = this.page.work;
    const preview = await engine
      .call("preview", { files, options: this.answers().options }, { signal })
      .catch((error: CallError) => error);
    signal.throwIfAborted();
    this.preview = preview instanceof CallError ? undefined : preview;
    // The preview can change what the fields mean, as when the times turn out to be numbers.
    if (this.reading) this.reading.state = this.state();
    this.show();
    if (preview instanceof CallError) throw preview;
    const { options, problem } = this.answers();
    if (problem && problem.option !== "direction") throw problem;
    if (problem && preview.problem) throw new CallError(preview.problem.message, preview.problem.option);
    if (problem) return fill(this.outcome, footnote(`${problem.message} Then you can go on.`));
    const facts = await engine.call("read", { files, options }, { signal, onNews: (news) => progress.update(news) });
    signal.throwIfAborted();
    this.facts = facts;
    if (this.reading) this.reading.state = this.state();
    fill(this.outcome, this.summary);
  }

  private factsView({ contacts, vertices, period, precision, notes }: DataFacts, context: Context): Child {
    const { words, isStatic, timeUnit } = context;
    const span =
      period &&
      !isStatic &&
      `, from ${momentText(period.first, timeUnit, precision)} to ${momentText(period.last, timeUnit, precision)}`;
    const counts = `${words[isStatic ? "edges" : "contacts"].count(contacts)} between ${words.vertices.count(vertices)}`;
    return [paragraph(h("strong", {}, counts), span, "."), noteViews(rewordNotes(this.page, notes))];
  }
}
