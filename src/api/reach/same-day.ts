import { changedRule, type Model, totalSize } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY } from "../../network/time.ts";
import { largestOfAll, type MaxReach, maxReachActor, maxReachOf, worthAThread } from "../../spread/max-reach.ts";
import { type Run, runInSlices, unlessAborted } from "../../spread/task.ts";
import { formatNumber, type Note, sameTimeWords, warning } from "../../support/messages.ts";

/** The model with chains within one day, where the data may count in days and no shortest wait was chosen. */
export function sameDayModel(network: Network, model: Model): Model | undefined {
  const { graph, rule } = model;
  if (rule.waits.every(({ minWait }) => minWait !== undefined) || !mayCountDays(network)) return undefined;
  return { ...model, rule: changedRule(rule, graph.instants, ({ minWait = 0, maxWait }) => ({ minWait, maxWait })) };
}

const SAMPLE = 1000;

/** Days also come as local midnight with an offset, or mixed with hours. Then many contacts share one time of day. */
function mayCountDays({ timeKind, graph: { instants, time } }: Network): boolean {
  if (timeKind === "date") return true;
  if (timeKind === "number") return instants.every(Number.isInteger);
  const size = Math.min(SAMPLE, time.length);
  const counts = new Map<number, number>();
  for (let i = 0; i < size; i++) {
    const hour = instants[time[Math.floor((i * time.length) / size)]] % DAY;
    counts.set(hour, (counts.get(hour) ?? 0) + 1);
  }
  return 10 * Math.max(...counts.values()) >= size;
}

const relabelled = <Options extends Run>(run: Options): Options => ({
  ...run,
  onProgress: (progress) => run.onProgress?.({ ...progress, stage: "Checking same-day chains" }),
});

/** The maximum reach with same-day chains, where the default left them out of the network's model or of a plan's. */
export async function sameDayReach(
  network: Network,
  model: Model,
  run: Parameters<typeof maxReachOf>[1] & Run,
): Promise<MaxReach | undefined> {
  const chained = sameDayModel(network, model);
  return chained && maxReachOf(chained, relabelled(run));
}

/** A plan whose check ran out of work must not pass for safe. */
export function unfinishedCheckNotes(network: Network, found: MaxReach | undefined, limit: number): Note[] {
  if (!found || found.exact) return [];
  const finding =
    found.maxReach > limit
      ? `With them an outbreak under the plan reaches at least ${formatNumber(found.maxReach)}, which is OVER the limit of ${formatNumber(limit)}`
      : "There was no time to check whether the plan holds with them";
  const text = `Chains ${sameTimeWords(network)} are left out. ${finding}. Add \`minWait: 0\` to count them.`;
  return [warning("same-day-chains", text, { maxReach: found.maxReach, limit })];
}

/**
 * Adds the maximum reach of the `chained` model to a result, if it is higher. Where a thread is worth its start, the two
 * are found at the same time.
 */
export async function withSameDay<Result extends { maxReach: number }>(
  measure: () => Promise<Result>,
  chained: Model | undefined,
  run: Run,
): Promise<Result & { sameDay?: { maxReach: number } }> {
  if (!chained) return measure();
  const { pool, signal } = run;
  const add = (result: Result, { maxReach }: MaxReach) =>
    maxReach > result.maxReach ? { ...result, sameDay: { maxReach } } : result;
  if (pool && worthAThread(chained, pool)) {
    const finder = pool.thread(pool.size - 1).start(maxReachActor, undefined);
    return add(...(await unlessAborted(Promise.all([measure(), finder.call("within", chained, Infinity)]), signal)));
  }
  const result = await measure();
  if (result.maxReach === totalSize(chained)) return result;
  return add(result, await runInSlices(largestOfAll(chained), relabelled(run)));
}
