import { formatJson } from "../../support/json.ts";
import { planOutput, REMAINING } from "../asking/outputs.ts";
import type { Question } from "../asking/question.ts";
import { type HoldoutOptions, holdout } from "../evaluate/holdout.ts";
import { cut } from "./cut.ts";
import { cutDetails, firstCuts } from "./lines.ts";
import type { CutOptions } from "./types.ts";
import { cutAnswer, type PlanResult } from "./words.ts";

const DESCRIPTION = `Find a plan of cuts, verify it, and bound how much better any plan could be.

With \`maxReach\`: the cheapest plan that keeps every outbreak within that limit.
With \`budget\`: the smallest limit that this budget buys.
With both: is there such a plan? The answer is yes, no or unknown.`;

export const question: Question<CutOptions | HoldoutOptions, PlanResult> = {
  description: DESCRIPTION,
  examples: {
    "Keep every outbreak to 10 holdings": "cut movements.csv --directed --max-reach 10 --out cuts.csv",
    "With a proof and a report":
      "cut movements.csv --directed --max-reach 5% --certificate proof.json --report plan.html",
    "The best use of 20 vaccinations": "cut ward.csv --cut vertices --budget 20 --out vaccinate.csv",
    "Would it have worked from July on?": "cut movements.csv --directed --max-reach 10 --holdout-from 2023-07-01",
  },
  calls: ["cut", "holdout"],
  main: ["maxReach", "budget", "cut", "timeLimit", "save"],
  lacks: ({ maxReach, budget }) =>
    (maxReach ?? budget) === undefined &&
    "Give `maxReach` (the largest outbreak allowed), `budget` (the most cuts), or both.",
  stage: "Planning",
  whenStopped: "Stopping with the best plan so far.",
  hasBestSoFar: ({ cost }) => cost !== undefined,
  run: (network, options) => ("holdoutFrom" in options ? holdout(network, options) : cut(network, options)),
  status: ({ answer }) => (answer === "unknown" ? "undecided" : answer === "no" ? "no" : undefined),
  figures: ({ plan: _plan, certificate: _certificate, earlier: _earlier, notes: _notes, ...figures }) => figures,
  outputs: {
    out: planOutput("the plan", "plan.csv", "the cuts that matter most first"),
    certificate: {
      what: "the proof of the bound",
      detail: "for verify to check",
      fileName: "certificate.json",
      text: ({ certificate }) => formatJson(certificate),
    },
    remaining: REMAINING,
  },
  saves: true,
  reports: true,
  withheld: ({ answer = "yes" }) =>
    answer === "yes"
      ? undefined
      : { outputs: ["out", "remaining", "report"], reason: "No plan within the budget is known" },
  answer: cutAnswer,
  details: cutDetails,
  firstRows: firstCuts,
};
