import type { Precision } from "./time.ts";
import type { ValueColumn } from "./value-column.ts";

/** Checked rows as columns, in any order and with any repeats. Vertices are positions in `names`, which are distinct. */
export interface Rows {
  names: string[];
  /** Whether times are milliseconds since 1970, as opposed to plain numbers. */
  dates: boolean;
  precision?: Precision;
  source: Int32Array;
  target: Int32Array;
  /** Where there are ends, an open start is -Infinity. */
  time: Float64Array;
  arrival?: Float64Array;
  /** An open end is Infinity. */
  end?: Float64Array;
  cost?: Float64Array;
  /** Other columns, which the network is to hold. */
  columns?: ValueColumn[];
}

/** Rows that each stand for one contact. `edgeShare` counts the cost of a lasting row at its first contact only. */
export type ContactRows = Omit<Rows, "end"> & { edgeShare?: Float64Array };

/** Rows that each put one individual in one place. Both are numbered from 0, and `names` are those of the vertices. */
export interface Stays extends Omit<Rows, "source" | "target" | "arrival" | "end"> {
  who: Int32Array;
  place: Int32Array;
  /** Infinity where a stay has none. */
  end: Float64Array;
}
