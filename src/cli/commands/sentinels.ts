import type { Command } from "commander";
import { sentinels } from "../../index.ts";
import { type AllocationFlags, addFilesAndModel, addQuestion, runAllocation } from "../allocation.ts";
import { examples } from "../help.ts";
import { addEffort } from "../planning.ts";

const DESCRIPTION = `Choose the vertices to test, so that outbreaks are small when they are found.

By default that is a forecast for the period that follows, shown with a backtest
beside rules of thumb. --costs and --protect list vertices, and a protected
vertex is never tested.

Ctrl-C ends the search early, and keeps the best choice so far.`;

export function define(command: Command): void {
  command
    .description(DESCRIPTION)
    .action((paths: string[], flags: AllocationFlags) => runAllocation("sentinels", sentinels, paths, flags));
  addQuestion(command, "the most vertices or, with costs, the most that they may cost");
  addEffort(command);
  addFilesAndModel(command, "the vertices to test, the best first");
  examples(command, {
    "Which 10 holdings to test next season?": "sentinels movements.csv --directed --budget 10 --out test.csv",
    "The best 10 for the recorded contacts, with a bound":
      "sentinels movements.csv --directed --budget 10 --for recorded",
  });
}
