// AssemblyScript. Runs the steps of a program of unions (src/spread/unions/program.ts) for one block of targets.
//
// Each operand has a byte of state at its own address. Only a partial register has a valid row of bits, so a step
// whose result is empty or full touches no row. The states are so chosen that the OR of two is that of their union.

const EMPTY: u32 = 0;
const PARTIAL: u32 = 1;
const FULL: u32 = 3;

let steps: usize = 0;
/** By singleton of this block, an i32: its bit in a row. */
let bits: usize = 0;
/** By step, an i32: its size over the blocks so far, if that is wanted. */
let sizes: usize = 0;
/** By byte of a row and by its value, an i32: the size of those targets. 0 if every target has the size 1. */
let byteSizes: usize = 0;
let rows: usize = 0;
/** A multiple of 64. */
let rowBytes: usize = 0;
let firstRegister: usize = 0;

export function configure(
  stepsAt: usize,
  bitsAt: usize,
  sizesAt: usize,
  byteSizesAt: usize,
  rowsAt: usize,
  bytesPerRow: usize,
  lowestRegister: usize,
): void {
  steps = stepsAt;
  bits = bitsAt;
  sizes = sizesAt;
  byteSizes = byteSizesAt;
  rows = rowsAt;
  rowBytes = bytesPerRow;
  firstRegister = lowestRegister;
}

/** Does the steps from `first` up to `end`, and gives how many of them touched a row. */
export function run(first: usize, end: usize, blockSize: u32): u32 {
  let touched: u32 = 0;
  const stop = steps + 12 * end;
  for (let at = steps + 12 * first, size = sizes + 4 * first; at < stop; at += 12, size += 4) {
    const head = load<u32>(at);
    const a = load<u32>(at, 4);
    const b = load<u32>(at, 8);
    const stateA: u32 = load<u8>(a);
    const stateB: u32 = load<u8>(b);
    let state = stateA | stateB;
    // The second test passes over a step that leaves its register as it is, and whose size is not wanted.
    if (state === PARTIAL && (stateB | (head ^ (a << 1))) !== 0) {
      touched++;
      state = unite(rowOf(head >> 1), stateA === EMPTY ? 0 : a, stateB === EMPTY ? 0 : b);
    }
    store<u8>(head >> 1, state);
    if ((head & 1) === 0 || state === EMPTY) continue;
    const row = rowOf(head >> 1);
    store<u32>(size, load<u32>(size) + (state === FULL ? blockSize : byteSizes === 0 ? countBits(row) : weigh(row)));
  }
  return touched;
}

function rowOf(register: usize): usize {
  return rows + (register - firstRegister) * rowBytes;
}

/** Writes the union of two operands to a row, and gives its state. An operand of 0 is empty. */
function unite(row: usize, a: usize, b: usize): u32 {
  const higher = max(a, b);
  const lower = min(a, b);
  if (lower >= firstRegister) return orRows(row, rowOf(a), rowOf(b));
  if (higher < firstRegister) {
    for (let i: usize = 0; i < rowBytes; i += 16) v128.store(row + i, i32x4.splat(0));
    setBit(row, higher);
  } else if (rowOf(higher) !== row) orRows(row, rowOf(higher), rowOf(higher));
  if (lower === 0) return PARTIAL;
  setBit(row, lower);
  for (let i: usize = 0; i < rowBytes; i += 8) if (load<i64>(row + i) !== -1) return PARTIAL;
  return FULL;
}

function orRows(row: usize, a: usize, b: usize): u32 {
  let common = i32x4.splat(-1);
  for (const end = row + rowBytes; row < end; row += 64, a += 64, b += 64) {
    const first = v128.or(v128.load(a), v128.load(b));
    const second = v128.or(v128.load(a, 16), v128.load(b, 16));
    const third = v128.or(v128.load(a, 32), v128.load(b, 32));
    const fourth = v128.or(v128.load(a, 48), v128.load(b, 48));
    v128.store(row, first);
    v128.store(row, second, 16);
    v128.store(row, third, 32);
    v128.store(row, fourth, 48);
    common = v128.and(common, v128.and(v128.and(first, second), v128.and(third, fourth)));
  }
  return v128.any_true(v128.not(common)) ? PARTIAL : FULL;
}

function setBit(row: usize, singleton: usize): void {
  const bit = load<u32>(bits + 4 * singleton);
  store<u8>(row + (bit >> 3), load<u8>(row + (bit >> 3)) | (1 << (<u8>bit & 7)));
}

function countBits(row: usize): u32 {
  let count: u64 = 0;
  for (const end = row + rowBytes; row < end; row += 32) {
    count +=
      popcnt(load<u64>(row)) + popcnt(load<u64>(row, 8)) + popcnt(load<u64>(row, 16)) + popcnt(load<u64>(row, 24));
  }
  return <u32>count;
}

function weigh(row: usize): u32 {
  let size: u32 = 0;
  for (let table = byteSizes, end = row + rowBytes; row < end; row += 8, table += 8192) {
    if (load<u64>(row) === 0) continue;
    size +=
      load<u32>(table + 4 * <usize>load<u8>(row)) +
      load<u32>(table + 4 * <usize>load<u8>(row, 1), 1024) +
      load<u32>(table + 4 * <usize>load<u8>(row, 2), 2048) +
      load<u32>(table + 4 * <usize>load<u8>(row, 3), 3072) +
      load<u32>(table + 4 * <usize>load<u8>(row, 4), 4096) +
      load<u32>(table + 4 * <usize>load<u8>(row, 5), 5120) +
      load<u32>(table + 4 * <usize>load<u8>(row, 6), 6144) +
      load<u32>(table + 4 * <usize>load<u8>(row, 7), 7168);
  }
  return size;
}
