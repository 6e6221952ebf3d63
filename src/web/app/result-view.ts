import { WORDS } from "../../wording/words.ts";
import type { CallError } from "../calls.ts";
import { USUAL_PROBABILITY } from "../findings/findings.ts";
import { answerView } from "../views/answer.ts";
import type { Protection } from "../views/cut-table.ts";
import { button, type Child, fill, h, warning } from "../views/dom.ts";
import { download } from "../views/download.ts";
import { FindingsView } from "../views/findings.ts";
import { downloadsView, planDownload } from "./downloads.ts";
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
    lists.map((list) => button(`Download ${list.name}`, () => download(list.name, list))),
  );

/** A result: its answer, its downloads, and its evidence as that comes in. */
export class ResultView {
  readonly element: HTMLElement;
  private readonly outdated = warning(
    h("strong", {}, "The settings have changed. "),
    "This result and its downloads are for the earlier ones.",
  );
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
      planDownload: (label) => planDownload(page, label),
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
      h(
        "div",
        { class: "screen-only" },
        downloadsView(page, answer, () => this.explained),
        this.working,
      ),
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
