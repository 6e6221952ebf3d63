import { constants } from "node:buffer";
import { open } from "node:fs/promises";
import { FirebreakError } from "../index.ts";
import { fileError, inputStats, showPath } from "./files.ts";

const PIECE_BYTES = 1 << 20;

/** A file, or standard input for "-", as the library's readers take it. It is opened when they ask for its bytes. */
export function openInput(path: string): { name: string; size?: number; data: AsyncIterable<Uint8Array> } {
  const stats = inputStats(path);
  return {
    name: path === "-" ? "standard input" : path,
    size: stats.isFile() ? stats.size : undefined,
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

/** A whole file as text, for the formats that are not tables. */
export async function readText(path: string): Promise<string> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of readPieces(path)) {
    size += piece.length;
    if (size > constants.MAX_STRING_LENGTH) {
      throw new FirebreakError(`${showPath(path)} is over the limit of 512 MB for such a file.`, { code: "limit" });
    }
    pieces.push(new Uint8Array(piece));
  }
  const bytes = Buffer.concat(pieces);
  // Windows PowerShell saves a command's output as UTF-16.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/** Parses a whole file, and names the file in a complaint about it. */
export async function readAs<Parsed>(path: string, parse: (text: string) => Parsed): Promise<Parsed> {
  const text = await readText(path);
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof FirebreakError ? new FirebreakError(`${showPath(path)}: ${error.message}`, error) : error;
  }
}
