import crc32 from "crc-32";
import { FlateErrorCode, Gunzip } from "fflate";
import { damaged } from "../limits.ts";
import { joinBytes } from "./source.ts";

/** Enough to reach back over the longest header, or the padding of a tape block, to the trailer before it. */
const RECENT_BYTES = 1 << 17;
const [HEADER_BYTES, TRAILER_BYTES] = [10, 8];

/** Unpacks gzip of any number of members. fflate checks nothing, so each is compared with its trailer here. */
export async function* gunzipMembers(file: string, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const recent = new RecentBytes();
  const output: Uint8Array[] = [];
  let [checksum, length, memberStart] = [0, 0, 0];
  /** Where the trailer of the member just unpacked first stands, or -1. */
  const findTrailer = (bytes: Uint8Array): number => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at + TRAILER_BYTES <= bytes.length; at++) {
      if (view.getInt32(at, true) === checksum && view.getUint32(at + 4, true) === length % 2 ** 32) return at;
    }
    return -1;
  };
  const stream = new Gunzip((bytes) => {
    checksum = crc32.buf(bytes, checksum);
    length += bytes.length;
    output.push(bytes);
  });
  stream.onmember = (start) => {
    if (findTrailer(recent.since(start - TRAILER_BYTES).subarray(0, TRAILER_BYTES)) < 0) throw new RangeError();
    [checksum, length, memberStart] = [0, 0, start];
  };
  let pastMembers = false;
  const push = (bytes: Uint8Array, last: boolean): void => {
    try {
      if (!pastMembers) stream.push(bytes, last);
    } catch (error) {
      if ((error as { code?: unknown }).code !== FlateErrorCode.InvalidHeader) throw error;
      pastMembers = true;
    }
  };
  for await (const part of pieces) {
    recent.add(part);
    asGzip(file, () => push(part, false));
    yield* output.splice(0);
  }
  asGzip(file, () => {
    push(new Uint8Array(0), true);
    const tail = recent.since(memberStart + HEADER_BYTES);
    const trailer = findTrailer(tail);
    // Only padding with zeros may follow.
    if (trailer < 0 || tail.subarray(trailer + TRAILER_BYTES).some(Boolean)) throw new RangeError();
  });
  yield* output;
}

function asGzip(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw damaged(file, "gzip", error);
  }
}

/** The last bytes of a stream. */
class RecentBytes {
  total = 0;
  private readonly parts: Uint8Array[] = [];
  private held = 0;

  add(part: Uint8Array): void {
    while (this.held - (this.parts[0]?.length ?? 0) >= RECENT_BYTES) this.held -= this.parts.shift()?.length ?? 0;
    this.parts.push(part);
    this.held += part.length;
    this.total += part.length;
  }

  /** Those from a position in the stream on, as far as they are still held. */
  since(position: number): Uint8Array {
    const wanted = Math.max(0, Math.min(this.held, this.total - position));
    let [first, length] = [this.parts.length, 0];
    while (length < wanted) length += this.parts[--first].length;
    return joinBytes(this.parts.slice(first)).subarray(length - wanted);
  }
}
