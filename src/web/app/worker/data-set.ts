import {
  FirebreakError,
  type Input,
  type ListOptions,
  type Network,
  type Note,
  previewTable,
  type ReadOptions,
  type RunOptions,
  readCosts,
  readNetwork,
  readPlan,
  readRoots,
  readVertexList,
  readWaits,
  type TablePreview,
} from "../../../index.ts";
import { printable, READING } from "../../../internal.ts";
import { stateOf } from "../form/options.ts";
import type { Options } from "../form/spec.ts";

/** A browser can no longer read a file that has been saved anew or moved since it was chosen. */
async function inputOf(file: File): Promise<Input> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new FirebreakError(`${printable(file.name)} has changed or moved since it was chosen. Choose it again.`);
  }
  return { name: file.name, data: file };
}

/** Reading holds on to a column of the contacts only if one of these options names it. */
const NAMING_COLUMNS = ["keep", "protectWhere", "ban", "exempt"];

export const readingOf = (options: Options): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => key in READING || NAMING_COLUMNS.includes(key)));

async function readCertificate(input: Input): Promise<unknown> {
  const { name, data } = input as { name: string; data: File };
  try {
    return JSON.parse(await data.text());
  } catch {
    throw new FirebreakError(`${printable(name)} is no proof file, as it is not JSON. Choose the certificate.`);
  }
}

const LIST_READERS: Record<string, (input: Input, options: ListOptions) => Promise<unknown>> = {
  sources: readVertexList,
  waits: readWaits,
  costs: readCosts,
  protect: readPlan,
  plan: readPlan,
  roots: readRoots,
  certificate: readCertificate,
};

/** The files that the user chose, and the network last read from them. */
export class DataSet {
  readonly files: File[];
  private last: { state: string; reading: ReadOptions; network: Network } | undefined;

  constructor(files: File[]) {
    this.files = files;
  }

  async preview(options: Options): Promise<TablePreview> {
    return previewTable(await inputOf(this.files[0]), { ...readingOf(options), attributes: undefined, key: undefined });
  }

  async network(options: Options, run: RunOptions): Promise<Network> {
    const reading = readingOf(options);
    const state = stateOf(Object.entries(reading).sort(([a], [b]) => (a < b ? -1 : 1)));
    if (this.last?.state === state) return this.last.network;
    this.last = undefined;
    const attributes = options.attributes instanceof File ? await inputOf(options.attributes) : undefined;
    const network = await readNetwork(await Promise.all(this.files.map(inputOf)), { ...reading, attributes, ...run });
    if (network.contacts === 0) {
      const option = (["from", "until", "where"] as const).find((name) => reading[name] !== undefined);
      const fix = option ? "Widen the period, or drop the condition." : "Check which columns are chosen.";
      throw new FirebreakError(`No contact between two different names is left. ${fix}`, { option });
    }
    this.last = { state, reading, network };
    return network;
  }

  /** The options with each list in place of its file. What reading them assumes goes into `notes`. */
  async withLists(options: Options, notes: Note[]): Promise<Options> {
    const { network, reading: { dateOrder, decimal, encoding } = {} } = this.last ?? {};
    const listOptions = { network, dateOrder, decimal, encoding, onNote: (note: Note) => notes.push(note) };
    const lists: Options = {};
    for (const [option, read] of Object.entries(LIST_READERS)) {
      const file = options[option];
      if (!(file instanceof File)) continue;
      // Whatever is wrong in a list is mended at the field that chose it.
      lists[option] = await inputOf(file)
        .then((input) => read(input, listOptions))
        .catch((error: Error) => {
          throw new FirebreakError(error.message, { option });
        });
    }
    return { ...options, ...lists };
  }
}
