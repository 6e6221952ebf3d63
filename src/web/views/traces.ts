import { dot, ruleY } from "@observablehq/plot";
import { formatNumber, printable } from "../../support/messages.ts";
import { capital, timeText } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import { timeValue } from "../findings/outbreak-story.ts";
import { traceSentence } from "../findings/trace-sentence.ts";
import type { LinkedList, TracePage, Traces } from "../findings/traces.ts";
import { COLOUR, chart } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, fill, footnote, h, paragraph, section } from "./dom.ts";
import { incursionSections, shortened } from "./incursion.ts";
import { namesText, shortNames } from "./names.ts";
import { outbreakPanel } from "./outbreak.ts";
import { timeAxis, widthOfNames } from "./outbreak-chart.ts";
import { whenPrinting } from "./printing.ts";
import { figureColumn, keptColumns, table, timeColumn } from "./table.ts";

/** With more roots than this, each page is drawn only when it is opened. */
const MAX_OPEN_PAGES = 2;
const TIMELINE_ROWS = 20;
const PRINTED_ROWS = 40;
const LISTED_ROOTS = 6;
const MAX_UNBROKEN = 16;

const MAP_WORDS = { positive: "Traced", source: "Could have brought it", line: "Step of a chain" };

const isBackward = ({ direction }: Pick<TracePage, "direction">): boolean => direction === "backward";

/** All roots together, and then a page for each. */
export function traceSections({ result }: FindingsOf<"trace">, context: Context): Child {
  const byRoot = new Map<string, TracePage[]>();
  for (const page of result.pages) byRoot.set(page.vertex, [...(byRoot.get(page.vertex) ?? []), page]);
  const { vertices } = context.words;
  const pages = [...byRoot].map(([root, traces]) => rootPage(root, traces, context, byRoot.size <= MAX_OPEN_PAGES));
  return [
    linkedSection(false, result, context),
    incursionSections(result.incursion, context, MAP_WORDS),
    result.commonSources.length > 0 && section("Where it could have come from", commonSourcesView(result, context)),
    linkedSection(true, result, context),
    result.roots > 1 &&
      section(
        `The traced ${vertices.many}`,
        summaryTable(result, context),
        footnote(`These counts include the other traced ${vertices.many}, which the totals at the top leave out.`),
        byRoot.size < result.roots &&
          footnote(`To keep this report small, only the first ${formatNumber(byRoot.size)} have a page of their own.`),
      ),
    pages,
  ];
}

function commonSourcesView({ commonSources, commonSourceCount }: Traces, { words }: Context): Child {
  const { vertices, contacts } = words;
  type Row = Traces["commonSources"][number];
  const listed = ({ roots }: Row): string =>
    namesText(roots.slice(0, LISTED_ROOTS)) + (roots.length > LISTED_ROOTS ? " …" : "");
  return [
    paragraph(
      `Each of these has chains to two or more of the traced ${vertices.many}, or is one of them and has a chain to another. Those that explain the most come first, and then the nearest. A busy ${vertices.one} can rank high just because it has many ${contacts.many}.`,
    ),
    table<Row>({
      title: "Common sources",
      rows: commonSources,
      printedRows: PRINTED_ROWS,
      columns: [
        { title: capital(vertices.one), of: ({ vertex }) => vertex },
        ...keptColumns(commonSources),
        figureColumn("Could explain", ({ roots }) => roots.length),
        figureColumn("Steps to the farthest", ({ fewestSteps }) => Math.max(...fewestSteps)),
        { title: "Which", of: ({ roots }) => roots.join("; "), show: listed, class: "after-figure" },
      ],
    }),
    shortened(commonSources.length, commonSourceCount),
  ];
}

/** On paper cells wrap, but a date or a short name must not break at its hyphens. */
const unbroken = (text: string): Child =>
  h("span", { style: text.length <= MAX_UNBROKEN && "white-space: nowrap" }, printable(text));

/** A long chain breaks between its steps, and not within a date. */
const walkView = (walk: string): Child =>
  walk.split(/ (?=> )/).map((step) => [h("span", { style: "display: inline-block" }, printable(step)), " "]);

