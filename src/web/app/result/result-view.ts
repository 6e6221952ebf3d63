import { WORDS } from "../../../wording/words.ts";
import type { CallError, Client } from "../../calls.ts";
import type { Findings } from "../../findings/findings.ts";
import { answerView } from "../../views/answer.ts";
import { provenanceView } from "../../views/assumptions.ts";
import { button, type Child, fill, h, section } from "../../views/dom.ts";
import { download } from "../../views/download.ts";
import { FindingsView, type Tools } from "../../views/findings.ts";
import type { Job } from "../jobs/job.ts";
import { ownText } from "../own-files.ts";
import { ProgressView } from "../progress-view.ts";
import type { Answer, Chances, Engine } from "../worker/engine.ts";
import { Downloads } from "./downloads.ts";
import { simulator } from "./simulator.ts";

/** It follows the command, which ends the findings. */
const listsView = (lists: File[]): Child =>
  lists.length > 0 &&
  h(
    "div",
    { class: "toolbar" },
    "The command also needs what you listed on this page:",
    lists.map((list) => button(`Download ${list.name}`, () => download(list.name, list))),
  );

/** A result: its answer, its downloads, and its evidence as that comes in. */
export class ResultView {
  readonly element: HTMLElement;
  private readonly working = h("div", { class: "working" });
  private readonly engine: Client<Engine>;
  private readonly id: number;
  private readonly findings: FindingsView | undefined;
  /** Missing until the evidence is asked for, and again if that was paused. */
  private gathering: { pause: AbortController; done: Promise<void>; isOver: boolean } | undefined;

  constructor(
    engine: Client<Engine>,
    answer: Answer,
    job: Job,
    tools: Pick<Tools, "reword" | "protection" | "resultEntry">,
  ) {
    const { id, findings, lists } = answer;
    [this.engine, this.id] = [engine, id];
    const downloads = new Downloads(engine, answer, job);
    if (!findings.kind) {
      const repeating = section("To repeat this run", provenanceView(findings.subject));
      const answered = answerView(findings as unknown as Findings, "h2", tools.reword);
      this.element = h("div", { class: "result" }, answered, downloads.bareView(), repeating, listsView(lists));
      return;
    }
    this.findings = new FindingsView(findings, {
      ...tools,
      tracer: {
        suggest: (text) => engine.call("suggest", { id, text }),
        story: (vertex) => engine.call("story", { id, vertex }),
      },
      planDownload: job.download !== false ? () => downloads.mainButtons() : undefined,
      simulator: simulator(WORDS[findings.subject.noun], (chances, signal) => this.simulate(chances, signal)),
      outlines: () => ownText("outlines.json"),
    });
    this.element = h(
      "div",
      { class: "result" },
      answerView(findings, "h2", tools.reword),
      h(
        "div",
        { class: "screen-only" },
        downloads.view(async () => this.gathering?.done),
        this.working,
      ),
      this.findings.element,
      listsView(lists),
    );
  }

  focus(): void {
    this.element.querySelector<HTMLElement>(".headline")?.focus({ preventScroll: true });
    this.element.scrollIntoView();
  }

  /** Works out the parts below the answer, unless that is done or under way. */
  gatherEvidence(): void {
    if (this.gathering || !this.findings) return;
    const pause = new AbortController();
    this.gathering = { pause, done: this.gather(pause.signal), isOver: false };
  }

  /** Frees the threads for other work, until the evidence is asked for again. */
  pauseEvidence(): void {
    if (!this.gathering || this.gathering.isOver) return;
    this.gathering.pause.abort();
    this.gathering = undefined;
    fill(this.working);
  }

  private async gather(paused: AbortSignal): Promise<void> {
    const stopper = new AbortController();
    const { signal } = stopper;
    paused.onabort = () => stopper.abort();
    const progress = new ProgressView("Drawing", { label: "Skip the rest", action: () => stopper.abort() });
    fill(this.working, progress.element);
    const failure = await this.engine
      .call("gather", this.id, {
        signal,
        onNews: (news) => ("part" in news ? this.findings?.add(news.part) : progress.update(news)),
      })
      .catch((error: CallError) => error.message);
    if (paused.aborted || !this.gathering) return;
    this.gathering.isOver = true;
    this.findings?.finish(failure ?? undefined);
    fill(this.working);
  }

  private async simulate(chances: Chances, signal: AbortSignal): Promise<void> {
    await this.gathering?.done;
    signal.throwIfAborted();
    this.findings?.add(await this.engine.call("simulate", { id: this.id, ...chances }, { signal }));
  }
}
