import {
  type Input,
  type ListOptions,
  type Network,
  type Note,
  parseSaved,
  previewTable,
  type ReadOptions,
  type Root,
  readCosts,
  readNetwork,
  readPlan,
  readRoots,
  readVertexList,
  readWaits,
  type SavedWork,
  savedReading,
} from "../index.ts";
import { CALLS, optionsFor, parseJson, READING, TIME } from "../internal.ts";
import { byOption, documentOf, inputsOf, plainOption, timeBeside, valuesOf, vectorOf } from "./arguments.ts";
import type { Argument, Request, VectorType } from "./request.ts";
import type { Session } from "./session.ts";

export type Options = Record<string, unknown>;

/** A network, and a question about it. */
export interface Setting {
  network: Network;
  /** For the library's function. */
  options: Options;
  reading: ReadOptions;
  /** What reading the lists assumed. */
  notes: Note[];
}

type ListReader = (input: Input, options: ListOptions) => Promise<unknown>;

/** Options that R gives as a data frame or a path. */
const TABLES: Record<string, ListReader> = { plan: readPlan, protect: readPlan, costs: readCosts, waits: readWaits };
/** Options that R gives as a data frame or as the names themselves. */
const NAME_LISTS: Record<string, ListReader> = {
  sources: readVertexList,
  layout: readVertexList,
  sentinels: readVertexList,
  vertex: readRoots,
};

const TIMES = new Set(
  Object.values(CALLS).flatMap((call) => Object.entries(call).flatMap(([key, kind]) => (kind === TIME ? key : []))),
);

/** `own` are arguments that the library lacks. */
export async function settingOf(session: Session, request: Request, own: readonly string[] = []): Promise<Setting> {
  const given = byOption(request.arguments, own);
  const vertices = request.vertices && valuesOf(vectorOf("data", request.vertices)).map((name) => String(name).trim());
  const inputs = await inputsOf(session, "data", request.data, vertices);
  const options: Options = { onProgress: session.onProgress };
  const lists: [string, Argument][] = [];
  for (const [option, argument] of given) {
    if (option in TABLES || (option in NAME_LISTS && argument.type === "frame")) lists.push([option, argument]);
    else if (option in NAME_LISTS)
      options[option] = valuesOf(vectorOf(option, argument)).map((name) => String(name).trim());
    else if (option === "attributes") [options.attributes] = await inputsOf(session, option, argument);
    else if (option === "saved") options.saved = parseSaved(await documentOf(option, argument));
    else if (option === "certificate")
      options.certificate = parseJson(await documentOf(option, argument), "Give the result of fb_cut instead.");
    else options[option] = plainOption(option, argument);
  }
  const times = [...given].filter(
    ([option, argument]) => TIMES.has(option) && vectorOf(option, argument).values.length === 1,
  );
  const hasRoots = given.get("vertex")?.type === "frame";
  const column = times.length > 0 || hasRoots ? await timeColumnOf(request, inputs[0], readingOf(options)) : undefined;
  for (const [option, argument] of times) options[option] = timeBeside(column, option, vectorOf(option, argument));

  const { network, reading } = await read(inputs, options);
  const notes: Note[] = [];
  const { encoding, decimal } = reading;
  for (const [option, argument] of lists) {
    const [input] = await inputsOf(session, option, argument);
    const reader = TABLES[option] ?? NAME_LISTS[option];
    options[option] = await reader(input, { network, encoding, decimal, onNote: (note) => notes.push(note) });
  }
  if (hasRoots) options.vertex = (options.vertex as Root[]).map((root) => rootBeside(column, root));
  const asked = Object.entries(options).filter(([option]) => !(option in READING));
  return { network, options: Object.fromEntries(asked), reading, notes };
}

function rootBeside(column: VectorType | undefined, root: Root): Root {
  const sides = (["from", "until"] as const).flatMap((side) => {
    const time = root[side];
    return typeof time === "string" ? [[side, timeBeside(column, side, { type: "text", values: [time] })]] : [];
  });
  return { ...root, ...Object.fromEntries(sides) };
}

function readingOf(options: Options): ReadOptions {
  const own = optionsFor("readNetwork", options);
  return options.saved ? savedReading(options.saved as SavedWork, own) : own;
}

async function read(inputs: Input[], options: Options): Promise<{ network: Network; reading: ReadOptions }> {
  const reading = readingOf(options);
  const network = await readNetwork(inputs, reading);
  const hasSavedWindow = (reading.from ?? reading.until) !== undefined && (options.from ?? options.until) === undefined;
  if (network.contacts > 0 || !hasSavedWindow) return { network, reading };
  // The saved window would leave nothing of another year's contacts, and every plan would hold.
  const whole = { ...reading, from: undefined, until: undefined };
  return { network: await readNetwork(inputs, whole), reading: whole };
}

async function timeColumnOf({ data }: Request, input: Input, reading: ReadOptions): Promise<VectorType | undefined> {
  if (data.type !== "frame") return undefined;
  const { time = 0 } = (await previewTable(input, { ...reading, from: undefined, until: undefined })).columns;
  return data.columns[time - 1];
}
