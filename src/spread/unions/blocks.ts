import { FirebreakError } from "../../support/messages.ts";
import { wasmMemory } from "../../threads/address-space.ts";
import type { ActorType } from "../../threads/pool.ts";
import { KERNEL_BASE64 } from "./kernel.generated.ts";
import type { Program } from "./program.ts";

/** The exports of kernel/unite.ts, which explains them. */
interface Kernel {
  configure(...layout: number[]): void;
  run(first: number, end: number, blockSize: number): number;
}

const CACHE_LINE = 64;
const PARTIAL = 1;
/** The kernel is called for this many steps at a time, as engines switch to optimised code only between calls. */
const STEPS_PER_CALL = 16_384;

let compiled: WebAssembly.Module | undefined;

/**
 * The bytes in a row of bits. Wide rows mean fewer passes over the program, but narrow ones fill or stay empty more
 * often. All rows together are kept in proportion to the program. More than 256 MB pay only where outbreaks are huge.
 */
function rowBytesOf({ targets, steps, registerCount, hubSize }: Program): number {
  const room = Math.min(hubSize > targets.length / 2 ? 2 ** 30 : 2 ** 28, 2 ** 24 + 8 * steps.byteLength);
  const bytes = Math.min(targets.length / 8 / 32, room / Math.max(1, registerCount), 1024);
  return CACHE_LINE * Math.max(1, Math.floor(bytes / CACHE_LINE));
}

const blockWidthOf = (program: Program): number => 8 * rowBytesOf(program);

export const blockCountOf = (program: Program): number => Math.ceil(program.targets.length / blockWidthOf(program));

const workOf = (steps: number, rowsTouched: number, rowBytes: number): number =>
  steps / 400 + (rowsTouched * (128 + rowBytes)) / 8000;

/** The work of all blocks, if one step in four touches a row. */
export function expectedWorkOf(program: Program): number {
  const steps = (blockCountOf(program) * program.steps.length) / 3;
  return workOf(steps, steps / 4, rowBytesOf(program));
}

/** Runs a program on rows of bits, for one block of targets at a time, and adds up the sizes. */
export class BlockRunner {
  private readonly program: Program;
  private readonly kernel: Kernel;
  private readonly rowBytes: number;
  private readonly states: Uint8Array;
  private readonly bits: Int32Array;
  private readonly stepSizes: Int32Array;
  /** Empty where every target has the size 1. */
  private readonly byteSizes: Int32Array;

  constructor(program: Program) {
    const { steps, firstRegister, registerCount } = program;
    const stepCount = steps.length / 3;
    this.program = program;
    this.rowBytes = rowBytesOf(program);
    let end = 0;
    const place = (bytes: number): number => {
      const address = end;
      end += CACHE_LINE * Math.ceil(bytes / CACHE_LINE);
      return address;
    };
    // The states come first, so that an operand is the address of its own.
    const states = place(firstRegister + registerCount);
    const [stepsAt, bits] = [place(steps.byteLength), place(4 * firstRegister)];
    const tableLength = program.targets.some((target) => program.sizeOf[target] !== 1) ? 256 * this.rowBytes : 0;
    const [stepSizes, byteSizes] = [place(4 * stepCount), place(4 * tableLength)];
    const rows = place(this.rowBytes * registerCount);
    if (end > 2 ** 32) {
      const fix = "Narrow the period with `from` and `until`";
      throw new FirebreakError(`Exact reach needs over 4 GB for this network, which is the limit. ${fix}.`, {
        code: "limit",
      });
    }

    const memory = wasmMemory(end);
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    this.kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernel;
    this.kernel.configure(stepsAt, bits, stepSizes, tableLength && byteSizes, rows, this.rowBytes, firstRegister);
    new Int32Array(memory.buffer, stepsAt, steps.length).set(steps);
    this.states = new Uint8Array(memory.buffer, states, firstRegister + registerCount);
    this.bits = new Int32Array(memory.buffer, bits, firstRegister);
    this.stepSizes = new Int32Array(memory.buffer, stepSizes, stepCount);
    this.byteSizes = new Int32Array(memory.buffer, byteSizes, tableLength);
  }

  /** Adds one block to the sizes, and gives the work that it took. */
  run(block: number): number {
    const { steps, targets, firstUse, sizeOf } = this.program;
    const stepCount = steps.length / 3;
    const width = 8 * this.rowBytes;
    this.states.fill(0);
    let firstStep = stepCount;
    for (let bit = 0, i = block * width; bit < width && i < targets.length; bit++, i++) {
      this.states[targets[i]] = PARTIAL;
      this.bits[targets[i]] = bit;
      firstStep = Math.min(firstStep, firstUse[i]);
    }
    const { byteSizes } = this;
    for (let at = 0; at < byteSizes.length; at++) {
      // A byte's value is that of its highest bit and of the rest.
      const bit = 31 - Math.clz32(at & 255);
      if (bit >= 0)
        byteSizes[at] = byteSizes[at ^ (1 << bit)] + sizeOf[targets[block * width + 8 * (at >> 8) + bit] ?? 0];
    }
    const blockSize = this.sizeOfBlocks(block, block + 1);
    let rowsTouched = 0;
    for (let step = firstStep; step < stepCount; step += STEPS_PER_CALL) {
      rowsTouched += this.kernel.run(step, Math.min(stepCount, step + STEPS_PER_CALL), blockSize);
    }
    return workOf(stepCount - firstStep, rowsTouched, this.rowBytes);
  }

  /** The size of all targets in the blocks from `first` up to `end`. */
  sizeOfBlocks(first: number, end: number): number {
    const [{ targets, sizeOf }, width] = [this.program, 8 * this.rowBytes];
    return targets.subarray(first * width, end * width).reduce((size, target) => size + sizeOf[target], 0);
  }

  /** The size of each measured step, over the blocks that were run here. */
  sizes(): Int32Array {
    return this.program.measured.map((step) => this.stepSizes[step]);
  }
}

export const blockRunner: ActorType<Program, BlockRunner> = {
  name: "blockRunner",
  create: (program) => new BlockRunner(program),
};
