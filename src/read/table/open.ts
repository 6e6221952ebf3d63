import { FirebreakError, printable } from "../../support/messages.ts";
import { CellDecoder, unwrapEncoding } from "../bytes/encoding.ts";
import { gunzip } from "../bytes/gzip.ts";
import { type ByteSource, sourceOf } from "../bytes/source.ts";
import { openText } from "../formats/text.ts";
import { refuseUnreadable } from "../formats/unreadable.ts";
import type { Input, ReadOptions } from "../options.ts";
import type { OpenTable, Sought, Table } from "./table.ts";

/** Such as a gzip file that was zipped. */
const MAX_WRAPPINGS = 3;

/** An input that is a table already, such as a data frame of R. */
export class PreparedTable {
  readonly name: string;
  readonly data = "";
  readonly table: Table;

  constructor(table: Table) {
    this.name = table.name;
    this.table = table;
  }
}

/** Opens a file by what it holds, whatever its name, and closes it when `use` is done. */
export async function withTable<Result>(
  input: Input,
  options: ReadOptions,
  sought: Sought,
  use: (table: OpenTable) => Result | Promise<Result>,
): Promise<Result> {
  const sources = [sourceOf(input)];
  const sheet = sheetOf(input);
  try {
    const table =
      input instanceof PreparedTable
        ? input.table
        : await openTable(sources, { ...options, sheet: sheet ?? options.sheet }, sought);
    // Several sheets of one workbook must be told apart in messages.
    const isNamed = sheet === undefined || table.sheet === undefined || table.name.endsWith(`#${sheet}`);
    return await use({
      ...table,
      name: isNamed ? table.name : `${table.name}#${printable(table.sheet as string)}`,
      decoder: table.decoder ?? new CellDecoder(),
      fraction: sources[0].fraction,
    });
  } finally {
    for (const source of sources.toReversed()) await source.close();
  }
}

export const sheetOf = (input: Input): string | number | undefined =>
  (input as { sheet?: string | number })?.sheet ?? undefined;

const startOf = async (source: ByteSource): Promise<string> => String.fromCharCode(...(await source.peek(2048)));

/** Opens the last of `sources`, and adds each that it makes of it. */
async function openTable(sources: ByteSource[], options: ReadOptions, sought: Sought): Promise<Table> {
  const source = sources[sources.length - 1];
  const { name } = source;
  const start = await startOf(source);
  const unwrap = (inner: ByteSource): Promise<Table> => {
    if (sources.push(inner) <= 1 + MAX_WRAPPINGS) return openTable(sources, options, sought);
    throw new FirebreakError(`${name} is packed many times over. Unpack it first.`);
  };
  if (start.startsWith("\x1f\x8b")) return unwrap(source.through((pieces) => gunzip(name, pieces)));
  if (start.startsWith("PK\x03\x04")) {
    const archive = await (await import("../formats/zip.ts")).openZip(source);
    if (!archive.isWorkbook) return unwrap(sourceOf({ name, data: archive.onlyFile() }));
    return (await import("../formats/xlsx.ts")).openWorkbook(archive, options.sheet, sought);
  }
  if (start.startsWith("PAR1\x15")) return (await import("../formats/parquet.ts")).openParquet(source);
  refuseUnreadable(name, start);

  const text = await unwrapEncoding(source, options.encoding);
  sources.push(text);
  const opening = await startOf(text);
  if (opening.includes("\0")) {
    const formats = "delimited text, xlsx, Parquet, JSON or GEXF";
    throw new FirebreakError(`${name} is not text: it holds zero bytes. Save it as ${formats}.`);
  }
  if (options.delimiter === undefined) {
    if (/^\s*(\{\s*["}]|\[\s*[[{\]]|\[\s*("[^"\n]*"|[-\d.]+)\s*[,\]])/.test(opening.replace(/^\s*\/\/.*$/gm, ""))) {
      return (await import("../formats/json.ts")).openJson(text);
    }
    if (/^\s*<(\?xml|!--|!doctype|(\w+:)?gexf|html|graphml)/i.test(opening)) {
      return (await import("../formats/gexf.ts")).openGexf(text, options);
    }
  }
  return openText(text, options.delimiter, sought);
}
