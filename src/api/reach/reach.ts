import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { reachOfAll, summariseReach } from "../../spread/all-reach.ts";
import { mirror } from "../../spread/mirror.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import { modelOption, type SpreadOptions } from "../options/model.ts";
import { sameDayModel, withSameDay } from "./same-day.ts";

export interface ReachOptions extends SpreadOptions, RunOptions {
  /** Count the vertices from which an outbreak can come to each vertex. With `sources`, only those count. */
  backward?: boolean;
}

export interface ReachResult {
  /** In the order of `network.vertices`: the size of each vertex's largest outbreak, itself included. */
  reach: Int32Array;
  /** The largest reach of a source or, backward, of any vertex. */
  maxReach: number;
  /** The first vertex that has it. It is missing only where there is no vertex. */
  largestAt?: string;
  /** The mean over the same vertices. */
  meanReach: number;
  /** Where same-day chains were left out by default and change the maximum reach: the figure with `minWait: 0`. */
  sameDay?: { maxReach: number };
  notes: Note[];
}

type Summary = Omit<ReachResult, "sameDay" | "notes">;

/** Every vertex's reach. */
export async function reach(network: Network, options: ReachOptions = {}): Promise<ReachResult> {
  const notes = checkOptions("reach", options, network);
  const { backward, signal, onProgress } = options;
  const model = modelOption(network, options, notes);
  const chained = sameDayModel(network, model);
  const facing = (forward: Model): Model => (backward ? mirror(forward) : forward);
  const faced = facing(model);
  const run = { pool: new Pool(threadsOption(options.threads)), signal, onProgress };
  try {
    const measure = async (): Promise<Summary> => withFigures(network, faced, await reachOfAll(faced, run));
    return { ...(await withSameDay(measure, chained && facing(chained), run)), notes };
  } finally {
    run.pool.close();
  }
}

function withFigures({ vertices }: Network, model: Model, reach: Int32Array): Summary {
  const figures = summariseReach(model, reach);
  const largest = reach.findIndex((size, vertex) => size === figures.maxReach && model.isSource[vertex] === 1);
  return { reach, ...figures, ...(largest >= 0 && { largestAt: vertices[largest] }) };
}
