import { roundingFor } from "../bound/gap.ts";
import { MAX_TOTAL_SIZE, usualSize } from "../network/model.ts";
import { type CutFlags, cutEverything, type Problem, unitsOf } from "../network/problem.ts";
import { reachOfAll, reachWorkOf, summariseReach } from "../spread/all-reach.ts";
import { uses } from "../support/ablation.ts";
import { groupBy } from "../support/arrays.ts";
import { breathe, type Progress } from "../support/progress.ts";
import { closeGap, type GapOptions, type GapSolution } from "./close-gap.ts";
import { Incumbent, oneComponent } from "./incumbent.ts";
import { hasTimeToStart } from "./methods/method.ts";
import { solveIfEasy } from "./methods/paper-methods.ts";
import { defaultProvingWork, isLate, isOver } from "./planning.ts";
import { type Reduction, reduce } from "./reduce.ts";
import { STAGES } from "./schedule.ts";
import type { Solution } from "./solution.ts";
import { isDismantling } from "./static/parts.ts";
import { subplan, subproblemMaker, wholeProof, writeSubplan } from "./subproblem.ts";
import { firstPlan } from "./subtree.ts";
import { canTrack, isTooLargeToTrack } from "./tracking/track.ts";

export interface LimitOptions extends Omit<GapOptions, "solved" | "pass"> {
  /** A plan that holds, to start from. */
  start?: CutFlags;
  /** Whether time must be left before the deadline to rank and verify the plan. */
  final?: boolean;
}

/** The most work for trying exact methods on one component, and on all together for each contact. */
const EASY_WORK = 100_000;
const EASY_WORK_PER_CONTACT = 100;

/** Up to this many vertices × limit, a static graph is reduced as any other is. */
const SMALL_DISMANTLING = 1e6;
/** Under a horizon, the first plan takes up to a unit of work for each 25 of contacts × limit. Up to this many, it is always made. */
const MANY_WINDOWS = 50e6;

/** Reduces a problem that has a plan, solves its easy components exactly, and closes the gap on the rest. */
export async function solveForLimit(whole: Problem, options: LimitOptions): Promise<Solution> {
  const { limit } = whole;
  const tell = (progress: Progress): void => options.onProgress?.({ limit, ...progress });
  const started = options.effort.elapsed;
  const unreduced = await solveIfLarge(whole, { ...options, onProgress: tell });
  if (unreduced) return unreduced;
  const finding = { ...options, effort: options.effort.share(STAGES.limit.firstPlan) };
  const found = await firstPlan(whole, finding, (fraction) => tell({ stage: "Finding a first plan", fraction }));
  if (found && unitsOf(whole, found.plan) <= found.lowerBound) return found;
  const first = found ?? { plan: cutEverything(whole), lowerBound: 0, proof: [] };
  // Reducing, and then verifying and ranking, would each take about as long as all has so far.
  const isShort = options.final && options.effort.timed && options.effort.left < 2 * (options.effort.elapsed - started);
  if (isLate(options) || isShort) {
    const { start = first.plan } = options;
    const plan = unitsOf(whole, start) < unitsOf(whole, first.plan) ? start : first.plan;
    return { ...first, plan, isRough: unitsOf(whole, plan) > first.lowerBound };
  }

  tell({ stage: "Reducing the problem", cost: unitsOf(whole, first.plan), lowerBound: first.lowerBound });
  const reducing = { ...options, effort: options.effort.share(STAGES.limit.reducing) };
  const reduction = await reduce(whole, () => isOver(reducing));
  const { problem, contacts, componentOf } = reduction;
  const pass = options.final ? options.effort.elapsed - started : 0;
  const best = new Incumbent(problem.cost, reduction, first.plan);
  if (options.start) best.offer(options.start);
  const easy = await solveEasyComponents(reduction, best.plan, options);
  const isEasy = (contact: number): boolean => easy.isSolved[componentOf[problem.cuts.cutOf[contact]]] === 1;

  const partOf = subproblemMaker(problem);
  const solvePart = async (wanted: boolean, partOptions: GapOptions): Promise<GapSolution> => {
    const chosen = contacts.filter((contact) => isEasy(contact) === wanted);
    if (chosen.length === 0) return { plan: best.plan, lowerBound: 0, proof: [], proofBound: 0 };
    if (isLate(options)) return { plan: best.plan, lowerBound: 0, proof: [], proofBound: 0, isRough: true };
    const part = partOf(chosen);
    const components = {
      componentOf: part.cuts.map((cut) => componentOf[cut]),
      componentCount: reduction.componentCount,
    };
    const share = defaultProvingWork(chosen.length) / defaultProvingWork(whole.graph.time.length);
    const effort = partOptions.effort.share(partOptions.effort.timed ? STAGES.limit.search : share);
    const solution = await closeGap(part.problem, components, subplan(part, best.plan), { ...partOptions, effort });
    writeSubplan(part, solution.plan, best.plan);
    return { ...solution, proof: wholeProof(part, solution.proof) };
  };
  // An exact method leaves no certificate, so the easy components get a short run of the dual for that alone.
  const certified = await solvePart(true, {
    ...options,
    effort: options.effort.share(STAGES.limit.certifying),
    exact: false,
    solved: true,
    budget: undefined,
    onProgress: ({ fraction }) => tell({ stage: "Proving a bound", fraction }),
  });
  const hard = await solvePart(false, {
    ...options,
    pass,
    budget: options.budget === undefined ? undefined : options.budget - easy.cost,
    onProgress: ({ cost = 0, lowerBound = 0, ...progress }) => {
      const bound = Math.max(first.lowerBound, lowerBound + easy.cost);
      tell({ ...progress, cost: cost + easy.cost, lowerBound: bound });
    },
  });

  const proofBound = roundingFor(problem.cost)(certified.proofBound + hard.proofBound);
  return {
    plan: best.plan,
    lowerBound: Math.max(first.lowerBound, easy.cost + hard.lowerBound),
    proof: proofBound > first.lowerBound ? [...certified.proof, ...hard.proof] : first.proof,
    isRough: hard.isRough,
  };
}

