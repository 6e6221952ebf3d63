import type { Model } from "../network/model.ts";
import { breathe, type RunOptions } from "../support/progress.ts";
import { type ActorType, Pool, threadsOption } from "../threads/pool.ts";
import { alarmOf, delayOf, sizeBy } from "./simulate-detection.ts";
import { type Measure, RandomOutbreaks } from "./simulate-outbreak.ts";
import type { Transmission } from "./transmission.ts";

export interface Experiment {
  model: Model;
  /** Every run is made under each of these. */
  measures: Measure[];
  /** By vertex: 1 if it is tested. Every measure but the first then gives the size at detection. */
  isSentinel?: Uint8Array;
  transmission: Transmission;
  seed: number;
}

/** By run: its source, and for each measure the size of its outbreak. */
export interface Runs {
  sources: Int32Array;
  sizes: Int32Array[];
  /** With sentinels: the delay until detection under the last measure, as from `delayOf`. Otherwise it is empty. */
  delays: Float64Array;
}

/** About 50 ms. */
const WORK_PER_SLICE = 120_000;
const WORK_PER_DRAW = 1.5;
/** With fewer slices, starting threads costs more than it saves. */
const SLICES_WORTH_THREADS = 10;

class Simulator {
  private readonly experiment: Experiment;
  private readonly outbreaks: RandomOutbreaks;

  constructor(experiment: Experiment) {
    this.experiment = experiment;
    this.outbreaks = new RandomOutbreaks(experiment.model, experiment.transmission);
  }

  /** Makes `count` runs from number `first` on, or as many of them as fit in the given work. */
  run(first: number, count: number, work: number = Infinity): Runs {
    const { outbreaks } = this;
    const { model, measures, isSentinel, seed } = this.experiment;
    const { search } = outbreaks;
    const { sources, sizes, delays } = emptyRuns(count, this.experiment);
    const stop = outbreaks.work + work;
    let made = 0;
    for (; made < count && outbreaks.work + made * WORK_PER_DRAW < stop; made++) {
      const draw = outbreaks.draw(seed, first + made);
      sources[made] = draw.source;
      for (let i = 0; i < measures.length; i++) {
        sizes[i][made] = measures[i] === measures[i - 1] ? search.size : outbreaks.size(draw, measures[i]);
        if (!isSentinel || i === 0) continue;
        const alarm = alarmOf(search, isSentinel);
        sizes[i][made] = sizeBy(search, model, alarm);
        delays[made] = delayOf(search, model.graph.instants, alarm);
      }
    }
    return {
      sources: sources.subarray(0, made),
      sizes: sizes.map((column) => column.subarray(0, made)),
      delays: delays.subarray(0, made),
    };
  }
}

export const simulator: ActorType<Experiment, Simulator> = {
  name: "simulator",
  create: (experiment) => new Simulator(experiment),
};

const emptyRuns = (count: number, { measures, isSentinel }: Experiment): Runs => ({
  sources: new Int32Array(count),
  sizes: measures.map(() => new Int32Array(count)),
  delays: new Float64Array(isSentinel ? count : 0),
});

/** Makes every run once for each measure. The result does not depend on the number of threads. */
export async function simulateRuns(experiment: Experiment, count: number, options: RunOptions): Promise<Runs> {
  const threads = threadsOption(options.threads);
  const runs = emptyRuns(count, experiment);
  let done = 0;
  const keep = (first: number, slice: Runs): void => {
    runs.sources.set(slice.sources, first);
    for (const [i, sizes] of slice.sizes.entries()) runs.sizes[i].set(sizes, first);
    if (experiment.isSentinel) runs.delays.set(slice.delays, first);
    done += slice.sources.length;
    options.onProgress?.({ stage: "Simulating outbreaks", fraction: done / count });
    options.signal?.throwIfAborted();
  };

  // The first slice shows how many runs fit in one.
  const local = new Simulator(experiment);
  keep(0, local.run(0, count, WORK_PER_SLICE));
  const sliceSize = done;
  let next = done;
  const takeSlices = async (run: (first: number, size: number) => Promise<Runs>): Promise<void> => {
    while (next < count) {
      const first = next;
      next = Math.min(count, first + sliceSize);
      keep(first, await run(first, next - first));
    }
  };
  const helpers = count < sliceSize * SLICES_WORTH_THREADS ? 0 : threads - 1;
  const pool = new Pool(threads);
  try {
    const remotes = Array.from({ length: helpers }, (_, thread) => pool.thread(thread).start(simulator, experiment));
    await Promise.all([
      ...remotes.map((remote) => takeSlices((first, size) => remote.call("run", first, size))),
      takeSlices((first, size) => breathe().then(() => local.run(first, size))),
    ]);
    return runs;
  } finally {
    next = count;
    pool.close();
  }
}
