import { formatTable, formatWorkbook, type Time } from "../../index.ts";
import { formatNumber, printable } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { timeText } from "../../wording/words.ts";
import { button, type Child, fill, h, newId, scroller } from "./dom.ts";
import { saveButton } from "./download.ts";
import { whenPrinting } from "./printing.ts";

type Cell = string | number | undefined;

export interface Column<Row> {
  title: string;
  /** What is sorted, searched and downloaded. */
  of(row: Row): Cell;
  /** Default: the text, or for a figure the number with its thousands marked. */
  show?(row: Row): Child;
  figure?: boolean;
  /** A column that is only for the page, or only for the file. */
  only?: "page" | "file";
  class?: string;
}

export interface TableOptions<Row> {
  title: string;
  columns: (Column<Row> | false | undefined)[];
  rows: Row[];
  /** What the rows are, in the plural. With it, the table sorts and searches however short it is. */
  rowsAre?: string;
  /** How many rows of a long table are printed. */
  printedRows?: number;
  /** Replaces the buttons that download the table. */
  download?: Child;
  class?: string;
}

const MAX_PLAIN_ROWS = 20;
const PAGE_ROWS = 15;
const PRINTED_ROWS = 300;
const ROWS_PER_SLICE = 2000;
const names = new Intl.Collator("en", { numeric: true });

export const figureColumn = <Row>(
  title: string,
  of: (row: Row) => number | undefined,
  format: (value: number) => string = formatNumber,
): Column<Row> => ({
  title,
  of,
  figure: true,
  show: (row) => {
    const value = of(row);
    return value !== undefined && format(value);
  },
});

export const timeColumn = <Row>(title: string, of: (row: Row) => Time | undefined): Column<Row> => ({
  title,
  of,
  show: (row) => timeText(of(row) ?? ""),
});

/** A column for each attribute or column of the contacts that the rows carry along. */
export function keptColumns<Row extends { kept?: Record<string, string> }>(rows: Row[]): Column<Row>[] {
  return Object.keys(rows[0]?.kept ?? {}).map((name) => ({ title: printable(name), of: ({ kept }) => kept?.[name] }));
}

/** A table that downloads as CSV and for Excel. A long one also sorts, searches and turns pages. */
export const table = <Row>(options: TableOptions<Row>): HTMLElement => new Table(options).element;

class Table<Row> {
  readonly element: HTMLElement;
  private readonly body = h("tbody");
  private readonly status = h("span", { role: "status" });
  private readonly previous = button("Previous", () => this.show(this.first - PAGE_ROWS));
  private readonly next = button("Next", () => this.show(this.first + PAGE_ROWS));
  private readonly headers: HTMLElement[];
  private readonly rows: Row[];
  private readonly columns: Column<Row>[];
  private sorted: Row[];
  private matching: Row[];
  private query = "";
  private first = 0;

  constructor(options: TableOptions<Row>) {
    const { title, rows, rowsAre } = options;
    const columns = options.columns.filter((column) => typeof column === "object");
    const isLong = rowsAre !== undefined || rows.length > MAX_PLAIN_ROWS;
    [this.rows, this.sorted, this.matching] = [rows, rows, rows];
    this.columns = columns.filter(({ only }) => only !== "file");
    this.headers = this.columns.map((column, position) =>
      h(
        "th",
        { scope: "col", class: classOf(column) },
        isLong && !column.only ? button(column.title, () => this.sortBy(position), "quiet") : column.title,
      ),
    );
    const grid = h("table", { class: options.class }, h("thead", {}, h("tr", {}, this.headers)), this.body);
    const download = options.download ?? saveButtons(title, columns, rows);
    this.element = h("div", { class: isLong ? "table long" : "table" }, scroller(title, grid));
    this.show(0, isLong ? PAGE_ROWS : rows.length);
    if (!isLong) {
      this.element.append(h("div", { class: "saving" }, download));
      return;
    }
    const id = newId();
    const search = h("input", { id, type: "search", oninput: () => this.search(search.value) });
    const label = h("label", { for: id }, `Search the ${rowsAre ?? "rows"}`);
    this.element.prepend(h("div", { class: "toolbar" }, label, search, download));
    this.element.append(
      h("div", { class: "pager" }, this.status, rows.length > PAGE_ROWS && [this.previous, this.next]),
    );
    whenPrinting(this.element, (printing) =>
      this.show(0, printing ? (options.printedRows ?? PRINTED_ROWS) : PAGE_ROWS),
    );
  }

