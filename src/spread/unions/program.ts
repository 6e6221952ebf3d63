import type { Model } from "../../network/model.ts";
import { IntList, sharedInts } from "../../support/arrays.ts";
import type { Task } from "../task.ts";
import { orderTargets, rankTargets, type TargetOrder } from "./order.ts";
import { Outbreaks } from "./outbreaks.ts";
import { Sweep, windowSlides } from "./sweep.ts";
import { arcCountOf } from "./timeline.ts";
import { EMPTY, singleton, type Unions } from "./unions.ts";

/** The unions that some outbreak needs, as steps on few registers. It is plain data that threads can share. */
export interface Program extends TargetOrder {
  /**
   * Three numbers for each step: the register that it writes, doubled and plus 1 if its size is wanted, and the two
   * operands that it unites. Operands below `firstRegister` are singletons. Only the first can be the one written.
   */
  steps: Int32Array;
  firstRegister: number;
  registerCount: number;
  /** The steps whose size is wanted, from the last to the first. Results come in this order. */
  measured: Int32Array;
  /** By singleton: its size. */
  sizeOf: Int32Array;
}

const ARCS_PER_SLICE = 100_000;
const STAGE = "Following the contacts";

/** About what `programOf` costs. */
export const programWorkOf = (model: Model): number =>
  (windowSlides(model) ? 0.7 : 0.3) * arcCountOf(model.graph) + 0.1 * model.graph.vertexCount;

/** About the most that writing a program and running it cost. */
export const unionWorkOf = (model: Model): number => programWorkOf(model) * (1 + model.graph.vertexCount / 50_000);

/** `wanted` flags the vertices whose outbreaks are measured. By default all are. */
export function* programOf(model: Model, wanted?: Uint8Array): Task<{ program: Program; outbreaks: Outbreaks }> {
  const { unions, leftOut, hubSets } = yield* sweepBackwards(model);
  const same = skipIdleUnions(unions);
  const outbreaks = wantedOutbreaks(unions, same, wanted);
  const isMeasured = new Uint8Array(unions.count);
  for (let i = 2; i < outbreaks.length; i += 3) isMeasured[outbreaks[i]] = 1;
  const ranking = rankTargets(
    unions,
    hubSets.map((set) => same[set]),
    outbreaks,
  );
  yield { stage: STAGE, fraction: 0.8 };

  const result = same.fill(0);
  const allocation = allocate(unions, isMeasured, result);
  const sizeOf = sharedInts(unions.firstUnion);
  sizeOf.set(model.size, singleton(0));
  for (let i = 2; i < outbreaks.length; i += 3) {
    outbreaks[i] = outbreaks[i] < unions.firstUnion ? -sizeOf[outbreaks[i]] : result[outbreaks[i]];
  }
  const order = orderTargets(allocation.steps, ranking);
  return { program: { ...allocation, ...order, sizeOf }, outbreaks: new Outbreaks(outbreaks, leftOut) };
}

/** Keeps only what the sweep made, so that its working memory can go. */
function* sweepBackwards(model: Model) {
  const sweep = new Sweep(model);
  for (let done = 0; done < 1; done = sweep.advance(ARCS_PER_SLICE)) yield { stage: STAGE, fraction: 0.7 * done };
  return { unions: sweep.unions, leftOut: sweep.leftOut, hubSets: sweep.hubSets.view() };
}

/** Points all parts past the unions that only repeat one of their parts. Gives each set's stand-in. */
function skipIdleUnions({ parts, count, firstUnion }: Unions): Int32Array {
  const same = new Int32Array(count);
  for (let set = 0; set < firstUnion; set++) same[set] = set;
  for (let set = firstUnion; set < count; set++) {
    const first = same[parts[2 * set]];
    const second = same[parts[2 * set + 1]];
    parts[2 * set] = first;
    parts[2 * set + 1] = second;
    same[set] = second === EMPTY || second === first ? first : first === EMPTY ? second : set;
  }
  return same;
}

function wantedOutbreaks({ outbreaks }: Unions, same: Int32Array, wanted: Uint8Array | undefined): Int32Array {
  const { items } = outbreaks;
  let kept = 0;
  for (let i = 0; i < outbreaks.length; i += 3) {
    if (wanted && !wanted[items[i]]) continue;
    items[kept++] = items[i];
    items[kept++] = items[i + 1];
    items[kept++] = same[items[i + 2]];
  }
  return items.subarray(0, kept);
}

/**
 * From the last union to the first, a set takes a register where it is last needed and frees it where it is made.
 * `operand` starts as zeros, and ends with each measured set's position among the results, plus 1.
 */
function allocate(
  { parts, count, firstUnion }: Unions,
  isMeasured: Uint8Array,
  operand: Int32Array,
): Pick<Program, "steps" | "firstRegister" | "registerCount" | "measured"> {
  for (let set = 0; set < firstUnion; set++) operand[set] = set;
  const [free, fromEnd] = [new IntList(), new IntList()];
  let registerCount = 0;
  const operandOf = (set: number): number => {
    operand[set] ||= free.length > 0 ? free.items[--free.length] : firstUnion + registerCount++;
    return operand[set];
  };
  const room = sharedInts(3 * (count - firstUnion));
  let at = room.length;
  for (let set = count - 1; set >= firstUnion; set--) {
    if (operand[set] === 0 && isMeasured[set] === 0) continue;
    const written = operandOf(set);
    free.push(written);
    const first = operandOf(parts[2 * set]);
    const second = operandOf(parts[2 * set + 1]);
    at -= 3;
    room[at] = 2 * written + isMeasured[set];
    room[at + 1] = second === written ? second : first;
    room[at + 2] = second === written ? first : second;
    if (isMeasured[set]) {
      fromEnd.push(at);
      operand[set] = fromEnd.length;
    }
  }
  const measured = fromEnd.view().map((place) => (place - at) / 3);
  return { steps: room.subarray(at), firstRegister: firstUnion, registerCount, measured };
}
