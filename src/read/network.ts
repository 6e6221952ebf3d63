import type { AttributeTable } from "../network/attribute-table.ts";
import { buildNetwork } from "../network/build.ts";
import { contactsWhere } from "../network/conditions/select.ts";
import type { DateOrder, Network, Reading } from "../network/network.ts";
import { withContacts } from "../network/restrict.ts";
import type { Rows, Stays } from "../network/rows.ts";
import { formatTime, inPeriod, periodOption, type TimeInput } from "../network/time.ts";
import { findNamed } from "../network/value-column.ts";
import { checkOptions } from "../options/check.ts";
import { givenEntries, givenOptions } from "../options/given.ts";
import { flagged } from "../support/arrays.ts";
import { countOf, FirebreakError, info, type Note, warning } from "../support/messages.ts";
import { breathe, type RunOptions } from "../support/progress.ts";
import { readAttributes } from "./attributes.ts";
import { columnsInWords, columnsOfRole, ROLES, type Role } from "./columns/choice.ts";
import type { CheckedRows } from "./contacts/check.ts";
import { type ContactFile, readContactFile, settleTimes } from "./contacts/file.ts";
import { joinRows } from "./contacts/rows.ts";
import type { Input, ReadOptions } from "./options.ts";
import { aboutFile } from "./table/table.ts";
import { parseClock } from "./values/clocks.ts";
import { checkPrecision } from "./values/precision.ts";

/** What a file of contacts that continues another must meet. */
export interface Continuation {
  /** How dates such as 01/02/2024 are read where the file cannot tell. */
  dateOrder?: DateOrder;
  /** Throws if the good rows of a file will not do. */
  check(file: ContactFile, part: CheckedRows): void;
}

/** Reads one or more files of contacts as one network. Its notes say what was assumed. */
export async function readNetwork(input: Input | readonly Input[], given?: ReadOptions & RunOptions): Promise<Network> {
  return readContacts(input, given);
}

/** The same. Files that continue others may have no rows. */
export async function readContacts(
  input: Input | readonly Input[],
  given?: ReadOptions & RunOptions,
  continuation?: Continuation,
): Promise<Network> {
  const tableNotes = checkOptions("readNetwork", given);
  const options: ReadOptions & RunOptions = Object.fromEntries(givenEntries(given));
  const table =
    options.attributes === undefined ? undefined : await readAttributes(options.attributes, options, tableNotes);
  if (!table && options.key !== undefined) {
    throw new FirebreakError("`key` names a column of the attributes, but there are none. Give `attributes` too.", {
      option: "key",
    });
  }
  const costAttribute = findNamed(table?.columns, String(options.cost ?? ""))?.name;
  // A stay has no source, target or distance, so conditions on those wait for the contacts.
  const conditions = [options.where ?? []].flat();
  const onContacts = conditions.filter(
    (condition) => options.stays && /^\s*(?:source\b|target\b|distance\s*[<>])/i.test(condition),
  );
  const where = conditions.filter((condition) => !onContacts.includes(condition));
  const { rows, notes, reading, hoursOnly } = await readRows(
    [input].flat() as Input[],
    { ...options, where },
    table,
    continuation,
  );
  notes.push(...tableNotes);
  await breathe();
  options.signal?.throwIfAborted();

  const window = hoursOnly ? { from: onFirstDay(options.from), until: onFirstDay(options.until) } : {};
  let network = withCauses(notes, () => buildNetwork(rows, { ...options, ...window }, notes, table));
  if (onContacts.length > 0) {
    const kept = flagged(contactsWhere(network, onContacts, { option: "where", match: "all", rows: "any" }, notes));
    notes.push(
      info("filtered", `\`where\` left out ${countOf(network.contacts - kept.length, "contact")}.`, {
        count: network.contacts - kept.length,
      }),
    );
    network = withContacts(network, kept);
  }
  return {
    ...network,
    ...(costAttribute && { costAttribute }),
    notes,
    given: givenOptions(options),
    reading: {
      ...reading,
      ...(!options.stays && !rows.end && unusedRows(rows as Rows, network, { ...options, ...window })),
    },
  };
}

/** Accounts for the rows that gave no contact of their own. */
function unusedRows({ source, target, time }: Rows, network: Network, options: ReadOptions): Partial<Reading> {
  const period = periodOption(options, network.timeKind);
  const unused = time.length - network.contacts;
  let [selfRows, outsideRows] = [0, 0];
  for (let row = 0; row < time.length && unused > 0; row++) if (source[row] === target[row]) selfRows++;
  if ((options.from ?? options.until) !== undefined) {
    for (let row = 0; row < time.length; row++)
      if (source[row] !== target[row] && !inPeriod(time[row], period)) outsideRows++;
  }
  return { selfRows, outsideRows, repeatedRows: unused - selfRows - outsideRows };
}

/** An hour alone, on the day that such times are held on. */
function onFirstDay(time: TimeInput | undefined): TimeInput | undefined {
  const value = typeof time === "string" ? parseClock(time.trim()) : Number.NaN;
  return Number.isNaN(value) ? time : formatTime(value, "datetime");
}

