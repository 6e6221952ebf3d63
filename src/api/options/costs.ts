import { COST_RANGE, type Costs, costsOf } from "../../network/costs.ts";
import { addDecimals } from "../../network/decimal.ts";
import type { Network } from "../../network/network.ts";
import { type Cut, findCut, nameCut, type Plan } from "../../network/plan.ts";
import type { Cuts } from "../../network/problem.ts";
import { sharedFloats } from "../../support/arrays.ts";
import { countOf, FirebreakError, type Note } from "../../support/messages.ts";
import { planOption, quoteCut, requireKind } from "./planned-cuts.ts";

/** What cuts cost. Without these or a cost column, each costs 1. */
export interface CostOptions {
  /** A cost for every cut that is not protected. */
  costs?: Plan<Cut & { cost: number }>;
  /** Cuts that must not be made. */
  protect?: Plan;
}

/** Each cut's cost, with Infinity for a protected one. */
export function costOption(network: Network, cuts: Cuts, { costs, protect }: CostOptions, notes: Note[]): Costs {
  const cost = costs ? listedCosts(network, cuts, costs) : columnCosts(network, cuts);
  if (protect) {
    const { flags, unknown } = planOption(network, cuts, protect, "protect");
    for (let cut = 0; cut < cuts.count; cut++) if (flags[cut]) cost[cut] = Infinity;
    if (unknown.length > 0) {
      const text = `The contacts lack ${countOf(unknown.length, "protected cut")}, such as ${quoteCut(unknown[0])}.`;
      notes.push({ level: "warning", text });
    }
  }
  const missing = cost.findIndex(Number.isNaN);
  if (missing < 0) return costsOf(withinRange(network, cuts, cost, costs ? "costs" : "cost"));
  const count = countOf(cost.filter(Number.isNaN).length, "cut");
  throw new FirebreakError(
    `--costs gives no cost for ${count}, such as ${quoteCut(nameCut(network, cuts, missing))}. Give a cost for every cut that is not protected.`,
    { option: "costs" },
  );
}

function withinRange(network: Network, cuts: Cuts, cost: Float64Array, option: string): Float64Array {
  const [min, max] = COST_RANGE;
  const cut = cost.findIndex((price) => price > 0 && price < Infinity && (price < min || price > max));
  if (cut < 0) return cost;
  throw new FirebreakError(
    `${quoteCut(nameCut(network, cuts, cut))} costs ${cost[cut]}, and a cost must be 0 or lie between ${min} and ${max}. Give costs in another unit, or \`protect\` a cut that must not be made.`,
    { code: "limit", option },
  );
}

function columnCosts({ rowCosts }: Network, cuts: Cuts): Float64Array {
  const cost = sharedFloats(cuts.count);
  if (!rowCosts) return cost.fill(1);
  if (cuts.kind === "vertices") {
    throw new FirebreakError(
      "A cost column prices contacts, not vertices. Use --costs with the columns vertex and cost.",
      { option: "cost" },
    );
  }
  const shares = cuts.kind === "edges" ? rowCosts.edgeShareByContact : rowCosts.byContact;
  for (let contact = 0; contact < shares.length; contact++) {
    cost[cuts.cutOf[contact]] = Math.min(Number.MAX_VALUE, addDecimals(cost[cuts.cutOf[contact]], shares[contact]));
  }
  return cost;
}

function listedCosts(network: Network, cuts: Cuts, costs: NonNullable<CostOptions["costs"]>): Float64Array {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "costs" });
  };
  if (network.rowCosts) refuse("Costs come from both a column and a list. Use --cost or --costs, not both.");
  requireKind(costs, cuts, "costs");
  const cost = sharedFloats(cuts.count).fill(Number.NaN);
  for (const row of costs.cuts) {
    if (!(Number.isFinite(row.cost) && row.cost >= 0))
      refuse(`The cost of ${quoteCut(row)} must be a number of at least 0, not ${row.cost}.`);
    const cut = findCut(network, cuts, row);
    if (cut < 0) continue;
    if (!Number.isNaN(cost[cut]) && cost[cut] !== row.cost) {
      refuse(`--costs prices ${quoteCut(row)} twice, at ${cost[cut]} and at ${row.cost}. Keep one.`);
    }
    cost[cut] = row.cost;
  }
  return cost;
}
