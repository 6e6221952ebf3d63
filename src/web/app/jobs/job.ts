import type { CutKind } from "../../../index.ts";
import type { Words } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import type { Options, Specs } from "../form/spec.ts";

/** The groups of the menu: when a job is needed. */
export const OCCASIONS = { outbreak: "During an outbreak", daily: "Day to day", ahead: "Planning ahead" };

/** One thing that a person comes to do, and the little that it has to ask. */
export interface Job {
  title(words: Words): string;
  purpose(words: Words): string;
  /** The words on the button that starts it. */
  action: string;
  /** The output that is its main download, if not the one that the question puts first. */
  output?: string;
  /** What its main download is called, if not as the command's help calls it. False puts it among the further ones. */
  download?: ((words: Words) => string) | false;
  /** The name of that download, where the question's own would mislead. */
  fileName?(context: Context): string | undefined;
  when: keyof typeof OCCASIONS;
  /** Whether it holds a plan of any kind against the cuts that the user has marked as impossible. */
  checksMarks?: true;
  /** Options that it always gives. */
  options?: Options;
  fields(context: Context): Specs;
  /** Where several fields make one option: the options, from what the fields gave. */
  finish?(options: Options): Options;
  /** What it cuts, if the user can mark cuts that must not be made. */
  cutKind?(context: Context): CutKind;
}
