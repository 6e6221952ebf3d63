import { FirebreakError } from "../index.ts";
import { STATUS } from "./status.ts";
import { errorText, withFlags } from "./text.ts";

const STATUS_OF_CODE = { input: STATUS.wrongCall, limit: STATUS.undecided, "no-plan": STATUS.no };

function complain(message: string): void {
  process.stderr.write(`error: ${errorText(message)}\n`);
}

/** Tells the user why a command failed, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof FirebreakError) {
    complain(withFlags(error.message));
    return STATUS_OF_CODE[error.code];
  }
  if (error instanceof Error && error.name === "AbortError") {
    complain("Stopped before there was a result.");
    return STATUS.interrupted;
  }
  if (isOutOfMemory(error)) {
    complain("This machine's memory ran out. Try a shorter period (--from, --until) or fewer --threads.");
    return STATUS.undecided;
  }
  // Never status 1, which a script would take for an answer.
  complain(`Firebreak has a fault. Please report it with these lines.\n${(error as Error)?.stack ?? error}`);
  return STATUS.fault;
}

function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && /allocation failed|out of memory|could not allocate/i.test(error.message);
}
