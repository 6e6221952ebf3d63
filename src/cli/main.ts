#!/usr/bin/env node
import { CommanderError } from "commander";
import { needsRestart, restart } from "../node/restart.ts";
import { runProgram } from "./program.ts";
import { STATUS } from "./status.ts";

// A reader such as `head` may close its pipe at any time. The command goes on, for its files and its status.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = STATUS.wrongCall;
  });
}

try {
  await (needsRestart() ? restart() : runProgram(process.argv.slice(2)));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? STATUS.done : STATUS.wrongCall;
  else process.exitCode = (await import("./failure.ts")).reportFailure(error);
}
