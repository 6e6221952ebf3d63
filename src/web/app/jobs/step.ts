import type { CutKind } from "../../../index.ts";
import type { CallError } from "../../calls.ts";
import { fill, h, section } from "../../views/dom.ts";
import type { Context } from "../context.ts";
import { Form } from "../form/form.ts";
import { answersTo } from "../form/options.ts";
import type { Choice, Specs } from "../form/spec.ts";
import type { Page } from "../page.ts";
import type { Question } from "../question.ts";
import { withSheetFields } from "../sheet-fields.ts";
import type { TableStep } from "../table/step.ts";
import { JOBS, type JobName } from "./index.ts";
import { OCCASIONS } from "./job.ts";
import { CUT_KINDS, MarkedCuts } from "./marked-cuts.ts";
import { ReachOverview } from "./reach-overview.ts";

const menuOf = ({ words }: Context): Specs => ({
  job: {
    control: "radios",
    label: "Choose one. Each keeps its result, so you can come back to it.",
    choices: Object.entries(OCCASIONS).flatMap(([when, group]) =>
      Object.entries(JOBS)
        .filter(([, job]) => job.when === when)
        .map(([name, job]): Choice => [name, job.title(words), job.purpose(words), group]),
    ),
  },
});

/** The choice of a job, what that job asks, and the buttons that start and stop it. */
export class JobStep {
  readonly element: HTMLElement;
  readonly form: Form;
  /** How the job is getting on, or why it failed. */
  readonly outcome = h("div");
  readonly markedCuts: MarkedCuts;
  private readonly page: Page;
  private readonly table: TableStep;
  private readonly menu: Form;
  private readonly details: HTMLElement;
  private readonly overview: ReachOverview;
  private readonly start = h("button", { class: "primary" });
  private readonly stop: HTMLButtonElement;

  constructor(page: Page, table: TableStep, { start, stop }: Record<"start" | "stop", () => void>) {
    [this.page, this.table] = [page, table];
    [this.menu, this.form] = [new Form(page.settings, page.changed), new Form(page.settings, page.changed)];
    this.markedCuts = new MarkedCuts(page.settings, () => page.changed(true));
    this.overview = new ReachOverview(page);
    // The second click of a double one must not give up the result.
    this.stop = h("button", { type: "button", onclick: ({ detail }: MouseEvent) => detail < 2 && stop() });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      start();
    };
    const buttons = h("div", { class: "toolbar" }, this.start, this.stop);
    const form = h("form", { onsubmit }, this.form.element, this.markedCuts.element, buttons);
    this.details = section("3.", form, this.outcome, this.overview.element);
    this.element = h("div", {}, section("2. What do you want to do?", this.menu.element), this.details);
    this.stop.hidden = true;
  }

  get job(): JobName | undefined {
    return this.page.settings.job as JobName | undefined;
  }

  /** What the job cuts, if the user can mark cuts that must not be made. */
  get cutKind(): CutKind | undefined {
    return this.job && JOBS[this.job].cutKind?.(this.table.context);
  }

  /** The kinds of cuts whose marks the job heeds. */
  private get markedKinds(): CutKind[] {
    if (this.job && JOBS[this.job].checksMarks) return CUT_KINDS;
    return this.cutKind ? [this.cutKind] : [];
  }

  specs(): Specs {
    const { context } = this.table;
    return this.job ? withSheetFields(JOBS[this.job].fields(context), context) : {};
  }

  /** `isIdle` allows measuring what no plan would leave, which must not compete with a job or repeat its result. */
  show(isIdle: boolean): void {
    const { job, table } = this;
    const { context } = table;
    this.element.hidden = !context.facts;
    this.details.hidden = !job;
    this.menu.show(menuOf(context));
    if (!job || !context.facts) return;
    const specs = this.specs();
    this.form.show(specs);
    (this.details.firstChild as HTMLElement).textContent = `3. ${JOBS[job].title(context.words)}`;
    if (this.start.textContent !== JOBS[job].action) this.start.textContent = JOBS[job].action;
    this.markedCuts.show(this.markedKinds, context);
    const { options, problem } = answersTo({ ...specs, maxReach: false, budget: false }, this.page.settings);
    const measures = job === "cut" && isIdle && table.isRead;
    if (measures && problem) this.page.complain(problem, this.outcome);
    this.overview.show(measures && !problem ? { ...table.answers().options, ...options } : undefined, context);
  }

  /** What the form asks, as far as its fields are in order. */
  question(): Question {
    const { settings, work } = this.page;
    const job = this.job as JobName;
    const { noun, timeUnit } = this.table.context;
    const [reading, asked] = [this.table.answers(), answersTo(this.specs(), settings)];
    const options = {
      ...reading.options,
      ...(JOBS[job].finish?.(asked.options) ?? asked.options),
      ...JOBS[job].options,
      noun,
      timeUnit,
    };
    const marked = this.markedCuts.plans(this.markedKinds);
    return {
      job,
      files: work.files,
      options,
      output: JOBS[job].output,
      fileName: JOBS[job].fileName?.(this.table.context),
      marked,
      problem: reading.problem ?? asked.problem,
    };
  }

  /** Shows an error beside what mends it, and gives that, if this step has it. */
  complain(error: Pick<CallError, "message" | "option" | "code">): ReturnType<Page["complain"]> {
    const { element, error: line } = this.markedCuts;
    if (error.code !== "no-plan" || this.markedCuts.plans(this.markedKinds).length === 0)
      return this.form.complain(error);
    line.textContent = `${error.message} Those that you marked are listed above.`;
    return { element, focus: () => line.focus() };
  }

  clearErrors(): void {
    this.form.clearErrors();
    this.markedCuts.error.textContent = "";
    if (this.stop.hidden) fill(this.outcome);
  }

  showStopping(keepsBestSoFar: boolean): void {
    this.stop.textContent = keepsBestSoFar ? "Checking the best so far. Press again to give it up" : "Stopping";
  }

  showRunning(running: boolean): void {
    const hadFocus = document.activeElement === this.stop;
    [this.start.disabled, this.stop.hidden] = [running, !running];
    if (running) {
      this.stop.textContent = "Stop";
      this.stop.focus({ preventScroll: true });
      this.stop.scrollIntoView({ block: "center" });
    } else if (hadFocus) this.start.focus({ preventScroll: true });
  }
}
