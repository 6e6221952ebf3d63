import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { CALLS, READING, WAITS } from "../../options/calls.ts";
import { givenEntries } from "../../options/given.ts";
import { rowOf } from "../../options/table.ts";
import type { Input, ReadOptions } from "../../read/options.ts";
import { FirebreakError, type Note, warning } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { Display } from "../../wording/asked.ts";
import { readNetwork } from "../files/index.ts";
import { loadQuestion, type QuestionName } from "../registry.ts";
import type { SavedWork } from "../saved/types.ts";
import { contextOf } from "./context.ts";
import { GivenFile, parseFile, READERS } from "./files.ts";
import type { Context, Question, Reader } from "./question.ts";

type Options = Record<string, unknown>;

/** A question as a user put it. */
export interface Request {
  kind: QuestionName;
  /** The contacts. */
  files: GivenFile[];
  /** By the names of the table of options. Where a row takes a file: a `GivenFile`, or the value itself. */
  options: Options;
}

/** What only a front end can supply. */
export interface Host extends RunOptions {
  /** Looks for a file that saved work names. */
  findFile?(name: string): GivenFile | undefined;
  /** May give a network that it has kept, in place of calling `read`. `reading` is all that decides the network. */
  network?(reading: Options, read: () => Promise<Network>): Promise<Network>;
}

/** A request whose files are read. */
export interface Prepared {
  kind: QuestionName;
  question: Question;
  network: Network;
  /** For the library. */
  options: Options;
  display: Display;
  /** What reading assumed or noticed. */
  notes: Note[];
}

export interface Answered extends Prepared {
  result: { notes: Note[]; plan?: Plan; earlier?: Network };
  context: Context;
}

/** Prepares and runs a question. Every front end asks through this, so none can answer differently. */
export const ask = async (request: Request, host?: Host): Promise<Answered> => run(await prepare(request, host));

/** The first half of `ask`: it applies saved work, and reads the contacts and every list. */
export async function prepare({ kind, files, options: all }: Request, host: Host = {}): Promise<Prepared> {
  const question = await loadQuestion(kind);
  const { threads, signal, onProgress } = host;
  const given: Options = Object.fromEntries([...givenEntries({ threads, signal, onProgress }), ...givenEntries(all)]);
  requireEnough(question, given);
  if (given.saved instanceof GivenFile) {
    const { parseSaved } = await import("../saved/parse.ts");
    given.saved = await fromFile("saved", given.saved, (input) => parseFile(input, parseSaved));
  }
  const listNotes: Note[] = [];
  const readers: Record<string, Reader> = { ...READERS, ...question.readers };
  const readLists = async (names: string[], network?: Network): Promise<void> => {
    const { dateOrder, decimal, encoding } = { ...network?.given?.reading, ...given } as ReadOptions;
    const listOptions = { network, dateOrder, decimal, encoding, onNote: (note: Note) => listNotes.push(note) };
    for (const name of names) {
      const lists = [given[name]].flat();
      if (!(lists[0] instanceof GivenFile)) continue;
      const values = [];
      for (const file of lists as GivenFile[]) {
        values.push(await fromFile(name, file, (input) => readers[name](input, listOptions, asGiven)));
      }
      given[name] = rowOf(name)?.several ? values : values[0];
    }
  };
  const asGiven = { ...given };
  await readLists(question.readsFirst?.files ?? []);
  const network = await networkOf(files, { ...given, ...question.readsFirst?.columns(given) }, host);
  await readLists(Object.keys(readers), network);
  const notes = [...network.notes, ...emptinessNotes(network), ...listNotes];
  const display = pick(given, isDisplay);
  const options = pick(given, (name) => !(name in READING || name in display));
  requireKindOfPlan(question, options);
  return { kind, question, network, options, display, notes };
}

/** The second half of `ask`. */
export async function run(prepared: Prepared): Promise<Answered> {
  return answered(prepared, await prepared.question.run(prepared.network, prepared.options));
}

