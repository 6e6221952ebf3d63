import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CLI, FIVE_FARMS, ROOT, runCli, scratch } from "../support/cli.ts";

test("a flag that is replaced or has no effect is pointed out, and a repeatable one is not", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS });
  const flags = "--max-reach 9 --max-reach 2 --seed 3 --seed 3 --where source!=X --where target!=E --no-map";
  const { json } = await run(`cut farms.csv --directed ${flags} --json`);
  expect([json.limit, json.contacts]).toEqual([2, 3]);
  expect(json.notes.map(({ text }) => text).filter((text) => /one value|no effect/.test(text))).toEqual([
    '--max-reach takes one value, so only the last is used: "2", not "9".',
    "--no-map has no effect without --report.",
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

test("help shows the main options, and every option only when asked for all", async () => {
  const flagsOf = async (call) => (await runCli(call)).stdout.match(/^ {2}--[a-z-]+/gm).map((flag) => flag.trim());
  const [main, all] = await Promise.all([flagsOf("cut --help"), flagsOf("cut --help all")]);
  expect(main.length).toBeLessThanOrEqual(14);
  expect(main).not.toContain("--layout");
  expect(all).toEqual(expect.arrayContaining([...main, "--layout"]));
});
