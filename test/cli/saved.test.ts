import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.ts";

const MOVES = "from,to,day,species\nA,M,1,pig\nM,B,1,pig\nM,C,1,pig\nB,D,2,pig\nC,E,3,cow\nD,E,20,pig\n";
const HOLDINGS = "name,kind,herd\nA,farm,10\nM,market,0\nB,farm,30\nC,farm,20\nD,farm,5\nE,farm,5\n";
const QUESTION = "--directed --min-wait 0 --where species=pig --until 9 --sources sources.txt";

test("verify and simulate need no option beside --saved, and say what differs", async () => {
  const { run, write } = scratch({ "moves.csv": MOVES, "sources.txt": "A\n" });
  const made = await run(
    `cut moves.csv ${QUESTION} --max-reach 2 --save work.json --certificate proof.json --out c.csv`,
  );
  expect(made.stdout).toContain("the saved work to work.json");
  const forgot = await run("verify moves.csv --directed --plan c.csv --max-reach 2 --certificate proof.json");
  expect(forgot.stdout).toContain("The certificate was made with --min-wait 0, which this run lacks.");
  expect(forgot.stdout).not.toContain("FALSE");

  write("sources.txt", "not read again\n");
  const same = await run("verify moves.csv --saved work.json");
  expect(same.status).toBe(0);
  expect(same.stdout).toMatch(
    /even at the same recorded time.*outbreak from the one chosen vertex.*proof that came with it is sound/s,
  );
  expect(same.stdout).not.toContain("Warning");
  const { json } = await run("simulate moves.csv --saved work.json --json");
  expect([json.before.max, json.after.max <= 2]).toEqual([5, true]);

  // The saved window misses this file, which must not make every plan hold.
  write("later.csv", "from,to,day,species\nA,X,30,pig\nX,Y,30,pig\n");
  const later = await run("verify later.csv --saved work.json");
  expect(later.status).toBe(1);
  expect(later.stdout).toMatch(/left aside.*another network or period.*--until 9/s);
});

test("the attributes are found again, and a change in them is named", async () => {
  const { run, write, path } = scratch({ "moves.csv": MOVES, "holdings.csv": HOLDINGS, "sent/.keep": "" });
  const sized = "--directed --min-wait 0 --attributes holdings.csv --key name --size herd --protect-where kind=market";
  const made = await run(`cut moves.csv ${sized} --cut vertices --max-reach 40 --save sent/work.json --json`);
  renameSync(path("holdings.csv"), path("sent/holdings.csv"));
  const check = async () => (await run("verify moves.csv --saved sent/work.json --json")).json;
  const same = await check();
  expect([same.holds, same.maxReach, same.differences]).toEqual([true, made.json.maxReachAfter, undefined]);
  expect(same.notes.map(({ text }) => text).join()).toContain("--protect-where protects 1");
  write("sent/holdings.csv", HOLDINGS.replace("E,farm,5", "E,farm,500"));
  expect(await check()).toMatchObject({ holds: false, differences: ["attributes"] });
});
