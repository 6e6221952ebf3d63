import type { Note } from "../index.ts";
import { ASSUMPTIONS, CALLS, type Call, READING, warning } from "../internal.ts";
import type { Argument, Request } from "./request.ts";
import { optionName } from "./wording.ts";

const WINDOW = ["from", "until"];

/** The arguments, with the assumptions of the result that gave the plan wherever this call states none of its own. */
export function withInherited(
  request: Request,
  given: Record<string, Argument>,
  notes: Note[],
): Record<string, Argument> {
  const taken = { ...READING, ...CALLS[request.question as Call] };
  const all = { ...given };
  for (const [name, argument] of Object.entries(request.inherited ?? {})) {
    const option = optionName(name);
    if (!(option in ASSUMPTIONS && option in taken)) continue;
    // A window that this call did not give would drop contacts of other data unseen.
    if (!WINDOW.includes(option)) all[option] ??= argument;
    if (isSame(all[option], argument)) continue;
    const text = `The plan was made under another \`${option}\` than this call has.`;
    notes.push(warning("plan-assumes-otherwise", text, { option }));
  }
  return all;
}

/** R gives identical data frames the same id. */
const isSame = (a: Argument | undefined, b: Argument): boolean => JSON.stringify(a) === JSON.stringify(b);
