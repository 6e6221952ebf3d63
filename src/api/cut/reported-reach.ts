import { type Model, totalSize, usualSize } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { Planning } from "../../plan/planning.ts";
import { STAGES } from "../../plan/schedule.ts";
import { reachOfAll, reachWorkOf, summariseReach } from "../../spread/all-reach.ts";
import { type MaxReach, maxReachOf, worthAThread } from "../../spread/max-reach.ts";
import { unlessAborted } from "../../spread/task.ts";
import { now, until } from "../../support/effort.ts";
import { sameDayReach } from "../reach/same-day.ts";

/** The most work for a maximum reach that is only reported, and that work for each second of a time limit. */
const MAX_WORK = 16e6;
const WORK_PER_ALLOWED_SECOND = 80_000;
const MIN_WORK = 300_000;

/**
 * The maxima that `cut` reports beside its plan. An abort must not lose the plan, so they have a bounded effort, and an
 * abort only lowers it. On a large network they are found on another thread, while the caller goes on.
 */
export class ReportedReach {
  readonly isAside: boolean;
  private readonly network: Network;
  private readonly run: Pick<Planning, "pool" | "onProgress"> & { aside: boolean };
  private readonly signal: AbortSignal | undefined;
  private readonly work: number;

  constructor(network: Network, model: Model, { pool, signal, onProgress }: Planning, timeLimit: number = Infinity) {
    this.network = network;
    this.signal = signal;
    this.isAside = worthAThread(model, pool);
    this.run = { pool, onProgress, aside: this.isAside };
    this.work = Math.min(MAX_WORK, Math.max(MIN_WORK, timeLimit * WORK_PER_ALLOWED_SECOND));
  }

  /** `sameDay` is given where same-day chains are known to raise the maximum. */
  before(model: Model): Promise<MaxReach & { sameDay?: number }> {
    const { network, run, work, signal } = this;
    const addSameDay = async (found: MaxReach): Promise<MaxReach & { sameDay?: number }> => {
      if (!found.exact || found.maxReach === totalSize(model)) return found;
      const chained = await sameDayReach(network, model, { ...run, work: work / 8 });
      return chained?.exact && chained.maxReach > found.maxReach ? { ...found, sameDay: chained.maxReach } : found;
    };
    const whole = unlessAborted(maxReachOf(model, { ...run, signal, work }).then(addSameDay), signal);
    const rough = (): Promise<MaxReach> => maxReachOf(model, { work: this.isAside ? 0 : MIN_WORK });
    return unwatched(whole.catch((error) => (signal?.aborted ? rough() : Promise.reject(error))));
  }

  /** The mean reach, where that takes only a small share of the effort, or a larger one if it `isNeeded`. */
  async meanBefore(model: Model, isNeeded: boolean = false): Promise<number | undefined> {
    if (this.signal?.aborted || reachWorkOf(model) > this.work / (isNeeded ? 0.5 : 4)) return undefined;
    return summariseReach(model, await reachOfAll(model, { pool: this.run.pool })).meanReach;
  }

  /** The maximum with same-day chains of what a plan leaves. */
  sameDayAfter(left: Model, limit: number): Promise<MaxReach | undefined> {
    const { network, run } = this;
    // Only where chains within a day make the outbreaks that are left large again does this work run out.
    const work = Math.max(
      this.work / 2,
      2 * network.contacts + (network.vertices.length * Math.min(1000, limit / usualSize(left))) / 10,
    );
    return unwatched(sameDayReach(network, left, { ...run, work }));
  }

  /** Waits for `sameDayAfter`. After an abort it waits only a moment, and the check then counts as unfinished. */
  async settled(chained: Promise<MaxReach | undefined>): Promise<MaxReach | undefined> {
    const boxed = chained.then((found) => ({ found }));
    const unfinished = { found: { maxReach: 1, exact: false, source: -1, start: 0 } };
    await until(boxed, this.signal);
    return ((await until(boxed, undefined, now() + STAGES.stopping.patience)) ?? unfinished).found;
  }
}

/** If the caller fails first, it closes the thread and never asks for this result. */
function unwatched<Result>(result: Promise<Result>): Promise<Result> {
  result.catch(() => {});
  return result;
}
