import {
  type FileMetaData,
  type ParquetParsers,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
} from "hyparquet";
import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import { CellDecoder } from "../bytes/encoding.ts";
import type { ByteSource } from "../bytes/source.ts";
import { checkUnpacked, damaged, LIMITS, pastLimit } from "../limits.ts";
import type { TextRow } from "../table/batch.ts";
import { batchesOf, HEAD_ROWS, headOf, inGroups, type Table } from "../table/table.ts";
import { durationUnits } from "./arrow-schema.ts";
import { checkPages, decompressors } from "./parquet-pages.ts";
import { parsers, spellerOf } from "./parquet-values.ts";

interface ParquetFile {
  name: string;
  file: ArrayBuffer;
  metadata: FileMetaData;
  parsers: ParquetParsers;
}

export async function openParquet(source: ByteSource): Promise<Table> {
  const { name } = source;
  const file = new Uint8Array(await source.whole(LIMITS.binaryBytes, "a Parquet file")).buffer;
  const decoder = new CellDecoder();
  // The library would make one name of all that differ only in bytes that are not UTF-8.
  const stringFromBytes = (bytes: Uint8Array): string => bytes && decoder.decode(bytes);
  try {
    const metadata = parquetMetadata(file, { parsers: parsers as ParquetParsers, geoparquet: false });
    const parquet = { name, file, metadata, parsers: { ...parsers, stringFromBytes } as ParquetParsers };
    // Lists and structures cannot be a name or a time.
    const fields = parquetSchema(metadata).children.flatMap(({ element, children }) =>
      children.length > 0 || element.repetition_type === "REPEATED" ? [] : element,
    );
    const spellers = fields.map(spellerOf);
    const header = fields.map((field) => field.name);
    checkSize(parquet, new Set(header));

    async function* rows(
      columns: readonly number[],
      maxRows: number,
      onFault?: (error: unknown) => void,
    ): AsyncGenerator<TextRow[]> {
      const wanted = [...new Set(columns)];
      let rowStart = 0;
      for (const group of metadata.row_groups) {
        const count = Math.min(maxRows - rowStart, Number(group.num_rows));
        if (count <= 0) continue;
        const values: unknown[][] = [];
        for (const column of wanted) {
          try {
            values.push(await readColumn(parquet, group, fields[column], rowStart, count));
          } catch (error) {
            if (!onFault) throw damaged(name, "Parquet", error);
            onFault(error);
            values.push([]);
          }
        }
        yield* inGroups(count, (row) => {
          const cells = header.map(() => "");
          try {
            // NA keeps a row whose wanted cells are all null from passing for an empty one.
            for (const [i, column] of wanted.entries()) cells[column] = spellers[column](values[i][row]) || "NA";
          } catch (error) {
            throw damaged(name, "Parquet", error);
          }
          return { cells, line: rowStart + row + 1 };
        });
        rowStart += count;
      }
    }
    // A column that cannot be read stops nothing until it is used.
    const faults: unknown[] = [];
    const first: TextRow[] = [];
    for await (const group of rows([...header.keys()], HEAD_ROWS, (error) => faults.push(error))) first.push(...group);
    if (faults.length > 0 && first.every(({ cells }) => cells.every((cell) => cell === "NA"))) throw faults[0];
    const batches: Table["batches"] = (columns) => batchesOf(rows(columns, Infinity));
    const durations = durationUnits(metadata.key_value_metadata?.find(({ key }) => key === "ARROW:schema")?.value);
    const units = header.map((column) => durations.get(column));
    return { name, unit: "row", header, units, head: headOf(first), notes: [], decoder, batches };
  } catch (error) {
    throw damaged(name, "Parquet", error);
  }
}

function checkSize({ name, file, metadata }: ParquetFile, flat: Set<string>): void {
  const groups = metadata.row_groups;
  const chunks = groups.flatMap(({ columns }) => columns.flatMap(({ meta_data }) => meta_data ?? []));
  const sizes = chunks.map((chunk) => (flat.has(chunk.path_in_schema[0]) ? Number(chunk.total_uncompressed_size) : 0));
  checkUnpacked(
    name,
    file.byteLength,
    sizes.reduce((sum, size) => sum + size, 0),
  );
  if (groups.every((group) => group.num_rows <= LIMITS.groupRows)) return;
  throw pastLimit(
    name,
    `has a row group of more than ${formatNumber(LIMITS.groupRows)} rows`,
    "Save it with smaller groups",
  );
}

/** The first `count` values of a column in the row group that starts at `rowStart`. */
async function readColumn(
  { name, ...parquet }: ParquetFile,
  group: RowGroup,
  field: SchemaElement,
  rowStart: number,
  count: number,
): Promise<unknown[]> {
  const chunk = group.columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === field.name);
  if (!chunk?.meta_data) throw new RangeError();
  const { codec } = chunk.meta_data;
  const obstacle = chunk.crypto_metadata ? "encrypted" : codec === "LZO" ? "packed with LZO" : undefined;
  if (obstacle) {
    const fix = "Save the file with Snappy or zstd, and without encryption";
    throw new FirebreakError(
      `The column ${quote(field.name)} of ${name} is ${obstacle}, which cannot be read. ${fix}.`,
    );
  }
  checkPages(parquet.file, chunk.meta_data, field, count, Number(group.num_rows));
  const pages: { columnData: ArrayLike<unknown>; rowStart: number }[] = [];
  const onChunk = (page: (typeof pages)[number]): number => pages.push(page);
  const rowEnd = rowStart + count;
  await parquetRead({
    ...parquet,
    columns: [field.name],
    rowStart,
    rowEnd,
    compressors: decompressors,
    utf8: false,
    onChunk,
  });
  const values = new Array(count);
  let filled = 0;
  for (const { columnData, rowStart: first } of pages) {
    const last = Math.min(rowEnd, first + columnData.length);
    for (let row = Math.max(rowStart, first); row < last; row++, filled++)
      values[row - rowStart] = columnData[row - first];
  }
  if (filled !== count) throw new RangeError();
  return values;
}
