import type { Attributes } from "../../network/attributes.ts";
import { type Coordinates, RADIANS } from "../../network/coordinates.ts";
import type { ValueColumn } from "../../network/value-column.ts";
import type { Cell, Table } from "../../write/table.ts";
import type { Disguise } from "./disguise.ts";

export interface Coarsening {
  /** The attribute that holds the sizes. It is kept. */
  size?: string;
  /** Round each size up to a multiple of this, so that no outbreak looks smaller. */
  roundSizes?: number;
  /** Keep the places, as the middles of squares of this many km. */
  roundPlaces?: number;
}

const KM_PER_DEGREE = 111.195;

/** The middle of the square that holds a place. Squares keep their width at every latitude. */
function coarsePlace({ kind, x, y }: Coordinates, row: number, km: number): Cell[] {
  const middle = (value: number, width: number): number => (Math.floor(value / width) + 0.5) * width;
  if (Number.isNaN(x[row])) return ["", ""];
  if (kind === "projected") return [x[row], y[row]].map((metres) => middle(metres, 1000 * km));
  const latitude = Math.max(-89.9, Math.min(89.9, middle(y[row], km / KM_PER_DEGREE)));
  const longitude = middle(x[row], Math.min(180, km / KM_PER_DEGREE / Math.cos(latitude * RADIANS)));
  return [Math.max(-180, Math.min(180, longitude)), latitude].map((degrees) => Number(degrees.toFixed(5)));
}

/** A row for each name of the attributes, with or without contacts. `kept` and `size` are among their columns. */
export function attributeTable(
  vertices: readonly string[],
  attributes: Attributes,
  kept: ValueColumn[],
  size: ValueColumn | undefined,
  { roundSizes, roundPlaces }: Coarsening,
  disguise: Disguise,
): Table {
  const sizeCells = ({ totals, numbers }: ValueColumn): Cell[] =>
    Array.from(totals ?? numbers, (value) =>
      Number.isNaN(value) ? "" : roundSizes ? Math.ceil(value / roundSizes) * roundSizes : value,
    );
  const cells = kept.map((column) => (column === size ? sizeCells(column) : disguise.cells(column)));
  const positions = kept.map((column) => attributes.columns.indexOf(column));
  const parts = [{ ...attributes, names: vertices }, ...(attributes.others ? [attributes.others] : [])];
  const rows = parts.flatMap(({ names, columns, coordinates }) =>
    names.map((name, row) => [
      disguise.name(name),
      ...positions.map((position, i) => cells[i][columns[position].ids[row]]),
      ...(roundPlaces && coordinates ? coarsePlace(coordinates, row, roundPlaces) : []),
    ]),
  );
  const axes = !roundPlaces
    ? []
    : attributes.coordinates?.kind === "degrees"
      ? ["longitude", "latitude"]
      : ["easting", "northing"];
  return { header: ["vertex", ...kept.map(({ name }) => name), ...axes], rows: inOrder(rows) };
}

/** Rows in order of their own cells, which tells nothing of the real names. */
export const inOrder = (rows: Cell[][]): Cell[][] =>
  rows
    .map((row) => [row.join(), row] as const)
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, row]) => row);
