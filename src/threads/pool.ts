import { FirebreakError } from "../support/messages.ts";
import { breathe } from "../support/progress.ts";
import { threadsWithinCap } from "./address-space.ts";
import { coreCount, type Reply, type Request, spawnWorker, type WorkerHandle } from "./platform.ts";

/** An object that can live on any thread. Its input, arguments and results must survive structured cloning. */
export interface ActorType<Input, Actor> {
  /** Its key in the worker's table of actors. */
  name: string;
  create(input: Input): Actor | Promise<Actor>;
}

type Method<Actor, Name extends keyof Actor> = Extract<Actor[Name], (...args: never[]) => unknown>;

export interface Remote<Actor> {
  call<Name extends keyof Actor & string>(
    method: Name,
    ...args: Parameters<Method<Actor, Name>>
  ): Promise<Awaited<ReturnType<Method<Actor, Name>>>>;
  /** Lets go of the actor's memory. */
  release(): void;
}

export function threadsOption(threads: number | undefined): number {
  if (threads === undefined) return Math.min(coreCount(), threadsWithinCap());
  if (Number.isInteger(threads) && threads >= 1) return Math.min(threads, threadsWithinCap());
  throw new FirebreakError(`\`threads\` must be a whole number of at least 1, not ${threads}.`, { option: "threads" });
}

/** One thread. Its actors take turns, so their methods should return within a fraction of a second. */
export class Thread {
  private readonly worker: Promise<WorkerHandle | undefined>;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  private nextId = 0;
  private failure: Error | undefined;

  /** If it is not `separate`, or its worker cannot start, its actors run on the caller's thread. */
  constructor(separate: boolean) {
    this.worker = separate
      ? spawnWorker(
          (reply) => this.settle(reply),
          (error) => this.fail(error),
        )
      : Promise.resolve(undefined);
  }

  start<Input, Actor>(type: ActorType<Input, Actor>, input: Input): Remote<Actor> {
    const actor = this.nextId++;
    const local = this.worker.then(async (worker) => {
      if (!worker) return type.create(input);
      await this.request(worker, { id: actor, actor, create: type.name, input });
    });
    // A failed start surfaces in the first call.
    local.catch(() => {});
    return {
      call: async (method, ...args) => {
        const [worker, instance] = await Promise.all([this.worker, local]);
        if (worker) return this.request(worker, { id: this.nextId++, actor, method, args }) as never;
        await breathe();
        return (instance as Record<string, (...args: unknown[]) => never>)[method](...args);
      },
      release: () => void this.worker.then((worker) => worker?.post({ id: -1, actor, release: true })),
    };
  }

  /** Ends the worker at once, even in the middle of a call, which then rejects. */
  close(): void {
    this.fail(new Error("The thread was closed."));
    void this.worker.then((worker) => worker?.terminate());
  }

  private request(worker: WorkerHandle, request: Request): Promise<unknown> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.waiting.set(request.id, { resolve, reject });
      worker.post(request);
    });
  }

  private settle({ id, value, error, refusal }: Reply): void {
    const call = this.waiting.get(id);
    this.waiting.delete(id);
    if (refusal) call?.reject(new FirebreakError(refusal.message, refusal));
    else if (error) call?.reject(error);
    else call?.resolve(value);
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const call of this.waiting.values()) call.reject(error);
    this.waiting.clear();
  }
}

/** Up to `size` threads, each started when it is first used. A pool of one works on the caller's thread. */
export class Pool {
  readonly size: number;
  private readonly threads: Thread[] = [];

  constructor(size: number) {
    this.size = size;
  }

  /** Any number names a thread; numbers past the size wrap around. */
  thread(index: number): Thread {
    this.threads[index % this.size] ??= new Thread(this.size > 1);
    return this.threads[index % this.size];
  }

  close(): void {
    for (const thread of this.threads) thread?.close();
  }

  /** Ends the threads, which gives their memory back at once. Later work starts new ones. */
  restart(): void {
    this.close();
    this.threads.length = 0;
  }
}
