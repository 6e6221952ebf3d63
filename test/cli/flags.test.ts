import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CLI, FIVE_FARMS, ROOT, scratch } from "../support/cli.ts";

test("a flag that is replaced or has no effect is pointed out, and a repeatable one is not", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS });
  const flags = "--max-reach 9 --max-reach 2 --seed 3 --seed 3 --where source!=X --where target!=E --noun people";
  const { json } = await run(`cut farms.csv --directed ${flags} --json`);
  expect([json.limit, json.contacts]).toEqual([2, 3]);
  expect(json.notes.map(({ text }) => text).filter((text) => /one value|no effect/.test(text))).toEqual([
    "--noun has no effect without --report.",
    '--max-reach takes one value, so only the last is used: "2", not "9".',
  ]);
});

test.runIf(process.platform === "linux")(
  "a cap on the address space leaves room for threads and WebAssembly",
  async () => {
    const call = `"${process.execPath}" "${CLI}" cut <(cat examples/movements.csv) --directed --max-reach 60 --threads 16 --json`;
    const { stdout } = await promisify(execFile)("bash", ["-c", `ulimit -v 8000000 && ${call}`], { cwd: ROOT });
    expect(JSON.parse(stdout)).toMatchObject({ maxReachBeforeExact: true, limit: 60 });
  },
);
