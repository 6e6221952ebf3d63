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
    .option("--time <C>", "when it happens or leaves; repeat it for a time in several columns", collect)
    .option("--arrival <C>", "when it arrives, if that is later; repeatable likewise", collect)
    .option("--end <C>", "when it ends, if it lasts; this needs --step; repeatable likewise", collect)
    .option("--duration <C>", 'how long it lasts, in place of --end; a unit may follow, as in "length in minutes"')
    .option("--step <D>", "a lasting contact happens once every D, such as 1d")
    .option("--end-excluded", "the end itself is no contact, unless it equals the time")
    .optionsGroup("Other shapes of data:")
    .option("--static", "a graph without times: all contacts are at one instant, and chains count")
    .addOption(
      new Option(
        "--stays <KIND>",
        "each row is one stay in one place: link places by moves, or individuals by meetings",
      ).choices(["moves", "meetings"]),
    )
    .option("--who <C>", "with --stays: the individual")
    .option("--place <C>", "with --stays: where it stays")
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
    .option(
      "--missing <TEXT>",
      "a text that stands for no name or time, such as 0; its rows are left out; repeatable",
      collect,
    )
    .option("--skip-bad-rows", "leave out rows that cannot be read, and count them");
}

/** The flags that say how to read, as the library's options. A direction that was not chosen stays open. */
export function readOptions(flags: ReadingFlags): ReadOptions {
  const { source, target, who, place, step, duration, endExcluded, cost, from, until, stays, key } = flags;
  const { dateOrder, decimal, delimiter, encoding, sheet, where, missing, skipBadRows } = flags;
  const [time, arrival, end] = [flags.time, flags.arrival, flags.end].map((columns) =>
    Array.isArray(columns) && columns.length === 1 ? columns[0] : columns,
  );
  return {
    directed: flags.undirected ? false : flags.directed,
    static: flags.static,
    ...{ source, target, who, place, time, arrival, end, duration, step, endExcluded, cost, from, until, stays, key },
    ...{ dateOrder, decimal, delimiter, encoding, sheet, where, missing, skipBadRows },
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