/** One mistyped year can make a spell pass the limit of contacts, and then its warning must not be lost. */
function withCauses(notes: Note[], build: () => Network): Network {
  try {
    return build();
  } catch (error) {
    const cause = notes.find(({ code }) => code === "far-time");
    if (!(error instanceof FirebreakError && error.code === "limit" && cause)) throw error;
    throw new FirebreakError(`${error.message} ${cause.text}`, error);
  }
}

/** Apart from building, so that the files' dictionaries are let go before it. */
async function readRows(
  inputs: Input[],
  options: ReadOptions & RunOptions,
  attributes: AttributeTable | undefined,
  continuation: Continuation | undefined,
): Promise<{ rows: Rows | Stays; notes: Note[]; reading: Reading; hoursOnly: boolean }> {
  if (inputs.length === 0) throw new FirebreakError("Give at least one file of contacts.");
  const files: ContactFile[] = [];
  for (const [done, input] of inputs.entries()) {
    const onProgress: RunOptions["onProgress"] = ({ stage, fraction }) =>
      options.onProgress?.({ stage, fraction: fraction === undefined ? undefined : (done + fraction) / inputs.length });
    files.push(
      await readContactFile(input, { ...options, onProgress }, attributes, done > 0 || continuation !== undefined),
    );
  }
  const dateOrder = settleTimes(files, continuation?.dateOrder);
  checkPrecision(files.map(({ times }) => times.column));

  const commonNotes: Note[] = [];
  const { rows, parts, kept, skipped, filtered } = joinRows(files, options, attributes, commonNotes);
  for (const [i, file] of files.entries()) continuation?.check(file, parts[i]);
  const notes = [...otherColumnNotes(files), ...mergeNotes(files), ...commonNotes];
  const names = files.map(({ table }) => table.name);
  if (kept === 0 && !continuation) throw noRows(names, filtered, skipped, notes);
  if (options.directed === undefined && files.some(({ choice }) => choice.suggestsDirected)) {
    const text =
      "These look like movements or other contacts that go one way, but they are read as working both ways. Give `directed: true`, or `directed: false` if that is meant.";
    notes.push(warning("direction-assumed", text));
  }
  const reading = {
    files: names,
    ...columnsOf(files[0]),
    header: files[0].layout.header,
    rows: kept + skipped + filtered,
    skippedRows: skipped,
    filteredRows: filtered,
    ...(options.via !== undefined && { viaRows: rows.time.length - kept }),
    dateOrder,
    unusedArrival: files.map(({ choice }) => choice.unusedArrival).find(Boolean),
  };
  return { rows, notes, reading, hoursOnly: files.some(({ times }) => times.column.hoursOnly) };
}

function noRows(files: string[], filtered: number, skipped: number, notes: Note[]): FirebreakError {
  const subject = files.length === 1 ? files[0] : "Each file";
  if (filtered === 0 && skipped > 0) {
    return new FirebreakError(`${subject} has only rows with a value that \`missing\` names.`, { option: "missing" });
  }
  if (filtered === 0) return new FirebreakError(`${subject} has a header but no rows of contacts.`);
  const slips = notes
    .filter(({ level, data }) => level === "warning" && data?.option === "where")
    .map(({ text }) => ` ${text}`);
  return new FirebreakError(`${subject} has no row that passes \`where\`.${slips[0] ?? ""}`, { option: "where" });
}

function columnsOf({ choice, layout }: ContactFile): Pick<Reading, "columns" | "joined"> {
  const label = (column: number): string | number => layout.header?.[column] || column + 1;
  const used = ROLES.filter((role) => choice.columns[role] !== undefined);
  const joined = (Object.keys(choice.joined) as Role[]).map((role) => [role, columnsOfRole(choice, role).map(label)]);
  return {
    columns: Object.fromEntries(used.map((role) => [role, label(choice.columns[role] as number)])),
    ...(joined.length > 0 && { joined: Object.fromEntries(joined) }),
  };
}

/** `Reading.columns` are those of the first file. A file without a header has a note of its own. */
function otherColumnNotes([first, ...others]: ContactFile[]): Note[] {
  const usual = columnsInWords(first.layout, first.choice);
  return others.flatMap(({ table, layout, choice }): Note[] => {
    const own = columnsInWords(layout, choice);
    return layout.header && own !== usual ? [info("other-columns", `${table.name}: ${own}`, { file: table.name })] : [];
  });
}

/** What holds for every file is said once, and the rest under the file's name. */
function mergeNotes(files: ContactFile[]): Note[] {
  const isCommon = ({ text }: Note): boolean => files.every(({ notes }) => notes.some((note) => note.text === text));
  const own = files.flatMap(({ notes, table }) =>
    notes.filter((note) => !isCommon(note)).map((note) => aboutFile(table.name, note)),
  );
  return [...files[0].notes.filter(isCommon), ...own];
}
