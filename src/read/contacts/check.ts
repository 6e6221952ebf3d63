import type { AttributeTable } from "../../network/attributes.ts";
import type { Rows } from "../../network/rows.ts";
import { countOf, quote } from "../../support/messages.ts";
import type { ReadOptions } from "../options.ts";
import { BadRows } from "../table/bad-rows.ts";
import { MARKED, PLAIN } from "../table/batch.ts";
import type { Cells } from "../table/dictionary.ts";
import { rowsFrom } from "../table/table.ts";
import { parseClock } from "../values/dates.ts";
import { cleanCell, isMissing, readNames } from "../values/names.ts";
import { readCostValues } from "../values/numbers.ts";
import type { ContactFile } from "./file.ts";
import { passingRows } from "./own-columns.ts";

/** The good rows of one file, and how many others it had. */
export interface CheckedRows extends Omit<Rows, "names" | "dates"> {
  /** The rows of the file that they are, if it has columns to hold. */
  fileRows?: Int32Array;
  skipped: number;
  filtered: number;
}

/** A line drawn under a header. */
const RULE = /^(?:[-=+:| ]{2,})?$/;

/** Sorts the rows of a file into contacts, rows that are no data, and bad rows. It uses up the file's columns. */
export class RowCheck {
  /** Whether cells that differ are names that differ, so that `run` asks for no name twice. */
  readonly asksOnce: boolean;
  private readonly file: ContactFile;
  private readonly names: string[];
  private readonly later: { role: "arrival" | "end"; cells: Cells } | undefined;
  private readonly hours: Float64Array | undefined;
  private readonly costs: Float64Array | undefined;
  private readonly passes: Uint8Array | undefined;
  private readonly bad: BadRows;
  /** By what is to be said of them: how many rows, and the first. */
  private readonly remarks = new Map<string, { count: number; row: number }>();
  private knownNames: Set<string> | undefined;
  private filtered = 0;

  constructor(file: ContactFile, { where = [] }: ReadOptions, attributes?: AttributeTable) {
    const { source, arrival, end, clock, cost } = file.cells;
    this.file = file;
    const { names, asWritten } = readNames(source.texts);
    this.names = names;
    this.asksOnce = asWritten && file.table.decoder.legacyExample === undefined;
    this.later = arrival ? { role: "arrival", cells: arrival } : end && { role: "end", cells: end };
    const hourOf = (_: unknown, id: number): number => parseClock(cleanCell(clock?.texts.text(id) ?? ""));
    this.hours = clock && Float64Array.from({ length: clock.texts.count }, hourOf);
    this.costs = cost && readCostValues(cost.texts, file.contextOf(cost));
    this.passes = where.length > 0 ? passingRows(file, where, names, attributes) : undefined;
    this.bad = new BadRows(file.table);
  }

  /** `vertexOf` numbers the names of the rows that are kept. */
  run(vertexOf: (name: string) => number, skipBadRows: boolean): CheckedRows {
    const { names, later, hours, costs, passes, bad } = this;
    const { cells, rows, own, times, notes, table } = this.file;
    const { count, kinds } = rows;
    const [source, target, timeIds, values] = [cells.source.ids, cells.target.ids, cells.time.ids, times.values];
    const time = new Float64Array(count);
    const [laterTimes, cost] = [later, costs].map((used) => used && new Float64Array(count));
    const fileRows = own.size > 0 ? new Int32Array(count) : undefined;
    const extras = Boolean(passes || fileRows || later || hours || costs);
    // By id: the vertex, once a good row has used it.
    const vertices = new Int32Array(names.length).fill(-1);
    let kept = 0;
    for (let row = 0; row < count; row++) {
      const from = source[row];
      const to = target[row];
      const known = vertices[from] >= 0 && vertices[to] >= 0;
      const plain = known && !extras && kinds[row] === PLAIN && !Number.isNaN(values[timeIds[row]]);
      if (plain) time[kept] = values[timeIds[row]];
      else {
        if (!this.admits(row)) continue;
        if (vertices[from] < 0) vertices[from] = vertexOf(names[from]);
        if (vertices[to] < 0) vertices[to] = vertexOf(names[to]);
        time[kept] = this.timeOf(row);
        if (laterTimes) laterTimes[kept] = this.laterOf(row);
        if (fileRows) fileRows[kept] = row;
        if (cost) cost[kept] = this.costOf(row);
      }
      source[kept] = vertices[from];
      target[kept++] = vertices[to];
    }
    if (bad.count > 0 && kept + this.filtered === 0) {
      throw bad.error(
        "No row can be read. If the wrong columns were taken, name them with `source`, `target` and `time`.",
        "time",
      );
    }
    if (bad.count > 0 && !skipBadRows)
      throw bad.error("Mend the file, or leave such rows out with `skipBadRows: true`.", "skipBadRows");
    if (bad.count > 0) notes.push(bad.skippedNote());
    for (const [remark, { count, row }] of this.remarks) {
      const text = `${remark}: ${rowsFrom(table, count, rows.lineOf(row))}.`;
      notes.push({ level: remark.includes("#") ? "warning" : "info", text });
    }
    if (passes) notes.push({ level: "info", text: `\`where\` left out ${countOf(this.filtered, "row")}.` });
    notes.push(...rows.notes());
    return {
      source: source.subarray(0, kept),
      target: target.subarray(0, kept),
      time: time.subarray(0, kept),
      arrival: cells.arrival && laterTimes?.subarray(0, kept),
      end: cells.end && laterTimes?.subarray(0, kept),
      cost: cost?.subarray(0, kept),
      fileRows: fileRows?.subarray(0, kept),
      skipped: bad.count,
      filtered: this.filtered,
    };
  }