/** One row for each vertex on the chains of one direction, whichever roots those belong to. */
function linkedSection(backward: boolean, result: Traces, { words, subject }: Context): Child {
  const { rows, count } = backward ? result.backward : result.forward;
  if (count === 0) return undefined;
  const { vertices } = words;
  const title = `${capital(vertices.many)} ${backward ? "that could have brought it" : "at risk"}`;
  const timed = !subject.network.static;
  const zoneOf = new Map(
    result.incursion.zones?.list.map(({ vertex, zone }) => [vertex, `${formatNumber(zone)}\u00a0km`]),
  );
  const timeOf = ({ time, arrival }: LinkedList["rows"][number]) => (backward ? time : (arrival ?? time));
  const lead = backward
    ? `Each has a chain to a traced ${vertices.one}. The chain shown is the last by which an infection could leave it.`
    : `Each has a chain from a traced ${vertices.one}. The chain shown is the first that comes to it.`;
  return section(
    title,
    paragraph(`${lead} Those that are the fewest steps away, by any chain, are at the top.`),
    table<LinkedList["rows"][number]>({
      title,
      rows,
      printedRows: Infinity,
      columns: [
        { title: capital(vertices.one), of: ({ vertex }) => vertex, show: ({ vertex }) => unbroken(vertex) },
        ...keptColumns(rows),
        rows.some(({ vertex }) => zoneOf.has(vertex)) && { title: "Zone", of: ({ vertex }) => zoneOf.get(vertex) },
        { title: backward ? "Passes it to" : "Gets it from", of: ({ via }) => via, only: "file" },
        timed && {
          title: backward ? "At the latest" : "At the earliest",
          of: timeOf,
          show: (row) => unbroken(timeText(timeOf(row))),
        },
        subject.size !== undefined && figureColumn(capital(words.size.many), ({ size }) => size),
        result.roots > 1 && figureColumn("Positives", ({ roots }) => roots),
        figureColumn("Steps", ({ fewestSteps }) => fewestSteps),
        {
          title: "The whole chain",
          of: ({ walk }) => walk,
          show: ({ walk = "" }) => walkView(walk),
          class: "after-figure",
        },
      ],
    }),
    result.roots > 1 &&
      footnote(`“Positives” counts the traced ${vertices.many} that it has a chain ${backward ? "to" : "from"}.`),
    shortened(rows.length, count),
  );
}

function summaryTable({ traces }: Traces, { words, subject }: Context): HTMLElement {
  const hasWindows = traces.some(({ from, until }) => (from ?? until) !== undefined);
  return table<Traces["traces"][number]>({
    title: `The traced ${words.vertices.many}`,
    rows: traces,
    columns: [
      { title: capital(words.vertices.one), of: ({ vertex }) => vertex },
      { title: "Traced", of: (trace) => (isBackward(trace) ? "back" : "forward") },
      hasWindows && timeColumn("From", ({ from }) => from),
      hasWindows && timeColumn("Up to", ({ until }) => until),
      figureColumn("In direct contact", ({ direct }) => direct),
      figureColumn("On all chains", ({ chain }) => chain),
      subject.size !== undefined && figureColumn(`${capital(words.size.many)}, with its own`, ({ reach }) => reach),
    ],
  });
}

function rootPage(root: string, traces: TracePage[], context: Context, isOpen: boolean): HTMLElement {
  const draw = (): Child => rootView(root, traces, context);
  const sentences = paragraph(traces.map((trace) => traceSentence(trace, context.words)).join(" "));
  const page = section(printable(root), sentences);
  page.classList.add("root-page");
  if (traces.every(({ direct }) => direct === 0)) return page;
  const body = h("div");
  page.append(body);
  if (isOpen) {
    fill(body, draw());
    return page;
  }
  const drawOnce = (): void => void (body.hasChildNodes() || fill(body, draw()));
  const details = h(
    "details",
    { ontoggle: drawOnce },
    h("summary", {}, `Charts and lists for ${printable(root)}`),
    body,
  );
  let wasOpen = false;
  whenPrinting(details, (printing) => {
    if (printing) wasOpen = details.open;
    details.open = printing || wasOpen;
    drawOnce();
  });
  page.append(details);
  return page;
}

