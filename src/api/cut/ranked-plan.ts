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
  const row = (cut: number): PlannedCut =>
    Object.assign(nameCut(network, cuts, cut), {
      cost: given[cut],
      contacts: contacts[cut],
      reachIfSkipped: reach[cut] === UNRANKED ? undefined : reach[cut],
    });
  return { kind: cuts.kind, cuts: Array.from(order, row) };
}
