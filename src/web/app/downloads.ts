import type { Progress } from "../../index.ts";
import { formatNumber } from "../../internal.ts";
import { boundText, WORDS } from "../../wording/words.ts";
import { planDownloadLabel } from "../views/cut-table.ts";
import { button, type Child, footnote, h } from "../views/dom.ts";
import { download } from "../views/download.ts";
import type { Page } from "./page.ts";
import { ProgressView } from "./progress-view.ts";
import type { Answer } from "./worker/engine.ts";

type Content = (watch: { signal: AbortSignal; onNews(progress: Progress): void }) => Promise<BlobPart>;

/** Excel's limit, less the header. */
const SPREADSHEET_ROWS = 1_048_575;

/** The files of a result that the worker has to write. `explained` ends once the report has all its parts. */
export function downloadsView(page: Page, { findings, canBeSaved }: Answer, explained: () => Promise<void>): Child {
  const { engine } = page;
  const { vertices, contacts } = WORDS[findings.subject.noun];
  const proved = findings.kind === "cut" ? findings.result.certifiedBound : 0;
  const tracedRows =
    findings.kind === "trace" ? findings.result.traces.reduce((rows, { chain }) => rows + chain, 0) : 0;
  const status = h("div", { class: "preparing" });
  const offer = (label: string, name: string, content: Content, kind?: "primary"): HTMLElement =>
    button(label, () => void save(name, content, status), kind);
  const report: Content = async ({ signal, onNews }) => {
    onNews({ stage: "Waiting for the parts below" });
    await explained();
    signal.throwIfAborted();
    onNews({ stage: "Writing the report" });
    return engine.call("report", document.baseURI);
  };
  const traceTable = (label: string, table: "reached" | "contacts"): HTMLElement =>
    offer(`Download all ${label} (CSV)`, `${table}.csv`, (watch) => engine.call("traceTable", table, watch));
  const buttons = [
    offer("Download the report", "report.html", report, "primary"),
    // The table of cuts has this button too, but lies far below.
    (findings.kind === "cut" || findings.kind === "policy") &&
      findings.result.cuts > 0 &&
      offer(planDownloadLabel(findings), "plan.csv", planTable(page)),
    findings.kind === "trace" && [
      traceTable(`traced ${vertices.many}`, "reached"),
      traceTable(`traced ${contacts.many}`, "contacts"),
    ],
    canBeSaved && offer("Save this work", "saved-work.json", (watch) => engine.call("save", undefined, watch)),
    proved > 0 && offer("Download the proof", "certificate.json", () => engine.call("certificate", undefined)),
  ];
  return [
    h("div", { class: "toolbar" }, buttons),
    status,
    tracedRows > SPREADSHEET_ROWS &&
      footnote(
        `The table of all traced ${vertices.many} has ${formatNumber(tracedRows)} rows, and that of the ${contacts.many} at least as many. That is more than a spreadsheet opens. A shorter period, or fewer steps, makes them smaller.`,
      ),
    footnote(
      `The report is this result as one file to print or pass on. It can name ${vertices.many} that are not on show. `,
      canBeSaved && "Saved work reopens here or on the command line, together with the same data. ",
      proved > 0 && `The proof lets anyone check that no plan for this limit costs less than ${boundText(proved)}.`,
      proved > 0 &&
        findings.kind === "cut" &&
        proved < findings.result.lowerBound &&
        " The rest of the proved minimum was shown in a way that leaves no such record.",
    ),
  ];
}

/** A national plan takes seconds to write, so the worker does it. */
function planTable({ engine }: Page): Content {
  return (watch) => engine.call("planTable", undefined, watch);
}

export function planDownload(page: Page, label: string): Child {
  const status = h("div", { class: "preparing" });
  return [button(label, () => void save("plan.csv", planTable(page), status)), status];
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
