import type { Client } from "../../calls.ts";
import { button, fill, h, warning } from "../../views/dom.ts";
import { stateOf } from "../files.ts";
import type { Question } from "../question.ts";
import type { Engine } from "../worker/engine.ts";
import type { ResultView } from "./result-view.ts";

export interface Result {
  question: Question;
  view: ResultView;
  /** The worker that holds what its downloads need, and the number under which it does. */
  engine: Client<Engine>;
  id: number;
  seconds: number;
  /** Why it no longer answers its own question. */
  fault?: string;
}

const DIFFERENCES: [keyof Question, string][] = [
  ["files", "The data has changed."],
  ["options", "The settings have changed."],
  ["problem", "The settings have changed."],
  ["marked", "It was worked out with other marks than yours."],
];

const differenceOf = (earlier: Question, present: Question): string =>
  DIFFERENCES.find(([part]) => stateOf(earlier[part]) !== stateOf(present[part]))?.[1] ?? "";

/** The last two results of each job. This is the one place that decides whether a result is current. */
export class Results {
  private readonly notice = h("div", { class: "outdated-notice", role: "status" });
  private readonly place = h("div");
  private readonly swap = button("Show the other result of this job", () => this.swapShown(), "quiet");
  readonly element = h(
    "div",
    { class: "results" },
    this.notice,
    h("p", { class: "footnote screen-only" }, this.swap),
    this.place,
  );
  /** By job, the one to show first. */
  private readonly byJob = new Map<string, Result[]>();
  private readonly onChange: () => void;
  private job: string | undefined;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  get all(): Result[] {
    return [...this.byJob.values()].flat();
  }

  get shown(): Result | undefined {
    return this.byJob.get(this.job ?? "")?.[0];
  }

  add(result: Result): void {
    const { job } = result.question;
    const [previous, oldest] = this.byJob.get(job) ?? [];
    this.byJob.set(job, previous ? [result, previous] : [result]);
    oldest?.engine.call("release", oldest.id).catch(() => {});
  }

  /** Shows the result of the job that the form is about. */
  show(asked: Question | undefined): void {
    this.job = asked?.job;
    const { shown } = this;
    this.element.hidden = !shown;
    if (this.place.firstChild !== shown?.view.element) fill(this.place, shown?.view.element);
    if (!shown || !asked) return;
    this.swap.hidden = this.byJob.get(shown.question.job)?.length === 1;
    const cause = shown.fault ?? differenceOf(shown.question, asked);
    this.element.classList.toggle("outdated", cause !== "");
    if (this.notice.dataset.cause === cause) return;
    this.notice.dataset.cause = cause;
    fill(
      this.notice,
      cause &&
        warning(
          h("strong", {}, "This result is out of date. "),
          cause,
          " It and its downloads are for what was asked before.",
        ),
    );
  }

  /** A result cannot stand for a question that has since failed. */
  failed(question: Question): void {
    for (const result of this.all) {
      if (result.question.job === question.job && !differenceOf(result.question, question))
        result.fault ??= "The same question has now failed.";
    }
  }

  /** Nor for a file that has changed on the disk. */
  async checkFiles(): Promise<void> {
    for (const result of this.all) {
      await result.engine.call("checkFiles", result.id).catch(({ message }: Error) => {
        result.fault = message;
      });
    }
  }

  private swapShown(): void {
    this.byJob.get(this.job ?? "")?.reverse();
    this.onChange();
  }
}
