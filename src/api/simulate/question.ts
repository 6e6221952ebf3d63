import { COSTS } from "../../options/calls.ts";
import { warning } from "../../support/messages.ts";
import type { Question } from "../asking/question.ts";
import { type SimulateOptions, type SimulateResult, simulate } from "./simulate.ts";
import { simulateAnswer, simulateDetails } from "./words.ts";

export const question: Question<SimulateOptions, SimulateResult> = {
  description: "Simulate outbreaks from random sources, with and without a plan, to see what a typical one does.",
  examples: {
    "What does the plan do for a typical outbreak?":
      "simulate movements.csv --directed --plan cuts.csv --probability 0.5",
    "Is it better than rules of thumb?":
      "simulate movements.csv --directed --plan cuts.csv --probability 0.5 --compare",
    "How soon would these tests find an outbreak?":
      "simulate movements.csv --directed --sentinels test.csv --probability 0.5",
  },
  calls: ["simulate"],
  main: ["probability", "plan", "saved", "sentinels", "runs", "compare"],
  rows: {
    plan: { help: "also make each run under this plan, with the same draws" },
    compare: { help: "spend the plan's cost by rules of thumb too: at random, by degree, contacts or chains" },
  },
  lacks: ({ probability, saved }) =>
    (probability ?? saved) === undefined &&
    "Give `probability`, the chance that one contact transmits. For 30%, give 0.3.",
  stage: "Simulating",
  async run(network, options) {
    const result = await simulate(network, options);
    const idle = options.compare ? [] : Object.keys(options).filter((option) => option in COSTS);
    const notes = idle.map((option) =>
      warning("idle-option", `\`${option}\` has no effect without \`compare\`.`, { option }),
    );
    return { ...result, notes: [...notes, ...result.notes] };
  },
  figures: ({ sizes: _sizes, notes: _notes, ...figures }) => figures,
  outputs: {
    out: {
      what: "each run's sizes",
      detail: "run,source,before,after",
      fileName: "runs.csv",
      table: ({ sizes: { source, before, after } }, { network }) => ({
        header: ["run", "source", "before", ...(after ? ["after"] : [])],
        rows: Array.from(source, (vertex, run) => [
          run + 1,
          network.vertices[vertex],
          before[run],
          ...(after ? [after[run]] : []),
        ]),
      }),
    },
  },
  keeps: false,
  answer: simulateAnswer,
  details: simulateDetails,
};
