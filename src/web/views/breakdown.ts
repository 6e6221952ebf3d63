import type { Breakdown } from "../../index.ts";
import { formatNumber, printable } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital, percent } from "../../wording/words.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, paragraph } from "./dom.ts";
import { barColumn } from "./strategies.ts";
import { figureColumn, table } from "./table.ts";

type Group = Breakdown["groups"][number];

/** Names the group that stands out: its share of the cuts most exceeds its share of the vertices. */
function leadSentence({ attribute, cuts, groups }: Breakdown, isOfVertices: boolean, words: Wording): string {
  const all = groups.reduce((sum, group) => sum + group.vertices, 0);
  const excess = (group: Group): number => group.cuts / cuts - group.vertices / all;
  const [top] = groups.filter((group) => group.value !== "" && group.cuts > 0).sort((a, b) => excess(b) - excess(a));
  if (!top) return "";
  const share = `Of the ${words.cuts.count(cuts)} to ${words.verb.plain}, ${formatNumber(top.cuts)}`;
  const value = `${printable(attribute)} “${printable(top.value)}”`;
  const have = top.cuts === 1 ? "has" : "have";
  const where = isOfVertices ? `${have} the ${value}` : `${have} the ${value} at one end or both`;
  return `${share} ${where}. That ${printable(attribute)} makes up ${percent(top.vertices, all)} of all ${words.vertices.many}.`;
}

/** A plan's cuts by kind, region or any other attribute with few values. */
export function breakdownView(breakdowns: Breakdown[], { subject, words }: Context): Child {
  const isOfVertices = subject.kind === "vertices";
  const views = breakdowns.map((breakdown) => {
    const { attribute, groups } = breakdown;
    const hasSides = groups[0].leaving !== undefined;
    const figures = table<Group>({
      title: `By ${printable(attribute)}`,
      rows: groups,
      columns: [
        { title: capital(printable(attribute)), of: ({ value }) => value || "(not given)" },
        barColumn(`${capital(words.cuts.many)} to ${words.verb.plain}`, groups, ({ cuts }) => cuts),
        hasSides && figureColumn("From there", ({ leaving }) => leaving),
        hasSides && figureColumn("To there", ({ entering }) => entering),
        subject.priced && figureColumn("Cost", ({ cost }) => cost),
        figureColumn(`All ${words.vertices.many}`, ({ vertices }) => vertices),
      ],
    });
    return h("div", { class: "keep-together" }, paragraph(leadSentence(breakdown, isOfVertices, words)), figures);
  });
  return [
    views,
    !isOfVertices &&
      footnote(`Each ${words.cuts.one} counts at both its ends, so the rows can add up to more than the whole.`),
  ];
}
