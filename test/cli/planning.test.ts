import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { FIVE_FARMS, scratch } from "../support/cli.ts";

const FARMS = "farms.csv --directed";

test("cut writes a plan, a proof and the remaining contacts, which verify and reach accept", async () => {
  const { run, read, write } = scratch({ "farms.csv": FIVE_FARMS });
  const { stdout, status } = await run(
    `cut ${FARMS} --max-reach 40% --out plan.csv --certificate proof.json --remaining left.csv`,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Result +Stopping 2 of 4 links \(50%\) keeps every outbreak to 2 vertices; it was 5\./m);
  expect(stdout).toMatch(/Proved minimum: 2 for any plan, so this verified plan is optimal$/m);
  expect(stdout).toMatch(/^Wrote +the plan to plan.csv$/m);
  expect(read("plan.csv")).toMatch(/^source,target,cost,contacts,reachIfSkipped\n.+\n.+\n$/);
  expect((await run("reach left.csv --directed --json")).json).toMatchObject({ contacts: 2, maxReach: 2 });

  const check = `verify ${FARMS} --plan plan.csv --max-reach 2 --certificate proof.json --json`;
  expect(await run(check)).toMatchObject({ status: 0, json: { holds: true, maxReach: 2, cost: 2, certifiedBound: 2 } });
  const forged = JSON.parse(read("proof.json"));
  forged.outbreaks[0].steps[0][2] = 99;
  write("proof.json", JSON.stringify(forged));
  expect(await run(check)).toMatchObject({ status: 1, json: { certificateFault: expect.any(String) } });
});

test("verify shows the outbreak that breaks a plan, and takes the kind of cut from the header", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS, "plan.csv": "source,target,time\nB,C,2\n" });
  const check = `verify ${FARMS} --plan plan.csv --max-reach 2`;
  const failed = await run(check);
  expect(failed.status).toBe(1);
  expect(failed.stdout).toMatch(
    /The plan does not hold: an outbreak can reach 3 vertices.*\nWitness [^\n]*\n +A\n +└ B/s,
  );
  expect((await run(`${check} --json`)).json).toMatchObject({ holds: false, maxReach: 3, witness: { source: "A" } });
  expect(await run(`${check} --cut edges`)).toMatchObject({ status: 2, stderr: expect.stringContaining("disagrees") });
});

test("without --out, the summary names the cuts", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS });
  const { stdout } = await run(`cut ${FARMS} --max-reach 2 --cut vertices`);
  expect(stdout).toMatch(/^Cuts +outbreak if skipped\n +B +5\nNext +add --out/m);
});

test("a window without contacts does not pass for safety", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS, "plan.csv": "source,target\n" });
  const { json } = await run(`verify ${FARMS} --plan plan.csv --max-reach 1 --from 9 --json`);
  expect(json.notes).toContainEqual({ level: "warning", code: "no-contacts", text: expect.stringContaining("--from") });
});

test("a limit that already holds gives an empty plan", async () => {
  const { run } = scratch({ "farms.csv": FIVE_FARMS });
  const { stdout, stderr } = await run(`cut ${FARMS} --max-reach 5 --cut vertices --out -`);
  expect(stdout).toMatch(/^vertex[^\n]*\n$/);
  expect(stderr).toContain("With no cut at all");
});

test("a budget gives yes, no or unknown by status, and only a yes writes a plan", async () => {
  const { run, path } = scratch({ "farms.csv": FIVE_FARMS });
  const ask = `cut ${FARMS} --max-reach 2 --out plan.csv --json`;
  const no = await run(`${ask} --budget 1 --certificate proof.json`);
  expect(no).toMatchObject({ status: 1, json: { answer: "no", lowerBound: 2 } });
  expect(no.stderr).toContain("nothing was written to plan.csv");
  expect(existsSync(path("proof.json"))).toBe(true);
  // One witness, of three links, is all that the paper's algorithm finds here.
  const unknown = await run(`${ask.replace("reach 2", "reach 3")} --budget 1 --method subtree`);
  expect(unknown).toMatchObject({ status: 3, json: { answer: "unknown" } });
  expect(existsSync(path("plan.csv"))).toBe(false);

  const yes = await run(`${ask} --budget 2`);
  expect(yes).toMatchObject({ status: 0, json: { answer: "yes", method: "auto", optimal: true } });
  expect(yes.json).toMatchObject({ limit: 2, maxReachBefore: 5, maxReachAfter: 2, cuts: 2, cost: 2, lowerBound: 2 });
  expect(existsSync(path("plan.csv"))).toBe(true);
  expect((await run(`cut ${FARMS} --budget 1 --json`)).json).toMatchObject({ limit: 3, limitLowerBound: 3 });
});

test("costs steer the plan, and protection that leaves none shows the outbreak", async () => {
  const { run, path } = scratch({
    "farms.csv": FIVE_FARMS,
    "costs.csv": "source,target,cost\nA,B,9\nB,C,9\nB,D,1.5\nC,E,1\n",
    "keep.csv": "source,target\nA,B\nB,D\n",
  });
  expect((await run(`cut ${FARMS} --max-reach 3 --costs costs.csv`)).stdout).toContain("at a cost of 2.5");
  const none = await run(`cut ${FARMS} --max-reach 2 --protect keep.csv --out plan.csv`);
  expect(none.status).toBe(1);
  expect(none.stdout).toMatch(/^Witness .*\n +A\n +└ B {2}at 1\n +└ D {2}at 3$/m);
  expect(existsSync(path("plan.csv"))).toBe(false);
});

test("a later period is judged beside the plan", async () => {
  const { run } = scratch({ "farms.csv": `${FIVE_FARMS}E,D,10\nD,A,11\n` });
  const call = `cut ${FARMS} --max-reach 2 --holdout-from 10`;
  const { json } = await run(`${call} --json`);
  expect(json).toMatchObject({ cuts: 2, later: { contacts: 2, contactsOnNewEdges: 2, holds: false } });
  expect(json).not.toHaveProperty("earlier");
  expect((await run(call)).stdout).toMatch(/^Later +2 contacts from 10 on, 100% of them on links never seen/m);
});

test("curve gives a point for each limit", async () => {
  const { run, read } = scratch({ "farms.csv": FIVE_FARMS });
  const { json } = await run(`curve ${FARMS} --limits 5,1,40% --out curve.csv --json`);
  expect(json.points.map(({ limit }) => limit)).toEqual([1, 2, 5]);
  expect(read("curve.csv")).toBe("limit,cost,lowerBound\n1,4,4\n2,2,2\n5,0,0\n");
});
