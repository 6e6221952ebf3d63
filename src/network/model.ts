import { sharedInts } from "../support/arrays.ts";
import { FirebreakError, formatNumber } from "../support/messages.ts";
import { signOfSum } from "./decimal.ts";
import { firstPassing, type Graph } from "./graph.ts";

/** Without `minWait` a wait must be above 0. Without a clock, `maxWait` is Infinity. */
export interface Waits {
  readonly minWait: number | undefined;
  readonly maxWait: number;
}

/**
 * Which contact can follow which, and which contacts fit into one outbreak. It is worked out once for a graph's instants,
 * so that algorithms compare only positions. Read it through `firstAfter`, `endAfter`, `endOfStart` and `endOfWindow`.
 */
export interface WaitRule {
  /** The distinct waits of the vertices. */
  readonly waits: readonly Waits[];
  /** By vertex: its position in `waits`. */
  readonly waitsOf: Int32Array;
  /** Whether any vertex has a longest wait. */
  readonly clocked: boolean;
  /** Whether any vertex allows a wait of 0. */
  readonly chainsInstantly: boolean;
  /** The longest time from an outbreak's first contact to its last, or Infinity. */
  readonly horizon: number;
  /** Whether the horizon is shorter than the period. If not, it changes nothing. */
  readonly windowed: boolean;
  /** By instant, where the rule is windowed: see `endOfWindow`. */
  readonly windowEnds: Int32Array;
  /** Whether time runs backwards, as in spread/mirror.ts. The horizon then bounds arrivals, which are the real times. */
  readonly mirrored: boolean;
  readonly instantCount: number;
  /** By position in `waits`, then by instant. */
  readonly tables: Record<"firstAfter" | "endAfter" | "endOfStart", Int32Array>;
}

/** All that decides how an outbreak spreads, and how large it is. */
export interface Model {
  readonly graph: Graph;
  readonly rule: WaitRule;
  /** By vertex: 1 where an outbreak may start. */
  readonly isSource: Uint8Array;
  /** By vertex: what it adds to an outbreak's size, at least 0. The total is at most `MAX_TOTAL_SIZE`. */
  readonly size: Int32Array;
}

/** Sizes are added in 32 bits. */
export const MAX_TOTAL_SIZE: number = 2 ** 31 - 2;
const MAX_TABLE_LENGTH = 2 ** 26;

/** After an arrival at a vertex, the next contact's instant is at least this one... */
export const firstAfter = (rule: WaitRule, vertex: number, arrival: number): number =>
  rule.tables.firstAfter[rule.waitsOf[vertex] * rule.instantCount + arrival];

/** ...and below this one. */
export const endAfter = (rule: WaitRule, vertex: number, arrival: number): number =>
  rule.tables.endAfter[rule.waitsOf[vertex] * rule.instantCount + arrival];

/** An outbreak whose earliest first contact is at instant `first` has all its first contacts before this instant. */
export const endOfStart = (rule: WaitRule, source: number, first: number): number =>
  rule.tables.endOfStart[rule.waitsOf[source] * rule.instantCount + first];

/** An outbreak whose earliest contact is at instant `first` has the times of all its contacts before this instant. */
export const endOfWindow = (rule: WaitRule, first: number): number =>
  rule.windowed && first < rule.instantCount ? rule.windowEnds[first] : rule.instantCount;

export const waitsAt = (rule: WaitRule, vertex: number): Waits => rule.waits[rule.waitsOf[vertex]];

/** Whether a random outbreak from this source is drawn a time to start. Otherwise it starts before every contact. */
export const startMatters = (rule: WaitRule, source: number): boolean =>
  rule.horizon < Infinity || waitsAt(rule, source).maxWait < Infinity;

/** Whether that holds for any source. */
export const startsMatter = (rule: WaitRule): boolean => rule.horizon < Infinity || rule.clocked;

export const totalSize = ({ size }: Pick<Model, "size">): number => size.reduce((sum, own) => sum + own, 0);

/** The mean of the sizes above 0, which turns a size into about so many vertices. */
export const usualSize = (model: Pick<Model, "size">): number =>
  Math.max(1, totalSize(model) / Math.max(1, model.size.filter(Boolean).length));

/** Whether any vertex counts as other than 1. */
export const hasSizes = ({ size }: Pick<Model, "size">): boolean => size.some((own) => own !== 1);

export const isLongEnough = (arrival: number, time: number, { minWait }: Waits): boolean =>
  minWait === undefined ? time > arrival : signOfSum(time, -arrival, -minWait) >= 0;

export const isTooLong = (arrival: number, time: number, { maxWait }: Waits): boolean =>
  maxWait < Infinity && signOfSum(time, -arrival, -maxWait) > 0;

/** Whether a first contact at `time` is too late for any start that allows one at `first`. */
export const needsLaterStart = (first: number, time: number, { minWait, maxWait }: Waits): boolean =>
  maxWait < Infinity &&
  (minWait === undefined ? signOfSum(time, -first, -maxWait) >= 0 : signOfSum(time, -first, -maxWait, minWait) > 0);

