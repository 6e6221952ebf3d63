import type { QuestionName } from "../internal.ts";

// What the R package sends, in the file request.json of the call's folder. r/R/encode.R writes it.

/** How the values of an R vector are meant. */
export interface VectorType {
  /** Dates count days, date-times and clocks seconds, and durations their `unit`. */
  type: "text" | "logical" | "number" | "date" | "datetime" | "clock" | "duration";
  unit?: string;
  /** Of date-times. */
  zone?: Zone;
  /** Of a column of date-times: whether all are at midnight in their zone. */
  days?: boolean;
  /** Set by the engine: the library is given what the clocks of this zone show, in place of the instants. */
  clock?: Zone;
}

/** The instants at which a zone's clocks change, and its offsets from UTC before and after them. All are seconds. */
export interface Zone {
  changes: number[];
  offsets: number[];
}

/** Numbers come as text, which keeps every digit and the infinities. */
export interface Vector extends VectorType {
  values: (string | null)[];
  /** The values as paths, where one starts with "~". */
  paths?: string[];
}

/** A data frame, whose values R sends only on demand. */
export interface Frame {
  type: "frame";
  id: number;
  name: string;
  rows: number;
  columns: (VectorType & { name: string })[];
}

/** Saved work or a certificate, as the text of its file. */
export interface Document {
  type: "document";
  text: string;
}

export type Argument = Vector | Frame | Document;

export interface Request {
  question: QuestionName;
  /** A data frame, or paths. */
  data: Vector | Frame;
  /** Those of a graph, which may have no contacts. */
  vertices?: Vector;
  /** By their names in R. */
  arguments: Record<string, Argument>;
  /** Those of the call that made a result which is given as `plan`, where that result has no saved work. */
  inherited?: Record<string, Argument>;
  /** Asks for the report of an earlier answer. Its result is in the file `state`, unless it is cheap to repeat. */
  report?: { call: string; fingerprint: string; arguments: Record<string, Argument> };
}
