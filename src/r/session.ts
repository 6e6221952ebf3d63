import { rmSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Progress } from "../index.ts";
import { formatNumber } from "../support/messages.ts";

const PROGRESS_MILLISECONDS = 200;

/** The link to the R session that started this process: a folder for data, and a line of JSON for each message. */
export class Session {
  private readonly folder: string;
  private readonly replies: AsyncIterator<string>;
  private reportedAt = 0;

  constructor(folder: string) {
    this.folder = folder;
    const lines = createInterface({ input: process.stdin });
    this.replies = lines[Symbol.asyncIterator]();
    // An R that was killed has had no chance to clean up.
    const abandon = (): void => {
      rmSync(folder, { recursive: true, force: true });
      process.kill(process.pid);
    };
    lines.on("close", abandon);
    process.stdout.on("error", abandon);
  }

  read(name: string): Promise<Buffer> {
    return readFile(join(this.folder, name));
  }

  write(name: string, content: Parameters<typeof writeFile>[1]): Promise<void> {
    return writeFile(join(this.folder, name), content);
  }

  /** Has R write the first rows of some columns, numbered from 1, to the files `column-1` and so on. */
  async fetchColumns(frame: number, columns: readonly number[], rows: number): Promise<void> {
    this.send({ fetch: { frame, columns, rows } });
    await this.replies.next();
  }

  readonly onProgress = ({ stage, fraction, cost, lowerBound }: Progress): void => {
    if (performance.now() - this.reportedAt < PROGRESS_MILLISECONDS) return;
    this.reportedAt = performance.now();
    const share = fraction === undefined ? "" : ` ${Math.floor(100 * fraction)}%`;
    const best = cost === undefined ? "" : `, best ${formatNumber(cost)}`;
    const bound = lowerBound === undefined ? "" : `, bound ${formatNumber(Math.floor(lowerBound))}`;
    this.send({ progress: stage + share + best + bound });
  };

  /** R then reads the file `response.json`, and ends this process. */
  finish(): void {
    this.send({ done: true });
  }

  private send(message: object): void {
    process.stdout.write(`${JSON.stringify(message)}\n`);
  }
}
