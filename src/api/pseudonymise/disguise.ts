import type { Network } from "../../network/network.ts";
import { isMissing } from "../../network/spelling.ts";
import { formatTime, type TimeInput, timeOption } from "../../network/time.ts";
import type { ValueColumn } from "../../network/value-column.ts";
import { timeCell } from "../../write/contacts.ts";
import { type Cell, keptCell } from "../../write/table.ts";
import type { Keyed } from "./secret.ts";

/** How the values of one network, and of the files that go with it, are written for others. */
export interface Disguise {
  name(name: string): string;
  /** A time on the network's scale. */
  time(value: number): Cell;
  givenTime(time: TimeInput, option: string): Cell;
  /** By id: the cells of a column that is kept. Its dates are shifted too, and text that is a name is replaced. */
  cells(column: ValueColumn): Cell[];
}

/** Whether most of a column's values are names. A short number is taken for a count, though a holding may be called 12. */
export function holdsNames({ texts }: ValueColumn, isName: (text: string) => boolean): boolean {
  const filled = texts.filter((text) => !isMissing(text));
  return (
    2 * filled.filter((text) => !/^(?:0|[1-9]\d{0,3})$/.test(text) && isName(text)).length >= Math.max(1, filled.length)
  );
}

export function disguiseOf({ timeKind }: Network, pseudonyms: Map<string, string>, { shifted }: Keyed): Disguise {
  const time = (value: number): Cell => timeCell(shifted(value, timeKind !== "number"), timeKind);
  return {
    name: (name) => pseudonyms.get(name) as string,
    time,
    givenTime: (given, option) => time(timeOption(given, timeKind, option)),
    cells(column) {
      const { texts, numbers, dates, numberProblem } = column;
      const areNames = holdsNames(column, (text) => pseudonyms.has(text));
      return texts.map((text, id) => {
        const isNumber = !Number.isNaN(numbers[id]);
        if (pseudonyms.has(text) && (areNames || !isNumber)) return pseudonyms.get(text);
        if (dates && !numberProblem) return isNumber ? formatTime(shifted(numbers[id], true), "date") : "";
        // A decimal comma would be misread in a file of commas.
        return isNumber && !numberProblem && /[.,]/.test(text) ? numbers[id] : keptCell(text);
      });
    },
  };
}
