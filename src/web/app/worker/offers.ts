import { plainWords } from "../../../wording/words.ts";
import type { Question } from "../question.ts";
import type { Asking } from "./asking.ts";

/** A file that can be made of a result. */
export interface Offer {
  /** Its name among the question's outputs. */
  name: string;
  what: string;
  fileName: string;
  isTable: boolean;
  isMain: boolean;
}

/** The outputs of a question that this result has. */
export function offersOf({ asked, data }: Asking, wanted: Pick<Question, "output" | "fileName">): Offer[] {
  const { question, result, context } = asked;
  const names = Object.keys(question.outputs);
  const withheld = question.withheld?.(result)?.outputs ?? [];
  return names
    .filter((name) => !withheld.includes(name) && !question.lacks?.({ ...data.options, [name]: true }))
    .map((name) => {
      const [output, isMain] = [question.outputs[name], name === (wanted.output ?? names[0])];
      const what = plainWords(output.what, context.subject.noun);
      const fileName = (isMain && wanted.fileName) || output.fileName;
      return { name, what, fileName, isTable: "table" in output, isMain };
    });
}
