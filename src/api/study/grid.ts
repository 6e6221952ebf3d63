import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import type { Scenario } from "./types.ts";

const MAX_SCENARIOS = 10_000;

/** A test of a value from outside, and what passes it in words. */
export type Expectation = readonly [passes: (value: unknown) => boolean, wanted: string];

export const TEXT_OR_NUMBER: Expectation = [
  (value) => typeof value === "string" || Number.isFinite(value),
  "text or a number",
];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const OBJECT: Expectation = [isObject, "an object in braces"];

export function expectValue(place: string, value: unknown, [passes, wanted]: Expectation): void {
  if (value === undefined) throw new FirebreakError(`${place} is missing. Give ${wanted}.`);
  if (passes(value)) return;
  const shown = typeof value === "string" ? quote(value) : quote(JSON.stringify(value)).slice(1, -1);
  throw new FirebreakError(`${place} cannot be ${shown}. Give ${wanted}.`);
}

/** Refuses an unknown key, which would otherwise leave a setting silently at its default. */
export function expectKeys(place: string, value: unknown, known: string[]): Record<string, unknown> {
  expectValue(place, value, OBJECT);
  const stray = Object.keys(value as object).find((key) => !known.includes(key));
  if (stray === undefined) return value as Record<string, unknown>;
  throw new FirebreakError(`${place} cannot have the key ${quote(stray)}. Its keys are ${known.join(", ")}.`);
}

/** From the axis that changes slowest to the one that changes fastest. */
const AXES: Record<string, Expectation> = {
  cut: [(value) => ["edges", "contacts", "vertices"].includes(value as string), '"edges", "contacts" or "vertices"'],
  period: [isObject, 'a period such as { "from": "2024-01-01", "until": "2024-06-30" }'],
  minWait: [TEXT_OR_NUMBER[0], 'a wait such as 0 or "1d"'],
  maxWait: [TEXT_OR_NUMBER[0], 'a wait such as 14 or "14d"'],
  maxReach: [TEXT_OR_NUMBER[0], 'a limit such as 10 or "5%"'],
  seed: [Number.isSafeInteger, "a whole number"],
};

/** Every combination of a grid's values. Whether they suit a network is checked later. */
export function expandGrid(grid: unknown): Scenario[] {
  const given = expectKeys("grid", grid, Object.keys(AXES));
  const axes = Object.keys(AXES).map((name) => axisSettings(name, given[name]));
  const count = axes.reduce((product, axis) => product * axis.length, 1);
  if (count > MAX_SCENARIOS) {
    throw new FirebreakError(
      `The grid has ${formatNumber(count)} scenarios, and the limit is ${formatNumber(MAX_SCENARIOS)}. Split it into several studies.`,
      { code: "limit" },
    );
  }
  let scenarios: Partial<Scenario>[] = [{}];
  for (const axis of axes) scenarios = scenarios.flatMap((start) => axis.map((setting) => ({ ...start, ...setting })));
  return scenarios as Scenario[];
}

function axisSettings(name: string, given: unknown): Partial<Scenario>[] {
  const values: unknown[] = Array.isArray(given) ? given : [given];
  if (values.length === 0) throw new FirebreakError(`grid.${name} is an empty list. Give at least one value.`);
  const settings = values.map((value) => axisSetting(name, value));
  const spelled = settings.map((setting) => Object.entries(setting).join());
  const repeat = spelled.findIndex((text, position) => spelled.indexOf(text) < position);
  if (repeat < 0) return settings;
  throw new FirebreakError(
    `Value ${repeat + 1} of grid.${name} repeats an earlier one, so its cuts would count twice. Remove it.`,
  );
}

const DEFAULTS: Record<string, Partial<Scenario>> = { cut: { cut: "edges" }, seed: { seed: 1 } };

function axisSetting(name: string, value: unknown): Partial<Scenario> {
  if ((value === undefined || value === null) && name !== "maxReach") return DEFAULTS[name] ?? {};
  expectValue(`grid.${name}`, value, AXES[name]);
  if (name !== "period") return { [name]: value };
  const period = expectKeys("grid.period", value, ["from", "until"]);
  const ends = ["from", "until"].filter((end) => period[end] !== undefined && period[end] !== null);
  for (const end of ends) expectValue(`grid.period.${end}`, period[end], TEXT_OR_NUMBER);
  return Object.fromEntries(ends.map((end) => [end, period[end]]));
}

/** "cut edges, maxWait 14d, maxReach 10, seed 1". */
export const describeScenario = (scenario: Scenario): string =>
  Object.entries(scenario)
    .map(([key, value]) => `${key} ${quote(String(value)).slice(1, -1)}`)
    .join(", ");
