import { planOutput, REMAINING } from "../asking/outputs.ts";
import type { Question } from "../asking/question.ts";
import { type PolicyOptions, type PolicyResult, policy } from "./policy.ts";
import { policyAnswer, policyDetails } from "./words.ts";

const DESCRIPTION = `Try a movement rule on the recorded contacts: what it delays or stops, and which
outbreaks it leaves possible. A standstill gets two figures: with the contacts
that it holds postponed, and with them never made.

A CONDITION is COLUMN=VALUE, or with !=, <, <=, > or >=. It may name a column of
the contacts, source.COLUMN and target.COLUMN of \`attributes\`, or distance in km.`;

export const question: Question<PolicyOptions, PolicyResult> = {
  description: DESCRIPTION,
  examples: {
    "A six-day standstill, except for slaughter and at markets":
      "policy movements.csv --directed --attributes holdings.csv --standstill 6d --exempt target.kind=abattoir --exempt-arrival target.kind=market",
    "No trade between regions":
      'policy movements.csv --directed --attributes holdings.csv --ban "source.region!=target.region"',
  },
  calls: ["policy"],
  main: ["standstill", "wholeDays", "ban", "exempt", "exemptArrival", "attributes", "compare"],
  rows: { compare: { onByDefault: true, help: "skip the search for the best cuts at the same cost" } },
  lacks: ({ standstill, ban }) =>
    (standstill ?? ban) === undefined && "There is no rule to try. Give `standstill`, `ban` or both.",
  stage: "Applying the rule",
  whenStopped: "Stopping the comparison.",
  run: policy,
  figures({ plan: _plan, notes: _notes, targeted, ...figures }) {
    if (!targeted) return figures;
    const { plan: _cuts, certificate: _certificate, notes: _itsNotes, ...comparison } = targeted;
    return { ...figures, targeted: comparison };
  },
  outputs: { out: planOutput("the stopped contacts", "stopped.csv", "as a plan"), remaining: REMAINING },
  reports: true,
  answer: policyAnswer,
  details: policyDetails,
};
