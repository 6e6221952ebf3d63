import type { Conditions } from "../../network/conditions/parse.ts";
import { contactsWhere, verticesWhere } from "../../network/conditions/select.ts";
import type { Network } from "../../network/network.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import type { Note } from "../../support/messages.ts";

export const hasConditions = (conditions: Conditions | undefined): conditions is Conditions =>
  [conditions ?? []].flat().length > 0;

/** By cut: 1 if it meets any one of the conditions. `rows` says how many of the rows that it removes must do so. */
export function cutsWhere(
  network: Network,
  cuts: Cuts,
  conditions: Conditions | undefined,
  { option, rows }: { option: string; rows: "any" | "every" },
  notes: Note[],
): CutFlags {
  if (!hasConditions(conditions)) return new Uint8Array(cuts.count);
  if (cuts.kind === "vertices") return verticesWhere(network, conditions, { option, match: "any" }, notes);
  const met = contactsWhere(network, conditions, { option, match: "any", rows }, notes);
  // One contact settles its cut: for "any" one that meets them, and for "every" one that does not.
  const settling = Number(rows === "any");
  const flags = new Uint8Array(cuts.count).fill(1 - settling);
  for (let contact = 0; contact < met.length; contact++) {
    if (met[contact] === settling) flags[cuts.cutOf[contact]] = settling;
  }
  return flags;
}
