import { type Command, Option } from "commander";
import { type ListOptions, type Network, type ReadOptions, type RunOptions, readNetwork } from "../index.ts";
import type { Paths } from "./files.ts";
import { collect, fileName } from "./flag-values.ts";
import { openInput } from "./input.ts";

/** The library's options of reading, with a path wherever it takes a file's content. */
export interface ReadingFlags extends Omit<ReadOptions, "attributes" | "waits"> {
  attributes?: string;
  undirected?: boolean;
}

export function addReading(command: Command): void {
  command
    .optionsGroup("Columns, by name or by number from 1 (found without these where that is clear):")
    .option("--source <C>", "where a contact comes from")
    .option("--target <C>", "where it goes")
    .option("--time <C>", "when it happens or leaves")
    .option("--arrival <C>", "when it arrives, if that is later")
    .option("--end <C>", "when it ends, if it lasts; this needs --step")
    .option("--step <D>", "a lasting contact happens once every D, such as 1d")
    .optionsGroup("Other shapes of data:")
    .option("--static", "a graph without times: all contacts are at one instant, and chains count")
    .optionsGroup("Facts about the vertices:")
    .option("--attributes <FILE>", "a table with a row for each vertex: its kind, size, place and so on", fileName)
    .option("--key <C>", "its column that names the vertices (default: vertex)")
    .option("--keep <COLUMN>", "an attribute, or a column of the contacts, to show in results; repeatable", collect)
    .optionsGroup("Reading:")
    .addOption(new Option("--date-order <ORDER>", "how to read 03/04/05").choices(["dmy", "mdy", "ymd"]))
    .addOption(new Option("--decimal <MARK>", "the decimal mark, which settles 1,234").choices([".", ","]))
    .option("--delimiter <TEXT>", 'what separates cells, such as ";" or tab')
    .option("--encoding <NAME>", "the text encoding, such as utf-8 or windows-1252")
    .option("--sheet <NAME>", "the sheet of a workbook")
    .option("--where <CONDITION>", 'keep only such rows, as in species=pig or "metres<=2"; repeatable', collect)
    .option("--skip-bad-rows", "leave out rows that cannot be read, and count them");
}

/** The flags that say how to read, as the library's options. A direction that was not chosen stays open. */
export function readOptions(flags: ReadingFlags): ReadOptions {
  const { source, target, time, arrival, end, step, cost, from, until, key } = flags;
  const { dateOrder, decimal, delimiter, encoding, sheet, where, skipBadRows } = flags;
  return {
    directed: flags.undirected ? false : flags.directed,
    ...{ source, target, time, arrival, end, step, cost, from, until, key },
    static: flags.static,
    ...{ dateOrder, decimal, delimiter, encoding, sheet, where, skipBadRows },
  };
}

/** The files that `readContacts` opens, by flag. No output may replace one. */
export const readingInputs = (paths: string[], { attributes }: ReadingFlags): Paths => ({
  FILE: paths,
  "--attributes": attributes,
});

export function readContacts(paths: string[], flags: ReadingFlags, run: RunOptions): Promise<Network> {
  const { keep, protectWhere, ban, exempt } = flags;
  const attributes = flags.attributes === undefined ? undefined : openInput(flags.attributes);
  return readNetwork(paths.map(openInput), {
    ...readOptions(flags),
    attributes,
    keep,
    protectWhere,
    ban,
    exempt,
    ...run,
  });
}

/** The flags that also apply to plans and other lists. */
export const listOptions = ({ dateOrder, decimal, encoding }: ReadingFlags): ListOptions => ({
  dateOrder,
  decimal,
  encoding,
});
