import type { Note } from "../index.ts";
import { optionsOf, type Question } from "../internal.ts";
import { ASSUMPTIONS } from "../options/calls.ts";
import { warning } from "../support/messages.ts";
import type { Argument } from "./request.ts";
import { argumentName } from "./wording.ts";

type Arguments = Record<string, Argument>;

const WINDOW = ["from", "until"];

/**
 * Adds the assumptions of the result that gave the plan, wherever this call states none of its own. `inherited` are
 * that result's arguments, by their names in R.
 */
export function withInherited(
  question: Question,
  given: Arguments,
  inherited: Arguments = {},
  notes: Note[],
): Arguments {
  const all = { ...given };
  for (const [option] of optionsOf(question)) {
    const argument = inherited[argumentName(option)];
    if (!argument || !(option in ASSUMPTIONS)) continue;
    // A window that this call did not give would drop contacts of other data unseen.
    if (!WINDOW.includes(option)) all[option] ??= argument;
    // R gives identical data frames the same id.
    if (JSON.stringify(all[option]) === JSON.stringify(argument)) continue;
    const text = `The plan was made under another \`${option}\` than this call has.`;
    notes.push(warning("plan-assumes-otherwise", text, { option }));
  }
  return all;
}
