import { FirebreakError, type Network, previewTable, type RunOptions, type TablePreview } from "../../../index.ts";
import { GivenFile, type Host, optionsFor, type Prepared, prepare, type QuestionName } from "../../../internal.ts";
import { changeOnDisk, stateOf } from "../files.ts";
import type { Options } from "../form/spec.ts";
import type { Data } from "../question.ts";

async function requireUnchanged(file: File, option?: string): Promise<void> {
  const change = await changeOnDisk(file);
  if (change) throw new FirebreakError(change, { option });
}

/** A file of the browser, as the library takes it. */
export class ChosenFile extends GivenFile {
  readonly file: File;

  constructor(file: File) {
    super(file.name, () => ({ name: file.name, data: file }));
    this.file = file;
  }
}

/** The same data, with each file as the library takes it. */
export const chosenFiles = ({ files, options }: Data): { files: ChosenFile[]; options: Options } => ({
  files: files.map((file) => new ChosenFile(file)),
  options: Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, value instanceof File ? new ChosenFile(value) : value]),
  ),
});

/** Reads the user's files, and keeps the last network for the next question. */
export class DataSet {
  private last: { state: string; network: Network } | undefined;

  async preview({ files: [file], options }: Data): Promise<TablePreview> {
    await requireUnchanged(file);
    const reading = optionsFor("previewTable", { ...options, attributes: undefined, key: undefined });
    return previewTable(await new ChosenFile(file).open(), reading);
  }

  async prepare(kind: QuestionName, data: Data, run: RunOptions): Promise<Prepared> {
    return prepare({ kind, ...chosenFiles(data) }, await this.host(data, run));
  }

  async host(data: Data, run: RunOptions): Promise<Host> {
    // A kept network must not stand in for files that have changed.
    for (const file of data.files) await requireUnchanged(file);
    for (const [option, value] of Object.entries(data.options)) {
      if (value instanceof File) await requireUnchanged(value, option);
    }
    return { ...run, network: (reading, read) => this.network(data.files, reading, read) };
  }

  private async network(files: File[], reading: Options, read: () => Promise<Network>): Promise<Network> {
    const state = stateOf([files, Object.entries(reading).sort(([a], [b]) => (a < b ? -1 : 1))]);
    if (this.last?.state === state) return this.last.network;
    this.last = undefined;
    const network = await read();
    if (network.contacts === 0) {
      const option = ["from", "until", "where"].find((name) => reading[name] !== undefined);
      const fix = option ? "Widen the period, or drop the condition." : "Check which columns are chosen.";
      throw new FirebreakError(`No contact between two different names is left. ${fix}`, { option });
    }
    this.last = { state, network };
    return network;
  }
}
