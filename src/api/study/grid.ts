import { CALLS } from "../../options/calls.ts";
import { plainValue } from "../../options/given.ts";
import {
  CONDITIONS,
  CUT_KIND,
  DURATION,
  expectKeys,
  expectValue,
  isObject,
  type Kind,
  LIMIT,
  TEXT,
  TIME,
} from "../../options/kinds.ts";
import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import { COMMANDS } from "./commands.ts";
import type { GridPoint, StudyCommand } from "./types.ts";

const MAX_SCENARIOS = 10_000;

const numberUpTo = (most: number, wanted: string): Kind => [
  (value) => typeof value === "number" && value >= 0 && value <= most,
  wanted,
];

/** From the axis that changes slowest to the one that changes fastest. */
const AXES: Record<string, Kind> = {
  cut: CUT_KIND,
  period: [isObject, 'a period such as { "from": "2024-01-01", "until": "2024-06-30" }'],
  minWait: DURATION,
  maxWait: DURATION,
  waits: [TEXT[0], "the name of a table of waits"],
  size: [TEXT[0], "the name of an attribute"],
  standstill: DURATION,
  ban: CONDITIONS,
  exempt: CONDITIONS,
  for: CALLS.allocate.for,
  probability: numberUpTo(1, "a number from 0 to 1"),
  maxReach: LIMIT,
  budget: numberUpTo(Number.MAX_VALUE, "a number of at least 0"),
  seed: [Number.isSafeInteger, "a whole number"],
};
const SHARED_AXES = ["period", "minWait", "maxWait", "waits", "size"];

/** Every combination of a grid's values. Whether they suit a network is checked later. */
export function expandGrid(grid: unknown, command: StudyCommand = "cut"): GridPoint[] {
  const { axes: own, required, kind = "edges" } = COMMANDS[command];
  const keys = Object.keys(AXES).filter((name) => SHARED_AXES.includes(name) || own.includes(name));
  const given = expectKeys("grid", grid, keys);
  if (required.every((name) => given[name] === undefined)) {
    const other = required.length > 1 ? `, or give grid.${required[1]}` : "";
    throw new FirebreakError(`grid.${required[0]} is missing. Give ${AXES[required[0]][1]}${other}.`);
  }
  const defaults: Partial<GridPoint> = { cut: kind, seed: 1 };
  const axes = Object.keys(AXES).map((name) => axisSettings(name, given[name], defaults));
  const count = axes.reduce((product, axis) => product * axis.length, 1);
  if (count > MAX_SCENARIOS) {
    throw new FirebreakError(
      `The grid has ${formatNumber(count)} scenarios, and the limit is ${formatNumber(MAX_SCENARIOS)}. Split it into several studies.`,
      { code: "limit" },
    );
  }
  let scenarios: Partial<GridPoint>[] = [{}];
  for (const axis of axes) scenarios = scenarios.flatMap((start) => axis.map((setting) => ({ ...start, ...setting })));
  // With no standstill and no ban there is no policy. Every row has the figures before it anyway.
  const asked = scenarios.filter((scenario) => required.some((name) => name in scenario));
  if (asked.length > 0) return asked as GridPoint[];
  throw new FirebreakError(`No scenario has a ${required.join(" or a ")}. Give one in the grid.`);
}

function axisSettings(name: string, given: unknown, defaults: Partial<GridPoint>): Partial<GridPoint>[] {
  const values: unknown[] = Array.isArray(given) ? given : [given];
  if (values.length === 0) throw new FirebreakError(`grid.${name} is an empty list. Give at least one value.`);
  const fallback = name in defaults ? { [name]: defaults[name as keyof GridPoint] } : {};
  const hasDefault = given === undefined || !["maxReach", "budget"].includes(name);
  const settings = values.map((value) => ((value ?? null) === null && hasDefault ? fallback : setting(name, value)));
  const spelled = settings.map((setting) => Object.entries(setting).join());
  const repeat = spelled.findIndex((text, position) => spelled.indexOf(text) < position);
  if (repeat < 0) return settings;
  throw new FirebreakError(
    `Value ${repeat + 1} of grid.${name} repeats an earlier one, so its cuts would count twice. Remove it.`,
  );
}

function setting(name: string, value: unknown): Partial<GridPoint> {
  expectValue(`grid.${name}`, value, AXES[name]);
  if (name !== "period") return { [name]: value };
  const period = expectKeys("grid.period", value, ["from", "until"]);
  const ends = ["from", "until"].filter((end) => period[end] !== undefined && period[end] !== null);
  for (const end of ends) expectValue(`grid.period.${end}`, period[end], TIME);
  return Object.fromEntries(ends.map((end) => [end, plainValue(period[end])]));
}

/** "cut edges, maxWait 14d, maxReach 10, seed 1". */
export const describeScenario = (scenario: GridPoint): string =>
  Object.entries(scenario)
    .map(([key, value]) => `${key} ${quote(String(value)).slice(1, -1)}`)
    .join(", ");
