import { type Coordinates, kmBetween } from "../coordinates.ts";

// Places that can be read, but are unlikely to be right.

/** Where most places lie. */
interface Crowd {
  /** How far a point is from their middle, in km. */
  fromCentre(x: number, y: number): number;
  /** The median of that distance. */
  spread: number;
  /** How far a point is from the nearest of them. */
  fromNearest(x: number, y: number): number;
  count: number;
  /** By axis: the middle, and the median distance from it, in the coordinates' own unit. */
  axes: { middle: number; spread: number }[];
}

export interface PlaceRule {
  code: string;
  applies(x: number, y: number, crowd: Crowd): boolean;
  finding: string;
  /** Whether such a place counts as unknown. Otherwise it is used as it stands. */
  isUnknown: boolean;
}

/** Registers write 0, -1 or nines for an unknown coordinate. */
const isCode = (value: number): boolean =>
  value === 0 || Math.abs(value) === 1 || /^-?9+(?:\.9+)?$/.test(String(value));

/** A place is astray if it lies this many times as far from the middle as places usually do, and is mended by a change that brings it this many times nearer. */
const ASTRAY = { spread: 6, mended: 4 };
/** A place is remote if it lies this far from the middle, and this many times as far as places usually do. */
const REMOTE = { km: 1000, spread: 20 };
/** The same for a place of which one coordinate is a code. */
const FAR_CODE = { km: 100, spread: 10 };
/** A code is no place if the nearest real one is this far off, and this many times as far as those are from each other. */
const LONE = { km: 20, spacing: 5 };

const isMendedBy = (
  x: number,
  y: number,
  otherX: number,
  otherY: number,
  { fromCentre, spread, count }: Crowd,
): boolean =>
  count >= 3 &&
  spread > 0 &&
  fromCentre(x, y) > Math.max(ASTRAY.spread * spread, ASTRAY.mended * fromCentre(otherX, otherY));

/** The same along one axis, for places that lie in a strip. */
const isMirrored = (value: number, { middle, spread }: Crowd["axes"][number]): boolean =>
  Math.abs(value - middle) > ASTRAY.spread * Math.max(spread, Math.abs(value + middle) * 2);

/** The first that applies to a place counts. */
export const PLACE_RULES: readonly PlaceRule[] = [
  {
    code: "place-placeholder",
    applies: (x, y, { fromNearest, spread, count }) =>
      isCode(x) &&
      isCode(y) &&
      count >= 2 &&
      fromNearest(x, y) > Math.max(LONE.km, (LONE.spacing * spread) / Math.sqrt(count)),
    finding: "is a code such as 0 or -1, far from all others,",
    isUnknown: true,
  },
  {
    code: "place-swapped",
    applies: (x, y, crowd) => isMendedBy(x, y, y, x, crowd),
    finding: "seems to be swapped",
    isUnknown: false,
  },
  {
    code: "place-sign",
    applies: (x, y, crowd) =>
      isMendedBy(x, y, -x, y, crowd) ||
      isMendedBy(x, y, x, -y, crowd) ||
      isMendedBy(x, y, -x, -y, crowd) ||
      (crowd.count >= 3 &&
        crowd.fromCentre(x, y) > FAR_CODE.km &&
        [x, y].some((value, axis) => isMirrored(value, crowd.axes[axis]))),
    finding: "seems to have the wrong sign",
    isUnknown: false,
  },
  {
    code: "place-half-unknown",
    applies: (x, y, { fromCentre, spread, count }) =>
      (isCode(x) || isCode(y)) &&
      count >= 3 &&
      fromCentre(x, y) > Math.max(FAR_CODE.km, FAR_CODE.spread * spread) &&
      spread > 0,
    finding: "has a code such as 0 or -1, and lies far from the others,",
    isUnknown: false,
  },
  {
    code: "place-remote",
    applies: (x, y, { fromCentre, spread, count }) =>
      count >= 4 && fromCentre(x, y) > Math.max(REMOTE.km, REMOTE.spread * spread),
    finding: `lies over ${REMOTE.km} km from most others, perhaps by a slip,`,
    isUnknown: false,
  },
];

/** The crowd of the rows that have a place, without those that are two codes. */
export function crowdOf({ kind, x, y }: Coordinates, placed: readonly number[]): Crowd {
  const real = placed.filter((row) => !(isCode(x[row]) && isCode(y[row])));
  const median = (value: (row: number) => number): number =>
    new Float64Array(real.map(value)).sort()[(real.length - 1) >> 1];
  const [centreX, centreY] = [median((row) => x[row]), median((row) => y[row])];
  const fromCentre = (a: number, b: number): number => kmBetween(kind, a, b, centreX, centreY);
  const nearest = new Map<string, number>();
  const fromNearest = (a: number, b: number): number => {
    const known =
      nearest.get(`${a} ${b}`) ??
      real.reduce((least, row) => Math.min(least, kmBetween(kind, a, b, x[row], y[row])), Infinity);
    nearest.set(`${a} ${b}`, known);
    return known;
  };
  const distances = new Float64Array(real.map((row) => fromCentre(x[row], y[row]))).sort();
  const axes = [x, y].map((values) => {
    const middle = median((row) => values[row]);
    return { middle, spread: median((row) => Math.abs(values[row] - middle)) };
  });
  return { axes, fromCentre, fromNearest, spread: distances[real.length >> 1], count: real.length };
}
