import { setTimeout as sleep } from "node:timers/promises";
import type { JobsOptions, Queue } from "bullmq";
import { version } from "../../package.json";
import { FirebreakError, type RunOptions } from "../index.ts";
import { type GridPoint, inScenario, type Solved } from "../internal.ts";
import { printable } from "../support/messages.ts";
import { type Connection, connect, explain, QUEUE_NAME } from "./connection.ts";
import { hashOf, type Parcel, scenarioKey } from "./parcel.ts";
import { KEEP_SECONDS, type ScenarioJob, StudyStore, type Ticket } from "./study-store.ts";

const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: true,
  removeOnFail: { age: KEEP_SECONDS },
};

const POLL_MILLISECONDS = 500;
const RESUME = "Finished scenarios are kept: run the same command again to go on.";

/** A study gives up on a server after about ten seconds without a connection, or a minute without an answer. */
export const connectStudy = (url: string): Promise<Connection> =>
  connect(url, { maxRetriesPerRequest: 10, commandTimeout: 60_000 });

interface Settlers {
  resolve(result: Solved): void;
  reject(error: unknown): void;
}

/** A study's side of the queue. It polls, since events that pass while a connection is down would be missed. */
export class QueuedStudy {
  private readonly connection: Connection;
  private readonly parcel: Parcel;
  private readonly ticket: Ticket;
  private readonly store: StudyStore;
  private readonly queue: Queue<ScenarioJob>;
  /** By the scenario's key. */
  private readonly awaited = new Map<string, Settlers>();

  /** A study that comes back under the same `name` finds its jobs, and the results that came in meanwhile. */
  constructor(connection: Connection, parcel: Parcel, name: string) {
    this.connection = connection;
    this.parcel = parcel;
    this.ticket = { input: parcel.hash, study: hashOf([name, parcel.hash]).slice(0, 32) };
    this.store = new StudyStore(connection.redis, this.ticket);
    this.queue = new connection.bullmq.Queue(QUEUE_NAME, { connection: connection.redis });
    // The commands that a broken connection fails report it.
    this.queue.on("error", () => {});
  }

  /** Queues the scenarios, and gives the promise of each one's result by its key. */
  async submit(scenarios: GridPoint[], run: RunOptions): Promise<Map<string, Promise<Solved>>> {
    const jobs = scenarios.map((scenario) => ({ ...this.ticket, key: scenarioKey(this.parcel, scenario), scenario }));
    try {
      run.onProgress?.({ stage: `Sending the network to ${this.connection.server}` });
      await this.store.deposit(this.parcel, run.signal);
      await this.enqueue(jobs);
    } catch (error) {
      throw this.failure(error);
    }
    const promise = (key: string): Promise<Solved> =>
      new Promise((resolve, reject) => this.awaited.set(key, { resolve, reject }));
    const results = new Map(jobs.map(({ key }) => [key, promise(key)]));
    this.watch(run).catch((error) => {
      for (const { reject } of this.awaited.values()) reject(this.failure(error));
    });
    return results;
  }

  /** Takes the study off the server, and tells whether that was possible. */
  async withdraw(): Promise<boolean> {
    this.awaited.clear();
    try {
      if (this.connection.redis.status !== "ready") return false;
      await this.store.leave();
      // A job that is being solved cannot be removed, but its worker sees that the study has left.
      await this.remove(await this.jobIds("wait", "delayed", "failed"));
      return true;
    } catch {
      return false;
    } finally {
      await this.queue.close();
    }
  }

  private async enqueue(jobs: ScenarioJob[]): Promise<void> {
    await this.remove(await this.jobIds("failed"));
    // A worker delivers before its job ends, so in this order a job that ends meanwhile is not queued again.
    const queued = await this.jobIds("wait", "delayed", "active");
    const delivered = await this.store.deliveredKeys();
    const open = jobs.filter(({ key }) => !delivered.has(key) && !queued.has(this.jobId(key)));
    await this.queue.addBulk(
      open.map((data) => ({ name: "scenario", data, opts: { ...JOB_OPTIONS, jobId: this.jobId(data.key) } })),
    );
  }

  private async watch({ signal, onProgress }: RunOptions): Promise<void> {
    const total = this.awaited.size;
    while (this.awaited.size > 0) {
      await this.settleFinished();
      const idle = (await this.queue.getActiveCount()) === 0;
      const stage = idle ? `Waiting for a worker of Firebreak ${version}` : "Solving scenarios on the queue";
      if (this.awaited.size === 0) return;
      onProgress?.({ stage, fraction: 1 - this.awaited.size / total });
      await sleep(POLL_MILLISECONDS, undefined, { signal });
    }
  }

  private async settleFinished(): Promise<void> {
    // A worker delivers before its job ends, so in this order a job that is in neither list is really lost.
    const known = await this.jobIds("wait", "delayed", "active", "failed");
    const delivered = await this.store.deliveredKeys();
    const failed = await this.jobIds("failed");
    let lost = !(await this.store.renew());
    for (const [key, { resolve, reject }] of this.awaited) {
      const id = this.jobId(key);
      const result = delivered.has(key) ? await this.store.collect(key) : undefined;
      if (result) resolve(result);
      else if (failed.has(id)) reject(await this.jobFailure(id));
      else {
        lost ||= !known.has(id);
        continue;
      }
      this.awaited.delete(key);
    }
    if (lost && this.awaited.size > 0) {
      throw new FirebreakError(
        `The server at ${this.connection.server} has lost the study, as after a restart or an eviction. ${RESUME}`,
      );
    }
  }

  private async jobFailure(id: string): Promise<unknown> {
    const job = await this.queue.getJob(id);
    const reason = printable(job?.failedReason ?? "no reason was given");
    const failure = new FirebreakError(`The workers gave up (${reason}). ${RESUME}`, { code: "limit" });
    return job ? inScenario(job.data.scenario, failure) : failure;
  }

  private failure(error: unknown): FirebreakError {
    if (error instanceof FirebreakError) return error;
    return new FirebreakError(`The queue at ${this.connection.server} failed: ${explain(error)}. ${RESUME}`);
  }

  private jobId(key: string): string {
    return `${this.ticket.study}-${key}`;
  }

  /** This study's jobs in some states, all at one moment. */
  private async jobIds(...states: ("wait" | "delayed" | "active" | "failed")[]): Promise<Set<string>> {
    const ids = await this.queue.getRanges(states, 0, -1);
    return new Set(ids.filter((id) => id.startsWith(this.ticket.study)));
  }

  private async remove(ids: Set<string>): Promise<void> {
    await Promise.all(Array.from(ids, (id) => this.queue.remove(id)));
  }
}
