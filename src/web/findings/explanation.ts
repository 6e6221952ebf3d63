import { version } from "../../../package.json";
import {
  breakdownAttributes,
  type CutOptions,
  type Plan,
  type RunOptions,
  type VerifyOptions,
  withAttributes,
} from "../../index.ts";
import { type Answered, type Run, withSaved } from "../../internal.ts";
import { knownCuts } from "./contacts.ts";
import type { Evidence, Findings, Origin } from "./findings.ts";
import { type GatherOptions, gatherEvidence, type Setting, simulatePlan } from "./gather.ts";
import { Projection } from "./geography.ts";
import { lookUpStory, suggestVertices } from "./lookup.ts";
import type { OutbreakStory } from "./outbreak-story.ts";
import { canCompare } from "./parts.ts";
import { resultsOf } from "./results.ts";
import { spreadOf } from "./subject.ts";

/** The rest of a time limit is kept for writing the report. */
const EVIDENCE_SHARE = 0.7;

/** A run of any kind, with all that is worked out to show it. It needs no page. */
export class Explanation {
  readonly findings: Findings;
  readonly setting: Setting;
  /** What the answer's sentences were made from. */
  readonly worded: Pick<Answered, "result" | "context">;
  /** When the time limit of `gather` ends, on the clock of `performance`. */
  deadline = Infinity;

  private constructor(findings: Findings, setting: Setting, worded: Explanation["worded"]) {
    [this.findings, this.setting, this.worded] = [findings, setting, worded];
  }

  /** The signal stops only a trace. A search that it has stopped still has a result to show. */
  static async of(answered: Answered, origin: Origin, running: RunOptions = {}): Promise<Explanation> {
    const { question, result, context } = answered;
    const run = answered as unknown as Run;
    const network = result.earlier ?? answered.network;
    const options: CutOptions & { plan?: Plan } =
      run.kind === "verify" ? withSaved<VerifyOptions>("verify", network, run.options, []) : answered.options;
    // Refused requests are no contacts of the network, so nothing can be worked out on it for them.
    const hasOwnPlan = !(run.kind === "permit" && run.result.decisions);
    const ownPlan = hasOwnPlan ? result.plan : undefined;
    const plan = run.kind === "verify" ? knownCuts(network, options.plan as Plan) : ownPlan;
    const spread = spreadOf(network, options);
    const { subject } = context;
    const projection = origin.map === false || run.kind === "compare" ? undefined : Projection.of(network);
    const { costs, protect, protectWhere, seed, keep } = options;
    const setting: Setting = {
      // The spread has the network's own waits already, or replaces them.
      network: { ...network, defaults: undefined },
      spread,
      keep,
      projection,
      plan: plan?.cuts.length ? plan : undefined,
      planning: { ...spread, cut: subject.kind, costs, protect, protectWhere, seed },
    };
    const findings: Findings = {
      ...(await resultsOf(setting, answered, running)),
      subject: { ...origin, ...subject, version },
      answer: question.answer(result, context),
      notes: [...answered.notes, ...result.notes],
      plan: plan && { kind: plan.kind, cuts: withAttributes(network, plan.cuts, keep), count: plan.cuts.length },
      geography: projection?.geography,
      hasBreakdown: breakdownAttributes(network, keep).length > 0,
      evidence: {},
    };
    return new Explanation(findings, setting, { result, context });
  }

  /** Adds the evidence to the findings. `timeLimit` covers the writing of a report as well. */
  async gather({ onPart, ...options }: GatherOptions & { onPart?(part: Evidence): void } = {}): Promise<void> {
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
    const timeLimit = options.timeLimit && EVIDENCE_SHARE * options.timeLimit;
    for await (const part of gatherEvidence(this.setting, this.findings, { ...options, timeLimit })) {
      Object.assign(this.findings.evidence, part);
      onPart?.(part);
    }
  }

  /** A few names that contain the text. */
  suggest(text: string): string[] {
    return suggestVertices(this.setting.network, text);
  }

  story(name: string): OutbreakStory | undefined {
    return lookUpStory(this.setting, name);
  }

  /** Replaces the simulation by one with another chance of transmission, and perhaps with cuts that can fail. */
  async simulate(probability: number, signal?: AbortSignal, effectiveness?: number): Promise<Evidence> {
    const compare = this.setting.plan !== undefined && canCompare(this.findings);
    const run = { signal, effectiveness };
    const simulation = { ...(await simulatePlan(this.setting, probability, compare, run)), effectiveness };
    this.findings.evidence.simulation = simulation;
    return { simulation };
  }
}
