import { Batch, CellDecoder, guard, HEAD_ROWS, headOf, isMissing, PreparedTable, type TextRow } from "../internal.ts";
import { printable } from "../support/messages.ts";
import type { Frame, VectorType } from "./request.ts";
import type { Session } from "./session.ts";
import { spellNumber } from "./values.ts";

const BATCH_ROWS = 2048;
/** Readers of whole words run a little past the last cell. */
const PADDING = 16;
/** Keeps a row whose wanted cells are all missing from passing for an empty one. */
const MISSING = "NA";

/** By row, the number from 1 of its value among the distinct ones. */
interface Column {
  codes: Int32Array;
  texts: string[];
}

/** A data frame as an input of the library. Its rows have R's numbers, and only the columns that are used are sent whole. */
export async function openFrame(session: Session, frame: Frame, vertices?: string[]): Promise<PreparedTable> {
  const decoder = new CellDecoder();
  const fetch = async (positions: readonly number[], rows: number): Promise<Column[]> => {
    const numbers = positions.map((position) => position + 1);
    await session.fetchColumns(frame.id, numbers, rows);
    const files = await Promise.all(numbers.map((number) => session.read(`column-${number}`)));
    return files.map((bytes, i) => decodeColumn(bytes, rows, frame.columns[positions[i]], decoder));
  };
  const headRows = Math.min(HEAD_ROWS, frame.rows);
  const first = await fetch([...frame.columns.keys()], headRows);
  const rowAt = (_: unknown, row: number): TextRow => ({
    cells: first.map(({ codes, texts }) => texts[codes[row] - 1]),
    line: row + 1,
  });
  return new PreparedTable({
    name: printable(frame.name),
    unit: "row",
    header: frame.columns.map(({ name }) => name.trim()),
    head: headOf(Array.from({ length: headRows }, rowAt)),
    notes: [],
    decoder,
    vertices,
    async *batches(wanted) {
      const positions = [...new Set(wanted)];
      const columns = headRows < frame.rows ? await fetch(positions, frame.rows) : positions.map((i) => first[i]);
      yield* batchesOfColumns(frame, positions, columns);
    },
  });
}

/** The file holds the codes, and then the distinct values: doubles, or texts that each end in a zero byte. */
function decodeColumn(bytes: Uint8Array, rows: number, type: VectorType, decoder: CellDecoder): Column {
  const copy = (from: number, to?: number): ArrayBuffer => new Uint8Array(bytes.subarray(from, to)).buffer;
  const codes = new Int32Array(copy(0, 4 * rows));
  const texts =
    type.type === "text" || type.type === "logical"
      ? decoder
          .decodeMany(bytes.subarray(4 * rows))
          .split("\0")
          .slice(0, -1)
          .map(spellText)
      : Array.from(new Float64Array(copy(4 * rows)), (value) => spellNumber(value, type));
  return { codes, texts: texts.map((text) => text || MISSING) };
}

/** R has a missing value of its own, so the text "NA" is a name. Other words for one, such as "N/A", still count. */
function spellText(cell: string): string {
  const text = cell.trim();
  return isMissing(text) && text !== "NA" ? text : guard(text);
}

/** The cells of every batch are ranges of the same bytes, which hold each distinct value once. */
function* batchesOfColumns(frame: Frame, positions: number[], columns: Column[]): Generator<Batch> {
  const width = frame.columns.length;
  const batch = new Batch();
  batch.reserve(BATCH_ROWS * width);
  const spelled = columns.map(({ texts }) => Buffer.from(`${texts.join("\0")}\0`));
  const bytes = Buffer.concat([...spelled, new Uint8Array(PADDING)]);
  Object.assign(batch, { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) });
  let at = 0;
  const offsets = columns.map(({ texts }) => {
    const starts = new Int32Array(texts.length + 1).fill(at);
    for (let i = 1; i <= texts.length; i++) starts[i] = at = bytes.indexOf(0, at) + 1;
    return starts;
  });
  for (let row = 0; row <= BATCH_ROWS; row++) batch.firstCell[row] = row * width;
  for (let first = 0; first < frame.rows; first += BATCH_ROWS) {
    batch.rows = Math.min(BATCH_ROWS, frame.rows - first);
    for (let row = 0; row < batch.rows; row++) batch.line[row] = first + row + 1;
    for (const [i, { codes }] of columns.entries()) {
      const starts = offsets[i];
      for (let row = 0, cell = positions[i]; row < batch.rows; row++, cell += width) {
        batch.start[cell] = starts[codes[first + row] - 1];
        batch.end[cell] = starts[codes[first + row]] - 1;
      }
    }
    yield batch;
  }
}
