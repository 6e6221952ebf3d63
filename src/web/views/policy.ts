import { formatNumber, quote } from "../../internal.ts";
import { capital, rounded } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, paragraph, section } from "./dom.ts";
import { barColumn, strategyTable } from "./strategies.ts";
import { figureColumn } from "./table.ts";

const anyOf = (conditions: string[]): string => conditions.map(quote).join(" or ");

/** What a movement rule says and stops, beside no rule and beside cuts that are chosen with hindsight. */
export function policySections({ result }: FindingsOf<"policy">, { subject, words }: Context): Child {
  const { rule, targeted } = result;
  const { contacts, vertices, size } = words;
  const isDaily = subject.network.timeKind === "date" && !subject.network.precision;
  const rows = [
    {
      strategy: "none",
      label: "No rule",
      cuts: 0,
      cost: 0,
      largest: result.maxReachBefore,
      mean: result.meanReachBefore,
    },
    {
      strategy: "plan",
      label: "This rule",
      cuts: result.cuts,
      cost: result.cost,
      largest: result.maxReachAfter,
      mean: result.meanReachAfter,
    },
    ...(targeted
      ? [
          {
            strategy: "targeted",
            label: "Picked with hindsight",
            cuts: targeted.cuts,
            cost: targeted.cost,
            largest: targeted.maxReachAfter,
            mean: targeted.meanReachAfter,
          },
        ]
      : []),
  ];
  type Row = (typeof rows)[number];
  return [
    section(
      "What the rule does",
      rule.ban.length > 0 &&
        paragraph(
          `It bans every ${contacts.one} for which ${anyOf(rule.ban)}. That stops ${formatNumber(result.banned)}.`,
        ),
      rule.standstill !== undefined &&
        paragraph(
          `Once a ${contacts.one} arrives, none may leave that ${vertices.one} for ${words.duration(rule.standstill)}, though one may still leave ${isDaily ? "on the same day" : "at the same recorded time"}. That stops ${formatNumber(result.heldByStandstill)}${rule.ban.length > 0 ? " more" : ""}.`,
        ),
      (rule.exempt.length > 0 || result.exempted > 0) &&
        paragraph(
          rule.exempt.length > 0 && `It never stops one for which ${anyOf(rule.exempt)}. `,
          `Exemptions spare ${contacts.count(result.exempted)}.`,
        ),
      strategyTable<Row>(
        "What the rule buys",
        rows,
        [
          barColumn("Largest outbreak", rows, ({ largest }) => largest),
          figureColumn("Average worst case", ({ mean }) => mean, rounded),
          figureColumn(`${capital(contacts.many)} stopped`, ({ cuts }) => cuts),
          subject.priced && figureColumn("Cost", ({ cost }) => cost),
        ],
        words,
      ),
      footnote(
        `Sizes are in ${size.many}, if every ${contacts.one} transmits. The average worst case is that of the largest outbreak from each start.`,
        targeted &&
          ` The last row knows every ${contacts.one} in advance, which no rule can. It shows what the rule’s simplicity costs, and is no policy.`,
      ),
    ),
  ];
}
