import type { AttributeTable } from "../network/attributes.ts";
import { buildNetwork } from "../network/build.ts";
import { heldNames } from "../network/contact-columns.ts";
import type { Columns, Network } from "../network/network.ts";
import type { Rows } from "../network/rows.ts";
import { columnOfValues, findNamed, joinColumns, pickItems, type ValueColumn } from "../network/value-column.ts";
import { checkOptions } from "../options/check.ts";
import { givenEntries, givenOptions } from "../options/given.ts";
import { FirebreakError, type Note } from "../support/messages.ts";
import { breathe, type RunOptions } from "../support/progress.ts";
import { readAttributes } from "./attributes.ts";
import { columnsInWords } from "./columns/choose.ts";
import { findColumn } from "./columns/lookup.ts";
import { type CheckedRows, RowCheck } from "./contacts/check.ts";
import { type ContactFile, checkNameCount, readContactFile, settleTimes } from "./contacts/file.ts";
import { ownColumn } from "./contacts/own-columns.ts";
import type { Input, ReadOptions } from "./options.ts";
import { nameWarnings } from "./values/names.ts";
import { checkPrecision } from "./values/precision.ts";

/** Reads one or more files of contacts as one network. Its notes say what was assumed. */
export async function readNetwork(input: Input | readonly Input[], given?: ReadOptions & RunOptions): Promise<Network> {
  const tableNotes = checkOptions("readNetwork", given);
  const options: ReadOptions & RunOptions = Object.fromEntries(givenEntries(given));
  const table =
    options.attributes === undefined ? undefined : await readAttributes(options.attributes, options, tableNotes);
  const costAttribute = findNamed(table?.columns, String(options.cost ?? ""))?.name;
  const { rows, notes, reading } = await readRows([input].flat() as Input[], options, table);
  notes.push(...tableNotes);
  await breathe();
  options.signal?.throwIfAborted();
  const network = buildNetwork(rows, options, notes, table);
  return {
    ...network,
    ...(costAttribute && { costAttribute }),
    notes: [...notes, ...nameWarnings(network.vertices)],
    given: givenOptions(options),
    reading,
  };
}

/** Apart from building, so that the files' dictionaries are let go before it. */
async function readRows(
  inputs: Input[],
  options: ReadOptions & RunOptions,
  attributes: AttributeTable | undefined,
): Promise<{ rows: Rows; notes: Note[]; reading: Network["reading"] }> {
  if (inputs.length === 0) throw new FirebreakError("Give at least one file of contacts.");
  const files: ContactFile[] = [];
  for (const [done, input] of inputs.entries()) {
    const onProgress: RunOptions["onProgress"] = ({ stage, fraction }) =>
      options.onProgress?.({ stage, fraction: fraction === undefined ? undefined : (done + fraction) / inputs.length });
    files.push(await readContactFile(input, { ...options, onProgress }, attributes));
  }
  const dateOrder = settleTimes(files);
  checkPrecision(files.map(({ times }) => times));

  const vertices: string[] = [];
  const numbers = new Map<string, number>();
  const newVertex = (name: string): number => {
    checkNameCount("The input", vertices.length + 1);
    return vertices.push(name) - 1;
  };
  const vertexOf = (name: string): number => numbers.get(name) ?? numbers.set(name, newVertex(name)).size - 1;
  const parts = files.map((file) => {
    for (const name of file.table.vertices ?? []) vertexOf(name);
    const check = new RowCheck(file, options, attributes);
    const allNew = files.length === 1 && vertices.length === 0 && check.asksOnce;
    return check.run(allNew ? newVertex : vertexOf, options.skipBadRows ?? false);
  });
  const total = (count: (part: CheckedRows) => number): number => parts.reduce((sum, part) => sum + count(part), 0);
  const [kept, skippedRows, filteredRows] = [
    total((p) => p.time.length),
    total((p) => p.skipped),
    total((p) => p.filtered),
  ];
  const notes = [...otherColumnNotes(files), ...mergeNotes(files)];
  const names = files.map(({ table }) => table.name);
  if (kept === 0) throw noRows(names, filteredRows, notes);
  if (options.directed === undefined && files.some(({ choice }) => choice.suggestsDirected)) {
    const text =
      "These look like movements, which go one way, but they are read as working both ways. Give `directed: true`, or `directed: false` if that is meant.";
    notes.push({ level: "warning", text });
  }
  const reading = {
    files: names,
    columns: columnsOf(files[0]),
    header: files[0].layout.header,
    rows: kept + skippedRows + filteredRows,
    skippedRows,
    filteredRows,
    dateOrder,
    unusedArrival: files.map(({ choice }) => choice.unusedArrival).find(Boolean),
  };
  const columns = heldColumns(files, parts, options, attributes);
  const dates = files.some(({ times }) => times.dates);
  return { rows: { names: vertices, dates, ...joinParts(parts, kept), columns }, notes, reading };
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
    const pieces = parts.map(({ fileRows, time }, i) =>
      found[i] && fileRows ? pickItems(found[i], fileRows) : columnOfValues(label, new Array(time.length)),
    );
    columns.set(label, joinColumns(pieces));
  }
  return columns.size > 0 ? [...columns.values()] : undefined;
}

