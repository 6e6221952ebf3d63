import { type Network, type Plan, type SpreadOptions, type Step, type Time, trace } from "../../index.ts";
import { cutKey } from "../../wording/words.ts";
import type { MapLayer, Projection } from "./geography.ts";

/** One vertex's largest outbreak, without a plan and with it. */
export interface OutbreakStory {
  vertex: string;
  /** False where outbreaks start only at listed vertices, and this is none of them. */
  isSource: boolean;
  before: DrawnOutbreak;
  after?: DrawnOutbreak;
  /** Where only the contacts before some time were at hand: that time. The outbreaks may then be larger. */
  until?: Time;
}

export interface DrawnOutbreak {
  /** Where it starts or, backward, ends. */
  vertex: string;
  reach: number;
  /** Whether the steps lead back in time, to where an infection can have come from. */
  backward?: boolean;
  /** The steps nearest in time to the vertex, in that order. `cut` marks those that the plan removes. */
  steps: (Step & { cut: boolean })[];
  /** Only where steps are left out: how many vertices the steps up to each of some times come to. */
  growth?: { time: Time; infected: number }[];
  map?: MapLayer;
}

/** What outbreaks are traced through. */
export interface Scenario {
  network: Network;
  spread: SpreadOptions;
  plan?: Plan;
  projection?: Projection;
}

const MAX_STEPS = 100;
const GROWTH_POINTS = 200;

export const timeValue = (time: Time): number => (typeof time === "number" ? time : Date.parse(time));

export function outbreakStory(scenario: Scenario, vertex: string): OutbreakStory {
  const { network, spread, plan } = scenario;
  return {
    vertex,
    isSource: spread.sources?.includes(vertex) ?? true,
    before: drawOutbreak(scenario, trace(network, { ...spread, vertex })),
    after: plan && outbreakLeft(scenario, vertex),
  };
}

export const outbreakLeft = (scenario: Scenario, vertex: string): DrawnOutbreak =>
  drawOutbreak(scenario, trace(scenario.network, { ...scenario.spread, vertex, plan: scenario.plan }));

export function drawOutbreak(
  { network, plan, projection }: Omit<Scenario, "spread">,
  { vertex, reach, steps, backward }: { vertex: string; reach: number; steps: Step[]; backward?: boolean },
): DrawnOutbreak {
  const inTime = inOrderOfTime(network.static ? timedByDepth(steps, backward) : steps, backward);
  const shown = inTime.slice(0, MAX_STEPS);
  const removes = removalTest(network, shown, plan);
  return {
    vertex,
    reach,
    backward,
    steps: shown.map((step) => ({ ...step, cut: removes(step) })),
    growth: steps.length > MAX_STEPS ? growthOf(vertex, inTime) : undefined,
    map: projection?.layer(
      new Set([vertex, ...inTime.map((step) => step.vertex)]),
      shown.map((step) => [step.via, step.vertex]),
      [vertex],
    ),
  };
}

/** By step: how many steps its walk has. */
export function depthsOf(steps: Step[]): number[] {
  const depths: number[] = [];
  for (const { after } of steps) depths.push(after < 0 ? 1 : depths[after] + 1);
  return depths;
}

/** A static graph has no times to draw along. */
function timedByDepth(steps: Step[], backward: boolean | undefined): Step[] {
  const depths = depthsOf(steps);
  return steps.map((step, position) => ({ ...step, time: (backward ? -1 : 1) * depths[position] }));
}

/** The steps at these positions, which include every step that one of them continues. */
export function reordered(steps: Step[], order: number[]): Step[] {
  const position = new Int32Array(steps.length);
  for (const [rank, step] of order.entries()) position[step] = rank;
  return order.map((step) => ({ ...steps[step], after: position[steps[step].after] ?? -1 }));
}

/** The sort is stable, so a step still follows the one that it continues. */
export function inOrderOfTime(steps: Step[], backward: boolean = false): Step[] {
  const times = steps.map(({ time }) => (backward ? -1 : 1) * timeValue(time));
  return reordered(
    steps,
    [...steps.keys()].sort((a, b) => times[a] - times[b]),
  );
}

function removalTest(
  { directed, static: isStatic }: Network,
  steps: Step[],
  plan: Plan | undefined,
): (step: Step) => boolean {
  if (!plan) return () => false;
  const names = new Set<string | undefined>(steps.flatMap(({ via, vertex }) => [via, vertex]));
  const timed = plan.kind === "contacts" && !isStatic;
  const near = plan.cuts.filter((cut) => names.has(cut.vertex ?? cut.source));
  const keys = new Set(near.map((cut) => cutKey({ ...cut, time: timed ? cut.time : undefined })));
  return ({ via, vertex, time }) => {
    if (plan.kind === "vertices") return keys.has(cutKey({ vertex: via })) || keys.has(cutKey({ vertex }));
    const has = (source: string, target: string): boolean =>
      keys.has(cutKey({ source, target, time: timed ? time : undefined }));
    return has(via, vertex) || (!directed && has(vertex, via));
  };
}

function growthOf(source: string, steps: Step[]): DrawnOutbreak["growth"] {
  const infected = new Set([source]);
  const every = Math.ceil(steps.length / GROWTH_POINTS);
  return steps.flatMap(({ vertex, time }, step) => {
    infected.add(vertex);
    return step % every === 0 || step === steps.length - 1 ? [{ time, infected: infected.size }] : [];
  });
}
