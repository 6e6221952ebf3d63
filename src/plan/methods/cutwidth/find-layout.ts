import type { Graph } from "../../../network/graph.ts";
import { degreeOf, type Neighbours, neighboursOf } from "../../../network/neighbours.ts";
import { range } from "../../../support/arrays.ts";
import { mustStop, type Watch } from "../method.ts";
import { cutwidthOf } from "./layout.ts";
import { LayoutSearch } from "./layout-search.ts";
import { greedyLayout, treeLayout } from "./rough-layouts.ts";

/** Up to this many vertices, a component is searched to the end. */
const SMALL_COMPONENT = 16;
/** Larger components share this many steps of search, and each gets a few for each vertex. */
const SHARED_EFFORT = 30_000_000;
const EFFORT_PER_VERTEX = 50;
/** Beyond this size, only a cutwidth of at most 3 is searched for. */
const MEDIUM_COMPONENT = 1000;
const NARROW = 3;

export interface FoundLayout {
  layout: Int32Array;
  width: number;
  /** No layout is narrower than this. */
  leastWidth: number;
}

/** Lays out one component after another. */
export async function findLayout(graph: Graph, watch: Watch = {}): Promise<FoundLayout> {
  const found = { layout: new Int32Array(graph.vertexCount), width: 0, leastWidth: 0 };
  const shared = { effort: SHARED_EFFORT };
  let [placed, nextPause] = [0, 0];
  let isStopped = false;
  for (const { vertices, component } of componentsOf(neighboursOf(graph))) {
    if (placed >= nextPause && !isStopped) {
      isStopped = await mustStop(watch, "Finding a layout", placed / graph.vertexCount);
      nextPause = placed + 100;
    }
    const rough = roughLayout(component);
    const { layout, width, leastWidth } = isStopped ? rough : narrowed(component, rough, shared);
    for (let i = 0; i < layout.length; i++) found.layout[placed++] = vertices[layout[i]];
    found.width = Math.max(found.width, width);
    found.leastWidth = Math.max(found.leastWidth, leastWidth);
  }
  return found;
}

function roughLayout(component: Neighbours): FoundLayout {
  const count = component.start.length - 1;
  // A vertex has half of its edges on one side. And unless the graph is a path, some gap has two.
  let leastWidth = component.items.length >= 2 * count ? 2 : 0;
  for (let vertex = 0; vertex < count; vertex++) {
    leastWidth = Math.max(leastWidth, Math.ceil(degreeOf(component, vertex) / 2));
  }
  let layout = range(count);
  let width = cutwidthOf(component, layout);
  const others = [
    () => treeLayout(component),
    () => greedyLayout(component, "oldest"),
    () => greedyLayout(component, "newest"),
  ];
  for (let i = 0; i < others.length && width > leastWidth; i++) {
    const other = others[i]();
    const otherWidth = cutwidthOf(component, other);
    if (otherWidth < width) [layout, width] = [other, otherWidth];
  }
  return { layout, width, leastWidth };
}

/** Searches for ever narrower layouts, until there is none or the effort is spent. */
function narrowed(component: Neighbours, rough: FoundLayout, shared: { effort: number }): FoundLayout {
  const count = rough.layout.length;
  const best = { ...rough };
  const finds = (width: number): boolean => {
    if (width < best.leastWidth) return false;
    const own = count <= SMALL_COMPONENT ? Infinity : EFFORT_PER_VERTEX * Math.min(count, 100_000);
    const share = shared.effort / 2;
    const search = new LayoutSearch(component, own + share);
    const layout = search.within(width);
    shared.effort = share + Math.max(0, Math.min(share, search.effort));
    if (layout) Object.assign(best, { layout, width: cutwidthOf(component, layout) });
    else if (search.effort >= 0) best.leastWidth = width + 1;
    return layout !== undefined;
  };
  let goesOn = best.width <= NARROW + 1 || finds(NARROW) || count <= MEDIUM_COMPONENT;
  while (goesOn) goesOn = finds(best.width - 1);
  return best;
}

/** Each component as a graph of its own, numbered breadth first from one of its far ends. */
function* componentsOf(whole: Neighbours): Generator<{ vertices: Int32Array; component: Neighbours }> {
  const number = new Int32Array(whole.start.length - 1).fill(-1);
  const queue = new Int32Array(number.length);
  const visit = (root: number): number => {
    queue[0] = root;
    number[root] = 0;
    let count = 1;
    for (let i = 0; i < count; i++) {
      for (let k = whole.start[queue[i]]; k < whole.start[queue[i] + 1]; k++) {
        if (number[whole.items[k]] >= 0) continue;
        number[whole.items[k]] = count;
        queue[count++] = whole.items[k];
      }
    }
    return count;
  };
  for (let root = 0; root < number.length; root++) {
    if (number[root] >= 0) continue;
    const count = visit(root);
    for (let i = 0; i < count; i++) number[queue[i]] = -1;
    visit(queue[count - 1]);
    const start = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) start[i + 1] = start[i] + degreeOf(whole, queue[i]);
    const items = new Int32Array(start[count]);
    for (let i = 0, next = 0; i < count; i++) {
      for (let k = whole.start[queue[i]]; k < whole.start[queue[i] + 1]; k++) items[next++] = number[whole.items[k]];
    }
    yield { vertices: queue.subarray(0, count), component: { start, items } };
  }
}
