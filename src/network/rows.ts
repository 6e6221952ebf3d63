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
  /** A vertex that the row passes on its way, or -1. */
  via?: Int32Array;
  /** Other columns, which the network is to hold. */
  columns?: ValueColumn[];
}

/** Rows that each stand for one contact. `edgeShare` counts the cost of a lasting row at its first contact only. */
export type ContactRows = Omit<Rows, "end"> & { edgeShare?: Float64Array };

/** Rows that each put one individual in one place. Both are numbered from 0, and `names` are those of the vertices. */
export interface Stays extends Omit<Rows, "source" | "target" | "arrival" | "end" | "via"> {
  who: Int32Array;
  place: Int32Array;
  /** The names that are not those of vertices: the individuals of moves, or the places of meetings. */
  otherNames: string[];
  /** Infinity where a stay has none. */
  end: Float64Array;
}

/** The stays that a network was made from, in no order and whatever its window. Those of moves are not held. */
export type StayRecord =
  | { readonly kind: "moves" }
  | {
      readonly kind: "meetings";
      /** By stay: the vertex, and the position of its place in `places`. */
      readonly who: Int32Array;
      readonly place: Int32Array;
      readonly places: readonly string[];
      /** By stay. An open start is -Infinity, and an open end Infinity. */
      readonly time: Float64Array;
      readonly end: Float64Array;
    };
