import { planOutput } from "../asking/outputs.ts";
import type { Question } from "../asking/question.ts";
import { allocate } from "./allocate.ts";
import { allocationDetails, firstChoices } from "./lines.ts";
import type { AllocateOptions, AllocateResult } from "./types.ts";
import { allocationAnswer } from "./words.ts";

const DESCRIPTION = `Spend a budget on the cuts that make the mean outbreak smallest.

By default that is a forecast for the period that follows, shown with a backtest
beside rules of thumb. For a guarantee about the worst outbreak, use cut.`;

export const question: Question<AllocateOptions, AllocateResult> = {
  description: DESCRIPTION,
  examples: {
    "Which 20 holdings to protect next season?":
      "allocate movements.csv --directed --cut vertices --budget 20 --out protect.csv",
    "Which 10 links mattered most for a mild infection?":
      "allocate movements.csv --directed --budget 10 --probability 0.3 --for recorded",
  },
  calls: ["allocate"],
  main: ["budget", "cut", "probability", "for", "timeLimit"],
  rows: { probability: { default: "1" } },
  lacks: ({ budget }) =>
    budget === undefined && "Give `budget`: how many to choose or, with costs, the most that they may cost.",
  stage: "Preparing",
  whenStopped: "Stopping with the best choice so far.",
  run: allocate,
  figures: ({ plan: _plan, notes: _notes, ...figures }) => figures,
  outputs: { out: planOutput("the plan", "to-protect.csv", "the cuts that do most first") },
  saves: true,
  reports: true,
  answer: allocationAnswer,
  details: allocationDetails,
  firstRows: firstChoices,
};
