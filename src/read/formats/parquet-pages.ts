import crc32 from "crc-32";
import type { ColumnMetaData, Compressors, PageHeader, SchemaElement } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { compressors, decompressLz4, decompressLz4Raw } from "hyparquet-compressors";
import { LIMITS } from "../limits.ts";

// The Parquet library trusts the counts in a page, so one wrong byte can make it loop for ever or fill the heap.

export const decompressors: Compressors = {
  ...compressors,
  // Writers disagree on whether LZ4 has Hadoop's frames, and the library takes some bare blocks for damaged frames.
  LZ4(bytes, length) {
    try {
      return decompressLz4(bytes, length);
    } catch {
      return decompressLz4Raw(bytes, length);
    }
  },
};

interface Reader {
  view: DataView;
  offset: number;
}

const readerOf = (bytes: Uint8Array): Reader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

function within(count: unknown, least: number, most: number): number {
  if (typeof count === "number" && count >= least && count <= most) return count;
  throw new RangeError("A count in a page is out of bounds.");
}

/** Throws unless the pages with the first `wanted` rows of one column of a row group fit that group and their checksums. */
export function checkPages(
  file: ArrayBuffer,
  column: ColumnMetaData,
  field: SchemaElement,
  wanted: number,
  rows: number,
): void {
  const start = within(Number(column.dictionary_page_offset || column.data_page_offset), 0, file.byteLength);
  const chunk = new Uint8Array(file, start, within(Number(column.total_compressed_size), 0, file.byteLength));
  const reader = readerOf(chunk);
  let bytesLeft = LIMITS.binaryBytes;
  for (let left = rows; left > rows - wanted; ) {
    const header = parquetHeader(reader);
    const size = within(header.compressed_page_size, 0, chunk.length - reader.offset);
    bytesLeft -= within(header.uncompressed_page_size, 0, bytesLeft);
    const page = chunk.subarray(reader.offset, reader.offset + size);
    reader.offset += size;
    if (header.crc !== undefined && header.crc !== crc32.buf(page)) throw new RangeError("A page fails its checksum.");
    if (header.type === "DICTIONARY_PAGE") {
      within(
        header.dictionary_page_header?.num_values,
        0,
        Math.min(8 * header.uncompressed_page_size, LIMITS.groupRows),
      );
    } else {
      left -= checkDataPage(page, header, column, field.repetition_type !== "REQUIRED", left);
    }
  }
}

/** Gives the page's count of rows. */
function checkDataPage(
  page: Uint8Array,
  header: PageHeader,
  { codec }: ColumnMetaData,
  nullable: boolean,
  most: number,
): number {
  const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
  const { num_values, encoding = "" } = second ?? header.data_page_header ?? {};
  const rows = within(num_values, 0, most);
  let levels: Uint8Array;
  let values: Uint8Array;
  if (second) {
    within(second.num_nulls, 0, rows);
    const from = within(second.repetition_levels_byte_length, 0, page.length);
    const end = from + within(second.definition_levels_byte_length, 0, page.length);
    [levels, values] = [page.subarray(from, end), page.subarray(end)];
    const size = header.uncompressed_page_size - end;
    if (second.is_compressed !== false && size) values = decompressPage(values, size, codec, decompressors);
  } else {
    const whole = decompressPage(page, header.uncompressed_page_size, codec, decompressors);
    const end = nullable ? 4 + readerOf(whole).view.getUint32(0, true) : 0;
    [levels, values] = [whole.subarray(4, end), whole.subarray(end)];
  }
  if (nullable) within(checkRuns(levels, 1, rows), rows, Infinity);
  if (encoding.endsWith("DICTIONARY") && values[0] > 0) checkRuns(values.subarray(1), within(values[0], 1, 32), rows);
  if (encoding === "RLE") checkRuns(values.subarray(4), 1, rows);
  if (encoding.startsWith("DELTA") && values.length > 0) {
    const reader = readerOf(values);
    const blockSize = within(readVarInt(reader), 1, 1 << 20);
    within(readVarInt(reader), 1, blockSize);
  }
  return rows;
}

/** Walks the runs of repeated and of packed values, and gives how many values they hold. */
function checkRuns(bytes: Uint8Array, width: number, rows: number): number {
  const reader = readerOf(bytes);
  let seen = 0;
  while (seen < rows && reader.offset < bytes.length) {
    const header = readVarInt(reader);
    const count = header >>> 1;
    // Writers may pad the last run of packed values.
    seen += header & 1 ? within(8 * count, 0, rows + 4096) : within(count, 0, rows);
    reader.offset += header & 1 ? count * width : (width + 7) >> 3;
  }
  return seen;
}