  /** A national plan is searched in slices, and the next keystroke takes over. */
  private async search(query: string): Promise<void> {
    const { sorted } = this;
    this.query = query;
    const wanted = query.trim().toLowerCase();
    const searched = this.columns.filter(({ figure }) => !figure);
    const matches = (row: Row): boolean =>
      searched.some(({ of }) =>
        String(of(row) ?? "")
          .toLowerCase()
          .includes(wanted),
      );
    const found: Row[] = [];
    for (let first = 0; wanted && first < sorted.length; first += ROWS_PER_SLICE) {
      if (first > 0) await breathe();
      if (this.query !== query || this.sorted !== sorted) return;
      found.push(...sorted.slice(first, first + ROWS_PER_SLICE).filter(matches));
    }
    this.matching = wanted ? found : sorted;
    this.show(0);
  }

  private sortBy(position: number): void {
    const { of, figure } = this.columns[position];
    const was = this.headers[position].getAttribute("aria-sort");
    const falling = was ? was === "ascending" : figure;
    for (const header of this.headers) header.removeAttribute("aria-sort");
    this.headers[position].setAttribute("aria-sort", falling ? "descending" : "ascending");
    // Comparing names is slow, so only the distinct ones are compared, and the rows are dealt out to them.
    const rowsOf = new Map<Cell, Row[]>();
    for (const row of this.rows) (rowsOf.get(of(row)) ?? rowsOf.set(of(row), []).get(of(row)))?.push(row);
    const values = [...rowsOf.keys()]
      .filter((value) => value !== undefined)
      .sort((a, b) => (typeof a === "number" && typeof b === "number" ? a - b : names.compare(String(a), String(b))));
    this.sorted = [...(falling ? values.reverse() : values), undefined].flatMap((value) => rowsOf.get(value) ?? []);
    void this.search(this.query);
  }

  private show(first: number, count: number = PAGE_ROWS): void {
    const total = this.matching.length;
    const rows = this.matching.slice(first, first + count);
    const cell = (row: Row, column: Column<Row>): HTMLElement =>
      h("td", { class: classOf(column) }, column.show ? column.show(row) : printable(String(column.of(row) ?? "")));
    this.first = first;
    fill(
      this.body,
      rows.map((row) =>
        h(
          "tr",
          {},
          this.columns.map((column) => cell(row, column)),
        ),
      ),
    );
    const span = `${formatNumber(first + 1)}–${formatNumber(first + rows.length)} of ${formatNumber(total)}`;
    this.status.textContent = total === 0 ? "No row matches." : `Rows ${span}`;
    this.previous.disabled = first === 0;
    this.next.disabled = first + count >= total;
  }
}

const classOf = <Row>(column: Column<Row>): string | undefined =>
  [column.figure && "figure", column.class].filter(Boolean).join(" ") || undefined;

/** The buttons that download all of a table's rows. An Excel file keeps a name such as 007 as it is. */
function saveButtons<Row>(title: string, all: Column<Row>[], rows: Row[]): Child {
  const columns = all.filter(({ only }) => only !== "page");
  const header = columns.map(({ title }) => title);
  const cells = (): Cell[][] => rows.map((row) => columns.map(({ of }) => of(row)));
  return [
    saveButton(title, "CSV", () => [...formatTable(header, cells())].join("")),
    saveButton(title, "Excel", () => formatWorkbook(header, cells()) as Uint8Array<ArrayBuffer>),
  ];
}
