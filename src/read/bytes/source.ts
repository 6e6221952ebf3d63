import { FirebreakError, printable, quote } from "../../support/messages.ts";
import { megabytes, pastLimit } from "../limits.ts";
import type { Content, Input } from "../options.ts";

const PIECE_BYTES = 1 << 20;

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** A stream of bytes that is read once, but whose start can be looked at first. */
export class ByteSource {
  /** The file's name, fit for a message. */
  readonly name: string;
  /** The share of the file that has been read, if its size is known. */
  readonly fraction: () => number | undefined;
  private readonly rest: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array(0);

  constructor(name: string, pieces: AsyncIterable<Uint8Array>, fraction: () => number | undefined) {
    this.name = name;
    this.rest = pieces[Symbol.asyncIterator]();
    this.fraction = fraction;
  }

  /** The first `count` bytes, or all if there are fewer. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = this.held.length > 0 ? [this.held] : [];
    for (let length = this.held.length; length < count; ) {
      const next = await this.rest.next();
      if (next.done) break;
      // A copy, since a stream may fill one buffer again and again.
      pieces.push(new Uint8Array(next.value));
      length += next.value.length;
    }
    this.held = joinBytes(pieces);
    return this.held.subarray(0, count);
  }

  /** Drops bytes that were peeked at. */
  skip(count: number): void {
    this.held = this.held.subarray(count);
  }

  /** Each piece is valid until the next is asked for. */
  async *pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield this.held;
      for (let next = await this.rest.next(); !next.done; next = await this.rest.next()) yield next.value;
    } finally {
      await this.close();
    }
  }

  async whole(limit: number, kind: string): Promise<Uint8Array> {
    const bytes = await this.peek(limit + 1);
    if (bytes.length <= limit) return bytes;
    throw pastLimit(this.name, `is ${kind} of more than ${megabytes(limit)}`, "Split it, or save contacts as CSV");
  }

  /** The same file after a change such as unpacking. */
  through(change: (pieces: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>): ByteSource {
    return new ByteSource(this.name, change(this.pieces()), this.fraction);
  }

  async close(): Promise<void> {
    await this.rest.return?.();
  }
}

export function sourceOf(input: Input): ByteSource {
  if (
    typeof input === "string" &&
    /^[^\n\r]{1,500}\.(csv|tsv|txt|dat|gz|xlsx|parquet|jsonl?|gexf|rds|rda|rdata)$/i.test(input)
  ) {
    throw new FirebreakError(`${quote(input)} looks like a path. Give the file's content, as text or bytes.`);
  }
  const file = typeof input === "object" && input !== null && "data" in input ? input : { data: input };
  const { data } = file;
  const name = ("name" in file && file.name) || (data as File | undefined)?.name || "The input";
  const content = typeof data === "string" ? new TextEncoder().encode(data) : data;
  const size = ("size" in file && file.size) || (content as Blob)?.size || (content as ArrayBuffer)?.byteLength;
  let read = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const piece of piecesOf(content)) {
      const bytes = typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
      read += bytes.length;
      yield bytes;
    }
  }
  return new ByteSource(printable(name), counted(), () => (size ? Math.min(1, read / size) : undefined));
}

async function* piecesOf(data: Exclude<Content, string> | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  if (data instanceof Blob) {
    for (let at = 0; at < data.size; at += PIECE_BYTES) {
      yield new Uint8Array(await data.slice(at, at + PIECE_BYTES).arrayBuffer());
    }
  } else if (data instanceof ArrayBuffer || ArrayBuffer.isView(data)) {
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
  } else if (typeof data?.[Symbol.asyncIterator] === "function") {
    yield* data;
  } else {
    throw new FirebreakError("Give a file's content as text, bytes, a Blob, or { name, data }.");
  }
}