/** Joins a result to its question, as where the result was kept from an earlier run. */
export function answered(prepared: Prepared, result: object): Answered {
  const { kind, network, options, display } = prepared;
  return {
    ...prepared,
    result: result as Answered["result"],
    context: contextOf(kind, network, options, display, result),
  };
}

/** Saved work as its author saw it, on the data that it was made from. Of `options`, only `attributes` is used. */
export async function askAsSaved(
  files: GivenFile[],
  saved: SavedWork,
  { attributes }: Options,
  host: Host = {},
): Promise<Answered> {
  const { reopen, savedOptions } = await import("../saved/index.ts");
  const { threads, signal, onProgress } = host;
  const running = { threads, signal, onProgress };
  const network = await networkOf(files, { ...savedOptions(saved), attributes, ...running }, host);
  const { command: kind, options, result } = await reopen(network, saved, running);
  const display = pick(saved.display ?? {}, isDisplay);
  const notes = [...network.notes];
  return answered(
    { kind, question: await loadQuestion(kind), network, options: { ...options }, display, notes },
    result,
  );
}

export function requireEnough(question: Question, given: Options): void {
  const lack = question.lacks?.(given);
  if (lack) throw new FirebreakError(lack, { option: /`(\w+)/.exec(lack)?.[1] });
}

/** No function of the library takes the options that only shape words and reports. */
const isDisplay = (name: string): boolean => rowOf(name)?.takenBy.length === 0;

const pick = (options: Options, passes: (name: string) => boolean): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => passes(name)));

/** Whatever is wrong in a file is mended at the option that named it. */
async function fromFile(option: string, file: GivenFile, read: (input: Input) => Promise<unknown>): Promise<unknown> {
  try {
    return await read(await file.open());
  } catch (error) {
    throw error instanceof FirebreakError ? new FirebreakError(error.message, { code: error.code, option }) : error;
  }
}

async function networkOf(files: GivenFile[], given: Options, host: Host): Promise<Network> {
  const run = pick(given, (name) => rowOf(name)?.group === "run");
  // The waits go with the question, so that a network that is kept can serve the next one.
  let reading = pick(given, (name) => name in CALLS.readNetwork && !(name in WAITS || name in run));
  for (const name of ["time", "arrival", "end"]) {
    const columns = reading[name];
    if (Array.isArray(columns) && columns.length === 1) reading[name] = columns[0];
  }
  const saved = given.saved as SavedWork | undefined;
  if (saved) {
    const { savedReading } = await import("../saved/index.ts");
    const name = saved.reading?.attributes;
    reading = { ...savedReading(saved, { attributes: name ? host.findFile?.(name) : undefined, ...reading } as never) };
  }
  const read = async (): Promise<Network> => {
    const attributes = reading.attributes instanceof GivenFile ? await reading.attributes.open() : reading.attributes;
    const inputs = await Promise.all(files.map((file) => file.open()));
    return readNetwork(inputs, { ...reading, attributes, ...run } as ReadOptions);
  };
  return host.network ? host.network(reading, read) : read();
}

/** Without contacts every plan holds, which must not pass for safety. */
function emptinessNotes({ contacts, notes }: Network): Note[] {
  if (contacts > 0 || notes.some(({ level }) => level === "warning")) return [];
  const text = "No contact is left, so nothing spreads and every limit holds. Check `from`, `until` and the columns.";
  return [warning("no-contacts", text)];
}

/** A plan's columns give its kind, so `cut` can only confirm it. */
function requireKindOfPlan({ calls }: Question, { cut, plan, saved }: Options): void {
  const kind = ((plan ?? (saved as SavedWork | undefined)?.plan) as Plan | undefined)?.kind;
  if (cut === undefined || kind === undefined || cut === kind || calls.some((call) => "cut" in CALLS[call])) return;
  throw new FirebreakError(`\`cut: "${cut}"\` disagrees with the plan, which lists ${kind}. Leave out \`cut\`.`, {
    option: "cut",
  });
}
