import { expect, test } from "vitest";
import { FIVE_FARMS, runCli, scratch } from "../support/cli.ts";

test("reach gives a summary, JSON or a table, and standard output holds only what was asked for", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS });
  const summary = await run("reach farms.csv --directed");
  expect(summary).toMatchObject({ status: 0, stderr: "" });
  expect(summary.stdout).toMatch(/^Read +4 contacts between 5 vertices from farms.csv$/m);
  expect(summary.stdout).toMatch(/^Spread +from source to target only/m);
  expect(summary.stdout).toMatch(/^Result +The largest outbreak reaches 5 vertices \(100%\), and starts at A\.$/m);

  const { json } = await run("reach farms.csv --directed --json");
  expect(json).toMatchObject({ vertices: 5, contacts: 4, maxReach: 5, meanReach: 2.6 });
  expect(json.seconds).toEqual({ read: expect.any(Number), compute: expect.any(Number) });

  const table = await run("reach - --directed --backward --out - --quiet", { input: FIVE_FARMS });
  expect(table).toMatchObject({ status: 0, stdout: "vertex,reach\nA,1\nB,2\nC,3\nD,3\nE,4\n", stderr: "" });
});

test("several files form one network, and the model's options reach the library, negative times included", async () => {
  const { run } = scratch({
    "early.csv": "source,target,time\nZ,A,-9\nA,B,-5\nB,C,-5\n",
    "late.csv": "source,target,time\nC,D,-3\nD,E,7\nE,F,8\n",
    "sources.txt": "B\nZ\n",
  });
  const model = "--directed --from -5 --until 7 --min-wait 0 --max-wait 2 --sources sources.txt";
  const { json } = await run(`reach early.csv late.csv ${model} --json`);
  expect(json).toMatchObject({ vertices: 7, contacts: 4, maxReach: 3, meanReach: 2 });
});

test("every summary warns of the same-day chains that the default wait hides", async () => {
  const { run } = scratch({
    "market.csv": "source,target,time\nA,M,2024-03-01\nM,B,2024-03-01\n",
    "none.csv": "source,target\n",
  });
  const calls = ["reach", "cut --max-reach 2", "verify --plan none.csv --max-reach 2", "simulate --probability 1"];
  for (const call of calls) {
    expect((await run(`${call} market.csv --directed`)).stdout).toMatch(
      /^Warning .* (can reach|is) [23]\b.*--min-wait 0/m,
    );
  }
  const { json, stderr } = await run("cut market.csv --directed --max-reach 2 --json");
  expect(json.sameDay.maxReachAfter).toBe(3);
  expect(stderr).toContain("over the limit of 2");
});

test("trace draws a tree and writes its steps, forward and backward", async () => {
  const { run, read } = scratch({ "farms.csv": FIVE_FARMS });
  const { stdout } = await run("trace farms.csv --directed --vertex A --out steps.csv");
  expect(stdout.replace(/^ {10}/gm, "")).toContain("A\n└ B  at 1\n  ├ C  at 2\n  │ └ E  at 4\n  └ D  at 3\n");
  expect(read("steps.csv")).toBe("step,after,vertex,via,time\n0,-1,B,A,1\n1,0,C,B,2\n2,0,D,B,3\n3,1,E,C,4\n");
  expect((await run("trace farms.csv --directed --vertex B --at 2 --json")).json.reach).toBe(2);
  expect((await run("trace farms.csv --directed --vertex D --backward --json")).json.origins.sort()).toEqual([
    ..."ABD",
  ]);
});

test("simulate pairs its runs, and compares the plan with rules of thumb", async () => {
  const { run, read } = scratch({ "farms.csv": FIVE_FARMS, "plan.csv": "vertex\nB\n", "a.txt": "A\n" });
  const call = "simulate farms.csv --directed --sources a.txt --plan plan.csv --probability 1 --runs 2";
  const { json } = await run(`${call} --json --out sizes.csv`);
  const all = (size) => ({ mean: size, median: size, p95: size, max: size });
  expect(json).toMatchObject({ runs: 2, before: all(5), after: all(1) });
  expect(read("sizes.csv")).toBe("run,source,before,after\n1,A,5,1\n2,A,5,1\n");
  expect((await run(`${call} --compare`)).stdout).toMatch(/^ +best connected first +1 +1 +1.00 +1$/m);
});

test("control characters in names reach neither the summary nor the JSON raw", async () => {
  const name = "a\x1b[2J\u009b\u202eb";
  const { run } = scratch({ "odd.csv": `source,target,time\n${name},B,1\nB,"x\ny",2\n` });
  const call = ["trace", "odd.csv", "--directed", "--vertex", name];
  const results = [await run(call), await run([...call, "--json"]), await run([...call, `--${name}`])];
  for (const { stdout, stderr } of results) expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(results[0].stdout).toContain("x\\u000ay");
  expect(results[1].json.vertex).toBe(name);
});

test.each([
  ["source,target,time", "2024-01-01", /^Columns +source, target, time$/m, "Same-day chains"],
  ["a,target,t", "3600", /^Columns +source from "a", target, time from "t"$/m, "Chains at one time"],
])("the summary names the columns %s, and calls only dates days", async (header, time, columns, chains) => {
  const { stdout } = await runCli("reach - --directed --source 1", { input: `${header}\nA,B,${time}\nB,C,${time}\n` });
  expect(stdout).toMatch(columns);
  expect(stdout).toContain(chains);
});
