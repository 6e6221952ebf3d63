import type { AttributeTable } from "../../network/attribute-table.ts";
import type { Rows } from "../../network/rows.ts";
import { foldValue } from "../../network/spelling.ts";
import { listTexts } from "../../network/value-column.ts";
import { firstAtLeast, IntList } from "../../support/arrays.ts";
import { countOf, info, type Note, quote, warning } from "../../support/messages.ts";
import { nameColumns } from "../columns/choice.ts";
import { lookUpColumn } from "../columns/lookup.ts";
import { eventOf } from "../columns/vocabulary.ts";
import type { ReadOptions } from "../options.ts";
import { BadRows } from "../table/bad-rows.ts";
import { MARKED, PLAIN } from "../table/batch.ts";
import type { Cells } from "../table/dictionary.ts";
import { rowsFrom } from "../table/table.ts";
import { cleanCell, isBlank, isMissing, readNames } from "../values/names.ts";
import { readCostValues } from "../values/numbers.ts";
import { type ContactFile, missingTexts } from "./file.ts";
import { passingRows } from "./own-columns.ts";

/** The good rows of one file, and how many others it had. Of stays, `source` is the individual and `target` the place. */
export interface CheckedRows extends Pick<Rows, "source" | "target" | "time" | "arrival" | "end" | "cost" | "via"> {
  /** Of stays that come as events: 1 for a departure. */
  leaves?: Uint8Array;
  /** By row that was kept: its row in the file. */
  fileRowOf(row: number): number;
  skipped: number;
  filtered: number;
}

/** Numbers a name. `isNew` promises that it has not been asked for before. */
export type Numbering = (name: string, isNew: boolean) => number;

/** What is said of odd rows that are no error, by the note's code. */
const REMARKS = {
  "missing-name": ["info", "Rows with a name that `missing` lists are left out"],
  "missing-time": [
    "warning",
    "Rows with a time that `missing` lists are left out, so outbreaks may be larger than shown",
  ],
  "marked-rows-read": ["warning", "Rows that start with # or %, but fit the table, are read as contacts"],
  "marked-rows-without-time": ["warning", "Rows that start with # or %, and have no time, are left out as comments"],
  "marked-rows-left-out": ["warning", "Rows with # or % before a name that others have are left out as comments"],
  "repeated-header": ["info", "Repeats of the header are left out"],
  events: ["info", "Rows that record an arrival or a departure are paired into stays"],
  "unknown-event": [
    "warning",
    "An event that is neither an arrival nor a departure, such as on and off, is taken to show that the individual is there",
  ],
  "departure-without-place": ["info", "Rows that record a departure and name no place are left out"],
  "open-start": ["info", "An open start is taken to be the first time in the data"],
  "open-end": ["info", "An open end is taken to be the last time in the data"],
  "end-after-midnight": ["warning", "An hour that ends a row before it starts is taken to be on the next day"],
} satisfies Record<string, [Note["level"], string]>;

type Remark = keyof typeof REMARKS | "missing-end";

function missingEndRemark({ stays }: ReadOptions, role: string | undefined): [Note["level"], string] {
  if (stays === "moves") return ["info", "A stay without an end lasts until the individual's next"];
  if (stays) return ["info", "A stay without an end lasts until the last time in the data"];
  if (role === "arrival") return ["info", "Where the arrival is missing, it is taken to be the time"];
  return [
    "warning",
    `Where the ${role} is missing, the contact counts only at its time. If it has not ended, write Inf`,
  ];
}

/** A line drawn under a header. */
const RULE = /^(?:[-=+:| ]{2,})?$/;

/** One of the two columns of names. */
interface Side extends Cells {
  role: string;
  /** By id: the name, or "" where it is missing. */
  names: string[];
  /** Whether cells that differ are names that differ. */
  distinct: boolean;
  /** The ids of the texts that `missing` names. */
  declared: Set<number>;
}

