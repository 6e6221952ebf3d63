import { type Command, InvalidArgumentError, Option } from "commander";
import type { Note } from "../index.ts";
import { flagFor } from "../internal.ts";
import { COUNT, type Kind } from "../options/kinds.ts";
import { GROUPS, type TabledRow } from "../options/row.ts";
import { OPTIONS, type OptionName } from "../options/table.ts";
import { flagOf } from "../support/messages.ts";
import { withFlags } from "./text.ts";

// Rows of the table of options as flags. Commander names each flag in camel case, as the library does.

export interface CommonFlags {
  json?: boolean;
  out?: string;
  threads?: number;
  quiet?: boolean;
  /** What parsing the flags noticed. */
  flagNotes?: Note[];
}

export function numberIn([passes, wanted]: Kind, text: string): number {
  const value = /^[-+.\de]+$/i.test(text) ? Number(text) : Number.NaN;
  if (passes(value)) return value;
  throw new InvalidArgumentError(`Give ${wanted}.`);
}

export const count = (text: string): number => numberIn(COUNT, text);

/** Refuses the next option as a file's name, as in `--out --json`. */
export function fileName(text: string): string {
  if (text === "" || text.startsWith("--")) throw new InvalidArgumentError("Give the name of a file.");
  return text;
}

function parserOf({ kind: [passes], file, range, several }: TabledRow): (text: string, earlier: unknown) => unknown {
  const one = (text: string): unknown => (file ? fileName(text) : range ? numberIn(range, text.trim()) : text);
  if (several === "repeated") return (text, earlier = []) => [...(earlier as unknown[]), one(text)];
  if (several !== "commas") return one;
  return (text) => {
    // In 1,000 the comma may be meant to group digits.
    if (/,0\d/.test(text)) throw new InvalidArgumentError("Commas separate the values, so write 1000 without one.");
    // A word such as "auto" can stand for the whole list.
    return passes(text) ? text : text.split(",").map(one);
  };
}

/** What help says of an option. */
export const helpOf = ({ help = "", several, default: usual }: TabledRow): string =>
  `${withFlags(help)}${several === "repeated" ? "; repeatable" : ""}${usual ? ` (default: ${usual})` : ""}`;

export function flagOption(name: OptionName, row: TabledRow = OPTIONS[name]): Option {
  const option = new Option(`${flagFor(name, row)}${row.value ? ` <${row.value}>` : ""}`, helpOf(row));
  const [, , choices] = row.kind;
  if (choices) option.choices(choices);
  else if (row.value) option.argParser(parserOf(row));
  if (row.excludes) option.conflicts(row.excludes);
  return option.helpGroup(`${GROUPS[row.group].title}:`);
}

export function addOutput(command: Command, name: string, what: string): void {
  const help = `write ${withFlags(what)}${name === "out" ? '; "-" is standard output' : ""}`;
  command.addOption(new Option(`${flagOf(name)} <FILE>`, help).argParser(fileName).helpGroup(`${GROUPS.run.title}:`));
}

export function addStudyFlags(command: Command, folderHelp: string): void {
  command
    .optionsGroup(`${GROUPS.run.title}:`)
    .option("--folder <DIR>", folderHelp, fileName)
    .option("--queue <URL>", "send the data to this Redis server, such as redis://host:6379, for workers to solve");
}

export function addPrinting(command: Command): void {
  command
    .optionsGroup(`${GROUPS.run.title}:`)
    .option("--json", "print one JSON object in place of the summary")
    .option("--quiet", "print nothing but errors on standard error")
    .helpOption("-h, --help", "show this help");
}

/** The options of every command that is not a question. `out` says what --out writes. */
export function addCommon(command: Command, out: string): void {
  addOutput(command, "out", out);
  command.addOption(flagOption("threads"));
  addPrinting(command);
}
