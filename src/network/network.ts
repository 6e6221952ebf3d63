import type { GivenOptions } from "../options/given.ts";
import type { Note } from "../support/messages.ts";
import type { Attributes } from "./attributes.ts";
import type { ContactColumns } from "./contact-columns.ts";
import { firstPassing, type Graph } from "./graph.ts";
import type { StayRecord } from "./rows.ts";
import type { Precision, Time, TimeKind, WaitOptions } from "./time.ts";

/** Timed contacts between named vertices. It is immutable plain data, so it can be posted to a worker. */
export interface Network {
  /** The names of the vertices, in the order that results by vertex use. */
  readonly vertices: readonly string[];
  /** How many distinct contacts there are, without self-contacts. */
  readonly contacts: number;
  readonly directed: boolean;
  readonly timeKind: TimeKind;
  /** The times of the first and the last contact, if there are any. */
  readonly period?: { readonly first: Time; readonly last: Time };
  /** Where dates name no day: the period that each stands for. It is held as that period's first day. */
  readonly precision?: Precision;
  /** Whether it is a graph without times, whose contacts are all at the time 0. */
  readonly static?: boolean;
  /** The waits that were given with it. A question that gives none of its own uses these. */
  readonly defaults?: WaitOptions;
  readonly attributes?: Attributes;
  /** The attribute that the option `cost` named, which prices vertices. */
  readonly costAttribute?: string;
  /** What reading assumed or noticed. */
  readonly notes: readonly Note[];
  /** Where the network came from, if it was read from files. */
  readonly reading?: Reading;
  /** @internal Where contacts came from rows that last: the time from one to the next, on the scale of the times. */
  readonly step?: number;
  /** @internal Where contacts came from stays. */
  readonly stays?: StayRecord;
  /** @internal */
  readonly given?: GivenOptions;
  /** @internal */
  readonly graph: Graph;
  /** @internal */
  readonly contactColumns?: ContactColumns;
  /** @internal The sums of a cost column. They differ in total only where a row stands for many contacts. */
  readonly rowCosts?: { readonly byContact: Float64Array; readonly edgeShareByContact: Float64Array };
}

/** The order of day, month and year in a date. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** The column that gives each part of a contact: its name, or its number from 1 where there is no header. */
export type Columns = Partial<
  Record<
    "source" | "target" | "via" | "who" | "place" | "time" | "arrival" | "end" | "duration" | "cost",
    string | number
  >
>;

/** What was read. Where files differ, `columns` and `dateOrder` are those of the first. */
export interface Reading {
  readonly files: readonly string[];
  readonly columns: Columns;
  /** All the columns of each time that is spread over several. `columns` has the first. */
  readonly joined?: Partial<Record<"time" | "arrival" | "end", readonly (string | number)[]>>;
  /** The names of all columns, if there is a header. */
  readonly header?: readonly string[];
  /** All rows of data, those that were skipped or filtered out included. */
  readonly rows: number;
  /** The bad rows that `skipBadRows` left out, and the rows that `missing` did. */
  readonly skippedRows: number;
  /** The rows that `where` left out. */
  readonly filteredRows: number;
  /**
   * Where rows are single contacts, and neither stays nor lasting: those that lead from a vertex to itself, those outside
   * `from` and `until`, and those that repeat another. With the skipped, the filtered and the network's contacts, they add
   * up to `rows + viaRows`.
   */
  readonly selfRows?: number;
  readonly outsideRows?: number;
  readonly repeatedRows?: number;
  /** The rows that name a vertex under `via`, and so count twice. */
  readonly viaRows?: number;
  /** How dates such as 01/02/2024 were read, if there were any. */
  readonly dateOrder?: DateOrder;
  /** A column that seems to hold arrivals, but was not used. */
  readonly unusedArrival?: string;
}

const DIGITS = /^\d+$/;

/** Names of digits come first, shortest first, so that 9 precedes 10. No locale is involved. */
export const nameRank = (name: string): number => (DIGITS.test(name) ? name.length : 2 ** 30);

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The number of the vertex with this name, or -1. */
export function findVertex({ vertices }: Pick<Network, "vertices">, name: string): number {
  const rank = nameRank(name);
  const vertex = firstPassing(
    vertices.length,
    (v) => (nameRank(vertices[v]) - rank || compareText(vertices[v], name)) >= 0,
  );
  return vertices[vertex] === name ? vertex : -1;
}
