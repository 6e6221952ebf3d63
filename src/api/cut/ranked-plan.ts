import type { PricedSetting } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import { nameCut, type Plan } from "../../network/plan.ts";
import { type Assessment, UNRANKED } from "../../plan/assess.ts";
import { flagged } from "../../support/arrays.ts";
import type { PlannedCut } from "./types.ts";

/** Names a plan's cuts, those on which the largest outbreaks hang first. */
export function rankedPlan(
  network: Network,
  { cuts, given }: PricedSetting,
  assessment: Assessment,
  maxReach: number,
): Plan<PlannedCut> {
  const contacts = new Int32Array(cuts.count);
  for (const cutOf of new Set([cuts.cutOf, cuts.otherCutOf]))
    for (let id = 0; id < cutOf.length; id++) contacts[cutOf[id]]++;
  const reach = assessment.reachIfSkipped.map((size) => (size === UNRANKED ? size : Math.max(size, maxReach)));
  const order = flagged(assessment.plan).sort((a, b) => reach[b] - reach[a] || contacts[b] - contacts[a] || a - b);
  const firstContact = new Int32Array(cuts.count);
  for (let id = cuts.cutOf.length - 1; id >= 0; id--) firstContact[cuts.cutOf[id]] = id;
  const row = (cut: number): PlannedCut => {
    const named = nameCut(network, cuts, cut, firstContact[cut]) as PlannedCut;
    named.cost = given[cut];
    named.contacts = contacts[cut];
    named.reachIfSkipped = reach[cut] === UNRANKED ? undefined : reach[cut];
    return named;
  };
  return { kind: cuts.kind, cuts: Array.from(order, row) };
}
