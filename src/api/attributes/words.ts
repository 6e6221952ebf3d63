import type { Plan } from "../../network/plan.ts";
import { countOf, formatNumber, quote } from "../../support/messages.ts";
import type { Line } from "../../wording/lines.ts";
import type { Context } from "../asking/question.ts";
import { type Breakdown, breakDown, breakdownAttributes } from "./breakdown.ts";

const ATTRIBUTES_SHOWN = 2;
const GROUPS_SHOWN = 5;

/** Where a plan's cuts lie, by kind or region. `noun` is what one row of the plan is. */
export function breakdownLines(plan: Plan, { network, options: { keep } }: Context, noun: string = "cut"): Line[] {
  if (plan.cuts.length === 0) return [];
  return breakdownAttributes(network, keep)
    .slice(0, keep ? undefined : ATTRIBUTES_SHOWN)
    .map((attribute, index) => [index === 0 ? "Where" : "", inWords(breakDown(network, plan, attribute), plan, noun)]);
}

function inWords({ attribute, cuts, groups }: Breakdown, { kind }: Plan, noun: string): string {
  const used = groups.filter((group) => group.cuts > 0);
  const [first, ...others] = used.slice(0, GROUPS_SHOWN);
  const at = ({ value }: Breakdown["groups"][number]): string => `at ${value === "" ? "no value" : quote(value)}`;
  const [is, are] = kind === "vertices" ? ["is", "are"] : ["has an end", "have an end"];
  const parts = [
    `${cuts === 1 ? `the one ${noun}` : `${formatNumber(first.cuts)} of the ${countOf(cuts, noun)}`} ${first.cuts === 1 ? is : are} ${at(first)}`,
    ...others.map((group) => `${formatNumber(group.cuts)} ${at(group)}`),
    ...(used.length > GROUPS_SHOWN ? [`and some at ${countOf(used.length - GROUPS_SHOWN, "more value")}`] : []),
  ];
  return `by ${attribute}: ${parts.join(", ")}`;
}
