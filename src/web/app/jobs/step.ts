import type { CutKind } from "../../../index.ts";
import { fill, h, section } from "../../views/dom.ts";
import type { Context } from "../context.ts";
import { Form } from "../form/form.ts";
import { answersTo } from "../form/options.ts";
import type { Specs } from "../form/spec.ts";
import type { Page } from "../page.ts";
import { ProtectedCuts } from "../protected-cuts.ts";
import type { Question } from "../question.ts";
import { ReachOverview } from "../reach-overview.ts";
import type { TableStep } from "../table/step.ts";
import { JOBS, type JobName } from "./index.ts";

const menuOf = ({ words }: Context): Specs => ({
  job: {
    control: "radios",
    label: "Choose one. You can come back for another.",
    choices: Object.entries(JOBS).map(([name, job]) => [name, job.title(words), job.purpose(words)]),
  },
});

/** The choice of a job, what that job asks, and the buttons that start and stop it. */
export class JobStep {
  readonly element: HTMLElement;
  readonly form: Form;
  /** How the job is getting on, or why it failed. */
  readonly outcome = h("div");
  readonly protectedCuts: ProtectedCuts;
  private readonly page: Page;
  private readonly table: TableStep;
  private readonly menu: Form;
  private readonly details: HTMLElement;
  private readonly overview: ReachOverview;
  private readonly start = h("button", { class: "primary" });
  private readonly stop: HTMLButtonElement;

  constructor(page: Page, table: TableStep, onStart: () => void, onStop: () => void) {
    [this.page, this.table] = [page, table];
    [this.menu, this.form] = [new Form(page.settings, page.changed), new Form(page.settings, page.changed)];
    this.protectedCuts = new ProtectedCuts(page.settings, () => page.changed(true));
    this.overview = new ReachOverview(page);
    // The second click of a double one must not give up the result.
    this.stop = h("button", { type: "button", onclick: ({ detail }: MouseEvent) => detail < 2 && onStop() });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      onStart();
    };
    const buttons = h("div", { class: "toolbar" }, this.start, this.stop);
    const form = h("form", { onsubmit }, this.form.element, this.protectedCuts.element, buttons);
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

  specs(): Specs {
    return this.job ? JOBS[this.job].fields(this.table.context) : {};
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
    this.protectedCuts.show(this.cutKind, context);
    const { options, problem } = answersTo({ ...specs, maxReach: false, budget: false }, this.page.settings);
    const measures = job === "cut" && isIdle && table.isRead;
    if (measures && problem) this.page.complain(problem, this.outcome);
    this.overview.show(measures && !problem ? { ...table.answers().options, ...options } : undefined, context);
  }

  /** It throws where a field has to be mended first. */
  question(): Question {
    const { settings } = this.page;
    const job = this.job as JobName;
    const { noun, timeUnit } = this.table.context;
    const [reading, asked] = [this.table.answers(), answersTo(this.specs(), settings)];
    if (reading.problem ?? asked.problem) throw reading.problem ?? asked.problem;
    const { noMap, sizeNoun, ...options } = { ...reading.options, ...asked.options, ...JOBS[job].options };
    const marked = this.cutKind && this.protectedCuts.plan(this.cutKind);
    return {
      job,
      options: marked ? { ...options, protect: marked } : options,
      wording: { noun, timeUnit, sizeNoun: sizeNoun as string | undefined, map: noMap ? false : undefined },
    };
  }

  /** A command takes one list of what cannot be stopped, so a file of them joins the marks if there are any. */
  async joinProtectedCuts(): Promise<void> {
    const { settings, engine } = this.page;
    const { cutKind } = this;
    if (!(settings.protect instanceof File) || !cutKind || !this.protectedCuts.plan(cutKind)) return;
    const list = await engine.call("protectedCuts", { file: settings.protect, kind: cutKind });
    settings.protect = undefined;
    this.protectedCuts.add(list);
  }

  clearErrors(): void {
    this.form.clearErrors();
    if (this.stop.hidden) fill(this.outcome);
  }

  showStopping(): void {
    this.stop.textContent = "Stopping. Press again to give up the result";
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
