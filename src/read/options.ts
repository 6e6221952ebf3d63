import type { NetworkOptions } from "../network/build.ts";
import type { Conditions } from "../network/conditions/parse.ts";
import type { KeepOptions } from "../network/contact-columns.ts";
import type { DateOrder, Network } from "../network/network.ts";
import type { Note } from "../support/messages.ts";

/** A file's content: text or bytes, never a path. */
export type Content = string | Uint8Array | ArrayBuffer | Blob;

/**
 * A file. Its `name` appears in messages, and the `size` of a stream, in bytes, lets progress be a fraction.
 * A workbook's own `sheet` wins over the option.
 */
export type Input =
  Content | { name: string; data: Content | AsyncIterable<Uint8Array>; size?: number; sheet?: string | number };

/** A column's name in any letter case, or its number from 1. `From|Origin` is the first of those that a file has. */
export type Column = string | number;

/** How a file is laid out. Each is worked out from the file unless it is given. */
export interface TableOptions {
  /** One character, or `tab` or `space`. */
  delimiter?: string;
  /** Such as `utf-8`, `windows-1252` or `iso-8859-2`. */
  encoding?: string;
  /** In a workbook: the sheet's name, or its number from 1. */
  sheet?: string | number;
  /** Settles dates such as 01/02/2024. */
  dateOrder?: DateOrder;
  /** The decimal mark, which settles numbers such as 1,234. */
  decimal?: "." | ",";
}

export interface ReadOptions extends NetworkOptions, TableOptions, KeepOptions {
  source?: Column;
  target?: Column;
  /** A vertex that a row passes on its way, such as a market. A row that names one is two contacts. */
  via?: Column;
  /** With `stays`: the individual and the place. */
  who?: Column;
  place?: Column;
  /** One column, or all those that form the time, such as `["year", "week"]` or `["date", "hour"]`. */
  time?: Column | readonly Column[];
  /** When a contact arrives, if later than its time. It is used only if named here, or called just `arrival`. */
  arrival?: Column | readonly Column[];
  /** When a contact ends, if it lasts. This needs `step`. */
  end?: Column | readonly Column[];
  /** How long it lasts, in place of `end`. A unit may follow the column, as in `"length in minutes"`. */
  duration?: Column;
  /** Texts that stand for no name or no time, such as `0`. Rows with one are left out and counted. */
  missing?: string | number | readonly (string | number)[];
  /** What each row adds to the cost of cutting it, or the attribute that gives the cost of cutting a vertex. */
  cost?: Column;
  /** Keep only the rows that meet every condition, such as `metres<=2`. Several `=` on one column are alternatives. */
  where?: Conditions;
  /** A table with a row for each vertex, in any format that contacts can have. */
  attributes?: Input;
  /** Its column that names the vertices. Default: `vertex`. */
  key?: Column;
  /** Leave out the rows that cannot be read, and count them. Default: refuse the file. */
  skipBadRows?: boolean;
}

export interface ListOptions extends TableOptions {
  /** The network that the list is about. Its names and times settle what the list alone leaves open. */
  network?: Network;
  /** Is told what reading assumed or noticed, such as text that is not UTF-8. */
  onNote?: (note: Note) => void;
}
