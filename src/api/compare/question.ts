import { readPlan } from "../../read/lists.ts";
import type { Question } from "../asking/question.ts";
import { compare } from "./compare.ts";
import { readDiseases, readMeasures } from "./read.ts";
import type { CompareOptions, CompareResult, ComparisonRow } from "./types.ts";
import { compareAnswer, compareDetails } from "./words.ts";

const DESCRIPTION = `Try named measures against named diseases, on the same simulated outbreaks, and
set what each prevents beside the burden that it brings.

\`measures\` has a row for each measure, with its name and any of: standstill,
wholeDays, ban, exempt, exemptArrival; test and sensitivity; allocate (how many
to protect) or plan, and effectiveness; permit (the limit of a permit desk).
\`diseases\` has name, probability and any of: dose, per, minWait, maxWait,
horizon, basis.`;

const isCondition = (value: unknown): value is string => typeof value === "string" && /.[=<>≠≤≥]/.test(value);

/** An interval takes two columns. */
function cellsOf({ beatenBy, ...row }: ComparisonRow): [column: string, cell: string | number | boolean][] {
  const cells = Object.entries(row).flatMap(([key, value]): [string, string | number | boolean][] =>
    Array.isArray(value) ? value.map((end, i) => [key.replace("Interval", i ? "High" : "Low"), end]) : [[key, value]],
  );
  return [...cells, ["beatenBy", beatenBy.join("; ")]];
}

export const question: Question<CompareOptions, CompareResult> = {
  description: DESCRIPTION,
  examples: {
    "A brief of two pages":
      "compare movements.csv --directed --attributes holdings.csv --measures measures.csv --diseases diseases.csv --report brief.html",
    "With a plan made on the first half year":
      "compare movements.csv --directed --attributes holdings.csv --measures measures.csv --diseases diseases.csv --plans cuts.csv --holdout-from 2023-07-01",
  },
  calls: ["compare"],
  main: ["measures", "diseases", "plans", "holdoutFrom", "attributes", "runs"],
  rows: {
    holdoutFrom: {
      help: "judge every measure on the contacts from T on, and choose on those before",
      default: "the later half if a measure has allocate, or else all",
    },
    runs: { help: "how many outbreaks for each measure and disease", default: "5,000" },
  },
  readers: {
    measures: readMeasures,
    diseases: readDiseases,
    plans: async (input, options) => ({ ...(await readPlan(input, options)), name: (input as { name: string }).name }),
  },
  readsFirst: {
    files: ["measures", "diseases"],
    // Reading holds every column that a ban names, and leaves a wrong name to be refused with its measure or disease.
    columns: ({ measures, diseases }) => ({
      ban: [
        ...measures.flatMap(({ ban, exempt, exemptArrival, test }) => [ban, exempt, exemptArrival, test].flat()),
        ...diseases.map(({ dose }) => dose && `${dose}=0`),
      ].filter(isCondition),
    }),
  },
  isStudy: true,
  lacks: ({ measures, diseases }) =>
    !(measures && diseases) &&
    "Give `measures` and `diseases`: two tables, with a row for each measure and each disease.",
  stage: "Comparing",
  run: compare,
  figures: ({ notes: _notes, ...figures }) => figures,
  outputs: {
    out: {
      what: "the comparison",
      detail: "a row for each disease and measure",
      fileName: "comparison.csv",
      table: ({ rows }) => ({
        header: cellsOf(rows[0]).map(([column]) => column),
        rows: rows.map((row) => cellsOf(row).map(([, cell]) => cell)),
      }),
    },
  },
  reports: true,
  keeps: false,
  answer: compareAnswer,
  details: compareDetails,
};