/** A column of costs or doses, with its numbers by id. */
interface Amounts extends Cells {
  role: string;
  values: Float64Array;
}

const amountIn = ({ values, ids }: Amounts, row: number): number => values[ids[row]];

/** Sorts the rows of a file into contacts, rows that are no data, and bad rows. It uses up the file's columns of names. */
export class RowCheck {
  private readonly file: ContactFile;
  private readonly options: ReadOptions;
  private readonly sides: [Side, Side];
  private readonly cost: Amounts | undefined;
  /** The columns that need a number of at least 0 in every row. */
  private readonly amounts: Amounts[];
  private readonly events: (Cells & { kinds: ("on" | "off" | undefined)[] }) | undefined;
  private readonly passes: Uint8Array | undefined;
  private readonly bad: BadRows;
  /** By code: how many rows it applies to, and the first. */
  private readonly remarks = new Map<Remark, { count: number; row: number }>();
  private readonly wording: Record<Remark, [Note["level"], string]>;
  private knownNames: Set<string> | undefined;
  private filtered = 0;
  private declaredMissing = 0;

  constructor(file: ContactFile, options: ReadOptions, attributes?: AttributeTable) {
    this.file = file;
    this.options = options;
    const missing = missingTexts(options);
    const sideOf = (cells: Cells, role: string): Side => {
      const { names, asWritten } = readNames(cells.texts);
      const declared = new Set<number>();
      for (let id = 0; id < names.length && missing.size > 0; id++) {
        if (!missing.has(foldValue(cleanCell(cells.texts.text(id))))) continue;
        declared.add(id);
        names[id] = "";
      }
      return { ...cells, role, names, declared, distinct: asWritten && file.table.decoder.legacyExample === undefined };
    };
    const [first, second] = file.names;
    const source = sideOf(first, options.stays ? "individual" : "source");
    this.sides = [source, options.stays ? sideOf(second, "place") : { ...source, ...second, role: "target" }];
    const amountsAt = (role: string, column: number = -1): Amounts | undefined => {
      const cells = file.cells.get(column);
      return cells && { ...cells, role, values: readCostValues(cells.texts, file.contextOf(cells)) };
    };
    this.cost = amountsAt("cost", file.choice.columns.cost);
    this.amounts = [this.cost ?? [], amountsAt("dose", lookUpColumn(file.layout, options.dose ?? "")) ?? []].flat();
    const events = file.cells.get(file.choice.event ?? -1);
    this.events = events && {
      ...events,
      kinds: Array.from({ length: events.texts.count }, (_, id) => eventOf(events.texts.text(id))),
    };
    const { where = [] } = options;
    this.passes = where.length > 0 ? passingRows(file, where, source.names, attributes) : undefined;
    this.bad = new BadRows(file.table);
    this.wording = { ...REMARKS, "missing-end": missingEndRemark(options, file.times.laterRole) };
  }

