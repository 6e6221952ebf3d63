import type { Note } from "../../index.ts";
import type { CallError, Client } from "../calls.ts";
import type { Field } from "./form/field.ts";
import type { Settings } from "./form/spec.ts";
import type { Work } from "./work.ts";
import type { Engine } from "./worker/engine.ts";

/** What the parts of a workspace share. */
export interface Page {
  readonly engine: Client<Engine>;
  readonly work: Work;
  readonly settings: Settings;
  /** To be called after a change to the settings. It is `settled` unless the user is still typing. */
  changed(settled: boolean): void;
  /** A message of the library in the words of the form. */
  reword(text: string, withFolds?: boolean): string;
  /** Shows an error beside the field that mends it, which it gives, or else in `place`. */
  complain(error: CallError, place: HTMLElement): Pick<Field, "element" | "focus"> | undefined;
}

export const rewordNotes = (page: Page, notes: readonly Note[]): Note[] =>
  notes.map((note) => ({ ...note, text: page.reword(note.text, true) }));
