import type { VertexRisk, Visit } from "../../index.ts";
import { chainText, likelyOrigins, riskText, samplingText } from "../../internal.ts";
import { printable } from "../../support/messages.ts";
import { anOrA, capital, chanceText, percent } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import type { Risks } from "../findings/risks.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, nameView, paragraph, section } from "./dom.ts";
import { incursionSections, shortened } from "./incursion.ts";
import { barColumn } from "./strategies.ts";
import { type Column, figureColumn, keptColumns, table, timeColumn } from "./table.ts";

/** How the app takes the results of the visits. */
export interface ResultEntry {
  /** The control for one row of the visit list. */
  control(vertex: string): HTMLElement;
  /** What stands above and below the list. */
  before: HTMLElement;
  after: HTMLElement;
}

/** A range of the probability with less weight than this is not shown. */
const LEAST_WEIGHT = 0.005;

const nameColumn = ({ words }: Context): Column<VertexRisk> => ({
  title: capital(words.vertices.one),
  of: ({ vertex }) => vertex,
  show: ({ vertex }) => nameView(vertex),
});
const RISK: Column<VertexRisk> = {
  title: "Risk",
  of: ({ risk }) => risk,
  show: ({ risk, tested }) => riskText(risk, tested),
  figure: true,
};
const TESTED: Column<VertexRisk> = { title: "Tested", of: ({ tested }) => tested };

/** Whom to visit, where the infection came in, and every risk. */
export function riskSections({ result }: FindingsOf<"risk">, context: Context, entry?: ResultEntry): Child {
  const { vertices, contacts } = context.words;
  const origins = likelyOrigins(result);
  const origin = figureColumn<VertexRisk>("Infected from outside", (row) => row.origin, riskText);
  return [
    section("Whom to visit first", visitsView(result, context, entry)),
    incursionSections(result.incursion, context, { source: "Likely origin", line: `Likeliest ${contacts.one}` }),
    result.positives > 0 &&
      section(
        "Where it came in",
        paragraph(
          origins.length > 0
            ? `These ${vertices.many} are the likeliest to have been infected from outside, and not by a recorded ${contacts.one}. There can be several introductions, so the chances need not add up to 100%.`
            : `No ${vertices.one} stands out as the origin.`,
        ),
        origins.length > 0 &&
          table<VertexRisk>({
            title: "Likely origins",
            rows: origins,
            columns: [nameColumn(context), origin, TESTED, ...keptColumns(origins)],
          }),
      ),
    weighingSection(result, context),
    section(
      "Every risk",
      table<VertexRisk>({
        title: "Risks",
        rows: result.vertices,
        rowsAre: vertices.many,
        columns: [nameColumn(context), RISK, origin, TESTED, ...keptColumns(result.vertices)],
      }),
      shortened(result.vertices.length, result.vertexCount),
      footnote(
        `The risks come from ${samplingText(result.sampling)}. ${capital(anOrA(vertices.one))} that is not listed was in none of those outbreaks, which does not show that it is free of infection.`,
      ),
    ),
  ];
}

function visitsView({ visits, weighed }: Risks, context: Context, entry?: ResultEntry): Child {
  const { words } = context;
  if (visits.length === 0) return paragraph(`No untested ${words.vertices.one} is listed. That is no all-clear.`);
  const hasStays = visits.some(({ stay }) => stay);
  const stayColumns: Column<Visit>[] = [
    { title: "Place", of: ({ stay }) => stay?.place, only: "file" },
    { title: "Time shared", of: ({ stay }) => stay && words.duration(stay.timeShared) },
    timeColumn("Last exposure", ({ stay }) => stay?.lastExposure),
    { title: "Still there", of: ({ stay }) => stay && (stay.stillThere ? `yes, in ${stay.nowIn}` : "no") },
  ];
  return [
    entry?.before,
    table<Visit>({
      title: "Visit list",
      rows: visits,
      printedRows: Infinity,
      columns: [
        nameColumn(context),
        RISK,
        weighed && {
          title: "If low, if high",
          of: ({ riskByProbability }) => riskByProbability?.join(" to "),
          show: ({ riskByProbability = [] }) => riskByProbability.map((risk) => riskText(risk)).join(", "),
          figure: true,
        },
        {
          title: "Why",
          of: ({ reason }) => reason,
          show: ({ reason }) => printable(capital(reason)),
          class: "after-figure",
        },
        { title: "Likeliest chain", of: ({ chain }) => chainText(chain), only: "file" },
        ...(hasStays ? stayColumns : []),
        ...keptColumns(visits),
        entry && {
          title: "Result",
          of: () => undefined,
          show: ({ vertex }) => entry.control(vertex),
          only: "page",
          class: "screen-only",
        },
      ],
    }),
    entry?.after,
    footnote(
      "Each reason gives the likeliest chain. The risk counts all chains, and all negative results.",
      weighed &&
        ` “If low, if high” is the risk under the lower and the upper half of the likely chances of transmission.`,
    ),
  ];
}

function weighingSection({ weighed }: Risks, { words }: Context): Child {
  const rows = weighed?.weights.filter(({ weight }) => weight >= LEAST_WEIGHT);
  return (
    rows &&
    section(
      "How readily it spreads",
      paragraph("No chance of transmission was given, so each value counts as far as it explains the tests."),
      table<(typeof rows)[number]>({
        title: "Chance of transmission",
        rows,
        columns: [
          { title: "Chance of transmission", of: ({ from, to }) => `${chanceText(from)} to ${chanceText(to)}` },
          barColumn(
            "Weight",
            rows,
            ({ weight }) => weight,
            (weight) => percent(weight, 1),
          ),
        ],
      }),
      footnote(`Where ${words.vertices.many} were tested because they showed signs, this leans high.`),
    )
  );
}
