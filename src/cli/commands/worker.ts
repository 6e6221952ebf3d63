import type { Command } from "commander";
import { serveQueue } from "../../queue/serve.ts";
import { countOf } from "../../support/messages.ts";
import { examples } from "../help.ts";
import { runJob } from "../job.ts";
import { type CommonFlags, count } from "../options.ts";

export function define(command: Command): void {
  command
    .description(
      'Solve the scenarios that "study --queue" sends, one on each thread, until stopped. A worker needs no files. Ctrl-C lets it finish the scenarios in hand; if it is killed, other workers take them over.',
    )
    .requiredOption(
      "--queue <URL>",
      "the Redis server, such as redis://host:6379; the password can be in FIREBREAK_QUEUE_PASSWORD",
    )
    .option("--threads <N>", "how many scenarios to solve at once (default: one for each core)", count)
    .option("--json", "at the end, print one JSON object in place of the summary")
    .option("--quiet", "keep no log on standard error")
    .action(run);
  examples(command, {
    "Solve four scenarios at a time": "worker --queue redis://queue.example.org:6379 --threads 4",
  });
}

function run(flags: CommonFlags & { queue: string }): Promise<void> {
  const log = (line: string): void => {
    if (!flags.quiet) process.stderr.write(`${new Date().toISOString().slice(0, 19)}Z ${line}\n`);
  };
  return runJob(flags, {}, async (job) => {
    job.stopOnInterrupt("Finishing the scenarios in hand.");
    const solved = await serveQueue(flags.queue, job.run, log);
    return { json: { solved }, lines: [["Solved", countOf(solved, "scenario")]] };
  });
}
