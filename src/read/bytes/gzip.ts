import { checkUnpacked, damaged } from "../limits.ts";

/** Small, as each is unpacked whole and may grow a thousandfold. */
const PACKED_PIECE_BYTES = 1 << 14;

/** A header, an empty last block and a trailer of zeros. */
const EMPTY_MEMBER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

export async function* gunzip(file: string, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpack = (await platformTakesMembers()) ? gunzipByPlatform : (await import("./gzip-members.ts")).gunzipMembers;
  let [packed, unpacked] = [0, 0];
  async function* smallCopies(): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      for (let at = 0; at < piece.length; at += PACKED_PIECE_BYTES) {
        const part = new Uint8Array(piece.subarray(at, at + PACKED_PIECE_BYTES));
        packed += part.length;
        yield part;
      }
    }
  }
  for await (const piece of unpack(file, smallCopies())) {
    unpacked += piece.length;
    checkUnpacked(file, packed, unpacked);
    yield piece;
  }
}

/** The platform's own stream is the fastest, but in browsers it refuses all members after the first. */
async function platformTakesMembers(): Promise<boolean> {
  const twoMembers = new Blob([Uint8Array.from([...EMPTY_MEMBER, ...EMPTY_MEMBER])]);
  try {
    return (await twoMembers.stream().pipeThrough(new DecompressionStream("gzip")).getReader().read()).done;
  } catch {
    return false;
  }
}

async function* gunzipByPlatform(file: string, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let taken: Promise<unknown> = Promise.resolve();
  const feed = async (): Promise<void> => {
    for await (const piece of pieces) {
      await writer.write(piece as Uint8Array<ArrayBuffer>);
      // Node's stream takes all that it is offered, so wait until what came out has been used.
      await taken;
    }
    await writer.close();
  };
  let failure: unknown;
  feed().catch((error) => {
    failure = error;
    return writer.abort(error).catch(() => {});
  });
  let release = (): void => {};
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      taken = new Promise<void>((resolve) => {
        release = resolve;
      });
      yield next.value;
      release();
    }
    if (failure) throw failure;
  } catch (error) {
    throw damaged(file, "gzip", failure ?? error);
  } finally {
    await reader.cancel().catch(() => {});
    release();
  }
}
