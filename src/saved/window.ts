import { parseCondition } from "../network/conditions/parse.ts";
import { createNetwork as createPlainly } from "../network/create.ts";
import type { Network } from "../network/network.ts";
import { keyOf } from "../network/spelling.ts";
import { parseIsoDate } from "../network/time.ts";
import { givenEntries } from "../options/given.ts";
import { isObject, showValue } from "../options/kinds.ts";
import { readNetwork as readPlainly } from "../read/network.ts";
import type { Input, ReadOptions } from "../read/options.ts";
import { FirebreakError, info, type Note, warning } from "../support/messages.ts";
import type { RunOptions } from "../support/progress.ts";
import { contactsFingerprint } from "./fingerprint.ts";

// A window that saved work supplies applies only to the data that it was saved from. On other data it could leave out
// the very contacts that break the limit, so those are read whole.

/** The options of reading that came from saved work and may limit the period, and the data that they were meant for. */
export interface SavedWindow {
  options: Pick<ReadOptions, "from" | "until" | "where">;
  fingerprint: string;
  rows?: number;
}

type Options = Pick<ReadOptions, "from" | "until" | "where" | "time"> & { savedWindow?: SavedWindow };

/** Reads one or more files of contacts as one network. Its notes say what was assumed. */
export async function readNetwork(input: Input | readonly Input[], given?: ReadOptions & RunOptions): Promise<Network> {
  if (!(given as Options | undefined)?.savedWindow) return readPlainly(input, given);
  const { savedWindow, ...options } = given as ReadOptions & RunOptions & { savedWindow: SavedWindow };
  const files = await Promise.all(([input].flat() as Input[]).map(rereadable));
  const attributes = options.attributes ? await rereadable(options.attributes) : undefined;
  const read = (reading: ReadOptions): Promise<Network> => readPlainly(files, { ...reading, attributes });
  const windowed = await read(options).catch(unlessInputFault);
  const { kept, wider, notes } = settleWindow(options, savedWindow, windowed);
  return withNotes(kept ?? (await read(wider)), notes);
}

/** Builds a network from contacts or stays in any order. They may have other fields, for `keep`. */
export const createNetwork = ((contacts: Iterable<never>, given?: Options): Network => {
  if (!given?.savedWindow) return createPlainly(contacts, given);
  const { savedWindow, ...options } = given;
  const rows = [...contacts];
  const { kept, wider, notes } = settleWindow(options, savedWindow, createPlainly(rows, options));
  return withNotes(kept ?? createPlainly(rows, wider), notes);
}) as typeof createPlainly;

/** Gives `kept` if the network that was read with the window stands, and otherwise the options to read it without. */
function settleWindow<Given extends Options>(
  options: Given,
  saved: SavedWindow,
  windowed: Network | undefined,
): { kept?: Network; wider: Given; notes: Note[] } {
  // The caller may have replaced an option after `savedReading`, and then it is the caller's own.
  const isSaved = (key: keyof SavedWindow["options"]): boolean =>
    options[key] !== undefined && String(options[key]) === String(saved.options[key]);
  const conditions = [options.where ?? []].flat();
  const onTime = isSaved("where") ? conditions.filter((condition) => isOnTime(condition, options, windowed)) : [];
  const ends = (["from", "until"] as const).filter(isSaved);
  const window = [...ends.map((end) => [end, options[end]]), ...onTime.map((condition) => ["where", condition])]
    .map(([option, value]) => `\`${option}: ${showValue(value).replaceAll("`", "'")}\``)
    .join(" and ");
  if (window === "") return { kept: windowed, wider: options, notes: [] };
  if (windowed && isSavedData(windowed, saved)) {
    const text = `The saved work's period is used (${window}), so no contact outside it is checked.`;
    return { kept: windowed, wider: options, notes: [info("saved-window", text)] };
  }
  const where = conditions.filter((condition) => !onTime.includes(condition));
  const wider = { ...options, where: where.length > 0 ? where : undefined };
  for (const end of ends) wider[end] = undefined;
  const text = `This is not the data that the work was saved from, so its period (${window}) is not applied. To choose a period, give \`from\` or \`until\`.`;
  return { wider: Object.fromEntries(givenEntries(wider)) as Given, notes: [warning("saved-window-dropped", text)] };
}

/** Files that have gained rows outside the window are other data too. */
function isSavedData(network: Network, { fingerprint, rows }: SavedWindow): boolean {
  const hasOtherRows = rows !== undefined && network.reading !== undefined && network.reading.rows !== rows;
  return !hasOtherRows && contactsFingerprint(network) === fingerprint;
}

const TIME_COLUMNS = ["time", "arrival", "date", "day", "week", "month", "quarter", "year"];

function isOnTime(condition: string, options: Options, network: Network | undefined): boolean {
  const { columns, joined } = network?.reading ?? {};
  const names = [TIME_COLUMNS, options.time, columns?.time, columns?.arrival, columns?.end, joined?.time].flat();
  return parseCondition(condition, "where").some(
    ({ left, right }) =>
      names.some((name) => name !== undefined && keyOf(String(name)) === keyOf(left)) ||
      !Number.isNaN(parseIsoDate(right)),
  );
}

const withNotes = (network: Network, notes: Note[]): Network => ({ ...network, notes: [...network.notes, ...notes] });

/** A saved window may not suit other data at all. Any other fault in the files comes up again when they are read whole. */
function unlessInputFault(error: unknown): undefined {
  if (error instanceof FirebreakError) return undefined;
  throw error;
}

/** A stream, such as standard input, can be read only once, so its content is held. */
async function rereadable(input: Input): Promise<Input> {
  const stream = isObject(input) && "data" in input ? (input.data as Partial<AsyncIterable<Uint8Array>>) : undefined;
  if (!stream?.[Symbol.asyncIterator]) return input;
  const pieces: Blob[] = [];
  for await (const piece of stream as AsyncIterable<Uint8Array<ArrayBuffer>>) pieces.push(new Blob([piece]));
  return { ...(input as { name: string }), data: new Blob(pieces) };
}
