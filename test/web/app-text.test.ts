import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { posixWord, powerShellWord } from "../../src/web/views/command.ts";
import { namesText, shortNames } from "../../src/web/views/names.ts";
import { scratch } from "../support/cli.ts";
import { findProgram } from "./browser.ts";

test("a chart's labels show where long names differ", () => {
  const names = ["Green Valley North Farm Ltd", "Green Valley South Farm Ltd"];
  expect(names.map(shortNames(names))).toEqual(["Green …North Farm L…", "Green …South Farm L…"]);
});

test("no two names share a label", () => {
  const name = fc.array(fc.constantFrom("Green Valley ", "North ", "Farm Ltd", "1", "2"), { maxLength: 7 });
  fc.assert(
    fc.property(fc.uniqueArray(name.map((words) => words.join(""))), (names) => {
      expect(new Set(names.map(shortNames(names))).size).toBe(names.length);
    }),
  );
});

test("names with commas are joined by semicolons", () => {
  expect([namesText(["A", "B"]), namesText(["Smith, J", "B"])]).toEqual(["A, B", "Smith, J; B"]);
});

const WORDS = [
  "--zones",
  "3,10",
  "007",
  "14d",
  "5%",
  "O'Neil’s farm",
  "@home",
  "$HOME `x` (1)",
  "herd>=5",
  "-3.5",
  "a#b",
];
const ECHO = "console.log(JSON.stringify(process.argv.slice(2)))";

test("a POSIX shell hands on each word of the shown command as it was", () => {
  const line = [process.execPath, scratch({ "echo.js": ECHO }).path("echo.js"), ...WORDS].map(posixWord).join(" ");
  expect(JSON.parse(execFileSync("sh", ["-c", line], { encoding: "utf8" }))).toEqual(WORDS);
});

test("so does PowerShell, through a script such as the one that npm installs", () => {
  const line = WORDS.map(powerShellWord).join(" ");
  expect(line).toBe("--zones '3,10' '007' '14d' '5%' 'O''Neil’’s farm' '@home' '$HOME `x` (1)' 'herd>=5' '-3.5' 'a#b'");
  // Debian has no PowerShell. Where there is one, it confirms the line above.
  const shell = findProgram("POWERSHELL", ["pwsh", "pwsh.exe"]);
  if (!shell) return;
  const { folder } = scratch({ "echo.js": ECHO, "firebreak.ps1": `& '${process.execPath}' echo.js $args` });
  const env = { ...process.env, POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" };
  const printed = execFileSync(shell, ["-NoProfile", "-Command", `./firebreak.ps1 ${line}`], { cwd: folder, env });
  expect(JSON.parse(String(printed))).toEqual(WORDS);
});