  /** `numberings` number the names of the rows that are kept, in each of the two columns. */
  run(numberings: [Numbering, Numbering]): CheckedRows {
    const { sides, passes } = this;
    const { rows, times } = this.file;
    const { count, kinds } = rows;
    const [source, target, timeIds, values] = [sides[0].ids, sides[1].ids, times.ids, times.column.values];
    const time = new Float64Array(count);
    const [later, cost] = [times.laterRole ?? this.options.stays, this.cost].map(
      (used) => used && new Float64Array(count),
    );
    const via = this.file.via?.ids;
    const leaves = this.events && !times.laterRole ? new Uint8Array(count) : undefined;
    const extras = Boolean(passes || later || via) || this.amounts.length > 0 || !times.isPlain;
    // By id: the number, once a good row has used it.
    const sourceNumbers = new Int32Array(sides[0].names.length).fill(-1);
    const targetNumbers = this.options.stays ? new Int32Array(sides[1].names.length).fill(-1) : sourceNumbers;
    const numberOfVia = (id: number): number => {
      if (isBlank(sides[0].names[id])) return -1;
      if (sourceNumbers[id] < 0) sourceNumbers[id] = numberings[0](sides[0].names[id], sides[0].distinct);
      return sourceNumbers[id];
    };
    // Few rows are left out as a rule, so it is those that are listed.
    const dropped = new IntList();
    let kept = 0;
    for (let row = 0; row < count; row++) {
      const from = source[row];
      const to = target[row];
      const known = sourceNumbers[from] >= 0 && targetNumbers[to] >= 0;
      const plain = known && !extras && kinds[row] === PLAIN && !Number.isNaN(values[timeIds[row]]);
      if (plain) time[kept] = values[timeIds[row]];
      else {
        time[kept] = times.timeOf(row);
        const ends = times.laterOf(row, time[kept]);
        if (!this.admits(row, time[kept], ends)) {
          dropped.push(kept);
          continue;
        }
        if (sourceNumbers[from] < 0) sourceNumbers[from] = numberings[0](sides[0].names[from], sides[0].distinct);
        // A departure may name no place, which stays -1.
        if (targetNumbers[to] < 0 && sides[1].names[to])
          targetNumbers[to] = numberings[1](sides[1].names[to], sides[1].distinct);
        if (later) later[kept] = ends;
        if (cost) cost[kept] = amountIn(this.cost as Amounts, row);
        if (via) via[kept] = numberOfVia(via[row]);
        if (leaves) leaves[kept] = Number(this.eventIn(row) === "off");
      }
      source[kept] = sourceNumbers[from];
      target[kept++] = targetNumbers[to];
    }
    this.report(kept);
    return {
      source: source.subarray(0, kept),
      target: target.subarray(0, kept),
      time: time.subarray(0, kept),
      [times.laterRole === "arrival" ? "arrival" : "end"]: later?.subarray(0, kept),
      cost: cost?.subarray(0, kept),
      via: via?.subarray(0, kept),
      leaves: leaves?.subarray(0, kept),
      fileRowOf: (row) => row + firstAtLeast(dropped.items, row + 1, 0, dropped.length),
      skipped: this.bad.count + this.declaredMissing,
      filtered: this.filtered,
    };
  }

  /** Refuses the bad rows, or says what was done with them and with the other odd ones. */
  private report(kept: number): void {
    const { bad, options } = this;
    const { rows, notes, table } = this.file;
    if (bad.count > 0 && kept + this.filtered + this.declaredMissing === 0) {
      const roles = options.stays
        ? "`who`, `place` and `time`"
        : options.static
          ? "`source` and `target`"
          : "`source`, `target` and `time`";
      const timeless = options.stays || options.static ? "" : " If the graph has no times, give `static: true`.";
      throw bad.error(
        `No row can be read. If the wrong columns were taken, name them with ${roles}.${timeless}`,
        options.static ? "source" : "time",
      );
    }
    bad.settle(options.skipBadRows, notes);
    for (const [code, { count, row }] of this.remarks) {
      const [level, remark] = this.wording[code];
      const line = rows.lineOf(row);
      notes.push({ level, text: `${remark}: ${rowsFrom(table, count, line)}.`, code, data: { count, line } });
    }
    if (options.missing !== undefined && this.declaredMissing === 0 && !this.remarks.has("missing-end")) {
      const text = `\`missing\` names ${listTexts([options.missing].flat().map(String))}, but no row was left out for that.`;
      notes.push((this.file.times.laterRole ? info : warning)("missing-unused", text));
    }
    if (this.passes)
      notes.push(info("filtered", `\`where\` left out ${countOf(this.filtered, "row")}.`, { count: this.filtered }));
    notes.push(...rows.notes());
  }

  private eventIn(row: number): "on" | "off" | undefined {
    return this.events?.kinds[this.events.ids[row]];
  }

  private badAmount(row: number): Amounts | undefined {
    return this.amounts.find((amounts) => !(amountIn(amounts, row) >= 0));
  }

