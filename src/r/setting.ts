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
import { optionsFor, parseJson, READING, rowOf } from "../internal.ts";
import { byOption, documentOf, inputsOf, plainOption, valuesOf, vectorOf } from "./arguments.ts";
import { openFrame } from "./data-frame.ts";
import { withInherited } from "./inherit.ts";
import type { Argument, Request, VectorType } from "./request.ts";
import type { Session } from "./session.ts";
import { inZoneOf, timeBeside, usesClock } from "./zones.ts";

export type Options = Record<string, unknown>;

/** A network, and a question about it. */
export interface Setting {
  network: Network;
  /** For the library's function. */
  options: Options;
  reading: ReadOptions;
  /** What reading the lists assumed. */
  notes: Note[];
  /** Whether date-times are what local clocks show, which R must turn back into instants. */
  usesClock: boolean;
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

/** `own` are arguments that the library lacks. */
export async function settingOf(session: Session, sent: Request, own: readonly string[] = []): Promise<Setting> {
  const notes: Note[] = [];
  const whole = { ...sent, arguments: withInherited(sent, byOption(sent.arguments, own), notes) };
  const saved = whole.arguments.saved && parseSaved(await documentOf("saved", whole.arguments.saved));
  const times = await timeColumnOf(session, whole, saved);
  const request = inZoneOf(times, whole);
  const given = Object.entries(request.arguments);
  const vertices = request.vertices && valuesOf(vectorOf("data", request.vertices)).map((name) => String(name).trim());
  const inputs = await inputsOf(session, "data", request.data, vertices);
  const options: Options = { onProgress: session.onProgress };
  const lists: [string, Argument][] = [];
  for (const [option, argument] of given) {
    if (option in TABLES || (option in NAME_LISTS && argument.type === "frame")) lists.push([option, argument]);
    else if (option in NAME_LISTS)
      options[option] = valuesOf(vectorOf(option, argument)).map((name) => String(name).trim());
    else if (option === "attributes") [options.attributes] = await inputsOf(session, option, argument);
    else if (option === "saved") options.saved = saved;
    else if (option === "certificate")
      options.certificate = parseJson(await documentOf(option, argument), "Give the result of fb_cut instead.");
    else options[option] = plainOption(option, argument);
  }
  const { network, reading } = await read(inputs, options);
  const { encoding, decimal } = reading;
  for (const [option, argument] of lists) {
    const [input] = await inputsOf(session, option, argument);
    const reader = TABLES[option] ?? NAME_LISTS[option];
    options[option] = await reader(input, { network, encoding, decimal, onNote: (note) => notes.push(note) });
  }
  if (request.arguments.vertex?.type === "frame" && !usesClock(times)) {
    options.vertex = (options.vertex as Root[]).map((root) => rootBeside(times, root));
  }
  const asked = Object.entries(options).filter(([option]) => !(option in READING));
  return { network, options: Object.fromEntries(asked), reading, notes, usesClock: usesClock(times) };
}

function rootBeside(column: VectorType | undefined, root: Root): Root {
  const sides = (["from", "until"] as const).flatMap((side) => {
    const time = root[side];
    return typeof time === "string" ? [[side, timeBeside(column, time, side)]] : [];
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

/** The type of the column that holds the contacts' times, if they are in a data frame with dates. */
async function timeColumnOf(session: Session, request: Request, saved?: SavedWork): Promise<VectorType | undefined> {
  const { data } = request;
  if (data.type !== "frame" || !data.columns.some(({ type }) => type === "date" || type === "datetime"))
    return undefined;
  const choices = Object.entries(request.arguments).filter(
    ([option]) => /^(columns|shapes)$/.test(rowOf(option)?.group ?? "") && option !== "cost",
  );
  const given = Object.fromEntries(choices.map(([option, argument]) => [option, plainOption(option, argument)]));
  const reading = saved ? savedReading(saved, given) : given;
  const { time = 0 } = (await previewTable(await openFrame(session, data), reading)).columns;
  const column = data.columns[time - 1];
  // Saved work names contacts by their times, so times that it holds as instants must stay instants.
  return column?.days && String(saved?.network.period?.first).includes("T") ? { ...column, days: false } : column;
}