function rootView(root: string, all: TracePage[], context: Context): Child {
  const { vertices, contacts } = context.words;
  const traces = all.filter(({ direct }) => direct > 0);
  const titleOf = (trace: TracePage): string => `Chains ${isBackward(trace) ? "to" : "from"} ${printable(root)}`;
  const lists = (trace: TracePage): Child => {
    const { ownContacts } = trace;
    const own = `${capital(contacts.many)} ${isBackward(trace) ? "to" : "from"} ${printable(root)}`;
    const timed = !context.subject.network.static;
    return [
      h("h3", {}, own),
      table<TracePage["ownContacts"][number]>({
        title: own,
        rows: ownContacts,
        printedRows: PRINTED_ROWS,
        columns: [
          timed && timeColumn("When", ({ time }) => time),
          ownContacts.some(({ arrival }) => arrival !== undefined) &&
            timeColumn("Arrival", ({ time, arrival }) => arrival ?? time),
          { title: "From", of: ({ source }) => source },
          { title: "To", of: ({ target }) => target },
          ...keptColumns(ownContacts),
        ],
      }),
      shortened(ownContacts.length, trace.ownContactCount),
    ];
  };
  return [
    !context.subject.network.static && timeline(root, traces, context),
    footnote(`Each tree below shows one chain for each ${vertices.one}, which need not be its shortest.`),
    traces.map((trace) => [
      outbreakPanel(trace.tree, context, { title: titleOf(trace), listsSteps: false }),
      trace.isTreePartial &&
        footnote(
          `The tree shows the ${formatNumber(trace.tree.steps.length)} steps nearest to ${printable(root)}. All the chains hold ${vertices.count(trace.chain)}.`,
        ),
    ]),
    traces.map(lists),
  ];
}

/** When the root met each of its direct contacts. */
function timeline(root: string, traces: TracePage[], { words }: Context): Child {
  const events = traces
    .flatMap((trace) =>
      trace.ownContacts.map(({ source, target, time }) => ({
        other: isBackward(trace) ? source : target,
        time,
        inward: isBackward(trace),
      })),
    )
    .sort((a, b) => timeValue(a.time) - timeValue(b.time));
  const others = [...new Set(events.map(({ other }) => other))];
  const named = others.length > TIMELINE_ROWS ? others.slice(0, TIMELINE_ROWS - 1) : others;
  const rowOf = new Map(named.map((name, row) => [name, row]));
  const labelOf = shortNames([root, ...named]);
  const rowNames = [
    ...named.map(labelOf),
    ...(named.length < others.length ? [`${formatNumber(others.length - named.length)} others`] : []),
  ];
  const title = `${capital(words.contacts.many)} of ${printable(root)} over time`;
  const marksOf = (inward: boolean) =>
    dot(
      events.filter((event) => event.inward === inward),
      {
        x: ({ time }) => timeValue(time),
        y: ({ other }) => rowOf.get(other) ?? named.length,
        title: ({ other, time }) => `${inward ? "From" : "To"} ${printable(other)}, ${timeText(time)}`,
        ...(inward ? { stroke: COLOUR.ink, strokeWidth: 1.5, r: 4.5 } : { fill: COLOUR.after, r: 3.5 }),
      },
    );
  const picture = chart(
    {
      title,
      description: `${title}. They follow in a table.`,
      legend: [
        traces.some(isBackward) && ["ring", `To ${labelOf(root)}`],
        !traces.every(isBackward) && ["after dot", `From ${labelOf(root)}`],
      ],
    },
    () => ({
      height: 60 + 17 * rowNames.length,
      marginTop: 6,
      marginBottom: 50,
      marginLeft: 10 + widthOfNames(rowNames),
      x: {
        ...timeAxis(
          events.map(({ time }) => time),
          words,
        ),
        grid: true,
      },
      y: {
        type: "point",
        domain: [...rowNames.keys()],
        tickFormat: (row: number) => rowNames[row],
        tickSize: 0,
        label: null,
      },
      marks: [
        ruleY([...rowNames.keys()], { stroke: COLOUR.before, strokeOpacity: 0.3 }),
        marksOf(true),
        marksOf(false),
      ],
    }),
  );
  const isShortened = traces.some(({ ownContacts, ownContactCount }) => ownContacts.length < ownContactCount);
  return h(
    "div",
    { class: "keep-together" },
    h("h3", {}, title),
    picture,
    isShortened && footnote("It shows only those that are listed below."),
  );
}
