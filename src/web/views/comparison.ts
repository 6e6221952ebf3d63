import { diseaseText, measureText, rankingSentences } from "../../internal.ts";
import { quote } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import { anOrA, capital, listText } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import { provenanceView } from "./assumptions.ts";
import { tradeOffChart } from "./comparison-chart.ts";
import { comparisonTable, measureName } from "./comparison-table.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, legend, nameView, paragraph, section } from "./dom.ts";

/** The whole of a comparison. Six measures by two diseases print on two pages. */
export function comparisonSections({ result }: FindingsOf<"compare">, context: Context, notes: string[]): Child {
  const { subject, words } = context;
  const { contacts, vertices, size } = words;
  const ranking = rankingSentences(result).join(" ");
  const definitions = (rows: [Child, string][]): HTMLElement =>
    h(
      "dl",
      { class: "facts" },
      rows.map(([term, meaning]) => h("div", {}, h("dt", {}, term), h("dd", {}, meaning))),
    );
  return [
    section(
      "What each measure prevents, and what it asks",
      comparisonTable(result, context),
      footnote(
        `Sizes are in ${size.many}. Half of outbreaks stay within the typical size (the median), and 19 in 20 within the large one (the 95th percentile). In the worst case every ${contacts.one} passes infection on, and every test or protection that can fail does fail. Brackets show how far chance alone could move a figure (95% interval).`,
      ),
    ),
    section(
      "Benefit against burden",
      legend(["after dot", "Not beaten"], ["ring", "Beaten: another does better for no more burden"]),
      h(
        "div",
        { class: "panels" },
        result.diseases.map(({ name }) =>
          h("div", {}, h("h3", {}, nameView(name)), tradeOffChart(result, name, context)),
        ),
      ),
      footnote(
        `Higher and further left is better. Each affected ${contacts.one} counts the same here, whether it is stopped, delayed, tested or protected. The table tells them apart.`,
      ),
      ranking && paragraph(ranking),
    ),
    section(
      "What was compared",
      definitions([
        ...result.measures.map((measure): [Child, string] => [
          measureName(result, measure.name),
          measureText(measure, result, words),
        ]),
        ...result.diseases.map((disease): [Child, string] => [nameView(disease.name), diseaseText(disease, words)]),
      ]),
    ),
    section(
      "What this result covers",
      paragraph(
        present([
          `Each outbreak starts at ${subject.sources ? `one of ${vertices.count(subject.sources.count)} chosen as sources` : anOrA(vertices.one)}, drawn at random, and every measure faces the same draws.`,
          subject.network.directed ? "Infection passes from sender to receiver only." : "Infection passes both ways.",
          subject.waits && `Some ${vertices.many} have infectious periods of their own.`,
          subject.uncounted.length > 0 &&
            `The ${vertices.many} with ${subject.uncounted.map(quote).join(" or ")} are not counted.`,
          [subject.reading.where ?? []].flat().length > 0 &&
            `Only rows with ${listText([subject.reading.where ?? []].flat().map(quote))} were read.`,
          result.measures.some(({ standstill }) => standstill !== undefined) &&
            `${capital(anOrA(contacts.one))} that a standstill holds is made as soon as the rule allows.`,
          result.diseases.length > 1 &&
            result.measures.some(({ allocate }) => allocate !== undefined) &&
            `The ${vertices.many} to protect are chosen anew for each disease.`,
          result.diseases.length > 1 &&
            result.measures.some(({ permit }) => permit !== undefined) &&
            "A permit desk is set up anew for each disease.",
          result.measures.some(({ plan }) => plan) &&
            `Each list is taken to have been made without the ${contacts.many} that it is judged on.`,
          `Everyone is taken to obey. Left out are other routes of infection, and ${contacts.many} that would replace the stopped ones.`,
          ...notes,
        ]).join(" "),
      ),
    ),
    section("To repeat this run", provenanceView(subject)),
  ];
}
