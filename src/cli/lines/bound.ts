import { countOf, formatNumber } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";

export const hasCosts = ({ cost, costs }: NetworkFlags): boolean => cost !== undefined || costs !== undefined;

/** A bound that is shown shorter must be rounded down to stay true. */
export const showBound = (bound: number): string =>
  formatNumber(bound < 1 || Number(bound.toFixed(4)) === bound ? bound : Math.floor(bound * 1e4) / 1e4);

/** What a lower bound means, and what it says of a plan that holds at some cost. */
export function boundInWords(bound: number, cost: number | undefined, priced: boolean, plan: string = "plan"): string {
  if (cost !== undefined && cost <= bound) {
    return `no ${plan} for this limit ${priced ? "costs less" : "has fewer cuts"}, so this one is optimal`;
  }
  if (bound === 0) return "nothing is proved about the best possible plan";
  const least = priced ? `costs at least ${showBound(bound)}` : `needs at least ${countOf(bound, "cut")}`;
  if (cost === undefined) return `every ${plan} for this limit ${least}`;
  const saving = Math.ceil((1000 * (cost - bound)) / cost) / 10;
  return `every ${plan} for this limit ${least}, so a better one could save at most ${saving}%`;
}
