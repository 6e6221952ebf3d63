import type { Network } from "../../network/network.ts";
import type { Call } from "../../options/calls.ts";
import type { Row } from "../../options/row.ts";
import type { OptionName } from "../../options/table.ts";
import type { Input, ListOptions, ReadOptions } from "../../read/options.ts";
import type { Progress } from "../../support/progress.ts";
import type { Answer } from "../../wording/answer.ts";
import type { Asked } from "../../wording/asked.ts";
import type { Line } from "../../wording/lines.ts";
import type { Wording } from "../../wording/wording.ts";
import type { Table } from "../../write/table.ts";

/** What a result is worded and tabled with. */
export interface Context<Options = object> {
  network: Network;
  /** The options of the call, with those that saved work supplied. */
  options: Options & { keep?: string | readonly string[] };
  subject: Asked;
  words: Wording;
}

/** A file that can be made of a result: a table, or else text. */
export type Output<Options = object, Result = object> = {
  /** What it holds, to follow "write". */
  what: string;
  /** What help adds about it, such as its columns. */
  detail?: string;
  /** The name that a download or a shown command gives it. */
  fileName: string;
} & (
  | { table(result: Result, context: Context<Options>): Table }
  | { text(result: Result, context: Context<Options>): Iterable<string> }
);

/** Reads the file of one option. `given` is every option of the question, as it was given. */
export type Reader = (input: Input, options: ListOptions, given: Record<string, unknown>) => Promise<unknown>;

/** All that the front ends know of a question. */
export interface Question<Options = object, Result = object> {
  description: string;
  /** By purpose: the words of a command after "firebreak". */
  examples: Record<string, string>;
  /** The public functions behind it. It takes all their options, and those of reading. */
  calls: Call[];
  /** The options and outputs that its short help shows. */
  main: string[];
  /** Where an option means something narrower here than its row says. */
  rows?: Partial<Record<OptionName, Partial<Row>>>;
  /** For the files that only this question takes. */
  readers?: Partial<Record<OptionName, Reader>>;
  /** The files that name columns of the contacts. They are read first, and `columns` makes reading hold on to those. */
  readsFirst?: { files: OptionName[]; columns(options: Options): ReadOptions };
  /** Whether it is made of a study's scenarios, which can be kept in a folder and sent to a queue. */
  isStudy?: true;
  /** What must be given, if something is missing. It is asked before any file is read. */
  lacks?(given: Partial<Record<OptionName, unknown>>): string | false;

  /** What progress calls the work. */
  stage: string;
  /** What it says when it is stopped, if it then still has a result. */
  whenStopped?: string;
  /** Whether a stop at this point would leave a result that is worth waiting for. By default it always would. */
  hasBestSoFar?(progress: Progress): boolean;
  run(network: Network, options: Options): Promise<Result>;
  /** Missing where the result is a plain answer or a yes. */
  status?(result: Result): "no" | "undecided" | undefined;

  /** The keys of the JSON. Any `notes` among them are about the JSON itself, and join the others. */
  figures(result: Result, context: Context<Options>): object;
  /** By the name of the option that asks for each. The first is `out`. */
  outputs: Record<string, Output<Options, Result>>;
  /** Whether its results can be saved, and whether they have a report. */
  saves?: true;
  reports?: true;
  /** False where no table of its own has a row for a vertex or a cut, so that `keep` shapes only the report. */
  keeps?: false;
  /** The outputs, `report` among them, that would mislead for this result, and why. */
  withheld?(result: Result): { outputs: string[]; reason: string } | undefined;

  /** The result in words, for every front end. */
  answer(result: Result, context: Context<Options>): Answer;
  /** For terminals: the tables and trees that a page would draw. */
  details?(result: Result, context: Context<Options>): Line[];
  /** For terminals: the first rows of `out`, shown where nothing is written to a file. */
  firstRows?(result: Result, context: Context<Options>): Line[];
}
