import { filterContacts } from "../../network/graph.ts";
import { type Model, withHorizon } from "../../network/model.ts";
import { range } from "../../support/arrays.ts";
import { unionWorkOf } from "../unions/program.ts";
import { arcCountOf } from "../unions/timeline.ts";
import { scanWorkOf } from "./all-sources.ts";

// A long horizon has few windows, and outbreaks so large that rows of bits beat a scan. Each window is then measured as
// a network of its own.

/** Below this work, no method is worth an estimate of the other. */
const LITTLE_WORK = 20_000;

export interface WindowMethod {
  /** About what measuring every vertex costs. */
  work: number;
  /** The instants that open the windows to measure one by one. Without them, a scan is faster. */
  openings?: Int32Array;
}

/** The faster way to measure a model whose rule is windowed. */
export function windowMethodOf(model: Model): WindowMethod {
  const { windowEnds, mirrored, instantCount } = model.rule;
  const scanning = { work: scanWorkOf(model) };
  // Origins add up over the windows, and sizes cannot tell which were counted before.
  if (mirrored || scanning.work < LITTLE_WORK) return scanning;
  // A window that ends where the one before it does lies within that one.
  const openings = range(instantCount).filter((first) => windowEnds[first] !== windowEnds[first - 1]);
  const periods = openings.reduce((sum, first) => sum + (windowEnds[first] - first) / instantCount, 0);
  const work = periods * unionWorkOf(model) + (openings.length * arcCountOf(model.graph)) / 100;
  return work < scanning.work ? { work, openings } : scanning;
}

/** The contacts of one window, without a horizon. */
export function windowAt(model: Model, first: number): Model {
  const [{ time }, end] = [model.graph, model.rule.windowEnds[first]];
  const graph = filterContacts(model.graph, (contact) => time[contact] >= first && time[contact] < end);
  return withHorizon({ ...model, graph }, Infinity);
}