  private timeOf(row: number): number {
    const { cells, times } = this.file;
    return times.values[cells.time.ids[row]] + (this.hours && cells.clock ? this.hours[cells.clock.ids[row]] : 0);
  }

  /** The arrival or the end. Where its cell is empty, it is the time. */
  private laterOf(row: number): number {
    if (!this.later) return this.timeOf(row);
    const { ids, texts } = this.later.cells;
    const value = this.file.times.values[ids[row]];
    return Number.isNaN(value) && isMissing(cleanCell(texts.text(ids[row]))) ? this.timeOf(row) : value;
  }

  private costOf(row: number): number {
    const { cost } = this.file.cells;
    return this.costs && cost ? this.costs[cost.ids[row]] : 0;
  }

  /** Whether a row is a contact. If not, it is counted as what it is. */
  private admits(row: number): boolean {
    const { cells, rows, times } = this.file;
    const marked = rows.kinds[row] === MARKED;
    if ((marked || Number.isNaN(times.values[cells.time.ids[row]])) && this.isNoData(row, marked)) return false;
    const misshapen = rows.kinds[row] === PLAIN ? undefined : rows.faultOf(row);
    if (!misshapen && this.passes?.[row] === 0) {
      this.filtered++;
      return false;
    }
    const named = this.names[cells.source.ids[row]] !== "" && this.names[cells.target.ids[row]] !== "";
    if (misshapen || !named || !(this.laterOf(row) >= this.timeOf(row)) || !(this.costOf(row) >= 0)) {
      this.bad.add(rows.lineOf(row), () => misshapen ?? this.faultOf(row));
      return false;
    }
    if (marked) this.remark("Rows that start with # or %, but fit the table, are read as contacts", row);
    if (this.later && Number.isNaN(times.values[this.later.cells.ids[row]])) {
      this.remark(`Where the ${this.later.role} is missing, it is taken to be the time`, row);
    }
    return true;
  }

  /** Comments, rules, and the headers of files that were joined. */
  private isNoData(row: number, marked: boolean): boolean {
    const { cells, layout, choice, times } = this.file;
    const roles = ["source", "target", "time"] as const;
    const texts = roles.map((role) => cleanCell(cells[role].texts.text(cells[role].ids[row])));
    const first = texts[roles.findIndex((role) => choice.columns[role] === 0)];
    if (marked && !(first && isMissing(first))) {
      if (Number.isNaN(times.values[cells.time.ids[row]])) {
        return this.remark("Rows that start with # or %, and have no time, are left out as comments", row);
      }
      // "#A,B,1" is a row that was commented out if A is a name elsewhere.
      this.knownNames ??= new Set(this.names);
      if (first && this.knownNames.has(first.slice(1))) {
        return this.remark("Rows with # or % before a name that others have are left out as comments", row);
      }
    }
    const repeats = roles.every(
      (role, i) => texts[i].replaceAll('"', "") === layout.header?.[choice.columns[role] ?? -1],
    );
    if (repeats) return this.remark("Repeats of the header are left out", row);
    return texts.some(Boolean) && texts.every((text) => RULE.test(text));
  }

  private remark(text: string, row: number): true {
    const remark = this.remarks.get(text) ?? { count: 0, row };
    remark.count++;
    this.remarks.set(text, remark);
    return true;
  }

  private faultOf(row: number): string {
    const { cells, times } = this.file;
    const shown = (column: Cells | undefined): string => quote(cleanCell(column?.texts.text(column.ids[row]) ?? ""));
    for (const role of ["source", "target"] as const) {
      if (this.names[cells[role].ids[row]] !== "") continue;
      return `the ${role} is missing${shown(cells[role]) === '""' ? "" : ` (${shown(cells[role])})`}`;
    }
    if (Number.isNaN(times.values[cells.time.ids[row]])) return `the time ${times.faultOf(cells.time.ids[row])}`;
    if (Number.isNaN(this.timeOf(row))) return `the hour ${shown(cells.clock)} is not one such as 14:30`;
    if (!this.later || this.laterOf(row) >= this.timeOf(row))
      return `the cost ${shown(cells.cost)} is not a number of at least 0`;
    const { role, cells: later } = this.later;
    if (Number.isNaN(this.laterOf(row))) return `the ${role} ${times.faultOf(later.ids[row])}`;
    return `the ${role} ${shown(later)} is before the time ${shown(cells.time)}`;
  }
}
