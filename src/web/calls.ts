import { FirebreakError } from "../index.ts";

// Calls from a page to an object that lives in a worker, with news on the way and a way to stop.

/** What each method of such an object gets before its own argument. */
export interface Call<News = never> {
  signal: AbortSignal;
  tell(news: News): void;
}

/** A failure in the worker, with the `option` that mends it and the `code` of its kind, as the library gives them. */
export class CallError extends Error {
  readonly option?: string;
  readonly code?: string;

  constructor(message: string, option?: string, code?: string) {
    super(message);
    [this.option, this.code] = [option, code];
  }
}

type Methods<Service> = { [Name in keyof Service]: (call: Call<never>, input: never) => unknown };
type Request = { id: number; method?: string; input?: unknown };
type Reply = { id: number } & ({ news: unknown } | { value: unknown } | Pick<CallError, "message" | "option" | "code">);
type NewsOf<Method> = Method extends (call: Call<infer News>, input: never) => unknown ? News : never;

/** In the worker. A request without a method stops the call of that number. */
export function serve<Service extends Methods<Service>>(service: Service): void {
  const running = new Map<number, AbortController>();
  const reply = (message: Reply): void => postMessage(message);
  globalThis.onmessage = async ({ data: { id, method, input } }: MessageEvent<Request>) => {
    if (!method) return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const call: Call<unknown> = { signal: controller.signal, tell: (news) => reply({ id, news }) };
      reply({ id, value: await service[method as keyof Service](call, input as never) });
    } catch (error) {
      if (error instanceof FirebreakError)
        reply({ id, message: error.message, option: error.option, code: error.code });
      else reply({ id, message: `Firebreak failed unexpectedly. Please report this: ${error}` });
    } finally {
      running.delete(id);
    }
  };
}

/** How the page follows a call. Both signals tell the worker to stop. */
export interface Watch<News> {
  /** Also rejects the call at once, however busy the worker is. */
  signal?: AbortSignal;
  /** Goes on waiting, for work that hands back what it has so far. */
  finish?: AbortSignal;
  onNews?(news: News): void;
}

/** In the page. */
export class Client<Service extends Methods<Service>> {
  private readonly worker: Worker;
  private readonly listeners = new Map<number, (reply: Reply) => void>();
  private lastId = 0;
  private failure: string | undefined;

  constructor(worker: Worker) {
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.listeners.get(data.id)?.(data);
    worker.onerror = () =>
      this.fail("The background work failed. Reload the page; if it fails again, try a newer browser.");
  }

  /** Ends the worker, and with it every call. */
  close(): void {
    this.worker.terminate();
    this.fail("The background work was ended.");
  }

  private fail(message: string): void {
    this.failure = message;
    for (const [id, listener] of this.listeners) listener({ id, message });
  }

  call<Name extends keyof Service & string>(
    method: Name,
    input: Parameters<Service[Name]>[1],
    { signal, finish, onNews }: Watch<NewsOf<Service[Name]>> = {},
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    if (this.failure) return Promise.reject(new CallError(this.failure));
    const id = ++this.lastId;
    this.worker.postMessage({ id, method, input } satisfies Request);
    const stop = (): void => this.worker.postMessage({ id } satisfies Request);
    finish?.addEventListener("abort", stop);
    signal?.addEventListener("abort", () => {
      stop();
      this.listeners.get(id)?.({ id, message: "It was stopped." });
    });
    return new Promise((resolve, reject) => {
      this.listeners.set(id, (reply) => {
        if ("news" in reply) return onNews?.(reply.news as never);
        this.listeners.delete(id);
        if ("value" in reply) resolve(reply.value as never);
        else reject(new CallError(reply.message, reply.option, reply.code));
      });
    });
  }
}
