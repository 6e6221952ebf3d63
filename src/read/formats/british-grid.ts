import OsGridRef from "geodesy/osgridref.js";
import type { Point } from "../../network/coordinates.ts";
import { isGridReference } from "../../network/places/spellings.ts";

/** The longitude and latitude of a reference on the British National Grid. */
export function readGridReference(cell: string): Point | undefined {
  if (!isGridReference(cell)) return undefined;
  try {
    const { lon, lat } = OsGridRef.parse(cell.replace(/\s/g, "")).toLatLon();
    return [lon, lat];
  } catch {
    // The letters name a square outside the grid.
    return undefined;
  }
}
