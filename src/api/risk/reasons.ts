import type { Network } from "../../network/network.ts";
import type { Time } from "../../network/time.ts";
import { countOf } from "../../support/messages.ts";
import { momentText, type Noun, usualNoun } from "../../wording/words.ts";
import type { ChainLink, Visit } from "./types.ts";

/** What a reason is worded with. */
export interface Phrasing {
  noun: Noun;
  directed: boolean;
  /** Whether the vertices are places, between which individuals move. */
  arePlaces: boolean;
  moment(time: Time): string;
}

export const phrasingOf = ({ directed, stays, precision }: Network): Phrasing => ({
  noun: usualNoun(directed),
  directed,
  arePlaces: stays?.kind === "moves",
  moment: (time) => momentText(time, undefined, precision),
});

function verbsOf({ noun, directed, arePlaces }: Phrasing, place: string | undefined): [got: string, gave: string] {
  if (place !== undefined) return [`shared ${place} with`, `shared ${place} with`];
  if (!directed) return ["met", "met"];
  if (arePlaces) return ["took a transfer from", "sent a transfer to"];
  if (noun === "holdings") return ["bought from", "sold to"];
  return noun === "vertices" ? ["received from", "sent to"] : ["had contact from", "had contact with"];
}

/** "on 3 March 2024", "at time 7" or "in March 2024". */
export const onMoment = (moment: string): string =>
  `${/^(?:\d+ |day )/.test(moment) ? "on" : /^(?:time|second|minute|hour) /.test(moment) ? "at" : "in"} ${moment}`;

/** Why a vertex is worth a visit, to follow its name. */
export function reasonOf(visit: Omit<Visit, "reason">, phrasing: Phrasing): string {
  const { relation, chain, chainToPositive = [], stay } = visit;
  const [got, gave] = verbsOf(phrasing, stay?.place);
  const positive = `the positive ${visit.positive}`;
  const when = ({ time }: ChainLink): string => onMoment(phrasing.moment(time));
  const [first, last] = [chain[0], chain[chain.length - 1]];
  if (!first) return "may have been infected from outside; no likely chain ties it to a positive";
  const steps = countOf(chain.length - 1, "step");
  if (relation === "source") {
    return chain.length === 1
      ? `${gave} ${positive} ${when(first)}, and may be its source`
      : `${gave} ${first.target} ${when(first)}, ${steps} before ${positive}, and may be its source`;
  }
  if (relation === "exposed" && chain.length === 1) return `${got} ${positive} ${when(last)}`;
  const opening = `${got} ${last.source} ${when(last)}`;
  if (relation === "background") return `${opening}; no likely chain ties it to a positive`;
  if (relation === "exposed") {
    return chain.length === 2 && !stay
      ? `${opening}, which ${got} ${positive} ${when(first)}`
      : `${opening}, ${steps} after ${positive}`;
  }
  if (chain.length === 2 && !stay) return `${opening}, which ${got} ${first.source}, a possible source of ${positive}`;
  if (chain.length > 1) return `${opening}, ${steps} after ${first.source}, a possible source of ${positive}`;
  if (chainToPositive.length > 1 || stay) return `${opening}, a possible source of ${positive}`;
  const [toPositive] = chainToPositive;
  return `${opening}, as did ${positive}${toPositive.time === last.time ? "" : ` ${when(toPositive)}`}`;
}
