import type { Question } from "../asking/question.ts";
import { traceTable } from "../trace/tables.ts";
import { witnessLines } from "../trace/tree.ts";
import { type VerifyOptions, type VerifyResult, verify } from "./verify.ts";
import { verifyAnswer } from "./words.ts";

export const question: Question<VerifyOptions, VerifyResult> = {
  description:
    "Check that a plan keeps every outbreak within a limit, or show one that passes it. Give `saved`, or give `plan` and `maxReach` with the direction and waits that the plan was made for.",
  examples: {
    "Check what cut --save wrote": "verify movements.csv --saved work.json",
    "Does it hold from July on?": "verify movements.csv --saved work.json --from 2023-07-01",
    "Check a plan from anywhere, and a proof":
      "verify movements.csv --directed --plan cuts.csv --max-reach 10 --certificate proof.json",
  },
  calls: ["verify"],
  main: ["saved", "plan", "maxReach", "certificate"],
  lacks: ({ saved, plan, maxReach }) =>
    saved === undefined &&
    (plan === undefined || maxReach === undefined) &&
    "Give `plan` (the cuts) and `maxReach` (the largest outbreak allowed), or `saved`.",
  stage: "Verifying",
  run: verify,
  status: ({ holds, certificateFault }) => (holds && !certificateFault ? undefined : "no"),
  figures: ({ notes: _notes, ...figures }) => figures,
  outputs: {
    out: {
      what: "the witness",
      detail: "the steps of an outbreak that passes the limit, if any",
      fileName: "witness.csv",
      table: ({ witness }) => traceTable({ steps: witness?.steps ?? [] }),
    },
  },
  reports: true,
  keeps: false,
  answer: verifyAnswer,
  details: ({ witness }) => (witness ? witnessLines(witness, "an outbreak that passes the limit") : []),
};
