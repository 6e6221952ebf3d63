import type { RunOptions } from "../../index.ts";
import { type Answered, inReadersWords, type Run } from "../../internal.ts";
import type { Results } from "./findings.ts";
import { drawOutbreak, type Scenario } from "./outbreak-story.ts";
import { permitFigures } from "./permits.ts";
import { risksOf } from "./risks.ts";
import { tracesOf } from "./traces.ts";

/** What a page shows of a result. For most questions that is the figures of their JSON. */
export async function resultsOf(scenario: Scenario, answered: Answered, running: RunOptions): Promise<Results> {
  const { question, context } = answered;
  const run = answered as unknown as Run;
  switch (run.kind) {
    case "verify": {
      const { notes: _, witness, ...result } = run.result;
      const drawn = witness && drawOutbreak(scenario, { ...witness, vertex: witness.source, reach: result.limit + 1 });
      return { kind: run.kind, result: { ...result, witness: drawn } };
    }
    case "trace":
      return { kind: run.kind, result: await tracesOf(scenario, run.result, running) };
    case "risk":
      return { kind: run.kind, result: risksOf(scenario, inReadersWords(run.result, context)) };
    case "permit":
      return { kind: run.kind, result: permitFigures(run.result, context) };
    case "policy": {
      const { worst: _, ...result } = question.figures(run.result, context) as typeof run.result;
      const { standstill, wholeDays, ban = [], exempt = [], exemptArrival = [] } = run.options;
      const rule = {
        standstill,
        wholeDays,
        ban: [ban].flat(),
        exempt: [exempt].flat(),
        exemptArrival: [exemptArrival].flat(),
      };
      return { kind: run.kind, result: { ...result, rule } };
    }
    default:
      return { kind: run.kind, result: question.figures(run.result, context) } as Results;
  }
}
