import { type Command, Option } from "commander";
import type { CutKind, Note } from "../index.ts";
import { collect, count, fileName, wholeNumber } from "./flag-values.ts";
import { addReading, type ReadingFlags } from "./reading-flags.ts";

export { collect, count, fileName, numberThat, wholeNumber } from "./flag-values.ts";

// Commander names each flag in camelCase, which is also the name of the library's option.

export interface CommonFlags {
  json?: boolean;
  out?: string;
  threads?: number;
  quiet?: boolean;
  /** What parsing the flags noticed. */
  flagNotes?: Note[];
}

export interface NetworkFlags extends CommonFlags, ReadingFlags {
  minWait?: string;
  maxWait?: string;
  waits?: string;
  size?: string;
  sources?: string;
  sourcesWhere?: string[];
  cut?: CutKind;
  costs?: string;
  protect?: string;
  protectWhere?: string[];
  saved?: string;
}

/** The files of contacts, with the options that say how to read them and how outbreaks spread. */
export function addNetwork(command: Command): void {
  command
    .argument(
      "<FILE...>",
      'contacts with source, target and time; several files form one network; "-" is standard input',
    )
    .optionsGroup("How outbreaks spread:")
    .addOption(new Option("--directed", "from source to target only, as with movements").conflicts("undirected"))
    .option("--undirected", "both ways, as with meetings (the default)")
    .option("--min-wait <A>", "the shortest wait from one contact to the next, such as 1d (default: above 0)")
    .option("--max-wait <B>", "the longest such wait, such as 14d or 36h (default: none)")
    .option(
      "--waits <FILE>",
      "waits by vertex or by an attribute: that column, then minWait, maxWait or both",
      fileName,
    )
    .option("--size <COLUMN>", "count outbreaks in this attribute, such as herd size, in place of vertices")
    .option("--from <T>", "use only contacts at or after T")
    .option("--until <T>", "use only contacts up to T, itself included")
    .option("--sources <FILE>", "outbreaks start only at these vertices, one a line", fileName)
    .option("--sources-where <CONDITION>", "or only where the attributes pass, such as kind=farm; repeatable", collect);
  addReading(command);
}

export function cutKindOption(description: string): Option {
  return new Option("--cut <KIND>", description).choices(["edges", "contacts", "vertices"]);
}

export function addCosts(command: Command): void {
  command
    .optionsGroup("What cuts cost (default: 1 each):")
    .option("--cost <COLUMN>", "a cut costs the sum of this column over its rows")
    .option("--costs <FILE>", "a cost for each cut: a plan's columns and cost", fileName)
    .option("--protect <FILE>", "cuts that must not be made: a plan's columns", fileName)
    .option("--protect-where <CONDITION>", "cuts that must not be made, such as kind=market; repeatable", collect);
}

/** The options of every command. `out` says what --out writes. */
export function addCommon(command: Command, out: string): void {
  command
    .optionsGroup("Output and effort:")
    .option("--out <FILE>", `write ${out}; "-" is standard output`, fileName)
    .option("--json", "print one JSON object in place of the summary")
    .option("--quiet", "print nothing but errors on standard error")
    .option("--threads <N>", "the most threads to use (default: one for each core)", count)
    .helpOption("-h, --help", "show this help");
}

export const planKindOption = (): Option => cutKindOption("check that the plan's columns name this kind of cut");

export const LIMIT_HELP = "the largest outbreak allowed, its source included: a number, or a share such as 5%";

export function addSeed(command: Command): void {
  command.option("--seed <N>", "the seed of all random choices (default: 1)", wholeNumber);
}
