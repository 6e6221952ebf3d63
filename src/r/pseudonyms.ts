import { existsSync, writeFileSync } from "node:fs";
import { FirebreakError, type Note, newSecret } from "../index.ts";
import { quote, warning } from "../support/messages.ts";
import type { Argument } from "./request.ts";

type Arguments = Record<string, Argument>;

/** What the command line adds to `pseudonymise` too: it makes the secret's file, and keeps the order of a row's ends. */
export function forPseudonyms(given: Arguments, notes: Note[]): Arguments {
  const { secret, restore, stays } = given;
  const path = secret?.type === "text" && (secret.paths ?? secret.values)[0];
  if (path && !restore && !existsSync(path)) {
    try {
      writeFileSync(path, `${newSecret()}\n`, { flag: "wx", mode: 0o600 });
    } catch {
      throw new FirebreakError(`Cannot write ${quote(path)}. Give \`secret\` a path in a folder that exists.`, {
        option: "secret",
      });
    }
    const text = `Made a new secret in ${quote(path)}. Keep it safe: only with it do later files join these, and can results be turned back.`;
    notes.push(warning("new-secret", text));
  }
  const isMeetings = stays?.type === "text" && stays.values[0] === "meetings";
  return isMeetings ? given : { directed: { type: "logical", values: ["TRUE"] }, ...given };
}
