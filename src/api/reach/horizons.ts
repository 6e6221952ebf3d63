import { addSteps } from "../../network/decimal.ts";
import { type Model, withHorizon } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY, formatTime, type Time, UNITS } from "../../network/time.ts";
import { largestSource } from "../../spread/largest.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { type Run, runInSlices } from "../../spread/task.ts";
import { largestByOpening } from "../../spread/windows/all-sources.ts";
import { flagged } from "../../support/arrays.ts";
import { WORK_PER_SECOND } from "../../support/effort.ts";
import { modelOption, type SpreadOptions } from "../options/model.ts";

/** How the largest outbreak depends on the horizon, and on when it starts. Lengths are in the unit of `unit`. */
export interface HorizonProfile {
  /** Where the times are dates: the unit of all lengths here. Otherwise they are in that of the times. */
  unit?: "d" | "h";
  /** By rising horizon. The last is the whole period. Where the work ran out, `maxReach` is a lower bound. */
  growth: { horizon: number; maxReach: number; exact: boolean }[];
  /** The horizon that was asked for, if it is shorter than the period. */
  asked?: number;
  /** Under that horizon or else a short one: the largest outbreak whose first contact lies in each part of the period. */
  seasons: { horizon: number; exact: boolean; parts: { from: Time; until: Time; maxReach: number }[] };
}

const MAX_PARTS = 55;
/** The shortest horizon that is tried, and the one for the seasons where none was asked for, as shares of the period. */
const [SHORTEST, USUAL] = [1 / 130, 1 / 17];
const MAX_SECONDS = 10;
/** The share of the work that goes to the seasons. The other horizons share the rest. */
const SEASONS_SHARE = 0.4;

const DATE_LENGTHS = [
  ...[0.25, 0.5, 1, 2, 3, 6, 12].map((hours) => hours * UNITS.h),
  ...[1, 2, 3, 7, 14, 21, 42, 90, 180, 365, 730, 1825, 3650].map((days) => days * DAY),
];
const NUMBER_LENGTHS = Array.from({ length: 26 }, (_, power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power - 9}`)),
).flat();

/** It takes about so many `seconds` at most. It gives nothing where the contacts have too few different times for a horizon to matter. */
export async function horizonProfile(
  network: Network,
  options: SpreadOptions,
  { seconds = MAX_SECONDS, ...given }: Run & { seconds?: number },
): Promise<HorizonProfile | undefined> {
  const work = WORK_PER_SECOND * Math.min(seconds, MAX_SECONDS);
  const model = modelOption(network, options, []);
  const { instants } = model.graph;
  const period = addSteps(instants.at(-1) ?? 0, -1, instants[0] ?? 0);
  const lengths = roundLengths(network).filter((length) => length >= SHORTEST * period && length < 0.75 * period);
  if (lengths.length < 2) return undefined;
  const asked = model.rule.windowed ? model.rule.horizon : undefined;
  const distance = (length: number): number => Math.abs(Math.log(length / (USUAL * period)));
  const seasonal = asked ?? lengths.toSorted((a, b) => distance(a) - distance(b))[0];
  const partLength = lengths.find((length) => period / length < MAX_PARTS) ?? lengths[0];
  const seasons = await seasonsOf(network, withHorizon(model, seasonal), partLength, {
    ...given,
    work: SEASONS_SHARE * work,
  });

  const unit = network.timeKind === "number" ? undefined : lengths[0] < DAY && period < 14 * DAY ? "h" : "d";
  const inUnit = (length: number): number => (unit ? Number((length / UNITS[unit]).toPrecision(4)) : length);
  const alone = largestSource(model, flagged(model.isSource)).maxReach;
  const growth: HorizonProfile["growth"] = [];
  for (const horizon of [...new Set([...lengths, seasonal, period])].sort((a, b) => a - b)) {
    const { maxReach, exact } =
      horizon === seasonal
        ? { maxReach: Math.max(...seasons.parts.map((part) => part.maxReach)), exact: seasons.exact }
        : await maxReachOf(withHorizon(model, horizon), {
            ...given,
            work: ((1 - SEASONS_SHARE) * work) / lengths.length,
          });
    // An outbreak within a shorter horizon is one within this horizon too, and so is a source without contacts.
    growth.push({ horizon: inUnit(horizon), maxReach: Math.max(maxReach, growth.at(-1)?.maxReach ?? alone), exact });
  }
  return { unit, growth, asked: asked && inUnit(asked), seasons: { ...seasons, horizon: inUnit(seasonal) } };
}

/** Lengths as people choose them, no finer than the times. */
function roundLengths({ timeKind, graph: { instants } }: Network): number[] {
  let gap = Infinity;
  for (let i = 1; i < instants.length; i++) gap = Math.min(gap, instants[i] - instants[i - 1]);
  return (timeKind === "number" ? NUMBER_LENGTHS : DATE_LENGTHS).filter((length) => length >= 0.999 * gap);
}

async function seasonsOf(
  { timeKind }: Network,
  model: Model,
  partLength: number,
  run: Run & { work: number },
): Promise<Omit<HorizonProfile["seasons"], "horizon">> {
  const { instants } = model.graph;
  const last = instants[instants.length - 1];
  const lastPart = Math.ceil((last - instants[0]) / partLength) - 1;
  const partOf = Int32Array.from(instants, (time) => Math.min(lastPart, (time - instants[0]) / partLength));
  const { sizes, exact } = await runInSlices(largestByOpening(model, partOf, run.work), run);
  const startOf = (part: number): Time => formatTime(Math.min(last, addSteps(instants[0], part, partLength)), timeKind);
  return {
    exact,
    parts: Array.from(sizes, (maxReach, part) => ({ from: startOf(part), until: startOf(part + 1), maxReach })),
  };
}
