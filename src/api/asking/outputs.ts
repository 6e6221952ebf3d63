import type { Plan } from "../../network/plan.ts";
import { formatContacts } from "../../write/contacts.ts";
import { planTable } from "../../write/plan.ts";
import { formatTable } from "../../write/table.ts";
import { withAttributes } from "../attributes/keep.ts";
import type { SavedWork } from "../saved/types.ts";
import type { Answered } from "./ask.ts";
import type { Output } from "./question.ts";

/** The output of a result's plan, with the columns of `keep`. */
export const planOutput = (what: string, fileName: string, detail?: string): Output<object, { plan: Plan }> => ({
  ...{ what, fileName, detail },
  table: ({ plan }, { network, options }) =>
    planTable(
      "kept" in (plan.cuts[0] ?? {}) ? plan : { ...plan, cuts: withAttributes(network, plan.cuts, options.keep) },
    ),
});

/** One of a question's outputs, as the text of its file, in pieces. */
export function outputText({ question, result, context }: Answered, name: string): Iterable<string> {
  const output = question.outputs[name];
  if ("text" in output) return output.text(result, context);
  const { header, rows } = output.table(result, context);
  return formatTable(header, rows);
}

/** The result with all that it assumes, as the text of its file, in pieces. */
export async function savedText({ kind, network, options, result, display }: Answered): Promise<Iterable<string>> {
  const { formatSaved, saveWork } = await import("../saved/index.ts");
  const work = { command: kind as SavedWork["command"], options, result: result as typeof result & { plan: Plan } };
  return formatSaved(saveWork(network, { ...work, display: { ...display } }));
}

export const REMAINING: Output<object, { plan: Plan }> = {
  what: "the remaining contacts",
  fileName: "remaining.csv",
  text: ({ plan }, { network }) => formatContacts(network, plan),
};
