import { dirname, isAbsolute, join } from "node:path";
import {
  FirebreakError,
  type Network,
  type Note,
  type RunOptions,
  readCosts,
  readNetwork,
  readPlan,
  readVertexList,
  readWaits,
} from "../index.ts";
import { type StudySettings, scenariosOf } from "../internal.ts";
import { OPTION_ROWS } from "../options/table.ts";
import type { Paths } from "./files.ts";
import { openInput, readText } from "./input.ts";
import { inSpec, parseSpec, type StudySpec } from "./study-spec.ts";

/** A study's file, with its paths made to start from where the command runs. */
export interface LocatedSpec extends StudySpec {
  /** By the name that the grid gives it. */
  waitFiles: Record<string, string>;
}

/** Reads a study's file. The paths in it start from its own folder. */
export async function readSpec(path: string): Promise<LocatedSpec> {
  if (path === "-") throw new FirebreakError("A study must be a file, as its paths and results lie beside it.");
  const text = await readText(path);
  const locate = (name: string): string => {
    const place = isAbsolute(name) ? name : join(dirname(path), name);
    return place === "-" ? "./-" : place;
  };
  try {
    const { data, read, sources, costs, protect, ...rest } = parseSpec(text);
    await scenariosOf(rest.grid, rest.command);
    return {
      ...rest,
      data: data.map(locate),
      read: { ...read, attributes: read.attributes && locate(read.attributes) },
      ...{ sources: sources && locate(sources), costs: costs?.map(locate), protect: protect?.map(locate) },
      waitFiles: Object.fromEntries(textsOf(rest.grid.waits).map((name) => [name, locate(name)])),
    };
  } catch (error) {
    throw inSpec(path, error);
  }
}

const textsOf = (axis: unknown): string[] => [axis].flat(2).filter((value) => typeof value === "string");

/** What makes reading hold on to every column that some scenario names. One that is no condition is named as to keep. */
function columnsNamedIn(settings: Record<string, unknown>): Record<string, string[]> {
  const held: Record<string, string[]> = {};
  for (const [name, { namesColumn, several }] of OPTION_ROWS) {
    const [option, texts] = [several ? name : "keep", textsOf(settings[name])];
    if (namesColumn && texts.length > 0) held[option] = [...(held[option] ?? []), ...texts];
  }
  return held;
}

/** The files that a study names, by their keys. */
export const specInputs = ({ data, read, sources, costs, protect, waitFiles }: LocatedSpec): Paths => ({
  ...{ data, attributes: read.attributes },
  ...{ sources, costs, protect, waits: Object.values(waitFiles) },
});

/** Reads the files that a study names. */
export async function readStudyInput(
  { data, read, grid, sources, costs, protect, waitFiles, ...plain }: LocatedSpec,
  run: RunOptions,
): Promise<{ network: Network; settings: StudySettings; notes: Note[] }> {
  const attributes = read.attributes === undefined ? undefined : openInput(read.attributes);
  const network = await readNetwork(data.map(openInput), {
    ...read,
    attributes,
    ...columnsNamedIn({ ...plain, ...grid }),
    ...run,
  });
  const notes = [...network.notes];
  const { dateOrder, decimal, encoding } = read;
  const options = { network, dateOrder, decimal, encoding, onNote: (note: Note) => notes.push(note) };
  const waitTables = Object.entries(waitFiles).map(async ([name, path]) => [
    name,
    await readWaits(openInput(path), options),
  ]);
  const settings = {
    ...plain,
    waitTables: Object.fromEntries(await Promise.all(waitTables)),
    sources: sources === undefined ? undefined : await readVertexList(openInput(sources), options),
    costs: costs && (await Promise.all(costs.map((path) => readCosts(openInput(path), options)))),
    protect: protect && (await Promise.all(protect.map((path) => readPlan(openInput(path), options)))),
  };
  return { network, settings, notes };
}
