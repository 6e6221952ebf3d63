import { FirebreakError, type Network, type RunOptions } from "../../../index.ts";
import { type GivenFile, type Host, type Prepared, prepare, type QuestionName } from "../../../internal.ts";
import { stateOf } from "../files.ts";
import type { Options } from "../form/spec.ts";
import type { Data } from "../question.ts";
import { chosenFiles, requireAllUnchanged } from "./chosen-files.ts";

/** Reads the user's files, and keeps the last network for the next question. */
export class DataSet {
  private last: { state: string; network: Network } | undefined;

  async prepare(kind: QuestionName, data: Data, run: RunOptions): Promise<Prepared> {
    return prepare({ kind, ...chosenFiles(data) }, await this.host(data, run));
  }

  async host(data: Data, run: RunOptions): Promise<Host> {
    // A kept network must not stand in for files that have changed.
    await requireAllUnchanged(data);
    return { ...run, network: (reading, read) => this.network(chosenFiles(data).files, reading, read) };
  }

  private async network(files: GivenFile[], reading: Options, read: () => Promise<Network>): Promise<Network> {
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
