import crc32 from "crc-32";
import { parquetMetadata } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { expect, test } from "vitest";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, PARQUET_TEXT, parquet, read, refusal } from "./support.ts";

const PAIR = { source: [["A"], PARQUET_TEXT], target: [["B"], PARQUET_TEXT] };
const MOVE = { ...PAIR, time: [[1], { type: "INT32" }] };
const PLAIN = { codec: "UNCOMPRESSED", statistics: false };

/** A file whose last column has one page, after `change` has had its way with what the writer cannot write. */
function altered(file, change) {
  const metadata = parquetMetadata(file.buffer);
  const chunk = metadata.row_groups[0].columns.at(-1).meta_data;
  const start = Number(chunk.dictionary_page_offset ?? chunk.data_page_offset);
  const reader = { view: new DataView(file.buffer), offset: start };
  const header = parquetHeader(reader);
  const page = file.slice(reader.offset, reader.offset + header.compressed_page_size);
  const rest = file.subarray(reader.offset + page.length, start + Number(chunk.total_compressed_size));
  change({ field: metadata.schema.at(-1), chunk, header, page });
  const writer = new ByteWriter();
  writer.appendBytes(file.subarray(0, start));
  writePageHeader(writer, header);
  for (const bytes of [page, rest]) writer.appendBytes(bytes);
  chunk.total_compressed_size = BigInt(writer.offset - start);
  writeMetadata(writer, metadata);
  writer.appendBytes(Buffer.from("PAR1"));
  return new Uint8Array(writer.getBuffer());
}

const typed = (value, element, type) =>
  altered(parquet({ ...MOVE, extra: [[value], element] }, PLAIN), ({ field }) => Object.assign(field, type));
const timeOfDay = (unit) => ({ logical_type: { type: "TIME", isAdjustedToUTC: false, unit } });
const interval = (...parts) => [
  new Uint8Array(Uint32Array.from(parts).buffer),
  { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 },
  { converted_type: "INTERVAL" },
];

test.each([
  [52_200_000, { type: "INT32" }, { converted_type: "TIME_MILLIS" }, "14:30:00"],
  [52_200_000_001n, { type: "INT64" }, { converted_type: "TIME_MICROS" }, "14:30:00.000001"],
  [52_200_000_000_000n, { type: "INT64" }, timeOfDay("NANOS"), "14:30:00"],
  [...interval(0, 3, 0), "3d"],
  [...interval(0, 1, 1500), "86401.5s"],
  [...interval(2, 0, 0), "2 months 0d"],
  [19735, { type: "INT32" }, { logical_type: { type: "DATE" } }, "2024-01-13"],
  [2 ** 31 - 1, { type: "INT32" }, { converted_type: "DATE" }, "Inf"],
  [1250, { type: "INT32" }, { logical_type: { type: "DECIMAL", scale: 2, precision: 9 } }, "12.5"],
  [Buffer.from("{not json"), { type: "BYTE_ARRAY" }, { converted_type: "JSON" }, "{not json"],
  [Buffer.from([255, 1]), { type: "BYTE_ARRAY" }, { converted_type: "BSON" }, "ff01"],
  [Buffer.from("N\xe6s", "latin1"), { type: "BYTE_ARRAY" }, { converted_type: "UTF8" }, "Næs"],
])("spells a value as %# says", async (value, element, type, expected) => {
  const file = typed(value, element, type);
  expect((await previewTable(file)).rows).toEqual([["A", "B", "1", expected]]);
  expect(await contacts(file)).toEqual(["A>B@1"]);
});

test("joins a TIME column to its date", async () => {
  const date = [[19735], { type: "INT32", converted_type: "DATE" }];
  const time = [[52_200_000_000n], { type: "INT64", ...timeOfDay("MICROS") }];
  expect(await contacts(parquet({ ...PAIR, date, time }))).toEqual(["A>B@2024-01-13T14:30:00Z"]);
});

test.each([
  [({ chunk }) => Object.assign(chunk, { codec: "LZO" }), /"extra" of moves is packed with LZO/],
  [({ chunk }) => Object.assign(chunk, { codec: "ZSTD" }), /damaged/],
  [({ header }) => Object.assign(header, { crc: 1 }), /damaged/],
])("a column that cannot be read matters only if it is used: %#", async (change, message) => {
  const file = altered(parquet({ ...MOVE, extra: [[5], { type: "INT32" }] }, PLAIN), change);
  expect(await contacts(file)).toEqual(["A>B@1"]);
  expect((await refusal(read(file, { time: "extra" }))).message).toMatch(message);
});

test("checks a page against its checksum", async () => {
  const withChecksum = (damage) =>
    altered(parquet(MOVE, PLAIN), ({ header, page }) => {
      header.crc = crc32.buf(page);
      page[page.length - 1] ^= damage;
    });
  expect(await contacts(withChecksum(0))).toEqual(["A>B@1"]);
  expect((await refusal(read(withChecksum(1)))).message).toMatch(/damaged/);
});

test("reads LZ4 with and without Hadoop's frames", async () => {
  const literals = (bytes) =>
    Buffer.from([...(bytes.length < 15 ? [bytes.length << 4] : [0xf0, bytes.length - 15]), ...bytes]);
  const framed = (bytes) => Buffer.from([0, 0, 0, bytes.length, 0, 0, 0, literals(bytes).length, ...literals(bytes)]);
  // As a frame, the bare block of the times would have a negative length.
  const times = [0x80_0000 + 0x80_00, 2, 3, 4, 5];
  const columns = {
    source: [["A", "B", "C", "D", "E"], PARQUET_TEXT],
    target: [["B", "C", "D", "E", "F"], PARQUET_TEXT],
    time: [times, { type: "INT32", repetition_type: "REQUIRED" }],
  };
  const expected = await contacts(parquet(columns));
  for (const LZ4 of [literals, framed]) {
    expect(await contacts(parquet(columns, { codec: "LZ4", compressors: { LZ4 } }))).toEqual(expected);
  }
});
