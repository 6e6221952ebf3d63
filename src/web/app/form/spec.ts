import { rowOf } from "../../../options/table.ts";

/** A file that was chosen before the page was reloaded. Browsers let no page open it again by itself. */
export interface AbsentFile {
  absent: string;
}

/** What a control holds. */
export type Setting = string | boolean | string[] | File | AbsentFile;
/** By the key of each field, which is the library's name for its option wherever there is one. */
export type Settings = Record<string, Setting | undefined>;
/** Options as the library names them, with a `File` where it takes a list that is yet to be read. */
export type Options = Record<string, unknown>;

export const isAbsent = (setting: Setting | undefined): setting is AbsentFile =>
  typeof setting === "object" && "absent" in setting;

/** The media type of a list that came out of saved work or the form, and so lies on no disk yet. */
export const UNPACKED_LIST = "text/csv;made=firebreak";

export const isUnpacked = (value: unknown): value is File => value instanceof File && value.type === UNPACKED_LIST;

export type Choice = [value: string, label: string, detail?: string, group?: string];

/** The choice that leaves it to Firebreak. */
export const automatic = (found?: string): Choice => ["", found ? `${found} (found)` : "Automatic"];

/** One field, as it should look under the present data and settings. */
export interface FieldSpec {
  /** `lines`, `menus` and `conditions` hold lists. Default: `text`. */
  control?: "text" | "lines" | "menu" | "menus" | "radios" | "tick" | "file" | "conditions";
  /** Default: what the table of options calls its option, as reports do. */
  label?: string;
  hint?: string;
  /** The title of the fold that it lies in. Without one it is always on show. */
  fold?: string;
  /** It opens a group of fields that belong side by side. */
  startsRow?: boolean;
  /** It has a row to itself, for a long label. */
  isWide?: boolean;
  placeholder?: string;
  choices?: Choice[];
  /** For conditions: values to propose for each column. */
  suggestions?: Record<string, string[]>;
  /** For lists: the words on the button that adds a row. */
  more?: string;
  /** For a file: makes a new one, which the user is then handed to keep. */
  make?: () => File;
  /** What it holds until it is changed. */
  initial?: string;
  /** What to say if it is left empty. */
  required?: string;
  /**
   * The options that its text stands for. Lists that several fields give are joined. It may throw a `CallError`.
   * Default: the text itself, under the field's key.
   */
  toOptions?: (text: string) => Options;
  /** Options of other names whose errors this field mends. */
  mends?: string[];
}

/** Fields in the order of the page. One that is left out is not on show, and has no effect. */
export type Specs = Record<string, FieldSpec | false | undefined>;

export type LabelledSpec = FieldSpec & { label: string };

export const specEntries = (specs: Specs): [string, LabelledSpec][] =>
  Object.entries(specs).flatMap(([key, spec]): [string, LabelledSpec][] =>
    spec ? [[key, { ...spec, label: spec.label ?? (rowOf(key) ?? rowOf(spec.mends?.[0] ?? ""))?.label ?? key }]] : [],
  );

/** For a field that only steers the form. */
export const noOptions = (): Options => ({});

/** Joins groups of fields. A key that one group leaves out may come in a later one. */
export const joinSpecs = (...groups: (Specs | false)[]): Specs =>
  Object.fromEntries(groups.flatMap((group) => (group ? specEntries(group) : [])));

export function inFold(fold: string, specs: Specs): Specs {
  return Object.fromEntries(specEntries(specs).map(([key, spec]) => [key, { ...spec, fold }]));
}
