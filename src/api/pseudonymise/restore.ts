import type { Network } from "../../network/network.ts";
import { DAY, formatTime, parseIsoDate, parseNumber } from "../../network/time.ts";
import { checkOptions } from "../../options/check.ts";
import { readCells } from "../../read/cells.ts";
import type { Input } from "../../read/options.ts";
import { countOf, FirebreakError, type Note, quote, warning } from "../../support/messages.ts";
import { keptCell, type Table } from "../../write/table.ts";
import { keyedBy, PSEUDONYM, type SecretOptions } from "./secret.ts";

export interface RestoreOptions extends SecretOptions {
  /** A table with pseudonyms, such as a plan that a partner made. */
  restore: Input;
}

/** The columns of results that hold times, which plain numbers do not show by themselves. */
const TIME_COLUMN =
  /^(?:time|arrival|start|end|from|until|at|first|last|notBefore|earliest|latest|exposed|(?:first|last)[A-Z]\w*)$/;
const ISO_TIME = /\b\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?/g;

/** Turns the pseudonyms in a table back into the names of the network that they were made from, and undoes the shift of times. */
export async function restoreNames(network: Network, options: RestoreOptions): Promise<Table & { notes: Note[] }> {
  const notes = checkOptions("restoreNames", options, network);
  const { pseudonymsOf, shifted } = await keyedBy(options ?? {});
  const pseudonyms = await pseudonymsOf([...network.vertices, ...(network.attributes?.others?.names ?? [])]);
  const nameOf = new Map(Array.from(pseudonyms, ([name, pseudonym]) => [pseudonym, name]));
  const { name: file, header, rows } = await readCells(options.restore, (cell) => cell.search(PSEUDONYM) >= 0);

  const [known, unknown] = [new Set<string>(), new Set<string>()];
  const named = (pseudonym: string): string => {
    (nameOf.has(pseudonym) ? known : unknown).add(pseudonym);
    return nameOf.get(pseudonym) ?? pseudonym;
  };
  let [earliest, latest] = [Infinity, -Infinity];
  const unshifted = (time: number, isDate: boolean): number => {
    const own = shifted(time, isDate, -1);
    [earliest, latest] = [Math.min(earliest, own), Math.max(latest, own)];
    return own;
  };
  const dated = (text: string): string => {
    const time = parseIsoDate(text);
    return Number.isNaN(time)
      ? text
      : String(formatTime(unshifted(time, true), text.includes("T") ? "datetime" : "date"));
  };
  const holdsNumberedTimes = header.map((column) => network.timeKind === "number" && TIME_COLUMN.test(column));
  const restored = rows.map((cells) =>
    cells.map((cell, column) => {
      if (holdsNumberedTimes[column] && !Number.isNaN(parseNumber(cell))) return unshifted(Number(cell), false);
      const text = cell.replace(ISO_TIME, dated);
      // A name stays text, even where it is a number.
      return text.search(PSEUDONYM) >= 0 ? text.replace(PSEUDONYM, named) : keptCell(text);
    }),
  );
  if (known.size === 0 && rows.length > 0) {
    const cause =
      unknown.size > 0
        ? "has no pseudonym of these contacts under this secret. Give the contacts and the secret that they were made with"
        : "has no pseudonyms. Give a result that was made from the pseudonymous files";
    throw new FirebreakError(`${file} ${cause}.`, { option: unknown.size > 0 ? "secret" : "restore" });
  }
  if (unknown.size > 0) {
    const text = `${file} has ${countOf(unknown.size, "pseudonym")} of no name here, such as ${quote([...unknown][0])}, which stay as they are. Give all the contacts and attributes that were shared.`;
    notes.push(warning("unknown-pseudonyms", text, { count: unknown.size }));
  }
  // No shift is shorter than 52 weeks, so times that are half a year off show a forgotten or a needless one.
  const { instants } = network.graph;
  const margin = 182 * (network.timeKind === "number" ? 1 : DAY);
  if (options.shiftDates ? latest > instants[instants.length - 1] + margin : earliest < instants[0] - margin) {
    const fix = options.shiftDates
      ? "If they were not shifted, leave out `shiftDates`"
      : "If they were shifted, give `shiftDates: true`";
    notes.push(warning("shift-doubtful", `Times in ${file} lie outside those of the contacts. ${fix}.`));
  }
  return { header, rows: restored, notes };
}
