import { AMOUNT } from "../../options/kinds.ts";
import { readTests } from "../../read/test-results.ts";
import type { Question } from "../asking/question.ts";
import { lacksZones, ZONE_OUTPUTS, zonesInJson } from "../zones/outputs.ts";
import { risk } from "./risk.ts";
import { riskTable, visitTable } from "./tables.ts";
import type { RiskOptions, RiskResult } from "./types.ts";
import { inReadersWords, riskAnswer, riskDetails } from "./words.ts";

const DESCRIPTION = `Estimate from today's test results which vertices are infected, where the
infection came in, and whom to visit first. Unlike tracing, it uses negative
results too, and finds the other customers of a likely source. The next day,
add the new results to the tests and ask again.`;

export const question: Question<RiskOptions, RiskResult> = {
  description: DESCRIPTION,
  examples: {
    "Whom should eight teams visit tomorrow?":
      "risk movements.csv --directed --min-wait 0 --tests tests.csv --budget 8",
    "With a test that misses one in ten, and a report":
      "risk movements.csv --directed --min-wait 0 --tests tests.csv --sensitivity 0.9 --horizon 60d --report risk.html",
  },
  calls: ["risk"],
  main: ["tests", "budget", "probability", "sensitivity", "specificity", "horizon", "visits"],
  rows: {
    budget: { help: "how many untested vertices to list for a visit", default: "10", label: "Visits" },
    effort: {
      ...{ value: "N", range: AMOUNT, label: "Effort", default: "1" },
      help: "sample N times as long; four times halves the error",
    },
    probability: { default: "weighed by the tests" },
    horizon: {
      help: "the infection came at most D before the first positive test, such as 21d",
      default: "at any time",
    },
    uncounted: { help: "the vertices that meet this, such as kind=abattoir, are neither counted nor visited" },
  },
  readers: { tests: readTests },
  lacks: (given) =>
    given.tests ? lacksZones(given) : "Give `tests`: a table with a vertex, a time and a result in each row.",
  stage: "Estimating risks",
  run: risk,
  figures(result, context) {
    const { notes: _notes, zones, ...figures } = inReadersWords(result, context);
    return { ...figures, ...zonesInJson(zones) };
  },
  outputs: {
    out: {
      what: "each vertex's risk",
      detail: "vertex,risk,origin and more, riskiest first",
      fileName: "risks.csv",
      table: (result, context) => riskTable(inReadersWords(result, context)),
    },
    visits: {
      what: "the visit list",
      detail: "with each reason and likeliest chain",
      fileName: "visits.csv",
      table: (result, context) => visitTable(inReadersWords(result, context)),
    },
    ...ZONE_OUTPUTS,
  },
  reports: true,
  answer: riskAnswer,
  details: riskDetails,
};
