import { isDeepStrictEqual } from "node:util";
import type { Command, Option } from "commander";
import type { Note } from "../index.ts";
import { quote, warning } from "../support/messages.ts";
import { errorText } from "./text.ts";

/** Warns of each flag whose last value replaced an earlier one. The command's action finds those notes in `flagNotes`. */
export function noteRepeatedFlags(command: Command): void {
  for (const subcommand of command.commands) noteRepeatedFlags(subcommand);
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required }) => required)) {
    command.on(`option:${option.name()}`, (text: string) => given.set(option, [...(given.get(option) ?? []), text]));
  }
  command.hook("preAction", () => {
    const notes = [...given].flatMap(([option, texts]) => repeatNotes(command, option, texts));
    command.setOptionValue("flagNotes", notes);
  });
}

function repeatNotes(command: Command, option: Option, texts: string[]): Note[] {
  const last = texts[texts.length - 1];
  const dropped = texts.filter((text) => text !== last);
  const lastAlone = option.parseArg ? option.parseArg(last, undefined) : last;
  if (dropped.length === 0 || !isDeepStrictEqual(command.getOptionValue(option.attributeName()), lastAlone)) return [];
  const show = (text: string): string => quote(errorText(text));
  const text = `${option.long} takes one value, so only the last is used: ${show(last)}, not ${dropped.map(show).join(" or ")}.`;
  return [warning("repeated-flag", text)];
}
