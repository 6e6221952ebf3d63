import type { Model } from "../../network/model.ts";
import type { MaxReach } from "../largest.ts";
import { measuring, type Task } from "../task.ts";
import { BlockRunner, blockCountOf } from "./blocks.ts";
import { sizesByLists } from "./lists.ts";
import type { Outbreaks } from "./outbreaks.ts";
import { type Program, programOf, programWorkOf } from "./program.ts";

/**
 * The largest outbreak of any source alone, which seldom needs every block. The rarest targets are counted first, and no outbreak can
 * gain more than all the rest. So once the leader holds the rest, or nearly, no other can overtake it.
 */
export function* largestByUnions(model: Model, work: number = Infinity): Task<MaxReach> {
  const { program, outbreaks } = yield* programOf(model, model.isSource);
  if (outbreaks.count === 0) return { maxReach: 1, exact: true, source: -1, start: 0 };
  const allowance = { work: work - programWorkOf(model) };
  const found = (outbreak: number, sizes: Int32Array, exact: boolean): MaxReach => ({
    maxReach: outbreaks.size(outbreak, sizes),
    exact,
    source: outbreaks.source(outbreak),
    start: outbreaks.start(outbreak),
  });
  const listed = yield* sizesByLists(program, allowance);
  if (listed) return found(leaderOf(outbreaks, listed), listed, true);

  const runner = new BlockRunner(program);
  const blockCount = blockCountOf(program);
  let best: MaxReach | undefined;
  for (let done = 1, checkAt = 1; done < blockCount; done++) {
    allowance.work -= runner.run(blockCount - done);
    yield measuring(done / blockCount);
    if (done < checkAt && allowance.work > 0) continue;
    checkAt = 1.4 * done;

    const unseen = runner.sizeOfBlocks(0, blockCount - done);
    const sizes = runner.sizes().map((size) => size + unseen);
    const leader = leaderOf(outbreaks, sizes);
    const ceiling = outbreaks.size(leader, sizes);
    const result = outbreaks.result(leader);
    if (result >= 0) sizes[result] = sizeOfStep(program, program.measured[result]);
    if (!best || outbreaks.size(leader, sizes) > best.maxReach) best = found(leader, sizes, false);
    if (best.maxReach >= ceiling) return { ...best, exact: true };
    if (allowance.work <= 0) return best;
  }
  runner.run(0);
  const sizes = runner.sizes();
  return found(leaderOf(outbreaks, sizes), sizes, true);
}

function leaderOf(outbreaks: Outbreaks, sizes: Int32Array): number {
  let [leader, largest] = [0, -1];
  for (let outbreak = 0; outbreak < outbreaks.count; outbreak++) {
    if (outbreaks.size(outbreak, sizes) <= largest) continue;
    leader = outbreak;
    largest = outbreaks.size(outbreak, sizes);
  }
  return leader;
}

/** Adds up the singletons that flow into one step. */
function sizeOfStep({ steps, firstRegister, registerCount, sizeOf }: Program, step: number): number {
  const needed = new Uint8Array(firstRegister + registerCount);
  needed[steps[3 * step] >> 1] = 1;
  for (let at = 3 * step; at >= 0; at -= 3) {
    if (!needed[steps[at] >> 1]) continue;
    needed[steps[at] >> 1] = 0;
    needed[steps[at + 1]] = needed[steps[at + 2]] = 1;
  }
  return sizeOf.reduce((size, own, set) => size + own * needed[set], 0);
}
