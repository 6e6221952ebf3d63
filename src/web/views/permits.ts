import type { Decision } from "../../index.ts";
import { measuresOf } from "../../internal.ts";
import { formatNumber, printable } from "../../support/messages.ts";
import { capital, percent, timeText } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import type { PermitFigures } from "../findings/permits.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, nameView, paragraph, section, warning } from "./dom.ts";
import { barColumn, strategyTable } from "./strategies.ts";
import { type Column, figureColumn, keptColumns, table, timeColumn } from "./table.ts";

/** The decisions on some requests or, for a replay, what the desk would have cost and who would have borne it. */
export function permitSections({ result }: FindingsOf<"permit">, context: Context): Child {
  if (result.decisions) return result.possibleCuts > 0 && decisionSection(result, result.decisions, context);
  return (
    result.cuts > 0 && [measureSection(result, context), periodSection(result, context), burdenSection(result, context)]
  );
}

const VERDICTS = { forced: "Refused", precautionary: "Refused as a precaution", protected: "Allowed, over the limit" };

function decisionSection(result: PermitFigures, rows: Decision[], { subject, words }: Context): Child {
  const [from, to] = subject.network.directed ? ["From", "To"] : ["Between", "And"];
  const verdictOf = ({ reason }: Decision): string => (reason ? VERDICTS[reason] : "Allowed");
  const isRefused = ({ decision }: Decision): boolean => decision === "refused";
  const columns: (Column<Decision> | false)[] = [
    { title: "Decision", of: verdictOf, show: (row) => h(row.reason ? "strong" : "span", {}, verdictOf(row)) },
    { title: from, of: ({ source }) => source },
    { title: to, of: ({ target }) => target },
    timeColumn("When", ({ time }) => time),
    ...keptColumns(rows),
    result.cuts > 0 && timeColumn("Ask again from", (row) => (isRefused(row) ? (row.notBefore ?? "never") : undefined)),
    rows.some(({ reason }) => reason) && { title: "Why", of: ({ why }) => why, show: whyView, class: "prose" },
  ];
  return section(
    "The decisions",
    rows.length < result.possibleCuts &&
      warning(`Only the first ${formatNumber(rows.length)} are listed here. The file of decisions has all.`),
    table({ title: "The decisions", rowsAre: "requests", columns, rows }),
    result.cuts > 0 &&
      footnote(
        `“Ask again from” is the first time at which a request would not pass the limit, if nothing else moved. It is no promise: other ${words.contacts.many} may take the room first.`,
      ),
  );
}

function whyView({ why, outbreak }: Decision): Child {
  if (!outbreak) return undefined;
  const steps = outbreak.steps.map(({ vertex, time }) => [" → ", nameView(vertex), ` (${timeText(time)})`]);
  return [printable(why ?? ""), footnote(nameView(outbreak.source), steps)];
}

function measureSection(result: PermitFigures, context: Context): Child {
  const { subject, words } = context;
  const rows = measuresOf(result, context).map((row, i) => ({
    ...row,
    label: row.name,
    strategy: i === 0 ? "plan" : "other",
  }));
  const columns = [
    barColumn(`${capital(words.contacts.many)} stopped`, rows, ({ cuts }) => cuts),
    subject.priced && barColumn("Cost", rows, ({ cost }) => cost),
  ];
  return (
    rows.length > 1 &&
    section(
      "Beside other ways to keep the limit",
      strategyTable("Ways to keep the limit", rows, columns, words),
      rows.map(({ remark }) => remark && footnote(remark)),
    )
  );
}

type Count = { requests: number; refused: number };

const countColumns = <Row extends Count>(rows: Row[]): Column<Row>[] => [
  barColumn("Refused", rows, ({ refused }) => refused),
  figureColumn("Asked for", ({ requests }) => requests),
  {
    title: "Share refused",
    of: ({ requests, refused }) => Number((refused / Math.max(1, requests)).toFixed(4)),
    show: ({ requests, refused }) => percent(refused, requests),
    figure: true,
  },
];

function periodSection({ byPeriod = [] }: PermitFigures, { subject, words }: Context): Child {
  type Row = (typeof byPeriod)[number];
  const isMonthly = subject.network.timeKind !== "number";
  const show = ({ from }: Row): string =>
    isMonthly ? words.moment(from).replace(/^1 /, "") : capital(words.moment(from));
  const columns = [
    { title: isMonthly ? "Month" : "From", of: ({ from }: Row) => from, show },
    ...countColumns(byPeriod),
  ];
  return (
    byPeriod.length > 1 &&
    section(
      "When it refuses",
      table({ title: "Refusals over time", rows: byPeriod, columns }),
      footnote("A replay starts with no outbreak open, so it refuses less at first than a desk that has been running."),
    )
  );
}

function burdenSection({ byVertex, verticesRefused }: PermitFigures, { subject, words }: Context): Child {
  const { vertices } = words;
  const [most] = byVertex;
  if (!most) return undefined;
  const columns = [
    { title: capital(vertices.one), of: ({ vertex }: typeof most) => vertex },
    ...countColumns(byVertex),
  ];
  return section(
    "Who bears the refusals",
    paragraph(
      `They fall on ${formatNumber(verticesRefused)} of ${vertices.count(subject.network.vertices)}. The most, ${formatNumber(most.refused)}, fall on `,
      nameView(most.vertex),
      ".",
    ),
    table({ title: "Who bears the refusals", rowsAre: vertices.many, rows: byVertex, columns, printedRows: 15 }),
    footnote(
      subject.network.directed
        ? `A request counts at the ${vertices.one} that it would leave.`
        : "A request counts at both its ends.",
      verticesRefused > byVertex.length && ` Only the first ${formatNumber(byVertex.length)} are listed.`,
    ),
  );
}
