import { momentText } from "../../../wording/words.ts";
import { CallError } from "../../calls.ts";
import { button, type Child, fill, footnote, h, noteViews, paragraph, section } from "../../views/dom.ts";
import { rowAccount } from "../../views/row-account.ts";
import { type Context, contextOf, type DataFacts, type Found } from "../context.ts";
import { isWorkbook, stateOf } from "../files.ts";
import { Form } from "../form/form.ts";
import { type Answers, answersTo } from "../form/options.ts";
import { type Page, rewordNotes } from "../page.ts";
import { ProgressView } from "../progress-view.ts";
import { tableFields } from "./fields.ts";
import { pinFirstColumns, withOwnColumns } from "./own-columns.ts";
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
  private readonly found: Found & Required<Pick<Found, "sheets">> = { sheets: new Map() };
  private reading: { state: string; stopper: AbortController; done: Promise<void> } | undefined;

  constructor(page: Page) {
    this.page = page;
    this.form = new Form(page.settings, page.changed);
    this.element = section("1. Check the table", this.picture, this.form.element, this.outcome);
  }

  get context(): Context {
    return contextOf(this.page.settings, this.found);
  }

  answers(): Answers {
    const { context } = this;
    const { options, problem } = answersTo(tableFields(context), this.page.settings);
    return { options: withOwnColumns(options, context), problem };
  }

  /** Shows the fields, and reads the file anew if they have changed. */
  show(): void {
    pinFirstColumns(this.context);
    const { context } = this;
    const { preview, otherPreviews = [], facts } = context;
    this.form.show(tableFields(context));
    fill(
      this.picture,
      preview && previewView(preview, context),
      otherPreviews.map((other) => previewView(other, context, other.name)),
    );
    fill(this.summary, facts && this.factsView(facts, context));
    if (this.reading?.state !== this.state()) this.startReading();
    for (const file of Object.values(this.page.settings)) if (isWorkbook(file)) void this.findSheets(file);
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

  private async findSheets(workbook: File): Promise<void> {
    const { sheets } = this.found;
    if (sheets.has(workbook)) return;
    sheets.set(workbook, []);
    sheets.set(workbook, await this.page.engine.call("sheets", workbook).catch(() => []));
    this.page.changed(true);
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
    const previews = await engine
      .call("previews", { files, options: this.answers().options }, { signal })
      .catch((error: CallError) => error);
    signal.throwIfAborted();
    const [preview, ...otherPreviews] = previews instanceof CallError ? [] : previews;
    Object.assign(this.found, { preview, otherPreviews });
    // The preview can change what the fields mean, as when the times turn out to be numbers.
    if (this.reading) this.reading.state = this.state();
    this.show();
    if (previews instanceof CallError) throw previews;
    const { options, problem } = this.answers();
    if (problem && problem.option !== "direction") throw problem;
    if (problem && preview.problem) throw new CallError(preview.problem.message, preview.problem.option);
    if (problem) return fill(this.outcome, footnote(`${problem.message} Then you can go on.`));
    const facts = await engine.call("read", { files, options }, { signal, onNews: (news) => progress.update(news) });
    signal.throwIfAborted();
    this.found.facts = facts;
    if (this.reading) this.reading.state = this.state();
    fill(this.outcome, this.summary);
  }

  private factsView(facts: DataFacts, context: Context): Child {
    const { contacts, vertices, period, precision, notes } = facts;
    const { words, isStatic, timeUnit } = context;
    const span =
      period &&
      !isStatic &&
      `, from ${momentText(period.first, timeUnit, precision)} to ${momentText(period.last, timeUnit, precision)}`;
    const counts = `${words[isStatic ? "edges" : "contacts"].count(contacts)} between ${words.vertices.count(vertices)}`;
    const rows = facts.reading?.rows !== contacts && rowAccount(facts, words);
    return [
      paragraph(h("strong", {}, counts), span, "."),
      rows && footnote(rows),
      noteViews(rewordNotes(this.page, notes)),
    ];
  }
}
