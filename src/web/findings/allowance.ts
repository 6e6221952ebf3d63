import { FirebreakError, type Network, type RunOptions } from "../../index.ts";

const MAX_SECONDS = 120;
/** What a signal that has already stopped the search leaves for the evidence. */
const SECONDS_AFTER_STOP = 4;
/** Indexing the contacts cannot be interrupted. This is a little more than it takes. */
const INDEXING_SECONDS_PER_CONTACT = 0.25e-6;
/** Up to this many contacts the essential parts take a moment, so they are made even if the time is up. */
const SMALL_NETWORK = 50_000;
const SMALL_NETWORK_SECONDS = 10;

/** The time for explaining a result, which its parts take in turn. */
export class Allowance {
  private readonly end: number;
  private readonly contacts: number;
  private readonly run: RunOptions;

  constructor(
    { contacts }: Network,
    { timeLimit = MAX_SECONDS, signal, threads }: RunOptions & { timeLimit?: number },
  ) {
    const stopped = signal?.aborted;
    this.end = performance.now() + 1000 * Math.min(timeLimit, stopped ? SECONDS_AFTER_STOP : MAX_SECONDS);
    this.contacts = contacts;
    this.run = { signal: stopped ? undefined : signal, threads };
  }

  /**
   * Gives nothing if the work needs more than this share of the time that is left, is too large, or is stopped.
   * `indexings` is how often it may index all contacts before it can be stopped.
   */
  async spend<Part>(
    { share, indexings, essential = false }: { share: number; indexings: number; essential?: boolean },
    work: (run: RunOptions, seconds: number) => Promise<Part> | Part,
  ): Promise<Part | undefined> {
    const left = (this.end - performance.now()) / 1000 - indexings * INDEXING_SECONDS_PER_CONTACT * this.contacts;
    const seconds = Math.max(share * left, essential && this.contacts <= SMALL_NETWORK ? SMALL_NETWORK_SECONDS : 0);
    if (seconds === 0 || this.run.signal?.aborted) return undefined;
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, 1000 * seconds);
    this.run.signal?.addEventListener("abort", stop);
    try {
      return await work({ ...this.run, signal: controller.signal }, seconds);
    } catch (error) {
      if (controller.signal.aborted || (error instanceof FirebreakError && error.code === "limit")) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      this.run.signal?.removeEventListener("abort", stop);
    }
  }
}
