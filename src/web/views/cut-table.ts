import { type Cut, formatPlan, formatWorkbook, type Plan } from "../../index.ts";
import { planTable } from "../../internal.ts";
import { formatNumber } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital, cutText, rounded } from "../../wording/words.ts";
import type { CutRow, Findings } from "../findings/findings.ts";
import { button, type Child, h, paragraph, warning } from "./dom.ts";
import { download } from "./download.ts";
import { type Column, figureColumn, keptColumns, table, timeColumn } from "./table.ts";

/** Lets the reader mark the cuts that cannot be made. */
export interface Protection {
  has(cut: Cut): boolean;
  set(cut: Cut, isProtected: boolean): void;
  /** Says when the marks change, which they can do elsewhere on the page. */
  watch(listener: () => void): void;
  /** The button that plans around the marks. */
  element: HTMLElement;
}

export interface CutTools {
  protection?: Protection;
  /** Replaces the buttons with which the page itself writes the plan. */
  planDownload?(): Child;
}

const listName = ({ kind }: Findings): string => (kind === "cut" || kind === "verify" ? "plan" : "list");

const FILE_NAMES: Partial<Record<Findings["kind"], string>> = {
  allocate: "to-protect",
  sentinels: "to-test",
  policy: "stopped",
  permit: "refused",
};

/** The plan as the command line writes it, and the same for Excel. */
function planButtons(findings: Findings, plan: Plan): Child {
  const [name, label] = [FILE_NAMES[findings.kind] ?? "plan", `Download the ${listName(findings)}`];
  const workbook = (): void => {
    const { header, rows } = planTable(plan);
    download(`${name}.xlsx`, formatWorkbook(header, rows) as Uint8Array<ArrayBuffer>);
  };
  return [
    button(`${label} (CSV)`, () => download(`${name}.csv`, formatPlan(plan))),
    h("button", { type: "button", "aria-label": `${label} as Excel`, onclick: workbook }, "Excel"),
  ];
}

/** A run's cuts, in the order that it gave them. */
export function cutTableView(findings: Findings, words: Wording, { protection, planDownload }: CutTools): Child {
  const { subject, plan } = findings;
  if (!plan) return undefined;
  const { kind, cuts: rows } = plan;
  const isWhole = rows.length === plan.count;
  const has = (field: keyof CutRow): boolean => rows.some((row) => row[field] !== undefined);
  const [from, to] = subject.network.directed ? ["From", "To"] : ["Between", "And"];
  const columns: (Column<CutRow> | false | undefined)[] = [
    // The ticks come first, as the end of a row is out of sight on a phone.
    protection && protectionColumn(protection, subject.network.directed, words),
    kind === "vertices" && { title: capital(words.vertices.one), of: ({ vertex }) => vertex },
    kind !== "vertices" && { title: from, of: ({ source }) => source },
    kind !== "vertices" && { title: to, of: ({ target }) => target },
    kind === "contacts" && !subject.network.static && timeColumn("When", ({ time }) => time),
    ...keptColumns(rows),
    has("reason") &&
      (findings.kind === "permit"
        ? { title: "Refusal", of: ({ reason }) => reason }
        : { title: "Stopped by", of: ({ reason }) => `the ${reason}` }),
    has("reachIfSkipped") && figureColumn("Outbreak if skipped", ({ reachIfSkipped }) => reachIfSkipped),
    has("expectedAfter") && figureColumn("Average outbreak", ({ expectedAfter }) => expectedAfter, rounded),
    kind !== "contacts" &&
      has("contacts") &&
      figureColumn(`${capital(words.contacts.many)} stopped`, ({ contacts }) => contacts),
    subject.priced && has("cost") && figureColumn("Cost", ({ cost }) => cost),
  ];
  const list = listName(findings);
  return [
    has("reachIfSkipped") &&
      paragraph(
        `Most important first: “outbreak if skipped” is the largest outbreak, in ${words.size.many}, if that one cut is not made and all the others are.`,
        rows.some(({ reachIfSkipped }) => reachIfSkipped === undefined) &&
          " Those without that figure were not ranked.",
      ),
    has("expectedAfter") &&
      paragraph(
        `The rows that do most come first. For a smaller budget, ask again, as it may be better spent on others. “Average outbreak” is in ${words.size.many}, on the recorded ${words.contacts.many}, with that row and all above it.`,
        "backtestPeriod" in findings.result && " The trial used only a part of the records, so its figures differ.",
      ),
    !isWhole &&
      warning(
        `To keep this report small, it lists only the first ${formatNumber(rows.length)} of the ${formatNumber(plan.count)} cuts, which do not give this result by themselves. Ask its author for the whole ${list}.`,
      ),
    table({
      title: "The cuts",
      class: "cuts",
      rowsAre: list === "plan" ? "cuts" : words.cuts.many,
      columns,
      rows,
      download: isWhole && (planDownload?.() ?? planButtons(findings, plan)),
    }),
    protection?.element,
  ];
}

function protectionColumn(protection: Protection, directed: boolean, { verb }: Wording): Column<CutRow> {
  const title = `Cannot be ${verb.plain === "isolate" ? "stopped" : verb.done}`;
  const marks = new Map<CutRow, HTMLInputElement>();
  protection.watch(() => {
    for (const [cut, mark] of marks) mark.checked = protection.has(cut);
  });
  const show = (cut: CutRow): HTMLElement => {
    const mark = h("input", {
      type: "checkbox",
      checked: protection.has(cut),
      "aria-label": `${title}: ${cutText(cut, directed)}`,
      onchange: () => protection.set(cut, mark.checked),
    });
    marks.set(cut, mark);
    return mark;
  };
  return { title, of: () => undefined, show, only: "page", class: "screen-only ticks" };
}
