import { READING, SPREAD } from "../../../options/calls.ts";
import { formatNumber } from "../../../support/messages.ts";
import { wordingOf } from "../../../wording/wording.ts";
import { rounded } from "../../../wording/words.ts";
import type { CallError } from "../../calls.ts";
import { keyFigures } from "../../views/answer.ts";
import { button, type Child, fill, footnote, h, noteViews } from "../../views/dom.ts";
import { horizonsView } from "../../views/horizons.ts";
import { reachView, sameDayWarning } from "../../views/reach.ts";
import type { Context } from "../context.ts";
import { sheetKey, stateOf } from "../files.ts";
import type { Options } from "../form/spec.ts";
import { type Page, rewordNotes } from "../page.ts";
import { ProgressView } from "../progress-view.ts";
import type { Data } from "../question.ts";
import type { Engine } from "../worker/engine.ts";

/** The options that bear on spread or its words, and the sheets of those that are files. */
const BEARING = new Set(
  Object.keys({ ...READING, ...SPREAD, sizeNoun: true }).flatMap((option) =>
    option === "cost" ? [] : [option, sheetKey(option)],
  ),
);

/** How large outbreaks can be if nothing is done, which a person must know to choose a limit. */
export class ReachOverview {
  readonly element = h("div", { class: "reach" });
  private readonly page: Page;
  private stopper: AbortController | undefined;
  private state = "";

  constructor(page: Page) {
    this.page = page;
  }

  /** Measures anew if the options that bear on spread have changed. Without options it shows nothing. */
  show(all: Options | undefined, context: Context): void {
    const bearing = Object.entries(all ?? {}).filter(([key]) => BEARING.has(key));
    const options = { ...Object.fromEntries(bearing), noun: context.noun, timeUnit: context.timeUnit };
    const data = { files: this.page.work.files, options };
    const state = stateOf(all && data);
    if (state === this.state) return;
    this.state = state;
    this.stopper?.abort();
    fill(this.element);
    if (all) void this.measure(data, context);
  }

  private async measure(data: Data, context: Context): Promise<void> {
    const stopper = new AbortController();
    this.stopper = stopper;
    const stop = (): void => {
      stopper.abort();
      fill(this.element, footnote("The outbreaks without a plan were not measured."));
    };
    const progress = new ProgressView("Measuring every outbreak", { label: "Stop measuring", action: stop });
    fill(this.element, progress.element);
    const { signal } = stopper;
    try {
      const { engine } = this.page;
      const summary = await engine.call("reach", data, { signal, onNews: (news) => progress.update(news) });
      fill(this.element, this.view(summary, context));
      if (context.isStatic) return;
      const { profile, subject } = await engine.call("horizons", data, { signal });
      const words = wordingOf({ kind: "reach", subject });
      if (profile)
        this.element.append(
          h("div", {}, h("h3", {}, "If it is noticed sooner or later"), horizonsView(profile, undefined, words)),
        );
    } catch (error) {
      if (!signal.aborted) this.page.complain(error as CallError, this.element);
    }
  }

  private view(summary: Awaited<ReturnType<Engine["reach"]>>, { words, settings }: Context): Child {
    const { maxReach, meanReach, sameDay, bands, network, notes } = summary;
    const countSameDay = (): void => {
      settings.soonest = "at-once";
      this.page.changed(true);
    };
    const unit = words.size.many;
    return [
      h("h3", {}, "If nothing is done"),
      noteViews(rewordNotes(this.page, notes)),
      sameDay && sameDayWarning(network, sameDay.maxReach, words, button("Count them", countSameDay)),
      h(
        "div",
        { class: "beside" },
        keyFigures([
          { label: "Largest possible outbreak", value: formatNumber(maxReach), detail: unit },
          { label: "On average", value: rounded(meanReach), detail: `${unit}, at worst from each starting point` },
        ]),
        h("div", {}, reachView(bands, words)),
      ),
    ];
  }
}
