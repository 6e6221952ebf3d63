import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { FirebreakError } from "../../support/messages.ts";
import { problemOption } from "../allocate/allocate.ts";
import { answer } from "../allocate/answer.ts";
import type { AllocateOptions, SentinelOptions, SentinelResult } from "../allocate/types.ts";

/** Spends a budget on the vertices to test, so that outbreaks are small when they are found. */
export async function sentinels(network: Network, given: SentinelOptions): Promise<SentinelResult> {
  const notes = checkOptions("sentinels", given, network);
  const options: AllocateOptions = { ...given, cut: "vertices" };
  for (const option of ["costs", "protect"] as const) {
    const kind = options[option]?.kind ?? "vertices";
    if (kind === "vertices") continue;
    throw new FirebreakError(`\`${option}\` lists ${kind}, but sentinels are vertices. Give a list of vertices.`, {
      option,
    });
  }
  const result = await answer(network, problemOption("sentinels", network, options, notes), options, notes);
  return { ...result, sentinels: result.plan.cuts.map(({ vertex }) => vertex) } as SentinelResult;
}
