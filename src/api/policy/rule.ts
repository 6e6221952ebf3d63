import type { Conditions } from "../../network/conditions/parse.ts";
import type { Network } from "../../network/network.ts";
import type { Problem } from "../../network/problem.ts";
import { type Duration, durationOption } from "../../network/time.ts";
import type { MovementRule } from "../../policy/standstill.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { cutsWhere, hasConditions } from "../options/conditions.ts";

/** A movement rule. Give a standstill, a ban or both. */
export interface RuleOptions {
  /** After a contact arrives at a vertex, none may leave it for this long. One may still leave at the same time. */
  standstill?: Duration;
  /** A contact that meets any of these is stopped, and so starts no standstill. */
  ban?: Conditions;
  /** A contact that meets any of these is never stopped, and nor is a protected one. It still starts a standstill. */
  exempt?: Conditions;
}

export function movementRuleOption(
  network: Network,
  { cuts, cost }: Pick<Problem, "cuts" | "cost">,
  options: RuleOptions,
  notes: Note[],
): MovementRule {
  const standstill = standstillOption(network, options);
  // A cut whose rows differ is not stopped, so that the rule gets no credit for more than it stops.
  const banned = cutsWhere(network, cuts, options.ban, { option: "ban", rows: "every" }, notes);
  const exempt = cutsWhere(network, cuts, options.exempt, { option: "exempt", rows: "any" }, notes);
  for (let cut = 0; cut < cuts.count; cut++) if (cost[cut] === Infinity) exempt[cut] = 1;
  return { standstill, banned, exempt };
}

function standstillOption({ directed, timeKind }: Network, { standstill, ban }: RuleOptions): number {
  if (standstill === undefined || standstill === null) {
    if (hasConditions(ban)) return 0;
    throw new FirebreakError("There is no rule to try. Give `standstill`, `ban` or both.", { option: "standstill" });
  }
  if (directed) return durationOption(standstill, timeKind, "standstill");
  const message = "`standstill` needs to know which way contacts go. Read them with `directed: true`.";
  throw new FirebreakError(message, { option: "standstill" });
}
