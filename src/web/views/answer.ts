import { notesBeside } from "../../wording/answer.ts";
import { plainWords } from "../../wording/words.ts";
import type { Findings } from "../findings/findings.ts";
import { type Child, h, warning } from "./dom.ts";

/** Words a message of the library for a page that has its own names for the settings. */
export type Reword = (text: string) => string;

/** A headline of more letters than this is set smaller. */
const LONG_HEADLINE = 110;

/** The answer, its key figures, and whatever a reader must know before relying on it. */
export function answerView(findings: Findings, heading: "h1" | "h2", reword?: Reword): HTMLElement {
  const { headline, support, caveat, figures, cautions } = findings.answer;
  const notes = notesBeside(findings.answer, findings.notes).filter(({ level }) => level === "warning");
  const plain = (text: string): string => plainWords(reword?.(text) ?? text, findings.subject.noun);
  return h(
    "div",
    { class: "answer" },
    findings.notes.filter(({ code }) => code === "saved-checked").map(({ text }) => warning(plain(text))),
    h(heading, { class: headline.length > LONG_HEADLINE ? "headline long" : "headline", tabindex: -1 }, headline),
    h("p", { class: "standfirst" }, `${plain(support)} ${caveat}`),
    figures.length > 0 && keyFigures(figures),
    cautions.map(({ title, text }) => warning(h("strong", {}, `${title} `), plain(text))),
    notes.map(({ text }) => warning(plain(text))),
  );
}

export interface KeyFigure {
  label: string;
  value: Child;
  detail: string;
  tone?: "cut" | "after";
}

export const keyFigures = (figures: KeyFigure[]): HTMLElement =>
  h(
    "dl",
    { class: "key-figures" },
    figures.map(({ label, value, detail, tone }) =>
      h(
        "div",
        {},
        h("dt", {}, label),
        h("dd", { class: "value" }, h("span", { class: tone }, value)),
        h("dd", {}, detail),
      ),
    ),
  );
