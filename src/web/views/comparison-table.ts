import type { ComparisonRow } from "../../index.ts";
import { rowsOf, shareText } from "../../internal.ts";
import { formatNumber, printable } from "../../support/messages.ts";
import { capital } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import type { Context } from "./context.ts";
import { type Child, h, nameView, scroller } from "./dom.ts";

export type Comparison = FindingsOf<"compare">["result"];

/** Charts and cross-references call a measure by a letter, as its name would not fit. */
export const letterOf = ({ measures }: Comparison, name: string): string =>
  String.fromCharCode(65 + measures.findIndex((measure) => measure.name === name));

export const measureName = (result: Comparison, name: string): Child => [
  h("b", { class: "letter" }, letterOf(result, name)),
  " ",
  nameView(name),
];

const figure = (text: string): HTMLElement => h("td", { class: "figure" }, text);

/** Two cells, so that the figures stay in line. */
function withRange(text: string, ends: string[] = []): HTMLElement[] {
  const [low, high] = ends.map((end) => end.replace("%", ""));
  return [
    figure(text),
    h("td", { class: "range" }, low !== high && `(${low}${low.startsWith("−") ? " to " : "–"}${high})`),
  ];
}

/** Every measure against every disease. */
export function comparisonTable(result: Comparison, { words }: Context): HTMLElement {
  const fates = (["stopped", "delayed", "tested", "protected"] as const).filter((key) =>
    result.rows.some((row) => row[key] > 0),
  );
  const count = (amount: number): HTMLElement => figure(amount > 0 ? formatNumber(amount) : "–");
  const cells = (row: ComparisonRow): Child[] => [
    h("th", { scope: "row" }, measureName(result, row.measure)),
    withRange(formatNumber(row.median), row.medianInterval.map(formatNumber)),
    withRange(formatNumber(row.p95), row.p95Interval.map(formatNumber)),
    figure(formatNumber(row.worstCase)),
    row.affectedContacts === 0
      ? withRange("–")
      : withRange(shareText(row.prevented), row.preventedInterval.map(shareText)),
    fates.map((key) => count(row[key])),
    count(row.affectedVertices),
    figure(row.hindsight ? "hindsight" : row.beatenBy.map((name) => letterOf(result, name)).join(", ") || "–"),
  ];
  const heading = (title: string, spans: { rowspan?: number; colspan?: number } = {}): HTMLElement =>
    h("th", { scope: "col", class: spans.colspan ? "wide" : "figure", ...spans }, title);
  const group = (title: string, colspan: number): HTMLElement =>
    h("th", { scope: "colgroup", colspan, class: "wide group" }, title);
  const [tall, wide] = [{ rowspan: 2 }, { colspan: 2 }];
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      h("th", { scope: "col", ...tall }, "Measure"),
      group("Outbreak size", 5),
      heading("Average shrinks by", { ...tall, ...wide }),
      fates.length > 0 && group(capital(words.contacts.many), fates.length),
      heading(`${capital(words.vertices.many)} affected`, tall),
      heading("Beaten by", tall),
    ),
    h(
      "tr",
      {},
      heading("typical", wide),
      heading("large", wide),
      ["worst", ...fates].map((title) => heading(title)),
    ),
  );
  const bodies = result.diseases.map(({ name, basis }) =>
    h(
      "tbody",
      {},
      h(
        "tr",
        {},
        h(
          "th",
          { scope: "rowgroup", colspan: 10 + fates.length },
          nameView(name),
          basis && h("span", { class: "basis" }, ` · ${printable(basis)}`),
        ),
      ),
      rowsOf(result, name).map((row) => h("tr", { class: row.beatenBy.length > 0 && "beaten" }, cells(row))),
    ),
  );
  return scroller("Measures against diseases", h("table", { class: "comparison" }, head, bodies));
}
