import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { FirebreakError, newSecret } from "../../index.ts";
import { flagOf } from "../../support/messages.ts";
import { fileError, inputStats, showPath } from "../files.ts";

/** What only the command line adds to the question: it makes the secret's file, and keeps the rows' direction. */
export function extend(command: Command): void {
  command.hook("preAction", () => {
    const flags = command.opts();
    // Read as undirected, a row would lose the order of its ends, which a partner may need.
    if (!flags.undirected && flags.stays !== "meetings") command.setOptionValueWithSource("directed", true, "implied");
    if (flags.restore !== undefined) return;
    for (const name of ["attributes", "plan", "tests"]) {
      if (!flags.out || (flags[name] === undefined) === (flags[`${name}Out`] === undefined)) continue;
      throw new FirebreakError(
        `--${name} and ${flagOf(`${name}Out`)} go together: one is read, and the other written.`,
      );
    }
    const { secret, out, attributesOut, planOut, testsOut } = flags;
    if (secret === undefined || secret === "-" || existsSync(secret)) return;
    for (const path of command.args) inputStats(path);
    if ([out, attributesOut, planOut, testsOut].some((path) => path && resolve(path) === resolve(secret))) {
      throw new FirebreakError(`An output would overwrite the secret ${showPath(secret)}. Choose another name.`);
    }
    try {
      writeFileSync(secret, `${newSecret()}\n`, { flag: "wx", mode: 0o600 });
    } catch (error) {
      throw fileError("write", secret, error);
    }
    if (!flags.quiet)
      process.stderr.write(
        `Made a new secret in ${showPath(secret)}. Keep it safe: only with it do later files join these, and can results be turned back.\n`,
      );
  });
}
