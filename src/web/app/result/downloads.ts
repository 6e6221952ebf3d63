import type { Progress } from "../../../index.ts";
import { formatNumber } from "../../../support/messages.ts";
import { boundText, capital, WORDS } from "../../../wording/words.ts";
import type { Client, Watch } from "../../calls.ts";
import { button, type Child, disclosure, footnote, h } from "../../views/dom.ts";
import { download } from "../../views/download.ts";
import type { Job } from "../jobs/job.ts";
import { ProgressView } from "../progress-view.ts";
import type { Answer, Engine } from "../worker/engine.ts";
import type { Offer } from "../worker/offers.ts";

type Content = (watch: Watch<Progress> & { signal: AbortSignal }) => Promise<BlobPart>;

/** Excel's limit, less the header. */
const SPREADSHEET_ROWS = 1_048_575;

/** The files of a result. The worker writes them, as those of a national year take seconds. */
export class Downloads {
  private readonly engine: Client<Engine>;
  private readonly answer: Answer;

  private readonly main: Offer | undefined;

  constructor(engine: Client<Engine>, answer: Answer, { download: what }: Job) {
    [this.engine, this.answer] = [engine, answer];
    const first = what === false ? undefined : answer.offers.find(({ isMain }) => isMain);
    this.main = first && what ? { ...first, what: what(WORDS[answer.findings.subject.noun]) } : first;
  }

  /** `gathered` ends once the report has all its parts. */
  view(gathered: () => Promise<void>): Child {
    const { id, findings, offers, canBeSaved } = this.answer;
    const { vertices } = WORDS[findings.subject.noun];
    const status = h("div", { class: "preparing" });
    const saveReport = (name: string, hasNames: boolean) => (): void => {
      const report: Content = async ({ signal, onNews }) => {
        onNews?.({ stage: "Waiting for the parts below" });
        await gathered();
        signal.throwIfAborted();
        onNews?.({ stage: "Writing the report" });
        return this.engine.call("report", { id, page: document.baseURI, hasNames });
      };
      void save(name, report, status);
    };
    const work: Content = (watch) => this.engine.call("save", id, watch);
    const { main } = this;
    const others = offers.filter(({ name }) => name !== main?.name);
    const otherRow = (offer: Offer): HTMLElement => h("li", {}, capital(offer.what), this.buttons(offer, status, true));
    return [
      h(
        "div",
        { class: "toolbar" },
        button("Download the report", saveReport("report.html", true), "primary"),
        button("Report without names", saveReport("report-without-names.html", false)),
        main && this.buttons(main, status),
        canBeSaved && button("Save this work", () => void save("saved-work.json", work, status)),
      ),
      others.length > 0 && disclosure("More downloads", h("ul", { class: "offers" }, others.map(otherRow))),
      status,
      footnote(
        `The report is this result as one file to print or pass on. It can name ${vertices.many} that are not on show. The one without names has only totals. `,
        main?.isTable && "In an Excel file, a name such as 007 stays as it is. ",
        canBeSaved && "Saved work reopens here or on the command line, together with the same data. ",
        this.cautions(),
      ),
    ];
  }

  /** For a question without a report, whose files are all that it gives. */
  bareView(): Child {
    const status = h("div", { class: "preparing" });
    return [this.answer.offers.map((offer) => h("div", { class: "toolbar" }, this.buttons(offer, status))), status];
  }

  /** The buttons of the main file once more, for its table far below. */
  mainButtons(): Child {
    const { main } = this;
    const status = h("div", { class: "preparing" });
    return main && [this.buttons(main, status), status];
  }

  private buttons({ name, what, fileName, isTable }: Offer, status: HTMLElement, isSmall = false): HTMLElement[] {
    const own = fileName.replace(/.*\./, "");
    return (isTable ? [own, "xlsx"] : [own]).map((ending, at) => {
      const format = ending === "xlsx" ? "Excel" : ending.toUpperCase();
      const content: Content = (watch) =>
        this.engine.call("output", { id: this.answer.id, name, asWorkbook: ending === "xlsx" }, watch);
      const isShort = isSmall || at > 0;
      const onclick = (): void => void save(fileName.replace(/\w+$/, ending), content, status);
      const attributes = {
        type: "button",
        class: isSmall && "save",
        "aria-label": isShort && `Download ${what} as ${format}`,
        onclick,
      };
      return h("button", attributes, isShort ? format : `Download ${what} (${format})`);
    });
  }

  private cautions(): string | false {
    const { findings } = this.answer;
    if (findings.kind === "trace") {
      const rows = findings.result.traces.reduce((total, { chain }) => total + chain, 0);
      return (
        rows > SPREADSHEET_ROWS &&
        `The whole tables have ${formatNumber(rows)} rows or more, which a spreadsheet cannot open. A shorter period, or fewer steps, makes them smaller.`
      );
    }
    if (findings.kind !== "cut" || findings.result.certifiedBound === 0) return false;
    const { certifiedBound, lowerBound } = findings.result;
    const rest =
      certifiedBound < lowerBound
        ? " The rest of the proved minimum was shown in a way that leaves no such record."
        : "";
    return `The proof lets anyone check that no plan for this limit costs less than ${boundText(certifiedBound)}.${rest}`;
  }
}

async function save(name: string, content: Content, status: HTMLElement): Promise<void> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const progress = new ProgressView(`Writing ${name}`, { label: "Cancel", action: () => stopper.abort() });
  signal.onabort = () => progress.element.remove();
  status.querySelector(".error")?.remove();
  status.append(progress.element);
  try {
    const file = await content({ signal, onNews: (news) => progress.update(news) });
    if (!signal.aborted) download(name, file);
  } catch (error) {
    if (!signal.aborted) status.append(h("p", { class: "error", role: "alert" }, (error as Error).message));
  }
  progress.element.remove();
}
