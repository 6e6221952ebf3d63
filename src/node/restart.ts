import { addressSpaceCap, SMALL_RESERVATIONS } from "../threads/address-space.ts";

/** Whether the address space is capped, and Node was started without the option that keeps it within the cap. */
export const needsRestart = (): boolean =>
  addressSpaceCap() < Infinity &&
  ![...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(SMALL_RESERVATIONS) &&
  process.allowedNodeEnvironmentFlags.has(SMALL_RESERVATIONS);

/** Runs the same command in a Node that has the option, and ends as that does. */
export async function restart(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const args = [SMALL_RESERVATIONS, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: inheritedFiles() });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  await new Promise<void>((resolve, reject) => {
    child.on("error", reject).on("exit", (status, signal) => {
      for (const name of signals) process.removeAllListeners(name);
      if (signal) process.kill(process.pid, signal);
      process.exitCode = status ?? undefined;
      resolve();
    });
  });
}

/** A shell hands over `<(command)` as a path such as /dev/fd/63, which the child must have under the same number. */
function inheritedFiles(): (number | "ignore")[] {
  const named = process.argv.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d{1,4})$/.exec(word)?.[1] ?? []);
  const numbers = [0, 1, 2, ...named.map(Number)];
  return Array.from({ length: Math.max(...numbers) + 1 }, (_, fd) => (numbers.includes(fd) ? fd : "ignore"));
}
