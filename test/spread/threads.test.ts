import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const SCRIPT = fileURLToPath(new URL("on-threads.js", import.meta.url));

test("two threads give what one does, with shared memory or without, and a signal stops them", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [SCRIPT]);
  const { alone, shared, copied, windowed, stopped } = JSON.parse(stdout);
  expect(alone.workers).toBe(0);
  expect(alone.sameDay.maxReach).toBeGreaterThan(alone.maxReach);
  expect(shared).toEqual({ ...alone, workers: 2 });
  expect(copied).toEqual({ ...alone, workers: 2 });
  expect(windowed[1]).toEqual({ ...windowed[0], workers: 2 });
  expect(stopped).toEqual({ error: "enough", workers: 2 });
});
