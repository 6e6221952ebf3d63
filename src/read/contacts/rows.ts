import type { AttributeTable } from "../../network/attribute-table.ts";
import { heldNames } from "../../network/contact-columns.ts";
import { staysOfEvents } from "../../network/events.ts";
import { movesOf } from "../../network/moves.ts";
import type { Rows, Stays } from "../../network/rows.ts";
import { columnOfValues, findNamed, joinColumns, pickItems, type ValueColumn } from "../../network/value-column.ts";
import { splitAtVia } from "../../network/via.ts";
import { range } from "../../support/arrays.ts";
import { type Note, warning } from "../../support/messages.ts";
import { findColumn } from "../columns/lookup.ts";
import type { ReadOptions } from "../options.ts";
import { placeOf } from "../table/table.ts";
import { type CheckedRows, type Numbering, RowCheck } from "./check.ts";
import { farTimeNotes } from "./far-times.ts";
import { type ContactFile, checkNameCount } from "./file.ts";
import type { NameKind } from "./name-list.ts";
import { nameNotes } from "./name-rules.ts";
import { ownColumn } from "./own-columns.ts";

/** The good rows of all files as one table, and how many there were of each sort. */
export interface JoinedRows {
  rows: Rows | Stays;
  /** The same rows by file. */
  parts: CheckedRows[];
  kept: number;
  skipped: number;
  filtered: number;
}

/** Numbers names from 0. Where a single file promises new names, no table of them is kept. */
function numbering(names: string[], isOnlyFile: boolean): Numbering {
  const numbers = new Map<string, number>();
  const add = (name: string): number => {
    checkNameCount("The input", names.length + 1);
    return names.push(name) - 1;
  };
  return (name, isNew) =>
    isNew && isOnlyFile ? add(name) : (numbers.get(name) ?? numbers.set(name, add(name)).size - 1);
}

/** Checks the rows of files whose times are settled. Each file's notes grow, and `notes` gets those about all. */
export function joinRows(
  files: ContactFile[],
  options: ReadOptions,
  attributes: AttributeTable | undefined,
  notes: Note[],
): JoinedRows {
  const isOnlyFile = files.length === 1 && !files[0].table.vertices?.length;
  const [names, others]: string[][] = [[], []];
  const [vertexOf, otherOf] = [names, others].map((list) => numbering(list, isOnlyFile));
  const { stays } = options;
  const parts = files.map((file) => {
    for (const name of file.table.vertices ?? []) vertexOf(name, false);
    const check = new RowCheck(file, options, attributes);
    const part = check.run([stays === "moves" ? otherOf : vertexOf, stays === "meetings" ? otherOf : vertexOf]);
    file.notes.push(...farTimeNotes(file, part));
    return part;
  });
  const total = (count: (part: CheckedRows) => number): number => parts.reduce((sum, part) => sum + count(part), 0);
  const counts = {
    parts,
    kept: total(({ time }) => time.length),
    skipped: total(({ skipped }) => skipped),
    filtered: total(({ filtered }) => filtered),
  };

  const timed = files.filter(({ rows }) => rows.count > 0);
  const precisions = new Set(timed.map(({ times }) => times.precision));
  if (precisions.size > 1) {
    const text =
      "The files' times differ in precision. A week or a month is read as its first day, before the rest of it, which can understate reach.";
    notes.push(warning("mixed-precision", text));
  }
  const { source, target, end, via, leaves, ...values } = joinParts(parts, counts.kept);
  const common = {
    ...values,
    names,
    dates: timed.some(({ times }) => times.column.dates),
    precision: precisions.size === 1 ? timed[0].times.precision : undefined,
    columns: heldColumns(files, parts, options, attributes),
  };
  const locate = locator(files, parts);
  const isRegister = common.dates && (options.directed ?? false);
  const checkNames = (noun: NameKind, names: string[], columns: Int32Array[]): void =>
    void notes.push(...nameNotes({ noun, names, columns, locate, isRegister }));
  if (!stays) {
    checkNames("vertex", names, [source, target, ...(via ? [via] : [])]);
    return { ...counts, rows: splitAtVia({ ...common, source, target, end, via }, options, notes) };
  }
  checkNames("individual", stays === "moves" ? others : names, [source]);
  checkNames("place", stays === "moves" ? names : others, [target]);
  const listed = { ...common, who: source, place: target, otherNames: others, end: end as Float64Array };
  const paired = leaves && staysOfEvents(listed, leaves);
  const rows = paired?.stays ?? listed;
  if (stays === "meetings" || counts.kept === 0) return { ...counts, rows };
  return { ...counts, rows: movesOf(rows, options.maxGap, (stay) => locate(paired?.rows[stay] ?? stay), notes) };
}

/** Words a joined row for a message: "line 7", or with several files "b.csv, line 7". */
function locator(files: ContactFile[], parts: CheckedRows[]): (row: number) => string {
  return (joinedRow) => {
    let [index, row] = [0, joinedRow];
    while (row >= parts[index].time.length) row -= parts[index++].time.length;
    const { table, rows } = files[index];
    return `${files.length > 1 ? `${table.name}, ` : ""}${placeOf(table, rows.lineOf(parts[index].fileRowOf(row)))}`;
  };
}

/** The contacts' own columns that the network is to hold, by row that was kept. A file may lack some. */
function heldColumns(
  files: ContactFile[],
  parts: CheckedRows[],
  options: ReadOptions,
  attributes?: AttributeTable,
): ValueColumn[] | undefined {
  const columns = new Map<string, ValueColumn>();
  for (const name of heldNames(options)) {
    const found = files.map((file) => ownColumn(file, name));
    const label = found.find(Boolean)?.name;
    if (label === undefined) {
      const isKept = [options.keep].flat().includes(name) && !findNamed(attributes?.columns, name);
      if (isKept) findColumn(files[0].table, files[0].layout, name, "keep");
      continue;
    }
    const pieces = parts.map(({ fileRowOf, time }, i) =>
      found[i] ? pickItems(found[i], range(time.length).map(fileRowOf)) : columnOfValues(label, new Array(time.length)),
    );
    columns.set(label, joinColumns(pieces));
  }
  return columns.size > 0 ? [...columns.values()] : undefined;
}

type Columns = Omit<CheckedRows, "fileRowOf" | "skipped" | "filtered">;

function joinParts(parts: CheckedRows[], count: number): Columns {
  const join = <List extends Int32Array | Float64Array | Uint8Array>(
    column: keyof Columns,
    Type: new (length: number) => List,
  ): List => {
    if (parts.length === 1) return parts[0][column] as List;
    const whole = new Type(count);
    let at = 0;
    for (const part of parts) {
      // A file without arrivals or ends has them at its times.
      whole.set(part[column] ?? (column === "leaves" ? [] : part.time), at);
      at += part.time.length;
    }
    return whole;
  };
  const [arrival, end, cost] = (["arrival", "end", "cost"] as const).map((column) =>
    parts.some((part) => part[column]) ? join(column, Float64Array) : undefined,
  );
  return {
    source: join("source", Int32Array),
    target: join("target", Int32Array),
    time: join("time", Float64Array),
    via: parts[0].via && join("via", Int32Array),
    leaves: parts.some(({ leaves }) => leaves) ? join("leaves", Uint8Array) : undefined,
    arrival,
    end,
    cost,
  };
}
