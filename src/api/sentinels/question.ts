import { question as allocation } from "../allocate/question.ts";
import { planOutput } from "../asking/outputs.ts";
import { sentinels } from "./sentinels.ts";

const DESCRIPTION = `Choose the vertices to test, so that outbreaks are small when they are found.

By default that is a forecast for the period that follows, shown with a backtest
beside rules of thumb. \`costs\` and \`protect\` list vertices, and a protected
vertex is never tested.`;

/** Sentinels are an allocation with another aim, so they share its figures and its words. */
export const question: typeof allocation = {
  ...allocation,
  description: DESCRIPTION,
  examples: {
    "Which 10 holdings to test next season?": "sentinels movements.csv --directed --budget 10 --out test.csv",
    "The best 10 for the recorded contacts, with a bound":
      "sentinels movements.csv --directed --budget 10 --for recorded",
  },
  calls: ["sentinels"],
  rows: { ...allocation.rows, budget: { help: "the most vertices or, with costs, the most that they may cost" } },
  run: sentinels,
  outputs: { out: planOutput("the sentinels", "to-test.csv", "those that do most first") },
};
