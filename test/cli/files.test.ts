import { linkSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkFiles, findDestination } from "../../src/cli/files.ts";
import { writeOutput } from "../../src/cli/output.ts";
import { FIVE_FARMS, scratch } from "../support/cli.ts";

test("no output may be an input or another output, under any name", () => {
  const { path } = scratch({ "in.csv": FIVE_FARMS, "sub/other.csv": "" });
  symlinkSync("in.csv", path("soft.csv"));
  linkSync(path("in.csv"), path("hard.csv"));
  symlinkSync("..", path("sub/up"));
  symlinkSync("new.csv", path("dangling.csv"));
  for (const name of ["in.csv", "soft.csv", "hard.csv", "sub/up/in.csv"]) {
    expect(() => checkFiles({ FILE: [path("in.csv")] }, { "--out": path(name) })).toThrow("would overwrite the input");
    expect(() => checkFiles({ "--plan": path(name) }, { "--out": path("in.csv") })).toThrow(
      "would overwrite the input",
    );
  }
  for (const name of ["new.csv", "dangling.csv", "sub/up/new.csv"]) {
    expect(() => checkFiles({}, { "--out": path("new.csv"), "--report": path(name) })).toThrow("the output of --out");
  }
  expect(() => checkFiles({}, { "--out": "-", "--report": "-" })).toThrow("the output of --out");
  expect(() => checkFiles({ FILE: ["-"], "--plan": "-" }, {})).toThrow("only once");
  expect(checkFiles({}, { "--out": "/dev/null", "--report": "/dev/null" }).size).toBe(2);
});

test("a file appears whole or not at all, behind its link and as private as it was", async () => {
  const { path, folder, read } = scratch();
  writeFileSync(path("plan.csv"), "old", { mode: 0o600 });
  symlinkSync("plan.csv", path("latest.csv"));
  const destination = findDestination(path("latest.csv"));
  const piece = "é".repeat(700_000);
  function* failing() {
    yield* [piece, piece];
    throw new Error("half way");
  }
  await expect(writeOutput(destination, failing())).rejects.toThrow("half way");
  expect(read("plan.csv")).toBe("old");
  expect(readdirSync(folder).sort()).toEqual(["latest.csv", "plan.csv"]);

  await writeOutput(destination, [piece, piece, piece]);
  expect(read("plan.csv") === piece.repeat(3)).toBe(true);
  expect(lstatSync(path("latest.csv")).isSymbolicLink()).toBe(true);
  expect(statSync(path("plan.csv")).mode & 0o777).toBe(0o600);
});

test("a device stays a device, and a reader that has left is no error", async () => {
  const { run, start } = scratch({ "farms.csv": FIVE_FARMS });
  expect((await run("reach farms.csv --out /dev/null --json")).json.contacts).toBe(4);
  expect(statSync("/dev/null").isCharacterDevice()).toBe(true);
  const { child, finished } = start("generate path --vertices 20000 --quiet");
  child.stdout.destroy();
  expect(await finished).toMatchObject({ status: 0, stderr: "" });
});

test.runIf(process.platform === "linux")("an output that cannot be written does not cost the others", async () => {
  const { run, read } = scratch({ "farms.csv": FIVE_FARMS });
  const { status, stdout, stderr } = await run(
    "cut farms.csv --directed --max-reach 2 --out /dev/full --save work.json",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
  expect(stdout).toContain("the saved work to work.json");
  expect(JSON.parse(read("work.json")).plan.cuts).toHaveLength(2);
});
