import { countOf } from "../support/messages.ts";
import type { RunOptions } from "../support/progress.ts";
import { type ActorType, Thread, threadsOption } from "../threads/pool.ts";
import { inScenario } from "./grid.ts";

/** Solves one scenario of a study. `input` is all that the result depends on, besides the scenario. */
export type Solver<Input, Scenario, Solved> = ActorType<
  undefined,
  { solve(input: Input, scenario: Scenario, threads: number): Promise<Solved> }
>;

type Solve<Scenario, Solved> = (scenario: Scenario) => Promise<Solved>;

/** Called once all is checked, to put kept results or other machines in the place of `solveHere`. */
export type Dispatch<Input, Scenario, Solved> = (
  input: Input,
  scenarios: Scenario[],
  solveHere: Solve<Scenario, Solved>,
) => Promise<Solve<Scenario, Solved>>;

/**
 * Solves every scenario, each on a thread of its own unless `dispatch` finds its result elsewhere. Of those for which
 * `needsMuchMemory` holds, only one runs at a time.
 */
export async function solveScenarios<Input, Scenario extends object, Solved>(
  solver: Solver<Input, Scenario, Solved>,
  input: Input,
  scenarios: Scenario[],
  options: RunOptions & { dispatch?: Dispatch<Input, Scenario, Solved>; needsMuchMemory?(scenario: Scenario): boolean },
): Promise<Solved[]> {
  const { dispatch, signal, onProgress } = options;
  const threads = threadsOption(options.threads);
  const run = { threads: Math.max(1, Math.floor(threads / scenarios.length)), signal };
  const onAnyThread = inTurns(threads, (scenario: Scenario) =>
    solveOnThread(solver, input, scenario, run).catch((error) => {
      throw inScenario(scenario, error);
    }),
  );
  const oneByOne = inTurns(1, onAnyThread);
  const solveHere = (scenario: Scenario) => (options.needsMuchMemory?.(scenario) ? oneByOne : onAnyThread)(scenario);
  const solve = (await dispatch?.(input, scenarios, solveHere)) ?? solveHere;
  let done = 0;
  const report = (): void =>
    onProgress?.({ stage: `Solving ${countOf(scenarios.length, "scenario")}`, fraction: done / scenarios.length });
  report();
  // One failure does not cost the others their turn, so that a caller who keeps results has them next time.
  const outcomes = await Promise.allSettled(
    scenarios.map(async (scenario) => {
      const result = await solve(scenario);
      done++;
      report();
      return result;
    }),
  );
  signal?.throwIfAborted();
  return outcomes.map((outcome) => {
    if (outcome.status === "fulfilled") return outcome.value;
    throw outcome.reason;
  });
}

/** Solves on a thread of its own, which leaves the caller's free and gives all memory back at the end. */
export async function solveOnThread<Input, Scenario, Solved>(
  solver: Solver<Input, Scenario, Solved>,
  input: Input,
  scenario: Scenario,
  { threads = 1, signal }: RunOptions,
): Promise<Solved> {
  signal?.throwIfAborted();
  const thread = new Thread(true);
  const close = (): void => thread.close();
  signal?.addEventListener("abort", close);
  try {
    return await thread.start(solver, undefined).call("solve", input, scenario, threads);
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}

/** Lets at most `width` calls run at once, and the rest in the order of their coming. */
function inTurns<Scenario, Solved>(width: number, solve: Solve<Scenario, Solved>): Solve<Scenario, Solved> {
  const waiting: (() => void)[] = [];
  let free = width;
  return async (scenario) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await solve(scenario);
    } finally {
      if (waiting.length === 0) free++;
      waiting.shift()?.();
    }
  };
}
