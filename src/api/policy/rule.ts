import type { Conditions } from "../../network/conditions/parse.ts";
import type { Network } from "../../network/network.ts";
import type { Problem } from "../../network/problem.ts";
import { DAY, type Duration, durationOption } from "../../network/time.ts";
import type { MovementRule } from "../../policy/standstill.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { cutsWhere, hasConditions } from "../options/conditions.ts";

/** A movement rule. Give a standstill, a ban or both. */
export interface RuleOptions {
  /** After a contact arrives at a vertex, none may leave it for this long. One may still leave at the same time. */
  standstill?: Duration;
  /** Where times have hours: a standstill lasts through the end of its last day, in UTC. */
  wholeDays?: boolean;
  /** A contact that meets any of these is stopped, and so starts no standstill. */
  ban?: Conditions;
  /** A contact that meets any of these is never stopped, and nor is a protected one. It still starts a standstill. */
  exempt?: Conditions;
  /** A contact that meets any of these starts no standstill where it arrives, such as "target.kind=market". */
  exemptArrival?: Conditions;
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
  const exemptArrival = cutsWhere(
    network,
    cuts,
    options.exemptArrival,
    { option: "exemptArrival", rows: "any" },
    notes,
  );
  return { standstill, wholeDays: wholeDaysOption(network, options, standstill), banned, exempt, exemptArrival };
}

function standstillOption({ directed, timeKind }: Network, options: RuleOptions): number {
  const { standstill, ban, wholeDays, exemptArrival } = options;
  if (standstill === undefined || standstill === null) {
    const option = wholeDays ? "wholeDays" : hasConditions(exemptArrival) && "exemptArrival";
    if (option) throw new FirebreakError(`\`${option}\` is about a standstill. Give \`standstill\` too.`, { option });
    if (hasConditions(ban)) return 0;
    throw new FirebreakError("There is no rule to try. Give `standstill`, `ban` or both.", { option: "standstill" });
  }
  if (directed) return durationOption(standstill, timeKind, "standstill");
  const message = "`standstill` needs to know which way contacts go. Read them with `directed: true`.";
  throw new FirebreakError(message, { option: "standstill" });
}

function wholeDaysOption({ timeKind }: Network, { wholeDays }: RuleOptions, standstill: number): boolean {
  if (!wholeDays) return false;
  if (timeKind !== "number" && standstill % DAY === 0) return true;
  const cause =
    timeKind === "number"
      ? "dates, but the contacts' times are plain numbers. Leave it out"
      : "a `standstill` of a whole number of days, such as 6d";
  throw new FirebreakError(`\`wholeDays\` needs ${cause}.`, { option: "wholeDays" });
}
