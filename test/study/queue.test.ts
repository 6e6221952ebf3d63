import { randomBytes } from "node:crypto";
import { Queue } from "bullmq";
import { beforeEach, describe, expect, test } from "vitest";
import { QUEUE_NAME } from "../../src/queue/connection.ts";
import { hashOf } from "../../src/queue/parcel.ts";
import { StudyStore } from "../../src/queue/study-store.ts";
import { runCli, scratch } from "../support/cli.ts";
import { hangingAfter, SCENARIOS, studyFolder } from "./fixture.ts";
import { HAS_REDIS, PASSWORD, startRedis } from "./redis.ts";

/** A network that no search finishes. */
const DENSE = "generate random --vertices 200 --edges 4000";

const eventually = (look) => expect.poll(look, { interval: 20, timeout: 60_000 });

/** A worker in an empty folder. `stop` gives the scenarios that it solved. */
function startWorker(url, env) {
  const worker = scratch().start(`worker --queue ${url} --threads 1`, { env });
  const stop = async () => {
    await worker.waitFor(/Serving/);
    worker.child.kill("SIGINT");
    const { status, stdout, stderr } = await worker.finished;
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining(PASSWORD)]);
    return stderr.match(/(?<=Solved +)cut.*/g) ?? [];
  };
  return { ...worker, stop };
}

let local = null;
async function localResults() {
  if (local) return local;
  const folder = studyFolder();
  await folder.run("study study.json");
  local = folder.results();
  return local;
}

/** Whatever is left of studies, which BullMQ's counters and its log of job ids are not. */
const leftovers = async (client) =>
  (await client.keys("*")).filter((key) => !/^bull:[^:]+:(id|meta|events|marker|stalled|stalled-check)$/.test(key));

