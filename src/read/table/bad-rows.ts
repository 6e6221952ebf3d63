import { countOf, FirebreakError, formatNumber, type Note, warning } from "../../support/messages.ts";
import { placeOf, type Table } from "./table.ts";

const SHOWN = 5;

/** Counts a file's rows that cannot be read, and words the first few. */
export class BadRows {
  count = 0;
  private readonly shown: string[] = [];
  private readonly table: Table;

  constructor(table: Table) {
    this.table = table;
  }

  add(line: number, cause: () => string): void {
    if (this.count++ < SHOWN) this.shown.push(`${placeOf(this.table, line)}: ${cause()}`);
  }

  error(fix: string, option?: string): FirebreakError {
    const rest = this.count > SHOWN ? [`and ${formatNumber(this.count - SHOWN)} more`] : [];
    const list = [...this.shown, ...rest].map((line) => `  ${line}\n`).join("");
    const message = `${this.table.name} has ${countOf(this.count, "row")} that cannot be read:\n${list}${fix}`;
    return new FirebreakError(message, { option });
  }

  /** Refuses the file for its bad rows, if it has any, or says that they were skipped. */
  settle(skipBadRows: boolean | undefined, notes: Note[]): void {
    if (this.count === 0) return;
    if (!skipBadRows)
      throw this.error("Mend the file, or leave such rows out with `skipBadRows: true`.", "skipBadRows");
    notes.push(this.skippedNote());
  }

  skippedNote(): Note {
    const text = `Skipped ${countOf(this.count, "bad row")}, so outbreaks may be larger than shown. The first is ${this.shown[0]}.`;
    return warning("skipped-rows", text, { count: this.count });
  }
}
