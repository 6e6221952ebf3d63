import type { CallError } from "../calls.ts";
import { type Findings, USUAL_PROBABILITY } from "../findings/findings.ts";
import { boundText, WORDS } from "../findings/words.ts";
import { answerView } from "../views/answer.ts";
import type { Protection } from "../views/cut-table.ts";
import { button, type Child, download, fill, footnote, h, warning } from "../views/dom.ts";
import { FindingsView } from "../views/findings.ts";
import { chanceOf } from "./form/amounts.ts";
import { Field } from "./form/field.ts";
import { ownText } from "./own-files.ts";
import type { Page } from "./page.ts";
import { ProgressView } from "./progress-view.ts";
import type { Answer } from "./worker/engine.ts";

/** It follows the command, which ends the findings. */
const listsView = (lists: File[]): Child =>
  lists.length > 0 &&
  h(
    "div",
    { class: "toolbar" },
    "The command also needs what you listed on this page:",
    lists.map((list) => button(`Download ${list.name}`, () => download(list.name, list, "text/csv"))),
  );

/** A result: its answer, its downloads, and its evidence as that comes in. */
export class ResultView {
  readonly element: HTMLElement;
  private readonly outdated = warning(
    h("strong", {}, "The settings have changed. "),
    "This result and its downloads are for the earlier ones.",
  );
  private readonly status = h("span", { class: "status", role: "status" });
  private readonly working = h("div", { class: "working" });
  private readonly engine: Page["engine"];
  private readonly findings: FindingsView;
  private readonly explained: Promise<void>;
  private stopper = new AbortController();

  constructor(page: Page, answer: Answer, lists: Record<string, File>, protection?: Protection) {
    const { engine } = page;
    this.engine = engine;
    const { findings } = answer;
    const reword = (text: string): string => page.reword(text);
    this.findings = new FindingsView(findings, {
      tracer: { suggest: (text) => engine.call("suggest", text), story: (vertex) => engine.call("story", vertex) },
      protection,
      reword,
      simulator: this.simulator(WORDS[findings.subject.noun].contacts.one),
      outlines: () => ownText("outlines.json"),
    });
    this.outdated.hidden = true;
    this.element = h(
      "div",
      { class: "result" },
      this.outdated,
      answerView(findings, "h2", reword),
      h("div", { class: "screen-only" }, this.downloads(findings, answer.canBeSaved), this.working),
      this.findings.element,
      listsView(Object.values(lists)),
    );
    this.explained = this.explain();
  }

  focus(): void {
    this.element.querySelector<HTMLElement>(".headline")?.focus({ preventScroll: true });
    this.element.scrollIntoView();
  }

  showOutdated(outdated: boolean): void {
    this.outdated.hidden = !outdated;
  }

  /** Frees the threads for other work. */
  stopExplaining(): void {
    this.stopper.abort();
  }

  private async explain(): Promise<void> {
    const { signal } = this.stopper;
    const progress = new ProgressView("Drawing", { label: "Skip the rest", action: () => this.stopExplaining() });
    fill(this.working, progress.element);
    try {
      await this.engine.call("explain", undefined, {
        signal,
        onNews: (news) => ("part" in news ? this.findings.add(news.part) : progress.update(news)),
      });
      this.findings.finish(signal.aborted ? "It was stopped." : undefined);
    } catch (error) {
      this.findings.finish(signal.aborted ? "It was stopped." : (error as Error).message);
    }
    fill(this.working);
  }

  private downloads(findings: Findings, canBeSaved: boolean): HTMLElement[] {
    const { engine } = this;
    const { vertices } = WORDS[findings.subject.noun];
    const proved = findings.kind === "plan" && findings.result.certifiedBound;
    const offer = (label: string, name: string, content: () => Promise<BlobPart>, kind?: "primary"): HTMLElement =>
      button(label, () => void this.save(name, content), kind);
    return [
      h(
        "div",
        { class: "toolbar" },
        offer("Download the report", "report.html", () => this.report(), "primary"),
        canBeSaved && offer("Save this work", "saved-work.json", () => engine.call("save", undefined)),
        Boolean(proved) && offer("Download the proof", "certificate.json", () => engine.call("certificate", undefined)),
        this.status,
      ),
      footnote(
        `The report is this result as one file to print or pass on. It names ${vertices.many}, also some that are not on show. `,
        canBeSaved && "Saved work reopens here or on the command line, together with the same data. ",
        proved ? `The proof lets anyone check that no plan for this limit costs less than ${boundText(proved)}.` : "",
      ),
    ];
  }

  private async report(): Promise<string> {
    this.status.textContent = "Preparing the report, once all its parts below are ready…";
    await this.explained;
    this.status.textContent = "Preparing the report…";
    return this.engine.call("report", document.baseURI);
  }

  private async save(name: string, content: () => Promise<BlobPart>): Promise<void> {
    this.status.textContent = `Preparing ${name}…`;
    try {
      download(name, await content(), name.endsWith(".html") ? "text/html" : "application/json");
      this.status.textContent = "";
    } catch (error) {
      this.status.textContent = (error as Error).message;
    }
  }

  private simulator(contact: string): HTMLElement {
    const spec = { label: `Chance that one ${contact} transmits, in %` };
    let percent = String(100 * USUAL_PROBABILITY);
    const chance = new Field(spec, (value) => {
      percent = String(value).trim();
    });
    chance.show(spec, percent);
    const [start, place] = [h("button", {}, "Simulate again"), h("div")];
    const onsubmit = async (event: Event): Promise<void> => {
      event.preventDefault();
      if (place.hasChildNodes()) return;
      const stopper = new AbortController();
      const action = (): void => stopper.abort();
      fill(place, new ProgressView("Simulating", { label: "Stop simulating", action }).element);
      chance.complain("");
      try {
        const probability = chanceOf(percent);
        await this.explained;
        stopper.signal.throwIfAborted();
        this.stopper = stopper;
        this.findings.add(await this.engine.call("simulate", probability, { signal: stopper.signal }));
      } catch (error) {
        if (!stopper.signal.aborted) chance.complain((error as CallError).message);
      }
      fill(place);
    };
    return h("form", { class: "toolbar simulator", onsubmit }, chance.element, start, place);
  }
}
