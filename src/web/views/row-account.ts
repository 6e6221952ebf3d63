import { countOf, formatNumber } from "../../support/messages.ts";
import type { NetworkFacts } from "../../wording/asked.ts";
import { listText, type Words } from "../../wording/words.ts";

/** Says what became of every row that was read. */
export function rowAccount(
  { reading, contacts: count, static: isStatic }: NetworkFacts,
  words: Words,
): string | undefined {
  if (!reading) return undefined;
  const { rows, viaRows = 0, repeatedRows, selfRows, outsideRows, filteredRows, skippedRows } = reading;
  const contacts = words[isStatic ? "edges" : "contacts"];
  const fates: [amount: number | undefined, fate: string][] = [
    [repeatedRows, `the same ${isStatic ? "pair" : "pair and time"} as another, as where each animal has a row`],
    [selfRows, `the same ${words.vertices.one} at both ends`],
    [outsideRows, "a time outside the period"],
    [filteredRows, "a value that the conditions leave out"],
    [skippedRows, "an unknown name or an unreadable value"],
  ];
  const others = fates.flatMap(([amount, fate]) =>
    amount ? `${formatNumber(amount)} ${amount === 1 ? "has" : "have"} ${fate}` : [],
  );
  const split = viaRows > 0 ? `, of which ${formatNumber(viaRows)} count twice for a stop on the way,` : "";
  const rest =
    others.length > 0 ? ` ${repeatedRows === undefined ? "Of those rows" : "Of the rest"}, ${listText(others)}.` : "";
  return `${countOf(rows, "row")}${split} gave ${contacts.count(count)}.${rest}`;
}
