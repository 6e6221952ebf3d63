import { Client } from "../calls.ts";
import type { Engine } from "./worker/engine.ts";

/** The worker that takes new calls, and the earlier ones that still serve a result. */
export class Workers {
  private present: Client<Engine> | undefined;
  private earlier: Client<Engine>[] = [];
  private readonly servesResult: (worker: Client<Engine>) => boolean;

  constructor(servesResult: Workers["servesResult"]) {
    this.servesResult = servesResult;
  }

  get current(): Client<Engine> {
    this.present ??= new Client<Engine>(new Worker(new URL("./worker/entry.ts", import.meta.url), { type: "module" }));
    return this.present;
  }

  /** The next call starts a new worker, as the present one may be busy or hold much memory. */
  leave(): void {
    if (this.present) this.earlier.push(this.present);
    this.present = undefined;
    this.endUnneeded();
  }

  endUnneeded(): void {
    for (const worker of this.earlier) if (!this.servesResult(worker)) worker.close();
    this.earlier = this.earlier.filter(this.servesResult);
  }
}
