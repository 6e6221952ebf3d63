import { firstPassing } from "../network/graph.ts";
import { endOfStart, type Model } from "../network/model.ts";
import type { Outbreak } from "../spread/outbreak.ts";
import { OutbreakSearch } from "../spread/search.ts";
import { type Grounds, isRefused } from "./desk.ts";

/** An outbreak as it would be with a request. */
export interface Extension {
  size: number;
  whole: Outbreak;
  /** The walk to a vertex that the request adds. */
  walk: Outbreak;
}

/** Finds the outbreak that a desk names, by a search that shares nothing with the desk. */
export class ExtensionSearch {
  private readonly model: Model;
  private readonly verdict: Uint8Array;
  private readonly search: OutbreakSearch;

  /** `verdict` is by contact. */
  constructor(model: Model, verdict: Uint8Array) {
    this.model = model;
    this.verdict = verdict;
    this.search = new OutbreakSearch(model);
  }

  /** At the time of a request, beside all that are allowed by then. Gives nothing if the outbreak lacks the gained vertex. */
  find(request: number, { source, opened, gained }: Grounds): Extension | undefined {
    const { search, verdict } = this;
    const { edgeOf, time, instants } = this.model.graph;
    search.isOpen = (contact) =>
      !isRefused(verdict[contact]) || (edgeOf[contact] === edgeOf[request] && time[contact] === time[request]);
    const first = firstPassing(instants.length, (instant) => instants[instant] >= opened);
    const size = search.grow(source, first, Infinity, endOfStart(this.model.rule, source, first), time[request] + 1);
    return search.has(gained)
      ? { size, whole: search.outbreak(), walk: search.outbreak(Int32Array.of(gained)) }
      : undefined;
  }
}
