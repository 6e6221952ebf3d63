import { conditionText } from "../../internal.ts";
import { formatNumber } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import { capital, rounded } from "../../wording/words.ts";
import type { FindingsOf, PolicyFigures } from "../findings/findings.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, paragraph, section } from "./dom.ts";
import { barColumn, strategyTable } from "./strategies.ts";
import { figureColumn } from "./table.ts";

interface Row {
  strategy: string;
  label: string;
  maxReachAfter: number;
  meanReachAfter?: number;
  cuts: number;
  delayed?: number;
  cost?: number;
}

const anyOf = (conditions: string[]): string => conditions.map(conditionText).join(" or ");

/** What a movement rule says, and what it buys beside no rule and beside cuts that are chosen with hindsight. */
export function policySections({ result }: FindingsOf<"policy">, context: Context): Child {
  const { subject, words } = context;
  const { contacts, size } = words;
  const { targeted } = result;
  const postponed = result.heldByStandstill > 0 ? result.postponed : undefined;
  const before = { maxReachAfter: result.maxReachBefore, meanReachAfter: result.meanReachBefore };
  const rows = present<Row>([
    { strategy: "none", label: "No rule", cuts: 0, cost: 0, ...before },
    postponed && {
      ...postponed,
      strategy: "plan",
      label: `This rule, with held ${contacts.many} postponed`,
      cuts: result.banned + postponed.dropped,
    },
    postponed
      ? { ...result, strategy: "lost", label: "This rule, if they are never made" }
      : { ...result, strategy: "plan", label: "This rule" },
    targeted && { ...targeted, strategy: "targeted", label: "Picked with hindsight" },
  ]);
  const columns = [
    barColumn("Largest outbreak", rows, ({ maxReachAfter }) => maxReachAfter),
    figureColumn<Row>("Mean reach", ({ meanReachAfter }) => meanReachAfter, rounded),
    postponed !== undefined && figureColumn<Row>("Delayed", ({ delayed = 0 }) => delayed),
    figureColumn<Row>(`${capital(contacts.many)} stopped`, ({ cuts }) => cuts),
    subject.priced && figureColumn<Row>("Cost", ({ cost }) => cost),
  ];
  return section(
    "What the rule does",
    ruleParagraphs(result, context),
    strategyTable("What the rule buys", rows, columns, words),
    footnote(
      `Sizes are in ${size.many}, if every ${contacts.one} transmits. The mean reach is the largest outbreak from each start, averaged.`,
      targeted &&
        ` The last row knows every ${contacts.one} in advance, which no rule can. It shows what the rule’s simplicity costs, and is no policy.`,
    ),
    postponed &&
      paragraph(
        `The rest of this page shows the rule at its best: as if no held ${contacts.one} were made up for later.`,
      ),
  );
}

function ruleParagraphs(
  { rule, banned, heldByStandstill, exempted }: PolicyFigures,
  { subject, words }: Context,
): Child {
  const { contacts, vertices } = words;
  const isDaily = subject.network.timeKind === "date" && !subject.network.precision;
  return [
    rule.ban.length > 0 &&
      paragraph(`It bans every ${contacts.one} where ${anyOf(rule.ban)}. That stops ${formatNumber(banned)}.`),
    rule.standstill !== undefined &&
      paragraph(
        `Once a ${contacts.one} arrives, none may leave that ${vertices.one} for ${rule.wholeDays ? "the rest of that day and " : ""}${words.duration(rule.standstill)}, though one may still leave ${isDaily ? "on the same day" : "at the same recorded time"}. `,
        rule.exemptArrival.length > 0 && `No standstill is started where ${anyOf(rule.exemptArrival)}. `,
        `If none is made up for, that stops ${formatNumber(heldByStandstill)}${rule.ban.length > 0 ? " more" : ""}.`,
      ),
    (rule.exempt.length > 0 || exempted > 0) &&
      paragraph(
        rule.exempt.length > 0 && `It never stops one where ${anyOf(rule.exempt)}. `,
        `Exemptions spare ${contacts.count(exempted)}.`,
      ),
  ];
}
