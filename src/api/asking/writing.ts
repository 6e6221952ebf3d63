import type { Plan } from "../../network/plan.ts";
import { formatTable } from "../../write/table.ts";
import type { SavedWork } from "../saved/types.ts";
import type { Answered } from "./ask.ts";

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
