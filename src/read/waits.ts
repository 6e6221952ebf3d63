import { conflictIn, rowsByName } from "../network/attribute-table.ts";
import { isMissing, keyOf } from "../network/spelling.ts";
import type { WaitRow } from "../network/time.ts";
import { findNamed, listTexts, textAt } from "../network/value-column.ts";
import { WAIT_FIELDS, waitOf } from "../network/waits.ts";
import { checkOptions } from "../options/check.ts";
import { FirebreakError, warning } from "../support/messages.ts";
import type { Input, ListOptions } from "./options.ts";
import { readRecords } from "./records.ts";

const isWaitName = (name: string): boolean => WAIT_FIELDS.some((field) => keyOf(field) === keyOf(name));

/** Reads a table whose first column is `vertex` or an attribute, and which then has `minWait`, `maxWait` or both. */
export async function readWaits(input: Input, options: ListOptions = {}): Promise<WaitRow[]> {
  for (const note of checkOptions("readWaits", options)) options.onNote?.(note);
  const sought = { width: 2, isHeader: (cells: readonly string[]) => cells.some(isWaitName) };
  // R and pandas write their row numbers first, under no name.
  const records = await readRecords(input, options, sought, (_, { header = [] }) =>
    Math.max(
      0,
      header.findIndex((name) => name !== "" && !isWaitName(name)),
    ),
  );
  const { file, key, columns, place } = records;
  const given = WAIT_FIELDS.flatMap((field) => {
    const column = findNamed(columns, field);
    return column ? { field, column } : [];
  });
  if (given.length === 0 || isWaitName(key)) {
    const message = `${file} has the columns ${listTexts([key, ...columns.map(({ name }) => name)])}. Start it with "vertex" or an attribute's name, and then "minWait", "maxWait" or both.`;
    throw new FirebreakError(message, { option: "waits" });
  }
  const unused = columns.map(({ name }) => name).filter((name) => !isWaitName(name) && !/^column \d+$/.test(name));
  const text = `${file}: Only the first column, "minWait" and "maxWait" are used, and not ${listTexts(unused)}.`;
  for (const note of records.notes) options.onNote?.(note);
  if (unused.length > 0) options.onNote?.(warning("unused-column", text, { file, columns: unused }));

  const by = keyOf(key) === "vertex" ? "vertex" : key;
  const groups = rowsByName({ ...records, columns: given.map(({ column }) => column) });
  const conflict = given.map(({ column }) => conflictIn(records, groups.values(), column)).find(Boolean);
  if (conflict) throw new FirebreakError(conflict, { option: "waits" });
  return Array.from(groups, ([name, rows]) => {
    const row: WaitRow = { [by]: name };
    for (const { field, column } of given) {
      const position = rows.find((row) => !isMissing(textAt(column, row)));
      if (position === undefined) continue;
      const cell = textAt(column, position);
      // A wait is short, so a comma in it is a decimal one, unless three digits follow.
      row[field] = cell.replace(options.decimal === "," ? /,/ : /,(?!\d{3}\b)/, ".");
      if (options.network) waitOf(row, field, options.network.timeKind, `${file}, ${place(position)}`);
    }
    return row;
  });
}
