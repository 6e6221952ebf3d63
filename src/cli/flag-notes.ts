import { isDeepStrictEqual } from "node:util";
import type { Command, Option } from "commander";
import type { Note } from "../index.ts";
import { quote } from "../internal.ts";
import { errorText } from "./text.ts";

// A flag takes effect, or the command's action finds a warning about it in `flagNotes`.

function addNotes(command: Command, notes: Note[]): void {
  if (notes.length === 0) return;
  command.setOptionValue("flagNotes", [...(command.getOptionValue("flagNotes") ?? []), ...notes]);
}

/** Warns of those flags that have a value. `circumstance` ends the sentence. */
export function noteIdleFlags(command: Command, flags: Record<string, unknown>, circumstance: string): void {
  const idle = Object.keys(flags).filter((flag) => flags[flag]);
  addNotes(
    command,
    idle.map((flag) => ({ level: "warning", text: `${flag} has no effect ${circumstance}.` })),
  );
}

/** For a command whose own table has no row for a vertex or a cut. */
export function noteIdleKeep(command: Command): void {
  const { keep, report } = command.opts();
  if (!report) noteIdleFlags(command, { "--keep": keep }, `on what ${command.name()} prints or writes`);
}

/** Warns of each flag whose last value replaced an earlier one. */
export function noteRepeatedFlags(command: Command): void {
  for (const subcommand of command.commands) noteRepeatedFlags(subcommand);
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required }) => required)) {
    command.on(`option:${option.name()}`, (text: string) => given.set(option, [...(given.get(option) ?? []), text]));
  }
  command.hook("preAction", () => {
    const notes = [...given].flatMap(([option, texts]) => repeatNotes(command, option, texts));
    addNotes(command, notes);
  });
}

function repeatNotes(command: Command, option: Option, texts: string[]): Note[] {
  const last = texts[texts.length - 1];
  const dropped = texts.filter((text) => text !== last);
  const lastAlone = option.parseArg ? option.parseArg(last, undefined) : last;
  if (dropped.length === 0 || !isDeepStrictEqual(command.getOptionValue(option.attributeName()), lastAlone)) return [];
  const show = (text: string): string => quote(errorText(text));
  const text = `${option.long} takes one value, so only the last is used: ${show(last)}, not ${dropped.map(show).join(" or ")}.`;
  return [{ level: "warning", text }];
}
