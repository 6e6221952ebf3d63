import { open } from "node:fs/promises";
import type { Input } from "../index.ts";
import { GivenFile, parseFile } from "../internal.ts";
import { fileError, inputStats, splitSheet } from "./files.ts";

const PIECE_BYTES = 1 << 20;

/** A file, or standard input for "-", as the library's readers take it. It is opened when they ask for its bytes. */
export function openInput(name: string): Input {
  const { path, sheet } = splitSheet(name);
  const stats = inputStats(path);
  return {
    name: path === "-" ? "standard input" : name,
    sheet,
    size: stats.isFile() ? Number(stats.size) : undefined,
    data: { [Symbol.asyncIterator]: () => readPieces(path) },
  };
}

async function* readPieces(path: string): AsyncGenerator<Uint8Array> {
  try {
    if (path === "-") return yield* process.stdin;
    const file = await open(path);
    try {
      // One buffer serves every piece: fresh memory costs more than reading.
      const buffer = new Uint8Array(PIECE_BYTES);
      for (;;) {
        const { bytesRead } = await file.read(buffer, 0, PIECE_BYTES, null);
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export const givenFile = (path: string): GivenFile => new GivenFile(path, () => openInput(path));

/** A whole file as text, for the formats that are not tables. */
export const readText = (path: string): Promise<string> => parseFile(openInput(path), (text) => text);
