import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { gunzip } from "../../src/read/bytes/gzip.ts";
import { inPieces, read, refusal } from "./support.ts";

async function unpack(bytes, size = 1 << 20) {
  const pieces = [];
  for await (const piece of gunzip("moves.gz", inPieces(bytes, size))) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** With the optional fields of the header: an extra block as bgzip writes one, and a name. */
function member({ content, level, extra }) {
  const plain = gzipSync(content, { level });
  if (!extra) return plain;
  const header = Buffer.from(plain.subarray(0, 10)).fill(4 | 8, 3, 4);
  return Buffer.concat([header, Buffer.from("\x03\0BC\0moves.csv\0", "latin1"), plain.subarray(10)]);
}

const members = fc.array(
  fc.record({ content: fc.uint8Array({ maxLength: 40 }), level: fc.constantFrom(0, 6), extra: fc.boolean() }),
  { minLength: 1, maxLength: 4 },
);

describe("gzip, where the platform's stream takes only one member", () => {
  beforeAll(() => {
    vi.stubGlobal(
      "DecompressionStream",
      class extends TransformStream {
        constructor() {
          super({ transform: (_, controller) => controller.error(new TypeError("Junk after the end")) });
        }
      },
    );
  });
  afterAll(() => vi.unstubAllGlobals());

  test("any members, empty ones too, in any pieces and with any padding", () =>
    fc.assert(
      fc.asyncProperty(members, fc.integer({ min: 1, max: 90 }), fc.nat(20), async (parts, size, zeros) => {
        const file = Buffer.concat([...parts.map(member), Buffer.alloc(zeros)]);
        expect(await unpack(file, size)).toEqual(Buffer.concat(parts.map(({ content }) => content)));
      }),
    ));

  test("members longer than what is kept of the stream", async () => {
    const content = Buffer.from(Array.from({ length: 60_000 }, (_, i) => i).join());
    const file = Buffer.concat([0, 6, 0].map((level) => member({ content, level, extra: true })));
    expect((await unpack(file)).equals(Buffer.concat([content, content, content]))).toBe(true);
  });

  test("refuses damage to any member, an early end, and other bytes after the last", async () => {
    const one = gzipSync("A,B,1\n", { level: 0 });
    const file = Buffer.concat([one, one]);
    const flipped = [
      15,
      one.length - 8,
      one.length - 4,
      one.length,
      one.length + 15,
      file.length - 8,
      file.length - 1,
    ].map((at) => file.with(at, file[at] ^ 1));
    const cut = Array.from(file.keys(), (length) => file.subarray(0, length)).filter(
      ({ length }) => length > 0 && length !== one.length,
    );
    for (const bytes of [...flipped, ...cut, Buffer.concat([file, Buffer.from("B,C,2\n")])]) {
      expect((await refusal(unpack(bytes))).message).toMatch(/moves.gz is damaged or cut short/);
    }
  });
});

describe("zip", () => {
  const archive = zipSync({ "moves.csv": strToU8("source,target,time\nA,B,1\n") }, { mtime: 1e12 });
  const directory = Buffer.from(archive).indexOf("PK\x01\x02");

  test.each([
    [archive.with(6, 1), /with a password/],
    [archive.with(directory + 10, 9), /another method than deflate/],
    [
      zipSync({ "[Content_Types].xml": strToU8("<Types/>"), "word/document.xml": strToU8("<document/>") }),
      /no workbook/,
    ],
  ])("says why an archive cannot be read: %#", async (bytes, message) => {
    expect((await refusal(read(bytes))).message).toMatch(message);
  });
});
