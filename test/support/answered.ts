import { answered, loadQuestion } from "../../src/api/asking/index.ts";

/** A result of the library, as a front end would hold it after asking. */
export async function asAnswered(kind, network, options, result, display = {}) {
  return answered(
    { kind, question: await loadQuestion(kind), network, options, display, notes: [...network.notes] },
    result,
  );
}
