import { countOf, FirebreakError, info, type Note, quote, warning } from "../../support/messages.ts";
import { isClock } from "../values/clocks.ts";
import { isBlank, isMissing } from "../values/names.ts";
import { isTimeLike } from "../values/times.ts";
import { COMMENT, MARKED, type TextRow } from "./batch.ts";
import { placeOf, type Sought, type Table, usualWidth } from "./table.ts";

/** Where a table's data starts, and what its columns are called. */
export interface Layout {
  header?: string[];
  width: number;
  /** The rows from this line on are data. */
  firstLine: number;
  /** The first of them. */
  sample: TextRow[];
  notes: Note[];
}

/** How far down a header may stand. */
const MAX_TITLES = 100;

const filledCount = ({ cells }: TextRow): number => cells.filter(Boolean).length;
const hasTime = ({ cells }: TextRow): boolean => cells.some(isTimeLike);

export function findLayout(table: Table, sought: Sought): Layout {
  const { name, header, head } = table;
  if (header) return { header, width: header.length, firstLine: 0, sample: head, notes: [] };
  const rows = head.filter(({ kind }) => kind !== COMMENT);
  if (rows.length === 0) throw new FirebreakError(`${name} is empty${head.length > 0 ? " but for comments" : ""}.`);
  const found =
    knownHeader(table, rows, sought) ??
    (sought.timeless ? wordsAboveNumbers(rows) : sought.width > 2 ? unknownHeader(rows) : undefined);
  const first = found ? found.line + 1 : firstDataLine(rows, sought);
  const unmarked = rows.filter(({ line, kind }) => line >= first && kind !== MARKED);
  const sample = unmarked.length > 0 ? unmarked : rows.filter(({ line }) => line >= first);
  const titles = rows.filter(({ line, kind }) => line < (found?.line ?? first) && kind !== MARKED).length;
  const notes: Note[] = [];
  if (titles > 0) {
    const start = placeOf(table, found?.line ?? first);
    notes.push(
      info("title-rows", `The table starts at ${start}, below ${countOf(titles, "row")} of titles.`, { count: titles }),
    );
  }
  refuseSplitPoints(table, (found ?? rows[0]).cells, found ? sample : rows.slice(1));
  const names = found && completeHeader(table, found.cells, sample, notes);
  const usual = table.delimiter === undefined ? Math.max(...rows.map(({ cells }) => cells.length)) : undefined;
  return { header: names, width: usual ?? names?.length ?? usualWidth(sample).width, firstLine: first, sample, notes };
}

/** A row that names the columns sought. It may be a comment, as NumPy and SNAP write it. */
function knownHeader(table: Table, rows: TextRow[], sought: Sought): TextRow | undefined {
  const { width } = usualWidth(rows);
  const candidates = rows
    .slice(0, MAX_TITLES)
    .filter((row) => sought.isHeader(row.cells) && !(sought.timeless && isEdge(row, rows)));
  // A title such as "From:,1 May,To:,31 May" names columns too, but holds values.
  const header = candidates.find((row) => !hasTime(row) && row.cells.length >= width - 1) ?? candidates[0];
  // Below rows of data, such a row is a bad one or a repeat, and they must not be dropped as titles.
  const isData = (row: TextRow): boolean => row.kind !== MARKED && looksLike(row, rows.at(-1));
  const dataAbove = header ? rows.filter((row) => row.line < header.line && isData(row)).length : 0;
  if (header && dataAbove <= (header.cells.some((cell) => cell !== "" && isMissing(cell)) ? 0 : 1)) return header;
  const comment = table.head.findLast(({ kind, line, cells }) => {
    const names = kind === COMMENT && line < rows[0].line && table.split?.(cells[0].slice(1));
    return names && names.length === width && sought.isHeader(names);
  });
  return comment && { line: comment.line, cells: table.split?.(comment.cells[0].slice(1)) ?? [] };
}

/** In a graph without times, "u v" is an edge if other rows have those names, or if edges stand above it. */
function isEdge(row: TextRow, rows: TextRow[]): boolean {
  const others = rows.filter(({ cells }) => cells.join() !== row.cells.join());
  const above = others.filter(
    (other) => other.line < row.line && other.kind !== MARKED && filledCount(other) === filledCount(row),
  );
  return above.length > 1 || others.some(({ cells }) => cells.some((cell) => cell !== "" && row.cells.includes(cell)));
}

