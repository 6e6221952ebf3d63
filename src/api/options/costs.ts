import { attributeNumbers } from "../../network/attributes.ts";
import type { Conditions } from "../../network/conditions/parse.ts";
import { COST_RANGE, type Costs, costsOf } from "../../network/costs.ts";
import { addDecimals } from "../../network/decimal.ts";
import type { Network } from "../../network/network.ts";
import { type Cut, findCut, nameCut, type Plan } from "../../network/plan.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import { flagged, sharedFloats } from "../../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../../support/messages.ts";
import { cutsWhere, hasConditions } from "./conditions.ts";
import { planOption, quoteCut, requireKind } from "./planned-cuts.ts";
import { requireOfAll } from "./sizes.ts";

/** What cuts cost. Without these or the network's `cost`, each costs 1. */
export interface CostOptions {
  /** A cost for every cut that is not protected. */
  costs?: Plan<Cut & { cost: number }>;
  /** Cuts that must not be made. */
  protect?: Plan;
  /** Nor may a cut that meets any of these: on attributes where vertices are cut, and otherwise on contacts. */
  protectWhere?: Conditions;
}

/** Each cut's cost, with Infinity for a protected one. */
export function costOption(network: Network, cuts: Cuts, options: CostOptions, notes: Note[]): Costs {
  const { costs } = options;
  const cost = costs ? listedCosts(network, cuts, costs) : columnCosts(network, cuts, notes);
  for (const flags of protections(network, cuts, options, notes))
    for (const cut of flagged(flags)) cost[cut] = Infinity;
  const missing = cost.findIndex(Number.isNaN);
  if (missing < 0) return costsOf(withinRange(network, cuts, cost, costs ? "costs" : "cost"));
  if (!costs) {
    const fix = "Give each that is not protected a number of at least 0";
    requireOfAll(network, network.costAttribute as string, "cost", (vertex) => !Number.isNaN(cost[vertex]), fix);
  }
  const count = countOf(cost.filter(Number.isNaN).length, "cut");
  throw new FirebreakError(
    `\`costs\` gives no cost for ${count}, such as ${quoteCut(nameCut(network, cuts, missing))}. Give a cost for every cut that is not protected.`,
    { option: "costs" },
  );
}

function* protections(
  network: Network,
  cuts: Cuts,
  { protect, protectWhere }: CostOptions,
  notes: Note[],
): Iterable<CutFlags> {
  if (protect) {
    const { flags, unknown } = planOption(network, cuts, protect, "protect");
    if (unknown.length > 0) {
      const text = `The contacts lack ${countOf(unknown.length, "protected cut")}, such as ${quoteCut(unknown[0])}.`;
      notes.push(warning("unknown-protected-cuts", text, { count: unknown.length }));
    }
    yield flags;
  }
  if (hasConditions(protectWhere)) {
    const flags = cutsWhere(network, cuts, protectWhere, { option: "protectWhere", rows: "any" }, notes);
    const share = `${formatNumber(flagged(flags).length)} of ${countOf(cuts.count, "possible cut")}`;
    notes.push(info("protected-cuts", `\`protectWhere\` protects ${share}.`));
    yield flags;
  }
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

/** The costs of the network's `cost`: an attribute where vertices are cut, and otherwise a column of the contacts. */
function columnCosts(network: Network, cuts: Cuts, notes: Note[]): Float64Array {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "cost" });
  };
  const { rowCosts, costAttribute } = network;
  const cost = sharedFloats(cuts.count);
  if (!rowCosts && costAttribute === undefined) return cost.fill(1);
  if (cuts.kind === "vertices") {
    if (costAttribute === undefined) {
      return refuse(
        "A cost column prices contacts, not vertices. Let `cost` name an attribute, or use `costs` with the columns vertex and cost.",
      );
    }
    cost.set(attributeNumbers(network, costAttribute, "cost", notes).map((price) => (price >= 0 ? price : Number.NaN)));
    return cost;
  }
  if (!rowCosts) {
    return refuse(
      `\`cost\` names the attribute ${quote(costAttribute as string)}, which prices vertices, but the cuts are ${cuts.kind}. Cut vertices, or name a column of the contacts.`,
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
  if (network.rowCosts || network.costAttribute) {
    refuse("Costs come from both a column and a list. Use `cost` or `costs`, not both.");
  }
  requireKind(costs, cuts, "costs");
  const cost = sharedFloats(cuts.count).fill(Number.NaN);
  for (const row of costs.cuts) {
    if (!(Number.isFinite(row.cost) && row.cost >= 0))
      refuse(`The cost of ${quoteCut(row)} must be a number of at least 0, not ${row.cost}.`);
    const cut = findCut(network, cuts, row);
    if (cut < 0) continue;
    if (!Number.isNaN(cost[cut]) && cost[cut] !== row.cost) {
      refuse(`\`costs\` prices ${quoteCut(row)} twice, at ${cost[cut]} and at ${row.cost}. Keep one.`);
    }
    cost[cut] = row.cost;
  }
  return cost;
}
