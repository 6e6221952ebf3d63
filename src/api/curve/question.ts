import type { Question } from "../asking/question.ts";
import type { CurveOptions, CurveResult } from "../cut/types.ts";
import { curve } from "./curve.ts";
import { curveAnswer, curveDetails } from "./words.ts";

const LIMIT_COLUMNS = ["limit", "cost", "lowerBound"] as const;
const BUDGET_COLUMNS = ["budget", "cost", "limit", "meanReach", "bestRule"] as const;

export const question: Question<CurveOptions, CurveResult> = {
  description:
    "Show what each limit on outbreaks costs, beside a bound that no plan can beat, or what each budget buys, beside the best rule of thumb.",
  examples: {
    "Where do more cuts stop paying?": "curve movements.csv --directed --report curve.html",
    "What would 5, 10 or 20 vaccinations buy?": "curve movements.csv --directed --cut vertices --budgets 5,10,20",
    "Three limits, as a table": "curve movements.csv --directed --limits 5,10,20 --out curve.csv",
  },
  calls: ["curve"],
  main: ["limits", "budgets", "cut", "timeLimit"],
  stage: "Planning",
  whenStopped: "Stopping with the curve so far.",
  hasBestSoFar: ({ cost }) => cost !== undefined,
  run: curve,
  figures: ({ notes: _notes, ...figures }) => figures,
  outputs: {
    out: {
      what: "the curve",
      detail: `${LIMIT_COLUMNS}, or with \`budgets\` ${BUDGET_COLUMNS}`,
      fileName: "curve.csv",
      table({ points }, { options }) {
        const header = options.budgets ? BUDGET_COLUMNS : LIMIT_COLUMNS;
        return { header, rows: points.map((point) => header.map((column) => point[column])) };
      },
    },
  },
  reports: true,
  keeps: false,
  answer: curveAnswer,
  details: curveDetails,
};
