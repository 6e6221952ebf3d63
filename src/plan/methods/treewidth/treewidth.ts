import type { CutFlags, Problem } from "../../../network/problem.ts";
import { FirebreakError, formatNumber } from "../../../support/messages.ts";
import { hasTimeToStart, type MethodOptions, named, type Watch } from "../method.ts";
import { MAX_STATES } from "./diagrams.ts";
import { eliminateCuts } from "./eliminate.ts";
import { minFill } from "./min-fill.ts";
import { readDecomposition } from "./read-decomposition.ts";
import { StepLimit, TooLarge } from "./step-limit.ts";

const MAX_STEPS = 30_000_000;
const STEPS_PER_ITEM = 200_000;

/** Theorems 5.4 and 6.7 of the paper: the best plan, and the width of the decomposition. No plan if it is stopped. */
export async function treewidthPlan(
  problem: Problem,
  options: MethodOptions,
): Promise<{ plan: CutFlags | undefined; width: number }> {
  const { graph, limit } = problem;
  const { order, width } =
    options.decomposition === undefined
      ? minFill(graph, 10_000_000 + 100 * graph.vertexCount)
      : readDecomposition(options.decomposition, options.network);
  try {
    return { plan: await eliminateCuts(problem, order, new StepLimit(MAX_STEPS, STEPS_PER_ITEM), options), width };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const limits = `${formatNumber(MAX_STATES)} states for one cut, or ${formatNumber(STEPS_PER_ITEM)} steps for each cut and outbreak and ${formatNumber(MAX_STEPS)} to spare`;
    throw new FirebreakError(
      `${named("treewidth")} has too many ${error.cause} on a decomposition of width ${formatNumber(width)} at the limit of ${formatNumber(limit)}. It stops at ${limits}. Use ${named("exact")} or ${named("auto")}.`,
      { code: "limit", option: "method" },
    );
  }
}

/** Past this width, the programme seldom ends soon. */
const EASY_WIDTH = 6;
/** A network this thin may take as long as it likes, so long as each cut and outbreak is cheap. */
const THIN_WIDTH = 2;
const THIN_STEPS_PER_ITEM = 2000;
const STEPS_PER_MICROSECOND = 10;

/** The best plan, if about `work` microseconds find it or the network is thin. */
export async function treewidthPlanIfEasy(problem: Problem, work: number, watch: Watch): Promise<CutFlags | undefined> {
  const { graph } = problem;
  const steps = STEPS_PER_MICROSECOND * work;
  const maxWidth = 200 * problem.cuts.count <= steps ? EASY_WIDTH : THIN_WIDTH;
  // A graph of width w has fewer than w pairs for each vertex.
  if (graph.edgeSource.length > maxWidth * graph.vertexCount) return undefined;
  if (!hasTimeToStart(graph.time.length, watch.effort)) return undefined;
  const { order, width } = minFill(graph, work + 8 * graph.vertexCount);
  if (width > maxWidth) return undefined;
  const stepLimit = new StepLimit(steps, width <= THIN_WIDTH ? THIN_STEPS_PER_ITEM : 0);
  return eliminateCuts(problem, order, stepLimit, watch).catch((error) => {
    if (error instanceof TooLarge) return undefined;
    throw error;
  });
}
