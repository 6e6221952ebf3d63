import type { FirebreakError } from "../support/messages.ts";

// The only file of the library that knows whether it runs in Node or in a browser. It asks Node for its modules at
// run time, so that bundlers for the browser never meet them.

export type Request = { id: number; actor: number } & (
  | { create: string; input: unknown }
  | { method: string; args: unknown[] }
  | { release: true }
);

export interface Reply {
  id: number;
  value?: unknown;
  error?: unknown;
  /** Cloning drops an error's own fields, so a FirebreakError travels as plain data. */
  refusal?: Pick<FirebreakError, "message" | "code" | "option">;
}

export interface WorkerHandle {
  post(request: Request): void;
  terminate(): void;
}

// The data is in typed arrays, so a worker gains nothing from Node's usual 48 MB for new objects. The usual
// 512 MB for compiled code are only reserved, but count against a cap on the address space.
const resourceLimits = { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: 64 };

const nodeThreads = () => globalThis.process?.getBuiltinModule?.("worker_threads");

export function coreCount(): number {
  const os = globalThis.process?.getBuiltinModule?.("os");
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Starts the library's worker, or gives undefined where there are no threads or its file was not shipped. */
export function spawnWorker(
  onReply: (reply: Reply) => void,
  onFailure: (error: Error) => void,
): Promise<WorkerHandle | undefined> {
  return new Promise((resolve) => {
    let handle: WorkerHandle;
    let ready = false;
    const onMessage = (reply: Reply): void => {
      if (ready) onReply(reply);
      else resolve(handle);
      ready = true;
    };
    const onError = (error: Error): void => (ready ? onFailure(error) : resolve(undefined));
    try {
      const threads = nodeThreads();
      if (threads) {
        // Flags such as --input-type or --eval describe the main script, and would break the worker.
        const worker = new threads.Worker(new URL("./worker.js", import.meta.url), { execArgv: [], resourceLimits });
        worker.on("message", onMessage).on("error", onError);
        handle = { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
      } else {
        const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
        worker.onmessage = (event) => onMessage(event.data);
        worker.onerror = (event) => onError(new Error(event.message));
        handle = { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
      }
    } catch {
      resolve(undefined);
    }
  });
}

/** In a worker: answers every request, and says that it is ready. */
export function answerRequests(answer: (request: Request) => Promise<Reply>): void {
  const port = nodeThreads()?.parentPort;
  const post = (reply: Reply): void => (port ? port.postMessage(reply) : globalThis.postMessage(reply));
  const onRequest = (request: Request): void => void answer(request).then(post);
  if (port) port.on("message", onRequest);
  else globalThis.onmessage = (event) => onRequest(event.data);
  post({ id: -1 });
}
