import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { FIVE_FARMS, runCli, scratch } from "../support/cli.ts";

test.for([
  ["reach gone.csv", /"gone.csv": there is no such file/],
  ["reach empty.csv", /empty\.csv.* empty/],
  ["reach .", /is a folder/],
  ["reach farms.csv --time day", /"day"/],
  ["reach bad.csv", /line 6.*"soon"/is],
  ["reach farms.csv --min-wait 3 --max-wait 2", /--min-wait/],
  ["reach farms.csv --directed --undirected", /cannot be used with/],
  ["reach farms.csv --backwards", /Did you mean --backward/],
  ["reach farms.csv --out --json", /name of a file/],
  ["reach farms.csv --out - --json", /cannot both use standard output/],
  ["reach farms.csv --out ./farms.csv", /would overwrite the input/],
  ["reach empty.csv --out gone/reach.csv", /Cannot write "gone\/reach.csv"/],
  ["cut farms.csv --out plan.csv", /--max-reach.*--budget/],
  ["cut farms.csv --max-reach 0 --out plan.csv", /at least 1/],
  ["cut farms.csv --max-reach 2 --time-limit 1m", /seconds/],
  ["verify farms.csv --plan plan.txt --max-reach 2 --certificate plan.txt", /is not JSON/],
  ["cut farms.csv --limit 2", /Did you mean --max-reach/],
  ["reach farms.csv -o reach.csv", /Did you mean --out/],
  ["cut farms.csv --max-reach 2 --out plan.xlsx", /cannot write a .xlsx file. End the name in .csv/],
  ["reach farms.csv --directed true", /"true" belongs to no option/],
  ["reach farms.csv gone.csv", /"gone.csv": there is no such file/],
  ["--json reach farms.csv", /The command comes first/],
  ["study farms.csv --queu=redis://:secret@127.0.0.1:1", /'--queu=redis:\/\/\.\.\.@127/],
  ["study redis://:secret@127.0.0.1:1", /"redis:\/\/\.\.\.@127/],
  ["verify farms.csv --plan plan.txt", /--max-reach.*--saved/],
  ["verify farms.csv --saved plan.txt", /"plan.txt": This is not JSON/],
  ["cuts farms.csv", /Did you mean cut/],
])("%s gives one message and status 2", async ([call, cause]) => {
  const files = {
    "farms.csv": FIVE_FARMS,
    "empty.csv": "",
    "bad.csv": `${FIVE_FARMS}A,E,soon\n`,
    "plan.txt": "vertex\nA\n",
  };
  const { run, folder } = scratch(files);
  const { status, stdout, stderr } = await run(call);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(cause);
  expect(stderr.match(/^error: /gm)).toHaveLength(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
});

test("help lists the commands, and each has examples", async () => {
  const help = await runCli("--help");
  const commands = [
    ...help.stdout
      .split("Commands:")[1]
      .split("\n\n")[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ];
  expect(commands.length).toBeGreaterThanOrEqual(7);
  for (const [, name] of commands) {
    expect(await runCli(`help ${name}`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`  firebreak ${name}`),
    });
  }
  expect(await runCli("")).toMatchObject({ status: 2, stderr: help.stdout });
  expect((await runCli("--version")).stdout).toBe(`${version}\n`);
});
