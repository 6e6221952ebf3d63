import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { connect, parseQueueUrl } from "../../src/queue/connection.ts";
import { ROOT, runCli } from "../support/cli.ts";
import { studyFolder } from "./fixture.ts";
import { silentServer } from "./redis.ts";

test("a server that never answers is given up within seconds", async () => {
  const { port, close } = await silentServer();
  onTestFinished(close);
  const { status, stderr } = await runCli(`worker --queue redis://127.0.0.1:${port}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("no answer in 5 seconds")]);
});

test("a URL gives its parts, and one that cannot be understood is not repeated", () => {
  expect(parseQueueUrl("rediss://vet:a%2Fb@[::1]:6380/2")).toEqual({
    server: "rediss://[::1]:6380/2",
    options: { host: "::1", port: 6380, db: 2, username: "vet", password: "a/b", tls: {} },
  });
  for (const url of ["redis://:se/cret@host", "redis://:secret%@host", "secret@host:1", "redis://host?p=secret"]) {
    expect(() => parseQueueUrl(url)).toThrow(/^(?!.*cret)`queue` must be a URL/);
  }
});

test("a TLS connection names the server that it wants", async () => {
  const names = [];
  const server = createServer({
    SNICallback: (name, answer) => answer(names.push(name) && new Error("no certificate")),
  });
  await new Promise((resolve) => server.listen(0, "localhost", resolve));
  onTestFinished(() => server.close());
  await expect(connect(`rediss://localhost:${server.address().port}`, {})).rejects.toThrow("Cannot use the queue");
  expect(names).toEqual(["localhost"]);
});

test("without BullMQ and ioredis a study runs, and --queue says what to install", async () => {
  const { folder, path } = studyFolder({ grid: { maxReach: 2 } });
  for (const part of ["dist", "package.json"]) cpSync(join(ROOT, part), path(part), { recursive: true });
  mkdirSync(path("node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !/bullmq|ioredis/.test(name))) {
    symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`), "junction");
  }
  const { port, close } = await silentServer();
  onTestFinished(close);
  const run = (...flags) =>
    spawnSync(process.execPath, ["dist/cli.js", "study", "study.json", ...flags], { cwd: folder, encoding: "utf8" });
  expect(run().status).toBe(0);
  const { status, stderr } = run("--queue", `redis://127.0.0.1:${port}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("npm install bullmq@6 ioredis@6")]);
});
