import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import { CellDecoder } from "../bytes/encoding.ts";
import type { ByteSource } from "../bytes/source.ts";
import { LIMITS, megabytes, pastLimit } from "../limits.ts";
import { type Batch, COMMENT, type TextRow } from "../table/batch.ts";
import { HEAD_ROWS, type Sought, type Table, usualWidth } from "../table/table.ts";
import { Scanner } from "./scanner.ts";

/** Small enough for a batch to stay in the processor's cache. */
const SLICE_BYTES = 1 << 15;
const TRIAL_ROWS = 60;
/** Where several fit, the rarer in ordinary text wins. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const DELIMITER_NAMES = new Map(
  Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";", bar: "|", pipe: "|" }),
);

/** Delimited text. */
export async function openText(source: ByteSource, given: string | undefined, sought: Sought): Promise<Table> {
  const hint = /^"?sep=([\t -~])"?[,;\t]*(\r\n|\r|\n)/i.exec(String.fromCharCode(...(await source.peek(64))));
  if (hint) source.skip(hint[0].length);
  const firstLine = hint ? 2 : 1;
  const fixed = given === undefined ? hint?.[1] : delimiterOption(given);
  for (let size = SLICE_BYTES; ; size *= 4) {
    const start = await source.peek(size);
    const whole = start.length < size;
    const rowsBy = (delimiter: string, count: number): TextRow[] =>
      firstRows(source.name, start, new Scanner(delimiter, firstLine), whole, count);
    const delimiter = fixed ?? bestDelimiter((candidate) => rowsBy(candidate, TRIAL_ROWS), sought);
    const head = rowsBy(delimiter, HEAD_ROWS);
    const enough = head.filter(({ kind }) => kind !== COMMENT).length >= TRIAL_ROWS;
    if (!whole && !enough && size <= LIMITS.lineBytes) continue;
    if (!whole && head.length === 0 && start.some((byte) => byte > 32)) throw lineTooLong(source.name, firstLine);
    return {
      name: source.name,
      unit: "line",
      head,
      notes: [],
      delimiter,
      split: (line) =>
        firstRows(source.name, new TextEncoder().encode(line), new Scanner(delimiter), true, 1)[0]?.cells ?? [],
      batches: () => scanAll(source, new Scanner(delimiter, firstLine)),
    };
  }
}

function delimiterOption(given: string): string {
  const delimiter = DELIMITER_NAMES.get(given.toLowerCase()) ?? given;
  if (/^[^"\r\n]$/.test(delimiter) && delimiter.charCodeAt(0) < 128) return delimiter;
  throw new FirebreakError(
    `\`delimiter\` cannot be ${quote(given)}. Give one character such as ";", or tab or space.`,
    {
      option: "delimiter",
    },
  );
}

/** The first `count` rows that are no comments, and the first and last comments among them. */
function firstRows(file: string, bytes: Uint8Array, scanner: Scanner, whole: boolean, count: number): TextRow[] {
  scanner.append(bytes);
  const batch = scanner.scan(whole);
  const decoder = new CellDecoder();
  const rows: TextRow[] = [];
  for (let row = 0, left = count; row < batch.rows && left > 0; row++) {
    const kind = batch.kind[row];
    if (kind !== COMMENT) left--;
    else if (row > TRIAL_ROWS && batch.kind[row + 1] === COMMENT) continue;
    // A trial of the wrong delimiter may split prose into any number of cells.
    if (batch.width(row) > LIMITS.columns && count === HEAD_ROWS) {
      throw pastLimit(file, `has more than ${formatNumber(LIMITS.columns)} columns`, "Keep only those that are needed");
    }
    const length = Math.min(batch.width(row), LIMITS.columns);
    const cells = Array.from({ length }, (_, column) => decoder.decode(batch.cell(row, column)).trim());
    const quoted = batch.bytes[batch.start[batch.firstCell[row]] - 1] === '"'.charCodeAt(0);
    rows.push({ cells, line: batch.line[row], kind, quoted });
  }
  return rows;
}

function bestDelimiter(rowsBy: (delimiter: string) => TextRow[], sought: Sought): string {
  // Where one column will do, names may hold commas and spaces, so only a header shows that lines are to be split.
  let best = sought.width === 1 ? { delimiter: "", score: 1 } : { delimiter: ",", score: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = rowsBy(delimiter).filter(({ kind }) => kind !== COMMENT);
    const { width, share } = usualWidth(rows.filter(({ cells }) => cells.length > 1));
    const split = rows.filter(({ cells }) => cells.length > 1).length / Math.max(1, rows.length);
    const fits = (cells: string[]): boolean => cells.length > 1 && cells.length >= width - 1;
    const header = rows.findIndex(({ cells }) => sought.isHeader(cells) && (fits(cells) || sought.width === 1));
    const cells = rows[header]?.cells ?? [];
    const oneName =
      cells.length === 1 || (delimiter === " " && (share < 1 || split < 1 || sought.isHeader([cells.join(" ")])));
    if (sought.width === 1 && oneName) continue;
    // Words in a title or in the name of a column do not make a table of spaces.
    const heads = header >= 0 && (delimiter !== " " || header === rows.length - 1 || split > 0.7);
    const weight = (width >= sought.width ? 1 : 0.3) * (delimiter === " " ? 0.5 : 1);
    const score = (heads ? 1.5 : 0) + (weight * split * (1 + share)) / 2;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

export const lineTooLong = (file: string, line: number): FirebreakError =>
  pastLimit(
    file,
    `has a row of more than ${megabytes(LIMITS.lineBytes)} at line ${line}`,
    "Check that it is a table, and that a quote there is closed",
  );

async function* scanAll(source: ByteSource, scanner: Scanner): AsyncGenerator<Batch> {
  let left = 0;
  for await (const piece of source.pieces()) {
    for (let at = 0; at < piece.length; at += SLICE_BYTES) {
      scanner.append(piece.subarray(at, at + SLICE_BYTES));
      // An unfinished row is scanned again from its start, so let a long one double first.
      if (scanner.pending < 2 * left && scanner.pending <= LIMITS.lineBytes) continue;
      yield scanner.scan(false);
      left = scanner.pending;
      if (left > LIMITS.lineBytes) throw lineTooLong(source.name, scanner.line);
    }
  }
  scanner.append(new Uint8Array(0));
  yield scanner.scan(true);
}
