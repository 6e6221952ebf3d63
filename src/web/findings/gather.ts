import { breakDown, breakdownAttributes, type RunOptions, reach, simulate } from "../../index.ts";
import { horizonProfile, type PlanningOptions } from "../../internal.ts";
import { optionsFor } from "../../options/check.ts";
import { Allowance } from "./allowance.ts";
import { networkAfter, outDegrees } from "./contacts.ts";
import { type Evidence, type Findings, type Simulation, USUAL_PROBABILITY } from "./findings.ts";
import { nearbyCurve } from "./nearby-curve.ts";
import { networkDrawing } from "./network-drawing.ts";
import { outbreakLeft, outbreakStory, type Scenario } from "./outbreak-story.ts";
import { canCompare, partsOf } from "./parts.ts";
import { reachBands, sourcesOf } from "./reach-bands.ts";

/** `timeLimit` is the time for all the parts together. */
export type GatherOptions = RunOptions & { timeLimit?: number };

/** A scenario, and all else that its plan was made under. */
export type Setting = Scenario & { planning: PlanningOptions; keep?: string | readonly string[] };

const MAX_BREAKDOWNS = 4;

/** Works out the evidence part by part, the most telling first. */
export async function* gatherEvidence(
  setting: Setting,
  findings: Findings,
  options: GatherOptions,
): AsyncGenerator<Evidence> {
  const { network, plan, projection } = setting;
  const parts = partsOf(findings);
  const allowance = new Allowance(network, options);
  const announce = (stage: string): void => options.onProgress?.({ stage });

  if (parts.includes("breakdown") && plan) {
    const attributes = breakdownAttributes(network, setting.keep).slice(0, MAX_BREAKDOWNS);
    yield { breakdown: attributes.map((attribute) => breakDown(network, plan, attribute)) };
  }
  if (parts.includes("map") && plan) yield { map: projection?.planLayer(plan.cuts) };
  if (parts.includes("reach")) yield* worstCase(setting, findings, allowance, announce);

  if (parts.includes("horizons")) {
    announce("Trying other horizons");
    const horizons = await allowance.spend(
      { share: 0.4, indexings: 2, essential: true },
      async ({ signal }, seconds) => {
        const run = { signal, seconds: seconds / 3 };
        const before = await horizonProfile(network, setting.spread, run);
        const hasCuts = before && plan?.cuts.length;
        const after = hasCuts ? await horizonProfile(networkAfter(network, plan), setting.spread, run) : undefined;
        return { before, after };
      },
    );
    if (horizons) yield { horizons };
  }

  if (parts.includes("simulation")) {
    announce("Simulating outbreaks");
    for (const compare of canCompare(findings) ? [false, true] : [false]) {
      const simulation = await allowance.spend({ share: 0.3, indexings: 3 }, (run) =>
        simulatePlan(setting, USUAL_PROBABILITY, compare, run),
      );
      if (!simulation) break;
      yield { simulation };
    }
  }

  if (findings.kind === "cut") {
    announce(findings.result.limitLowerBound === undefined ? "Trying other limits" : "Trying other budgets");
    const hurried = options.timeLimit !== undefined || findings.result.stopped;
    const points = await allowance.spend({ share: 1, indexings: 6 }, (run, seconds) =>
      nearbyCurve(network, { ...setting.planning, ...run, timeLimit: hurried ? seconds : undefined }, findings),
    );
    if (points && points.length > 1) yield { curve: points };
  }
}

async function* worstCase(
  setting: Setting,
  findings: Findings,
  allowance: Allowance,
  announce: (stage: string) => void,
): AsyncGenerator<Evidence> {
  const { network, spread, plan } = setting;
  const essential = (indexings: number) => ({ share: 0.5, indexings, essential: true });

  announce("Measuring every outbreak");
  const sources = sourcesOf(network, spread.sources);
  const before = await allowance.spend(essential(1), (run) => reach(network, { ...spread, ...run }));
  const after =
    before &&
    plan &&
    (await allowance.spend(essential(2), (run) => reach(networkAfter(network, plan), { ...spread, ...run })));
  if (before) {
    const limit = "limit" in findings.result ? findings.result.limit : undefined;
    yield { reach: { ...reachBands(sources, before.reach, after?.reach, limit), sameDay: before.sameDay?.maxReach } };
  }

  announce("Drawing the worst outbreaks");
  const largestFirst = (sizes: Int32Array): string[] =>
    sources.toSorted((a, b) => sizes[b] - sizes[a]).map((vertex) => network.vertices[vertex]);
  const worstFirst = largestFirst(before?.reach ?? outDegrees(network));
  if (worstFirst.length === 0) return;
  const outbreak = await allowance.spend(essential(plan ? 4 : 1), () => {
    const story = outbreakStory(setting, worstFirst[0]);
    const isElsewhere = after && story.after && story.after.reach < after.maxReach;
    const worstLeft = isElsewhere ? outbreakLeft(setting, largestFirst(after.reach)[0]) : undefined;
    return { ...story, isWorst: before !== undefined, worstLeft };
  });
  if (outbreak) yield { outbreak };
  if (!partsOf(findings).includes("drawing")) return;
  const drawing = await allowance.spend(essential(2), ({ signal }) =>
    networkDrawing(network, { ...spread, signal }, worstFirst, plan),
  );
  if (drawing) yield { drawing };
}

export async function simulatePlan(
  { network, planning, plan }: Setting,
  probability: number,
  compare: boolean,
  run: RunOptions,
): Promise<Simulation> {
  const runs = network.contacts <= 30_000 ? 1000 : network.contacts <= 300_000 ? 500 : 100;
  const { sizes: _, ...result } = await simulate(
    network,
    optionsFor("simulate", { ...planning, ...run, plan, probability, runs, compare }),
  );
  return { probability, ...result };
}
