import { once } from "node:events";
import { request } from "node:http";
import { afterAll, expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.ts";

const server = startCli("app --no-open --port 0");
const address = new URL((await server.waitFor(/http:\S+/))[0]);
afterAll(() => server.child.kill());

/** Unlike `fetch`, this sends a path as it is. */
async function statusOf(path, options) {
  const [response] = await once(request(address, { path, ...options }).end(), "response");
  return response.resume().statusCode;
}

test("the app is served on loopback", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  expect(await (await fetch(address)).text()).toContain("<title>Firebreak</title>");
});

test.each(["/../cli.js", "/%2e%2e/cli.js", "/assets/../../../package.json", "/assets", "/%"])(
  "%s is none of the app's files",
  async (path) => expect(await statusOf(path)).toBe(404),
);

test("it takes no uploads, and answers to no other name", async () => {
  expect(await statusOf("/", { method: "POST" })).toBe(405);
  expect(await statusOf("/", { headers: { host: "firebreak.invalid" } })).toBe(403);
});

test("a port that is taken gives a clear error", async () => {
  const { status, stderr } = await runCli(`app --no-open --port ${address.port}`);
  expect(status).toBe(2);
  expect(stderr).toContain("another program is using it");
});
