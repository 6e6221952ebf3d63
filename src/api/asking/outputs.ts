import type { Plan } from "../../network/plan.ts";
import { formatContacts } from "../../write/contacts.ts";
import { planTable } from "../../write/plan.ts";
import { withAttributes } from "../attributes/keep.ts";
import type { Output } from "./question.ts";

/** The output of a result's plan, with the columns of `keep`. */
export const planOutput = (what: string, fileName: string, detail?: string): Output<object, { plan: Plan }> => ({
  ...{ what, fileName, detail },
  table: ({ plan }, { network, options }) =>
    planTable(
      "kept" in (plan.cuts[0] ?? {}) ? plan : { ...plan, cuts: withAttributes(network, plan.cuts, options.keep) },
    ),
});

export const REMAINING: Output<object, { plan: Plan }> = {
  what: "the remaining contacts",
  fileName: "remaining.csv",
  text: ({ plan }, { network }) => formatContacts(network, plan),
};
