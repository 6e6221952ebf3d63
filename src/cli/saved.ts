import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Command } from "commander";
import { formatSaved, type Note, parseSaved, type SavedWork, savedReading, saveWork } from "../index.ts";
import type { Analysis } from "./analysis.ts";
import { checkFiles, showPath } from "./files.ts";
import { readAs } from "./input.ts";
import { fileName, type NetworkFlags } from "./options.ts";
import { readOptions } from "./reading-flags.ts";

export function addSave(command: Command): void {
  command.option("--save <FILE.json>", "write the result with all that it assumes, for --saved to reopen", fileName);
}

export function addSaved(command: Command): void {
  command.option("--saved <FILE.json>", "take the plan and every option that is not given from saved work", fileName);
}

/** Writes --save, which must be among the job's outputs. */
export function writeSaved(
  { job, network }: Analysis,
  command: SavedWork["command"],
  options: object,
  result: Parameters<typeof saveWork>[1]["result"],
): Promise<void> {
  return job.write("--save", "the saved work", () => formatSaved(saveWork(network, { command, options, result })));
}

export interface Reopened {
  saved?: SavedWork;
  /** The flags, with the saved options of reading filled in. */
  flags: NetworkFlags;
  notes: Note[];
}

/** Reads --saved, if it is given. `paths` are the files of contacts. */
export async function reopen(paths: string[], flags: NetworkFlags): Promise<Reopened> {
  if (flags.saved === undefined) return { flags, notes: [] };
  checkFiles({ FILE: paths, "--saved": flags.saved }, {});
  const saved = await readAs(flags.saved, parseSaved);
  const name = saved.reading.attributes;
  const attributes = flags.attributes ?? (name ? findBeside(name, [flags.saved, ...paths]) : undefined);
  const reading = savedReading(saved, { ...readOptions(flags), attributes });
  const filled = { ...flags, ...reading, attributes, undirected: !reading.directed } as NetworkFlags;
  if (name === undefined || attributes) return { saved, flags: filled, notes: [] };
  const text = `The saved work was read with attributes${name && ` from ${showPath(name)}`}, which are not here. Give them with --attributes.`;
  return { saved, flags: filled, notes: [{ level: "warning", text }] };
}

/** Files are often moved together, so one that is not where it was may lie beside the others. */
function findBeside(name: string, others: string[]): string | undefined {
  const folders = others.map((other) => dirname(other));
  const places = [name, join(folders[0], name), ...folders.map((folder) => join(folder, basename(name)))];
  return places.find((place) => existsSync(place));
}

/** The flags that would ask the saved question, for a summary to word. The saved file stands for each list's file. */
export function describedFlags<Flags extends NetworkFlags>(flags: Flags, saved: SavedWork | undefined): Flags {
  if (!saved) return flags;
  const { minWait, maxWait, size, sourcesWhere, protectWhere, probability = 1 } = saved.question;
  const lists = (["sources", "waits", "costs", "protect"] as const).filter((list) => saved.question[list]);
  return {
    ...{ minWait: minWait?.toString(), maxWait: maxWait?.toString(), size, sourcesWhere, protectWhere, probability },
    ...Object.fromEntries(lists.map((list) => [list, flags.saved])),
    ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined)),
  } as unknown as Flags;
}
