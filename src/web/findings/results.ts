import type { Results } from "./findings.ts";
import { drawOutbreak, type Scenario } from "./outbreak-story.ts";
import type { Run } from "./run.ts";

/** A run's figures, without its plan, its notes and whatever is too large to show. */
export function resultsOf(scenario: Scenario, run: Run): Results {
  switch (run.kind) {
    case "plan": {
      const { plan: _plan, notes: _notes, certificate: _certificate, earlier: _earlier, ...result } = run.result;
      return { kind: run.kind, result };
    }
    case "check": {
      const { notes: _, witness, ...result } = run.result;
      const drawn = witness && drawOutbreak(scenario, { ...witness, vertex: witness.source, reach: result.limit + 1 });
      return { kind: run.kind, result: { ...result, witness: drawn } };
    }
    case "curve":
      return { kind: run.kind, result: { points: run.result.points, stopped: run.result.stopped } };
  }
}
