// Runs the built library, whose workers are real, on a network that is just large enough to start them.
import { createHash } from "node:crypto";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { createNetwork, reach } from "../../dist/index.js";

const sharedMemory = globalThis.SharedArrayBuffer;
delete globalThis.SharedArrayBuffer;

const random = xoroshiro128plus(1);
const upTo = (most) => uniformInt(random, 0, most);
const network = createNetwork(
  Array.from({ length: 340_000 }, () => ({ source: upTo(20), target: upTo(70_000), time: upTo(30) })),
);

async function measure(threads, stopAtWorker, options) {
  const stop = new AbortController();
  let workers = 0;
  process.on("worker", () => ++workers === stopAtWorker && stop.abort(new Error("enough")));
  const result = await reach(network, { ...options, threads, signal: stop.signal }).then(
    (result) => ({ ...result, reach: createHash("sha256").update(result.reach).digest("hex") }),
    (error) => ({ error: error.message }),
  );
  return { ...result, workers };
}

const copied = await measure(2);
globalThis.SharedArrayBuffer = sharedMemory;
const windowed = [];
for (const threads of [1, 2]) windowed.push(await measure(threads, undefined, { horizon: 0, minWait: 1 }));
console.log(
  JSON.stringify({ copied, windowed, alone: await measure(1), shared: await measure(2), stopped: await measure(2, 2) }),
);
