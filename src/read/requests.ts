import type { Network } from "../network/network.ts";
import { parseTime } from "../network/time.ts";
import { FirebreakError, quote } from "../support/messages.ts";
import type { RunOptions } from "../support/progress.ts";
import type { CheckedRows } from "./contacts/check.ts";
import type { ContactFile } from "./contacts/file.ts";
import { readContacts } from "./network.ts";
import type { Input, ReadOptions } from "./options.ts";
import { BadRows } from "./table/bad-rows.ts";

/**
 * Reads the contacts that are asked for after a history, with the options that the history was read with. Its window and
 * its conditions are not applied, so that every request gets an answer. There may be no rows.
 */
export async function readRequests(
  input: Input,
  given: ReadOptions & RunOptions & { network: Network },
): Promise<Network> {
  const { network: history, from, until, where, sheet, ...options } = given;
  const check = (file: ContactFile, part: CheckedRows): void => refuseEarlier(history, file, part);
  return readContacts(
    input,
    { ...options, directed: history.directed },
    { dateOrder: history.reading?.dateOrder, check },
  );
}

function refuseEarlier({ period, timeKind }: Network, { table, rows, times }: ContactFile, part: CheckedRows): void {
  if (part.time.length === 0) return;
  if (times.column.dates !== (timeKind !== "number")) {
    const [own, other] = times.column.dates ? ["dates", "plain numbers"] : ["plain numbers", "dates"];
    const message = `The times in ${table.name} are ${own}, but those of the history are ${other}. Write both the same way.`;
    throw new FirebreakError(message, { option: "requests" });
  }
  if (!period) return;
  const last = parseTime(period.last, timeKind);
  const early = new BadRows(table);
  for (const [row, time] of part.time.entries()) {
    if (time >= last) continue;
    const fileRow = part.fileRowOf(row);
    early.add(
      rows.lineOf(fileRow),
      () => `the time ${quote(times.textOf(fileRow))} is before the last of the history, ${period.last}`,
    );
  }
  if (early.count === 0) return;
  throw early.error(
    "A request cannot lie in the past. Move such rows to the history, or end the history earlier with `until`.",
    "requests",
  );
}
