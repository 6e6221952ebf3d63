import type { Tests } from "./incursion.ts";

/** The error is judged on so many of the highest risks, those of the positives aside. */
const JUDGED = 20;
/** Their usual standard error, and the largest, beyond which the risks are not to be trusted. */
const MOST_ERROR = { usual: 0.06, largest: 0.2 };
const LEAST_OUTBREAKS = 100;

/** How many outbreaks were sampled, the usual standard error among the highest risks, and whether that will do. */
export interface Convergence {
  outbreaks: number;
  error: number;
  converged: boolean;
}

/** `risks` and `errors` are by vertex. */
export function convergenceOf(tests: Tests, risks: Float64Array, errors: Float64Array, outbreaks: number): Convergence {
  const positives = new Set(tests.vertex.filter((_, test) => tests.positive[test] === 1));
  const judged = [...risks.keys()]
    .filter((vertex) => risks[vertex] > 0 && !positives.has(vertex))
    .sort((a, b) => risks[b] - risks[a])
    .slice(0, JUDGED)
    .map((vertex) => errors[vertex]);
  const error = Math.hypot(...judged) / Math.sqrt(Math.max(1, judged.length));
  const agree = error <= MOST_ERROR.usual && judged.every((own) => own <= MOST_ERROR.largest);
  return { outbreaks, error: Number(error.toFixed(3)), converged: agree && outbreaks >= LEAST_OUTBREAKS };
}