/** Whether these waits let no contact follow another. */
export const allowsNoWait = ({ minWait, maxWait }: Waits): boolean =>
  minWait === undefined ? maxWait <= 0 : minWait > maxWait;

/** `given` is the waits of all vertices, or gives those of each. */
export function waitRule(
  { instants, vertexCount }: Pick<Graph, "instants" | "vertexCount">,
  given: Waits | ((vertex: number) => Waits),
  horizon: number = Infinity,
): WaitRule {
  const { waits, waitsOf } = distinctWaits(vertexCount, given);
  const impossible = waits.find(allowsNoWait);
  if (impossible) {
    const fix =
      impossible.minWait === undefined
        ? "Add `minWait: 0`, or raise `maxWait`"
        : "Keep `minWait` at or below `maxWait`";
    throw new FirebreakError(`These waits allow no chain of contacts at all. ${fix}.`, { option: "maxWait" });
  }
  if (waits.length > 1 && waits.length * instants.length > MAX_TABLE_LENGTH) {
    const most = formatNumber(Math.ceil(MAX_TABLE_LENGTH / instants.length) - 1);
    throw new FirebreakError(
      `There are ${formatNumber(waits.length)} different pairs of waits, and with this many different times the limit is ${most}. Round the waits, or give them by kind.`,
      { code: "limit", option: "waits" },
    );
  }
  const firstWhere = (passes: typeof isTooLong): Int32Array => {
    const first = sharedInts(waits.length * instants.length);
    for (const [row, own] of waits.entries()) {
      for (let i = 0, next = 0; i < instants.length; i++) {
        while (next < instants.length && !passes(instants[i], instants[next], own)) next++;
        first[row * instants.length + i] = next;
      }
    }
    return first;
  };
  const clocked = waits.some(({ maxWait }) => maxWait < Infinity);
  const endAfter = firstWhere(isTooLong);
  return {
    waits,
    waitsOf,
    clocked,
    chainsInstantly: waits.some(({ minWait }) => minWait === 0),
    ...windowsOf(instants, horizon),
    mirrored: false,
    instantCount: instants.length,
    tables: {
      firstAfter: firstWhere(isLongEnough),
      endAfter,
      endOfStart: clocked ? firstWhere(needsLaterStart) : endAfter,
    },
  };
}

function windowsOf(instants: Float64Array, horizon: number): Pick<WaitRule, "horizon" | "windowed" | "windowEnds"> {
  const isBeyond = (first: number, other: number): boolean =>
    signOfSum(instants[other], -instants[first], -horizon) > 0;
  const windowed = instants.length > 0 && isBeyond(0, instants.length - 1);
  const windowEnds = sharedInts(windowed ? instants.length : 0);
  for (let first = 0, end = 0; first < windowEnds.length; first++) {
    while (end < instants.length && !isBeyond(first, end)) end++;
    windowEnds[first] = end;
  }
  return { horizon, windowed, windowEnds };
}

/** The horizon as a share of the period, at most 1. A window of whole days holds one more day than its length. */
export function windowShare({ rule, graph: { instants } }: Model): number {
  if (!rule.windowed) return 1;
  const period = instants[instants.length - 1] - instants[0];
  const gap = period / (instants.length - 1);
  return (rule.horizon + gap) / (period + gap);
}

/** The same model under another horizon. Infinity lifts it. */
export const withHorizon = <Given extends Model>(model: Given, horizon: number): Given => ({
  ...model,
  rule: { ...model.rule, ...windowsOf(model.graph.instants, horizon) },
});

function distinctWaits(
  vertexCount: number,
  given: Waits | ((vertex: number) => Waits),
): Pick<WaitRule, "waits" | "waitsOf"> {
  const waitsOf = sharedInts(vertexCount);
  if (typeof given !== "function") return { waits: [given], waitsOf };
  const waits: Waits[] = [];
  const positions = new Map<string, number>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const own = given(vertex);
    const key = `${own.minWait} ${own.maxWait}`;
    if (!positions.has(key)) positions.set(key, waits.push(own) - 1);
    waitsOf[vertex] = positions.get(key) as number;
  }
  return { waits, waitsOf };
}

/** The rule for other instants, or with each vertex's waits changed. */
export function changedRule(
  rule: WaitRule,
  instants: Float64Array,
  change: (waits: Waits) => Waits = (waits) => waits,
): WaitRule {
  const [vertexCount, waits] = [rule.waitsOf.length, rule.waits.map(change)];
  const given = waits.length === 1 ? waits[0] : (vertex: number): Waits => waits[rule.waitsOf[vertex]];
  return waitRule({ instants, vertexCount }, given, rule.horizon);
}

/** The instants, from `first` up to but not at `end`, at which a vertex infected at any given time can infect. */
export function instantsAfter({ graph, rule }: Model, vertex: number, time: number): { first: number; end: number } {
  const [{ instants }, waits] = [graph, waitsAt(rule, vertex)];
  return {
    first: firstPassing(instants.length, (i) => isLongEnough(time, instants[i], waits)),
    end: firstPassing(instants.length, (i) => isTooLong(time, instants[i], waits)),
  };
}
