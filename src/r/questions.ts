import {
  type AllocateOptions,
  type AllocateResult,
  allocate,
  type CutOptions,
  type CutResult,
  curve,
  cut,
  type HoldoutOptions,
  holdout,
  type Network,
  type Plan,
  policy,
  type ReachOptions,
  reach,
  sentinels,
  simulate,
  verify,
  withAttributes,
} from "../index.ts";
import type { Question } from "./question.ts";
import { DataFrame, frameOf } from "./response.ts";
import { TRACING } from "./tracing.ts";

/** Ties the parts of a question to one type of result. The library checks the options itself. */
const question = <Options, Result>(parts: Question<Options, Result>): Question => parts as unknown as Question;

type Keeping = { keep?: string | readonly string[] };

/** The certificate goes into the saved work instead. */
function planFields(result: { plan: Plan }, network: Network, { keep }: Keeping): object {
  const { kind, cuts } = result.plan;
  const plan = { kind, cuts: withAttributes(network, cuts, keep) };
  return { ...result, plan, cut: kind, certificate: undefined, earlier: undefined };
}

const allocationFields = (result: AllocateResult, network: Network, options: AllocateOptions & Keeping): object => ({
  ...planFields(result, network, options),
  for: undefined,
  forPeriod: result.for,
});

export const QUESTIONS: Record<string, Question> = {
  reach: question({
    ask: (network, { keep: _, ...options }: ReachOptions & Keeping) => reach(network, options),
    fields(result, network, { keep }) {
      const rows = network.vertices.map((vertex, i) => ({ vertex, reach: result.reach[i] }));
      const { columns } = frameOf(withAttributes(network, rows, keep), ["vertex", "reach"]);
      return { ...result, reach: new DataFrame({ ...columns, reach: result.reach }) };
    },
  }),
  trace: question(TRACING),
  cut: question<(CutOptions | HoldoutOptions) & Keeping, CutResult>({
    ask: (network, options) => ("holdoutFrom" in options ? holdout(network, options) : cut(network, options)),
    fields: planFields,
    report: "cut",
    saved: "cut",
  }),
  verify: question({
    ask: verify,
    fields(result) {
      const { holds, limit, maxReach, cuts, cost, certifiedBound } = result;
      return {
        ...result,
        verdict: frameOf(
          [{ holds, limit, maxReach, cuts, cost, certifiedBound }],
          ["holds", "limit", "maxReach", "cuts", "cost", "certifiedBound"],
        ),
      };
    },
    report: "verify",
  }),
  curve: question({
    ask: curve,
    fields: (result) => ({ ...result, points: frameOf(result.points, ["limit", "cost", "lowerBound"]) }),
    report: "curve",
  }),
  simulate: question({
    ask: simulate,
    fields({ sizes, ...result }, { vertices }) {
      const source = Array.from(sizes.source, (vertex) => vertices[vertex]);
      return { ...result, sizes: new DataFrame({ ...sizes, source }) };
    },
  }),
  allocate: question({
    ask: allocate,
    fields: allocationFields,
    report: "allocate",
    saved: "allocate",
  }),
  sentinels: question({
    ask: sentinels,
    fields: allocationFields,
    report: "sentinels",
    saved: "sentinels",
  }),
  policy: question({
    ask: policy,
    fields: (result, network, options) => ({
      ...result,
      targeted: result.targeted && planFields(result.targeted, network, options),
    }),
    report: "policy",
  }),
};
