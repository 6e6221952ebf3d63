import type { Note, Progress, RunOptions, TestResult } from "../../../index.ts";
import { type Answered, askAsSaved, type QuestionName, run } from "../../../internal.ts";
import { sheetKey } from "../files.ts";
import type { Options } from "../form/spec.ts";
import type { Data, Question } from "../question.ts";
import { openSavedFile } from "../saved-settings.ts";
import { TYPED_TESTS, testsFile, withTypedTests } from "../typed-tests.ts";
import { chosenFiles } from "./chosen-files.ts";
import type { DataSet } from "./data-set.ts";
import { namesApart, plainOptions, withMarks } from "./page-input.ts";

export interface Asking {
  asked: Answered;
  /** What the command line would be given for the same. */
  data: Data;
}

/** Asks the form's question. `onStoppable` is called once it would have a result even when stopped. */
export async function askQuestion(
  dataSet: DataSet,
  { job, files, options: given, marked = [] }: Question,
  running: RunOptions,
  onStoppable?: () => void,
): Promise<Asking> {
  const notes: Note[] = [];
  const { [TYPED_TESTS]: typed, ...plain } = await plainOptions(given, notes);
  const data = { files, options: (typed ? { tests: [], ...plain } : plain) as Options };
  const prepared = await dataSet.prepare(job as QuestionName, data, running);
  const { network, options } = prepared;
  /** What was typed or ticked joins what was read, and the command gets it as `shown`. */
  const replace = (option: string, value: unknown, shown: unknown = value): void => {
    [options[option], data.options[option]] = [value, shown];
    delete data.options[sheetKey(option)];
  };
  if (options.vertex) replace("vertex", namesApart(network, [options.vertex].flat() as string[]));
  if (typed) {
    const tests = withTypedTests(options.tests as TestResult[], typed as string[]);
    replace("tests", tests, testsFile("all-tests.csv", tests));
  }
  const marks = withMarks(options, marked, notes);
  if (marks) replace("protect", marks.list, marks.file);
  const { whenStopped, hasBestSoFar } = prepared.question;
  if (whenStopped && !hasBestSoFar) onStoppable?.();
  options.onProgress = (progress: Progress): void => {
    if (hasBestSoFar?.(progress)) onStoppable?.();
    running.onProgress?.(progress);
  };
  const asked = await run(prepared);
  asked.result.notes.push(...notes);
  return { asked, data };
}

/** Gives the answer of saved work, checked again. */
export async function reopenQuestion(dataSet: DataSet, data: Data, file: File, running: RunOptions): Promise<Asking> {
  const { files, options } = chosenFiles(data);
  const { saved } = await openSavedFile(file);
  return { asked: await askAsSaved(files, saved, options, await dataSet.host(data, running)), data };
}
