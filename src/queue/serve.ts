import type { Job, WorkerOptions } from "bullmq";
import { FirebreakError, type RunOptions } from "../index.ts";
import { describeScenario, type StudyInput, scenarioSolver, solveOnThread, trialSolver } from "../internal.ts";
import { printable } from "../support/messages.ts";
import { threadsOption } from "../threads/pool.ts";
import { type Connection, connect, explain, QUEUE_NAME, unusable } from "./connection.ts";
import { unpack } from "./parcel.ts";
import { type ScenarioJob, StudyStore } from "./study-store.ts";

/** A dead worker's job waits for its lock to run out and for the next check. BullMQ's default forgives one death. */
const LOCKS = { lockDuration: 30_000, stalledInterval: 5000, maxStalledCount: 3 } satisfies Partial<WorkerOptions>;

const CHECK_MILLISECONDS = 2000;
const FORGET_MILLISECONDS = 60_000;

type Log = (line: string) => void;

/** Solves the queue's scenarios, one on each thread, until the signal comes and those in hand are done. */
export async function serveQueue(url: string, { threads, signal }: RunOptions, log: Log): Promise<number> {
  const concurrency = threadsOption(threads);
  // A worker waits for its server for as long as it takes.
  const connection = await connect(url, { maxRetriesPerRequest: null });
  const { bullmq, redis, server } = connection;
  const solver = new JobSolver(connection, log);
  const worker = new bullmq.Worker<ScenarioJob>(QUEUE_NAME, (job) => solver.process(job), {
    ...LOCKS,
    connection: redis,
    concurrency,
    runRetryDelay: CHECK_MILLISECONDS,
  });
  // BullMQ opens a second connection, and never recovers if its first attempt at that fails.
  await worker
    .on("error", () => {})
    .waitUntilReady()
    .catch(async (error) => {
      await worker.close(true);
      redis.disconnect();
      throw unusable(server, error);
    });
  let lastTrouble = "";
  worker.on("error", (error) => {
    const trouble = `Trouble with ${server}: ${explain(error)}.`;
    if (trouble !== lastTrouble) log(`${trouble} The worker keeps trying.`);
    lastTrouble = trouble;
  });
  redis.on("ready", () => {
    lastTrouble = "";
    log(`Connected to ${server} again`);
  });
  worker.on("failed", (job, error) => {
    log(`Failed   ${job ? describeScenario(job.data.scenario) : "a job"}: ${printable(error.message)}`);
  });
  log(`Serving  ${QUEUE_NAME} at ${server}, ${concurrency} at a time`);
  if (!signal?.aborted) await new Promise((resolve) => signal?.addEventListener("abort", resolve));
  await worker.close(redis.status !== "ready");
  redis.disconnect();
  return solver.solved;
}

/** The queue treats a comparison's trials as it does any other scenario, as it only passes them on. */
const solverOf = ({ settings }: StudyInput): typeof scenarioSolver =>
  String(settings.command) === "compare" ? (trialSolver as unknown as typeof scenarioSolver) : scenarioSolver;

class JobSolver {
  solved = 0;
  private readonly connection: Connection;
  private readonly log: Log;
  /** The input of the latest job, which the next ones are likely to need. */
  private latest: { hash: string; input: Promise<StudyInput> } | undefined;
  private inHand = 0;
  private readonly forget = setTimeout(() => {
    if (this.inHand === 0) this.latest = undefined;
  }, FORGET_MILLISECONDS).unref();

  constructor(connection: Connection, log: Log) {
    this.connection = connection;
    this.log = log;
  }

  async process({ data }: Job<ScenarioJob>): Promise<void> {
    const store = new StudyStore(this.connection.redis, data);
    if (!(await store.isOpen())) return;
    const name = describeScenario(data.scenario);
    const withdrawn = new AbortController();
    const check = async (): Promise<void> => {
      if (!(await store.isOpen().catch(() => true))) withdrawn.abort();
    };
    const checks = setInterval(check, CHECK_MILLISECONDS);
    this.inHand++;
    try {
      const input = await this.inputOf(store, data.input);
      this.log(`Solving  ${name}`);
      // This thread stays free to renew the job's lock.
      await store.deliver(
        data.key,
        await solveOnThread(solverOf(input), input, data.scenario, { signal: withdrawn.signal }),
      );
      this.solved++;
      this.log(`Solved   ${name}`);
    } catch (error) {
      if (!(await store.isOpen())) return this.log(`Dropped  ${name}: its study has left`);
      // A refusal would be the same on every worker.
      throw error instanceof FirebreakError ? new this.connection.bullmq.UnrecoverableError(error.message) : error;
    } finally {
      clearInterval(checks);
      this.inHand--;
      this.forget.refresh();
    }
  }

  private inputOf(store: StudyStore, hash: string): Promise<StudyInput> {
    if (this.latest?.hash === hash) return this.latest.input;
    const input = store.fetchInput().then((parts) => {
      if (!parts) throw new Error("The network on the server is missing or damaged");
      return unpack(parts);
    });
    input.catch(() => {
      this.latest = undefined;
    });
    this.latest = { hash, input };
    return input;
  }
}
