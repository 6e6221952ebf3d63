import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { givenEntries } from "../../options/given.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { replay } from "./replay.ts";
import { decideRequests, type History } from "./requests.ts";
import type { DeskOptions, PermitDesk, PermitOptions, PermitResult } from "./types.ts";

export const NO_LIMIT = "Give `maxReach`: the largest outbreak that the allowed contacts may make possible.";

/**
 * Allows or refuses contacts in order of time, without seeing ahead, so that no outbreak along the allowed ones passes
 * `maxReach`, whatever is asked later. It decides `requests` after the network, or else replays the network itself.
 */
export async function permit(network: Network, given: PermitOptions): Promise<PermitResult> {
  const { options, notes } = checked("permit", network, given);
  if (options.requests === undefined) return replay(network, options, notes);
  return (await decideRequests({ network }, options.requests, options, notes)).result;
}

/** A desk to feed with one day's requests after another. After a restart, open it on the history and all that it allowed. */
export function openDesk(network: Network, given: DeskOptions): PermitDesk {
  const { options, notes } = checked("openDesk", network, given);
  let history: Promise<History> = Promise.resolve({ network });
  return {
    decide(requests) {
      // Each call waits for the one before, or two could both take the last room in an outbreak.
      const before = history;
      const deciding = before.then((past) => decideRequests(past, requests, options, [...notes]));
      history = deciding.then(
        (decided) => decided.history,
        () => before,
      );
      return deciding.then(({ result }) => result);
    },
  };
}

function checked<Options extends DeskOptions>(
  call: "permit" | "openDesk",
  network: Network,
  given: Options,
): { options: Options; notes: Note[] } {
  const notes = checkOptions(call, given, network);
  const options = Object.fromEntries(givenEntries(given)) as unknown as Options;
  if (options.maxReach === undefined) throw new FirebreakError(NO_LIMIT, { option: "maxReach" });
  return { options, notes };
}
