import type { DateOrder } from "../../network/network.ts";
import type { ValueColumn } from "../../network/value-column.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { timeName } from "../columns/time-names.ts";
import { type Cells, textsOf } from "../table/dictionary.ts";
import { cleanCell, unguard } from "./names.ts";
import { type ColumnContext, readCostValues } from "./numbers.ts";
import { isDateLike, TimeColumn } from "./times.ts";

const JUDGED_TEXTS = 100;

/** A column whose use is not yet known: its texts, and the numbers or dates that they spell. */
export function readValueColumn(name: string, cells: Cells, context: ColumnContext, order?: DateOrder): ValueColumn {
  const texts = Array.from({ length: cells.texts.count }, (_, id) => unguard(cleanCell(cells.texts.text(id))));
  const judged = texts.slice(1, JUDGED_TEXTS);
  const dates = 2 * judged.filter(isDateLike).length > judged.length;
  const numberNotes: Note[] = [];
  const column = { name, ids: cells.ids, texts, dates };
  try {
    if (!dates)
      return { ...column, numbers: readCostValues(textsOf(texts), { ...context, notes: numberNotes }), numberNotes };
    const times = new TimeColumn(textsOf(texts), { ...context, notes: numberNotes }, order, true, timeName(name)?.unit);
    times.settle();
    return { ...column, numbers: times.values, numberNotes };
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
    // Degrees such as 55.123 need no more than this reading, in which the mark is a decimal one.
    const decimal = texts.some((text) => text.includes(",")) ? "," : ".";
    const numbers = readCostValues(textsOf(texts), { ...context, decimal, notes: [] });
    return { ...column, numbers, numberProblem: { message: error.message, option: error.option } };
  }
}
