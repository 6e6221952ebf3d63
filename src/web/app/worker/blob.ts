import { FirebreakError, type RunOptions } from "../../../index.ts";
import { formatNumber } from "../../../support/messages.ts";
import { breathe } from "../../../support/progress.ts";

/** A browser holds a download in memory until it is whole. */
const MAX_BYTES = 1_000_000_000;
/** Each part is a message to another process of the browser. */
const PART_LENGTH = 4_000_000;

/** A file from its pieces, with progress and a way to stop. */
export async function blobOf(pieces: Iterable<string>, { signal, onProgress }: RunOptions): Promise<Blob> {
  const parts: Blob[] = [];
  let [bytes, text] = [0, ""];
  for (const piece of pieces) {
    await breathe();
    signal?.throwIfAborted();
    text += piece;
    if (text.length < PART_LENGTH) continue;
    const part = new Blob([text]);
    parts.push(part);
    [bytes, text] = [bytes + part.size, ""];
    if (bytes > MAX_BYTES) {
      const message = `This file would pass ${MAX_BYTES / 1e9} GB. Narrow the period or the steps, or use the command line.`;
      throw new FirebreakError(message, { code: "limit" });
    }
    if (bytes > 1e7) onProgress?.({ stage: `Writing, past ${formatNumber(10 * Math.floor(bytes / 1e7))} MB` });
  }
  return new Blob([...parts, text]);
}
