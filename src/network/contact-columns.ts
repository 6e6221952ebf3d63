import { type Conditions, namesInConditions } from "./conditions/parse.ts";
import { findNamed, type ValueColumn } from "./value-column.ts";

/** Columns of the rows that the contacts came from. A contact can stand for several rows, which may differ. */
export interface ContactColumns {
  /** By row. */
  readonly columns: readonly ValueColumn[];
  /** Contact c has the rows from `rowStart[c]` up to `rowStart[c + 1]`. */
  readonly rowStart: Int32Array;
}

/** A network holds only those of the contacts' own columns that these options name. */
export interface KeepOptions {
  /** Columns for later questions and results. A name may also be that of an attribute; all of those are held anyway. */
  keep?: string | readonly string[];
  /** The column that counts what each row carries, such as animals, for later simulations. */
  dose?: string;
  /** The conditions of later questions. Here they only name columns to hold. */
  protectWhere?: Conditions;
  ban?: Conditions;
  exempt?: Conditions;
  exemptArrival?: Conditions;
}

/** The names of the columns to hold, where the contacts have them. */
export function heldNames(options: KeepOptions): string[] {
  const later = (["protectWhere", "ban", "exempt", "exemptArrival"] as const).flatMap((option) =>
    namesInConditions(options[option], option),
  );
  return [...new Set([...[options.keep ?? [], options.dose ?? []].flat().map(String), ...later])];
}

type WithColumns = { readonly contactColumns?: ContactColumns };

/** A column that was kept on reading, by its name in any letter case. */
export const findContactColumn = ({ contactColumns }: WithColumns, name: string): ValueColumn | undefined =>
  findNamed(contactColumns?.columns, name);
