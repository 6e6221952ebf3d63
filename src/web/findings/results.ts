import type { CutResult, HoldoutResult, RunOptions } from "../../index.ts";
import { type Context, inReadersWords } from "../../internal.ts";
import type { Outcome, Results } from "./findings.ts";
import { drawOutbreak, type Scenario } from "./outbreak-story.ts";
import { permitFigures } from "./permits.ts";
import { risksOf } from "./risks.ts";
import type { Run } from "./run.ts";
import { tracesOf } from "./traces.ts";

function figuresOf(result: CutResult & Partial<HoldoutResult>): Outcome {
  const { plan: _plan, notes: _notes, certificate: _certificate, earlier: _earlier, ...figures } = result;
  return figures;
}

/** A run's figures, without its plan, its notes and whatever is too large to show. */
export async function resultsOf(scenario: Scenario, run: Run, context: Context, running: RunOptions): Promise<Results> {
  switch (run.kind) {
    case "cut":
      return { kind: run.kind, result: figuresOf(run.result) };
    case "verify": {
      const { notes: _, witness, ...result } = run.result;
      const drawn = witness && drawOutbreak(scenario, { ...witness, vertex: witness.source, reach: result.limit + 1 });
      return { kind: run.kind, result: { ...result, witness: drawn } };
    }
    case "compare": {
      const { notes: _, ...result } = run.result;
      return { kind: run.kind, result };
    }
    case "curve":
      return { kind: run.kind, result: { points: run.result.points, stopped: run.result.stopped } };
    case "trace":
      return { kind: run.kind, result: await tracesOf(scenario, run.result, running) };
    case "risk":
      return { kind: run.kind, result: risksOf(scenario, inReadersWords(run.result, context)) };
    case "allocate": {
      const { plan: _plan, notes: _notes, ...result } = run.result;
      return { kind: run.kind, result };
    }
    case "sentinels": {
      const { plan: _plan, notes: _notes, sentinels: _sentinels, ...result } = run.result;
      return { kind: run.kind, result };
    }
    case "permit":
      return { kind: run.kind, result: permitFigures(run.result, context) };
    case "policy": {
      const { plan: _plan, notes: _notes, worst: _worst, targeted, ...result } = run.result;
      const { standstill, wholeDays, ban = [], exempt = [], exemptArrival = [] } = run.options;
      const rule = {
        standstill,
        wholeDays,
        ban: [ban].flat(),
        exempt: [exempt].flat(),
        exemptArrival: [exemptArrival].flat(),
      };
      return { kind: run.kind, result: { ...result, rule, targeted: targeted && figuresOf(targeted) } };
    }
  }
}
