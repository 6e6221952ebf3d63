import { rmSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Destination, fileError } from "./files.ts";
import { cleanUpOnQuit } from "./interrupt.ts";
import { printableLines } from "./text.ts";

/** Text whole, or in pieces where it may be longer than one string can be. */
export type Content = string | Iterable<string>;

const BLOCK_LENGTH = 1 << 20;

function* blocks(content: Content): Iterable<string> {
  let block = "";
  for (const piece of typeof content === "string" ? [content] : content) {
    block += piece;
    if (block.length < BLOCK_LENGTH) continue;
    yield block;
    block = "";
  }
  yield block;
}

/** Writes an output. A file appears whole or not at all, and a reader that has gone away is no error. */
export async function writeOutput(destination: Destination, content: Content): Promise<void> {
  try {
    if (destination.kind === "stdout") await writeStandardOutput(content);
    else if (destination.kind === "stream") await writePath(destination.path, "w", content);
    else await replaceFile(destination, content);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw fileError("write", destination.path, error);
  }
}

async function writeStandardOutput(content: Content): Promise<void> {
  for (const block of blocks(content)) {
    // On a terminal, a name in a table must not move the cursor.
    const text = process.stdout.isTTY ? printableLines(block) : block;
    await new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject : resolve)(error)));
  }
}

async function writePath(path: string, flags: string, content: Content, mode?: number): Promise<void> {
  const file = await open(path, flags, mode);
  try {
    for (const block of blocks(content)) await file.writeFile(block);
  } finally {
    await file.close();
  }
}

async function replaceFile({ realPath, existing }: Destination, content: Content): Promise<void> {
  const draft = join(dirname(realPath), `.firebreak-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  const release = cleanUpOnQuit(discard);
  try {
    // A confidential file stays as private as it was.
    await writePath(draft, "wx", content, existing && Number(existing.mode) & 0o777);
    await rename(draft, realPath);
  } catch (error) {
    discard();
    throw error;
  } finally {
    release();
  }
}
