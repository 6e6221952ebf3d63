import { firstAtLeast, IntList } from "../../support/arrays.ts";
import { countOf, formatNumber, info, type Note, quote } from "../../support/messages.ts";
import { breathe, type RunOptions } from "../../support/progress.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import {
  type Batch,
  COMMENT,
  MARKED,
  PLAIN,
  SEVERAL_LINES,
  TOO_LONG,
  TOO_SHORT,
  UNCLOSED_QUOTE,
  UNPARSED,
} from "./batch.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Layout } from "./layout.ts";
import { type OpenTable, rowsFrom } from "./table.ts";

/** A column to read, with the dictionary that numbers its cells. */
export interface Request {
  column: number;
  texts: Dictionary;
}

/** Some columns of all rows of data, as ids in dictionaries. */
export class Gathered {
  count = 0;
  /** By request, then by row. */
  ids: Int32Array[];
  /** By row: what is special about it. */
  kinds: Uint8Array = new Uint8Array(0);
  private comments = 0;
  /** Lines are kept only where they stop counting along with rows. */
  private readonly jumpRows = new IntList();
  private readonly jumpLines = new IntList();
  private nextLine = -1;
  private chosen = new Int32Array(0);
  private readonly table: OpenTable;
  private readonly layout: Layout;
  private readonly requests: readonly Request[];

  constructor(table: OpenTable, layout: Layout, requests: readonly Request[]) {
    this.table = table;
    this.layout = layout;
    this.requests = requests;
    this.ids = requests.map(() => new Int32Array(0));
  }

  /** It stops early once `isEnough` says so. */
  async read({ onProgress, signal }: RunOptions = {}, isEnough?: () => boolean): Promise<this> {
    let reported = performance.now();
    for await (const batch of this.table.batches(this.requests.map(({ column }) => column))) {
      signal?.throwIfAborted();
      this.add(batch);
      if (isEnough?.()) break;
      if (performance.now() - reported < 50) continue;
      onProgress?.({ stage: "Reading", fraction: this.table.fraction() });
      await breathe();
      reported = performance.now();
    }
    for (const { texts } of this.requests) texts.seal();
    return this;
  }

  lineOf(row: number): number {
    const jump = firstAtLeast(this.jumpRows.items, row + 1, 0, this.jumpRows.length) - 1;
    return this.jumpLines.items[jump] + row - this.jumpRows.items[jump];
  }

  /** Why a row's cells cannot be trusted to stand in their columns. */
  faultOf(row: number): string | undefined {
    const { width, header } = this.layout;
    const usual = `the ${width} of ${header ? "the header" : "other rows"}`;
    const kind = this.kinds[row];
    if (kind === UNCLOSED_QUOTE) return "a quote is not closed";
    if (kind === UNPARSED) return "it is not a JSON record";
    if (kind === TOO_LONG) return `it has more cells than ${usual}; quote any cell that holds the delimiter`;
    // Between spaces an empty cell leaves no trace, so any may be the one that is missing.
    if (kind === TOO_SHORT && this.table.delimiter === " ") return `it has fewer cells than ${usual}`;
    return undefined;
  }

  /** What was odd but could be read. Call it after the texts have been decoded. */
  notes(): Note[] {
    const { table } = this;
    const notes: Note[] = [];
    const mention = (kind: number, level: Note["level"], code: string, sentence: (rows: string) => string): void => {
      const first = this.kinds.indexOf(kind);
      if (first < 0) return;
      let count = 0;
      for (let row = first; row < this.count; row++) if (this.kinds[row] === kind) count++;
      const line = this.lineOf(first);
      notes.push({ level, text: sentence(rowsFrom(table, count, line)), code, data: { count, line } });
    };
    mention(
      SEVERAL_LINES,
      "info",
      "cell-of-several-lines",
      (rows) => `A quoted cell runs over several lines in ${rows}.`,
    );
    mention(
      TOO_SHORT,
      "warning",
      "short-rows",
      (rows) => `Cells are lacking in ${rows}. They are taken to be the last ones.`,
    );
    if (this.comments > 0) {
      notes.push(
        info("comment-lines", `Left out ${countOf(this.comments, "comment line")} among the rows.`, {
          count: this.comments,
        }),
      );
    }
    const example = table.decoder.legacyExample;
    if (example !== undefined) {
      const text = `Text that is not UTF-8 is read as Windows-1252, as in ${quote(example)}. If that looks wrong, give \`encoding\`.`;
      notes.push(info("encoding-assumed", text, { example }));
    }
    return notes;
  }

  private add(batch: Batch): void {
    this.reserve(this.count + batch.rows);
    if (this.chosen.length < batch.rows) this.chosen = new Int32Array(2 * batch.rows);
    const { chosen, kinds, count: offset } = this;
    const { firstLine, width } = this.layout;
    const { firstCell, line } = batch;
    let count = 0;
    for (let row = 0; row < batch.rows; row++) {
      if (line[row] < firstLine) continue;
      if (batch.kind[row] !== PLAIN || firstCell[row + 1] - firstCell[row] !== width) {
        const kind = this.kindOf(batch, row);
        if (kind === COMMENT) {
          if (offset + count > 0) this.comments++;
          continue;
        }
        kinds[offset + count] = kind;
      }
      if (line[row] !== this.nextLine) {
        this.jumpRows.push(offset + count);
        this.jumpLines.push(line[row]);
      }
      this.nextLine = line[row] + 1;
      chosen[count++] = row;
    }
    for (const [i, { column, texts }] of this.requests.entries()) {
      texts.addColumn(batch, chosen, count, column, this.ids[i], offset);
    }
    this.count += count;
  }

  private kindOf(batch: Batch, row: number): number {
    const kind = batch.kind[row];
    const { width } = this.layout;
    // Only in text can cells slip out of their columns.
    if (kind === COMMENT || kind === UNCLOSED_QUOTE || this.table.delimiter === undefined) return kind;
    for (let column = width; column < batch.width(row); column++) {
      const cell = batch.cell(row, column);
      if (cell[0] === "#".charCodeAt(0)) break;
      if (cell.length > 0) return kind === MARKED ? COMMENT : TOO_LONG;
    }
    if (batch.width(row) >= width) return kind;
    return kind === MARKED ? kind : TOO_SHORT;
  }

  private reserve(rows: number): void {
    if (rows <= this.kinds.length) return;
    if (rows > LIMITS.rows) {
      throw pastLimit(this.table.name, `has more than ${formatNumber(LIMITS.rows)} rows`, "Export a shorter period");
    }
    // Room that is never written to costs no memory, and long strides save copying.
    const size = Math.min(LIMITS.rows, rows * (rows < 1 << 22 ? 8 : 2));
    const widen = <List extends Int32Array | Uint8Array>(old: List, wider: List): List => {
      wider.set(old.subarray(0, this.count));
      return wider;
    };
    this.ids = this.ids.map((ids) => widen(ids, new Int32Array(size)));
    this.kinds = widen(this.kinds, new Uint8Array(size));
  }
}