/** In such a graph, a header of unknown words shows only above columns whose every cell has a digit. */
function wordsAboveNumbers(rows: TextRow[]): TextRow | undefined {
  const [first, ...others] = rows.filter((row) => filledCount(row) > 1 && row.kind !== MARKED);
  const isHeading = (cell: string, column: number): boolean =>
    !/\d/.test(cell) && others.every(({ cells }) => /\d/.test(cells[column] ?? "0"));
  return first && others.length > 0 && first.cells.filter(isHeading).length > 1 ? first : undefined;
}

/** Whether two rows have three or more cells, filled alike and with times in the same places. */
function looksLike(row: TextRow, other: TextRow | undefined): boolean {
  const shape = (cells: string[]): string => cells.map((cell) => (cell ? Number(isTimeLike(cell)) : "-")).join("");
  return filledCount(row) > 2 && hasTime(row) && shape(row.cells) === shape(other?.cells ?? []);
}

/** The last full row of words before the first with a time, unless it seems to be data with a bad time. */
function unknownHeader(rows: TextRow[]): TextRow | undefined {
  const wide = rows.filter((row) => filledCount(row) >= Math.min(3, usualWidth(rows.slice(-9)).width));
  const firstData = wide.findIndex(hasTime);
  const header = wide[Math.max(0, firstData - 1)];
  if (!header) return undefined;
  // pandas calls unnamed columns 0, 1, 2 after an empty cell for its index.
  if (header.cells.every((cell, i) => cell === (i === 0 ? "" : String(i - 1)))) return header;
  if (firstData === 0 || (header.kind === MARKED && header.cells.length !== wide[firstData]?.cells.length))
    return undefined;
  const values = new Set(rows.flatMap((row) => (row.line > header.line ? row.cells : [])));
  const recurs = header.cells.filter((cell) => cell !== "" && (values.has(cell) || isBlank(cell))).length;
  const repeated = rows.some((row) => row !== header && row.cells.join() === header.cells.join());
  return recurs > 0 && !repeated
    ? undefined
    : firstData > 1 && filledCount(wide[0]) >= filledCount(header)
      ? wide[0]
      : header;
}

/** Without a header, only a row of one cell, or of words alone and the wrong width, passes for a title. */
function firstDataLine(rows: TextRow[], sought: Sought): number {
  const { width } = usualWidth(rows);
  const isTitle = (row: TextRow): boolean =>
    (sought.timeless ? width > 1 : sought.width > 2 && width > 2) &&
    (filledCount(row) === 1 || (row.cells.length > width && !hasTime(row)));
  return (rows.find((row) => !isTitle(row)) ?? rows[0]).line;
}

/** R's write.csv leaves a point as c(x, y) without quotes, which shifts the cells after it or passes for row names. */
function refuseSplitPoints(table: Table, header: string[], sample: TextRow[]): void {
  const splitAt = ({ cells }: TextRow): number =>
    cells.length > header.length ? cells.findIndex((cell) => /^(?:(?:list\()*c)?[([]-?[\d.e+]+$/.test(cell)) : -1;
  const split = sample.filter((row) => splitAt(row) >= 0);
  if (table.delimiter !== "," || 2 * split.length <= sample.length) return;
  const [row] = split;
  const column = splitAt(row);
  throw new FirebreakError(
    `${table.name}, ${placeOf(table, row.line)}: the column ${quote(header[column] ?? header[header.length - 1])} holds ${quote(row.cells.slice(column, column + 2).join(", "))} without quotes, so its comma splits the cell. Quote it, or save the coordinates as two columns. In R: sf::st_write(x, "holdings.csv", layer_options = "GEOMETRY=AS_XY").`,
  );
}

/** Adds the column that R's row names, or an hour after a space, leave without a name. */
function completeHeader({ delimiter }: Table, cells: string[], sample: TextRow[], notes: Note[]): string[] {
  const longer = sample.length > 0 && sample.every((row) => row.cells.length === cells.length + 1);
  if (!longer || sample.every((row) => row.cells[cells.length] === "")) return cells;
  if (sample.every((row) => isClock(row.cells[cells.length]))) return [...cells, ""];
  const labels = sample.map((row) => row.cells[0]);
  const quoted = sample.every((row) => row.quoted);
  // Between commas, a decimal comma that lacks its quotes makes a row as long.
  const splitNumber = delimiter === "," && sample.every((row) => /^\d+,\d+$/.test(row.cells.slice(-2).join()));
  const counted = labels.every((label, i) => Number(label) > (i === 0 ? 0 : Number(labels[i - 1])));
  if (quoted ? new Set(labels).size < labels.length : splitNumber || !counted) return cells;
  const text = "The rows have one cell more than the header. The first is taken as R's row names.";
  notes.push((quoted ? info : warning)("row-names", text));
  return ["", ...cells];
}