describe("on a real Redis", () => {
  beforeEach(({ skip }) => skip(!HAS_REDIS, "redis-server is not installed"));

  test("two workers give the same files as a local run, and leave no data on the server", async () => {
    const { url, client } = await startRedis();
    const workers = [startWorker(url), startWorker(url)];
    await Promise.all([localResults(), ...workers.map((worker) => worker.waitFor(/Serving/))]);
    const folder = studyFolder();
    const { status, stdout, stderr } = await folder.run(`study study.json --queue ${url}`);
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining(PASSWORD)]);
    expect(folder.results()).toEqual(await localResults());
    const [one, other] = await Promise.all(workers.map((worker) => worker.stop()));
    expect(Math.min(one.length, other.length)).toBeGreaterThan(0);
    expect(one.length + other.length).toBe(SCENARIOS);
    expect(await leftovers(client)).toEqual([]);
  });

  test("a comparison gives the same on the queue, and resumes from its folder", async () => {
    const { url, client } = await startRedis();
    const worker = startWorker(url);
    const { run } = scratch({
      "moves.csv": "source,target,time,head\nA,B,1,2\nB,C,2,30\nB,D,9,1\n",
      "measures.csv": "name,standstill,exempt,plan\nWait,3,head<2,\nOurs,,,b.csv\n",
      "diseases.csv": "name,probability,dose\nFlu,0.1,head\n",
      "b.csv": "vertex\nB\n",
    });
    const command =
      "compare moves.csv --directed --measures measures.csv --diseases diseases.csv --plans b.csv --holdout-from 1 --json";
    const [local, queued] = await Promise.all([run(command), run(`${command} --queue ${url} --folder kept`)]);
    await worker.stop();
    // With no worker left, only kept results can answer.
    const resumed = await run(`${command} --queue ${url} --folder kept`);
    expect(local.json.rows).toMatchObject([{ worstCase: 4 }, { delayed: 1 }, { measure: "Ours", worstCase: 1 }]);
    expect([queued.json.rows, resumed.json.rows]).toEqual([local.json.rows, local.json.rows]);
    expect(await leftovers(client)).toEqual([]);
  });

  test("a worker that is killed in mid-job loses nothing and duplicates nothing", async () => {
    const { url, client } = await startRedis();
    const folder = studyFolder();
    const study = folder.start(`study study.json --queue ${url}`);
    const victim = startWorker(url, hangingAfter(0));
    await victim.waitFor(/Solving/);
    victim.child.kill("SIGKILL");
    await victim.finished;
    // The lock would run out by itself, but half a minute later.
    const locks = await client.keys(`bull:${QUEUE_NAME}:*:lock`);
    expect(locks).toHaveLength(1);
    await client.pexpire(locks[0], 1);
    // So would the waits for the two checks that find a job stalled, of which this does the first.
    await client.sadd(`bull:${QUEUE_NAME}:stalled`, await client.lrange(`bull:${QUEUE_NAME}:active`, 0, -1));
    await client.del(`bull:${QUEUE_NAME}:stalled-check`);
    const heir = startWorker(url);
    expect((await study.finished).status).toBe(0);
    expect(folder.results()).toEqual(await localResults());
    const solved = await heir.stop();
    expect(solved).toEqual([...new Set(solved)]);
    expect(await leftovers(client)).toEqual([]);
  });

  test("a study that is killed resumes, also with what was solved while it was away", async () => {
    const { url, client } = await startRedis();
    const folder = studyFolder();
    const study = folder.start(`study study.json --queue ${url}`);
    const first = startWorker(url);
    await first.waitFor(/Solved/);
    const early = await first.stop();
    await eventually(() => folder.list("kept").length).toBe(early.length);
    study.child.kill("SIGKILL");
    for (const key of await client.keys("firebreak:*")) expect(await client.ttl(key)).toBeGreaterThan(0);

    const second = startWorker(url);
    await second.waitFor(/Solved/);
    const { json } = await folder.run(`study study.json --queue ${url} --json`);
    expect(json.resumed).toBe(early.length);
    expect(folder.results()).toEqual(await localResults());
    expect([...early, ...(await second.stop())]).toHaveLength(SCENARIOS);
    expect(await leftovers(client)).toEqual([]);
  });

  async function waitingStudy() {
    const redis = await startRedis();
    const study = studyFolder({ grid: { maxReach: 2 } }).start(`study study.json --queue ${redis.url}`);
    await eventually(() => redis.client.llen(`bull:${QUEUE_NAME}:wait`)).toBe(1);
    return { ...redis, study };
  }

  test("Ctrl-C takes a study off the server", async () => {
    const { client, study } = await waitingStudy();
    study.child.kill("SIGINT");
    expect((await study.finished).status).toBe(3);
    expect(await leftovers(client)).toEqual([]);
  });

  test("a worker in the middle of a long solve still talks to the server, and drops what nobody wants", async () => {
    const { url, client } = await startRedis();
    const folder = studyFolder({ data: "dense.csv", read: {}, grid: { maxReach: 20 }, timeLimit: 3600 });
    folder.write("dense.csv", (await folder.run(DENSE)).stdout);
    const worker = startWorker(url);
    const study = folder.start(`study study.json --queue ${url}`);
    await worker.waitFor(/Solving/);
    study.child.kill("SIGINT");
    await worker.waitFor(/Dropped/);
    expect(await worker.stop()).toEqual([]);
    expect(await leftovers(client)).toEqual([]);
  });

  test("a study whose server has forgotten it says so", async () => {
    const { client, study } = await waitingStudy();
    await client.flushall();
    expect(await study.finished).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/error: The server .* lost/),
    });
  });

  test("a worker outlives a restart of its server", async () => {
    const { url, port, stop } = await startRedis();
    const worker = startWorker(url);
    await worker.waitFor(/Serving/);
    await stop();
    await worker.waitFor(/keeps trying/);
    await startRedis(port);
    expect((await studyFolder({ grid: { maxReach: 2 } }).run(`study study.json --queue ${url}`)).status).toBe(0);
    expect(await worker.stop()).toHaveLength(1);
  });

  test("a worker whose second connection is refused ends with an error, and does not idle for ever", async () => {
    const { url, client } = await startRedis();
    await client.config("SET", "maxclients", 2);
    const { status, stderr } = await runCli(`worker --queue ${url}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("Cannot use the queue")]);
  });

  test("a job that fails is tried three times, and then named", async () => {
    const { url, client, study } = await waitingStudy();
    await client.hset((await client.keys("firebreak:input:*"))[0], "1:0", "");
    const worker = startWorker(url);
    // The retries would come by themselves, but seconds later.
    const queue = new Queue(QUEUE_NAME, { connection: client });
    for (const _ of [1, 2]) {
      await eventually(() => queue.getDelayedCount()).toBe(1);
      await queue.promoteJobs();
    }
    await queue.close();
    const { status, stderr } = await study.finished;
    expect([status, stderr]).toEqual([3, expect.stringMatching(/maxReach 2.*gave up.*missing or damaged/)]);
    await worker.stop();
    expect((await worker.finished).stderr.match(/Failed/g)).toHaveLength(3);
  });

  test("an input travels once, in pieces, and stays until the last study that uses it has left", async () => {
    const { client } = await startRedis();
    await client.config("SET", "proto-max-bulk-len", "5mb");
    const parts = [randomBytes(10), randomBytes(0), randomBytes(9 << 20)];
    const parcel = { parts, hash: hashOf(parts) };
    const [one, other] = ["one", "other"].map((study) => new StudyStore(client, { input: parcel.hash, study }));
    await one.deposit(parcel);
    await other.deposit(parcel);
    expect(Number(/total_net_input_bytes:(\d+)/.exec(await client.info())[1])).toBeLessThan(10 << 20);
    await one.leave();
    expect(hashOf(await other.fetchInput())).toBe(parcel.hash);
    await other.leave();
    await other.deliver("late", {});
    expect(await client.keys("*")).toEqual([]);
  });

  test("a wrong password and a server that has stopped are named, and no password is", async () => {
    const { url, stop } = await startRedis();
    const refusal = async (args, cause) => {
      const { status, stderr } = await studyFolder().run(args);
      expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
      expect(stderr).not.toContain(PASSWORD);
    };
    await refusal(`worker --queue ${url.replace("@", "-not@")}`, "the password is wrong");
    await stop();
    await Promise.all(
      ["study study.json", "worker"].map((call) => refusal(`${call} --queue ${url}`, "nothing listens there")),
    );
  });
});
