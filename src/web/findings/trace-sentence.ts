import { formatNumber, printable } from "../../support/messages.ts";
import { others, present } from "../../wording/answer.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital } from "../../wording/words.ts";
import type { TracePage } from "./traces.ts";

/** One root and direction in a sentence. */
export function traceSentence({ vertex, direction, from, until, chain, direct }: TracePage, words: Wording): string {
  const window = present([
    from !== undefined && `from ${words.moment(from)}`,
    until !== undefined && `up to ${words.moment(until)}`,
  ]);
  const name = printable(vertex);
  const isBackward = direction === "backward";
  const directly = direct === chain ? " directly" : `, ${formatNumber(direct)} of them directly`;
  const finding =
    chain === 0
      ? `no recorded chain leads ${isBackward ? "to" : "from"} ${name}`
      : `infection could have ${isBackward ? `come to ${name} from` : `gone from ${name} to`} ${others(chain, words)}${directly}`;
  return capital(window.length > 0 ? `${window.join(" ")}, ${finding}.` : `${finding}.`);
}
