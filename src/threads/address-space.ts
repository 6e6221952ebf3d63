import { FirebreakError } from "../support/messages.ts";

// Shared clusters cap a process's address space (`ulimit -v`). Node reserves far more of it than it uses.

const GB = 2 ** 30;
/** For Node itself and the data. */
const BASE_RESERVE = 2 * GB;
const THREAD_RESERVE = GB;
const PAGE = 65_536;

/** Without this option of Node's, every WebAssembly memory reserves 10 GB. */
export const SMALL_RESERVATIONS = "--disable-wasm-trap-handler";

let cap: number | undefined;

/** In bytes. Only Linux enforces one. */
export function addressSpaceCap(): number {
  try {
    cap ??= readCap();
  } catch {
    cap = Infinity;
  }
  return cap;
}

function readCap(): number {
  if (globalThis.process?.platform !== "linux") return Infinity;
  const limits = process.getBuiltinModule("fs").readFileSync("/proc/self/limits", "utf8");
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
}

/** A thread that cannot reserve its memory ends the whole process, so none is started on the chance that it fits. */
export const threadsWithinCap = (): number =>
  Math.max(1, Math.floor((addressSpaceCap() - BASE_RESERVE) / THREAD_RESERVE));

/** A memory that cannot grow, and so reserves no more than it must. */
export function wasmMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (addressSpaceCap() === Infinity) throw error;
    throw new FirebreakError(
      `Memory ran out under this process's cap of ${(addressSpaceCap() / GB).toFixed(1)} GB of address space. Raise it (ulimit -v), use fewer \`threads\`, or have Node reserve less with NODE_OPTIONS=${SMALL_RESERVATIONS}.`,
      { code: "limit" },
    );
  }
}
