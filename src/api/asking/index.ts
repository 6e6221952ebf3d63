// How a front end asks a question. None of this is public.
export { isQuestion, loadQuestion, QUESTIONS, type QuestionName, type Run } from "../registry.ts";
export { witnessLines } from "../trace/tree.ts";
export {
  type Answered,
  answered,
  ask,
  askAsSaved,
  type Host,
  type Prepared,
  prepare,
  type Request,
  requireEnough,
  run,
} from "./ask.ts";
export { contextOf, forTerminal } from "./context.ts";
export { GivenFile, parseFile } from "./files.ts";
export { commandWords, flagFor, optionsOf } from "./options.ts";
export type { Context, Output, Question } from "./question.ts";
export { directionInWords, readingLines, summaryOf } from "./summary.ts";
export { outputText, savedText } from "./writing.ts";