  /** Whether a row is a contact. If not, it is counted as what it is. */
  private admits(row: number, time: number, later: number): boolean {
    const { rows, times } = this.file;
    const [first, second] = this.sides;
    const marked = rows.kinds[row] === MARKED;
    if ((marked || Number.isNaN(time) || this.options.static) && this.isNoData(row, marked, time)) return false;
    const misshapen = rows.kinds[row] === PLAIN ? undefined : rows.faultOf(row);
    if (!misshapen && this.passes?.[row] === 0) {
      this.filtered++;
      return false;
    }
    const hasSecond = second.names[second.ids[row]] !== "";
    const leavesAnyPlace = !hasSecond && !misshapen && this.eventIn(row) === "off";
    if (leavesAnyPlace && times.laterRole) return !this.remark("departure-without-place", row);
    const named = first.names[first.ids[row]] !== "" && (hasSecond || leavesAnyPlace);
    if (misshapen || !named || !(later >= time) || this.badAmount(row)) {
      const lacksName = !named && this.sides.some(({ declared, ids }) => declared.has(ids[row]));
      if (misshapen || !(lacksName || times.isDeclaredMissing(row))) {
        this.bad.add(rows.lineOf(row), () => misshapen ?? this.faultOf(row));
      } else {
        this.declaredMissing++;
        this.remark(lacksName ? "missing-name" : "missing-time", row);
      }
      return false;
    }
    if (marked) this.remark("marked-rows-read", row);
    if (!times.laterRole) return !this.events || this.remark(this.eventIn(row) ? "events" : "unknown-event", row);
    if (times.lacksLater(row)) this.remark("missing-end", row);
    else if (times.isOpen(row) && this.options.stays !== "moves") this.remark("open-end", row);
    else if (times.passesMidnight(row)) this.remark("end-after-midnight", row);
    if (time === -Infinity) this.remark("open-start", row);
    return true;
  }

  /** Comments, rules, and the headers of files that were joined. */
  private isNoData(row: number, marked: boolean, time: number): boolean {
    const { layout, choice, times, cells } = this.file;
    const positions = [...nameColumns(choice), ...(choice.columns.time === undefined ? [] : [choice.columns.time])];
    const texts = positions.map((position, i) => {
      const { ids, texts } = this.sides[i] ?? cells.get(position);
      return cleanCell(texts.text(ids[row]));
    });
    const first = texts[positions.indexOf(0)];
    if (marked && !(first && isMissing(first))) {
      if (Number.isNaN(time) && !times.isDeclaredMissing(row)) {
        return this.remark("marked-rows-without-time", row);
      }
      // "#A,B,1" is a row that was commented out if A is a name elsewhere.
      this.knownNames ??= new Set(this.sides[0].names);
      if (first && (this.knownNames.has(first.slice(1)) || (this.options.static && texts[1] === ""))) {
        return this.remark("marked-rows-left-out", row);
      }
    }
    const repeats = positions.every((position, i) => texts[i].replaceAll('"', "") === layout.header?.[position]);
    if (repeats) return this.remark("repeated-header", row);
    return texts.some(Boolean) && texts.every((text) => RULE.test(text));
  }

  private remark(code: Remark, row: number): true {
    const remark = this.remarks.get(code);
    if (remark) remark.count++;
    else this.remarks.set(code, { count: 1, row });
    return true;
  }

  private faultOf(row: number): string {
    const textIn = ({ texts, ids }: Cells): string => cleanCell(texts.text(ids[row]));
    const nameless = this.sides.find(({ names, ids }) => names[ids[row]] === "");
    if (nameless) return `the ${nameless.role} is missing${textIn(nameless) ? ` (${quote(textIn(nameless))})` : ""}`;
    const amounts = this.badAmount(row) as Amounts;
    return (
      this.file.times.faultOf(row) ?? `the ${amounts.role} ${quote(textIn(amounts))} is not a number of at least 0`
    );
  }
}