/** Closes the gap on the whole where a first plan and a reduction, which follow every outbreak, would take too long. */
async function solveIfLarge(whole: Problem, options: LimitOptions): Promise<Solution | undefined> {
  const { limit, graph, rule, size } = whole;
  const { effort, pool, final } = options;
  const [started, unit, isStatic] = [effort.elapsed, usualSize(whole), isDismantling(whole)];
  const start = (): CutFlags => options.start ?? cutEverything(whole);
  if (rule.windowed && !rule.clocked && (graph.time.length * limit) / unit > Math.max(MANY_WINDOWS, 4 * effort.left)) {
    return closeGap(whole, oneComponent(whole), start(), { ...options, pass: final ? 0.7 * graph.time.length : 0 });
  }
  if (!isTooLargeToTrack(whole, effort.left) && !(isStatic && graph.vertexCount * limit > SMALL_DISMANTLING * unit))
    return undefined;
  // Measuring every source is quadratic where outbreaks are large. Where that is too slow, all count as over the limit.
  const isMeasured = reachWorkOf(whole) < Math.max(1e6, STAGES.limit.measuring * effort.left);
  const reach = isMeasured ? await reachOfAll(whole, { pool }) : size.map(() => MAX_TOTAL_SIZE + 1);
  const isSource = whole.isSource.map((listed, vertex) => Number(listed && reach[vertex] > limit));
  const capped = reach.map((own) => Math.min(own, limit));
  const { meanReach } = summariseReach(whole, capped);
  if (!isSource.includes(1) || (!isStatic && canTrack(whole, meanReach / unit, limit / unit))) return undefined;
  const gapOptions = { ...options, pass: final ? effort.elapsed - started : 0, isLarge: true };
  return { ...(await closeGap({ ...whole, isSource }, oneComponent(whole), start(), gapOptions)), isLarge: !isStatic };
}

/** Writes the best plan of every component that an exact method solves cheaply into `plan`. */
async function solveEasyComponents(
  { problem, contacts, componentOf, componentCount }: Reduction,
  plan: CutFlags,
  options: LimitOptions,
): Promise<{ isSolved: Uint8Array; cost: number }> {
  const { start, items } = groupBy(
    problem.cuts.cutOf.map((cut) => componentOf[cut]),
    componentCount,
    contacts,
  );
  const partOf = subproblemMaker(problem);
  const isSolved = new Uint8Array(componentCount);
  const scale = options.effort.timed ? 1 : Math.min(1, options.effort.left / 7e6);
  const work = scale * Math.min(EASY_WORK, (1e6 + EASY_WORK_PER_CONTACT * contacts.length) / componentCount);
  const patient = { ...options, effort: options.effort.share(STAGES.limit.easyComponents) };
  let cost = 0;
  for (let component = 0; uses("easy-components") && component < componentCount && !isOver(patient); component++) {
    await breathe();
    const own = items.subarray(start[component], start[component + 1]);
    // A path is solved in one step, and is worth more than the share, as no search would come close in the time.
    if (!hasTimeToStart(own.length, options.effort.share(STAGES.limit.easyPath))) continue;
    const part = partOf(own);
    const solution = await solveIfEasy(part.problem, Math.max(work, 2000), {
      signal: options.signal,
      effort: patient.effort,
    });
    if (!solution) continue;
    isSolved[component] = 1;
    cost += solution.lowerBound;
    writeSubplan(part, solution.plan, plan);
  }
  return { isSolved, cost };
}
