import type { Command } from "commander";
import { allocate } from "../../index.ts";
import { type AllocationFlags, addFilesAndModel, addQuestion, runAllocation } from "../allocation.ts";
import { examples } from "../help.ts";
import { addPlanning } from "../planning.ts";

const DESCRIPTION = `Spend a budget on the cuts that make the mean outbreak smallest.

By default that is a forecast for the period that follows, shown with a backtest
beside rules of thumb. For a guarantee about the worst outbreak, use cut.

Ctrl-C ends the search early, and keeps the best plan so far.`;

export function define(command: Command): void {
  command
    .description(DESCRIPTION)
    .action((paths: string[], flags: AllocationFlags) => runAllocation("allocate", allocate, paths, flags));
  addQuestion(command, "the most cuts or, with costs, the most that they may cost");
  addPlanning(command);
  addFilesAndModel(command, "the plan, the best cut first");
  examples(command, {
    "Which 20 holdings to protect next season?":
      "allocate movements.csv --directed --cut vertices --budget 20 --out protect.csv",
    "Which 10 links mattered most for a mild infection?":
      "allocate movements.csv --directed --budget 10 --probability 0.3 --for recorded",
  });
}