function noRows(files: string[], filtered: number, notes: Note[]): FirebreakError {
  const subject = files.length === 1 ? files[0] : "Each file";
  if (filtered === 0) return new FirebreakError(`${subject} has a header but no rows of contacts.`);
  const slips = notes.filter(({ text }) => text.startsWith("In `where`")).map(({ text }) => ` ${text}`);
  return new FirebreakError(`${subject} has no row that passes \`where\`.${slips[0] ?? ""}`, { option: "where" });
}

function columnsOf({ choice, layout }: ContactFile): Columns {
  const entries = Object.entries(choice.columns);
  return Object.fromEntries(entries.map(([role, column]) => [role, layout.header?.[column] || column + 1]));
}

/** `Reading.columns` are those of the first file. A file without a header has a note of its own. */
function otherColumnNotes([first, ...others]: ContactFile[]): Note[] {
  const usual = columnsInWords(first.layout, first.choice);
  return others.flatMap(({ table, layout, choice }): Note[] => {
    const own = columnsInWords(layout, choice);
    return layout.header && own !== usual ? [{ level: "info", text: `${table.name}: ${own}` }] : [];
  });
}

/** What holds for every file is said once, and the rest under the file's name. */
function mergeNotes(files: ContactFile[]): Note[] {
  const isCommon = ({ text }: Note): boolean => files.every(({ notes }) => notes.some((note) => note.text === text));
  const own = files.flatMap(({ notes, table }) =>
    notes.filter((note) => !isCommon(note)).map(({ level, text }) => ({ level, text: `${table.name}: ${text}` })),
  );
  return [...files[0].notes.filter(isCommon), ...own];
}

function joinParts(parts: CheckedRows[], count: number): Omit<Rows, "names" | "dates"> {
  if (parts.length === 1) return parts[0];
  const join = <List extends Int32Array | Float64Array>(
    whole: List,
    column: Exclude<keyof Rows & keyof CheckedRows, "columns">,
  ): List => {
    let at = 0;
    for (const part of parts) {
      // A file without arrivals or ends has them at its times.
      whole.set(part[column] ?? part.time, at);
      at += part.time.length;
    }
    return whole;
  };
  const [source, target] = (["source", "target"] as const).map((column) => join(new Int32Array(count), column));
  const [arrival, end, cost] = (["arrival", "end", "cost"] as const).map((column) =>
    parts.some((part) => part[column]) ? join(new Float64Array(count), column) : undefined,
  );
  return { source, target, time: join(new Float64Array(count), "time"), arrival, end, cost };
}
