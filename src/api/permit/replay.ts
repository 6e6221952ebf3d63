import type { Network } from "../../network/network.ts";
import type { Requests } from "../../permit/decide.ts";
import { maxReachOf, worthAThread } from "../../spread/max-reach.ts";
import { unlessAborted } from "../../spread/task.ts";
import type { Note } from "../../support/messages.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import { KeptColumns } from "../attributes/keep.ts";
import { requirePlan } from "../cut/planning.ts";
import { limitOption, settingOption } from "../options/model.ts";
import { sameDayModel, withSameDay } from "../reach/same-day.ts";
import { comparisonsOf } from "./compare.ts";
import { costByContact, type Priced, refusalsByPeriod, refusedOf, tally, verdictByCut } from "./tally.ts";
import type { DeskOptions, PermitOptions, PermitResult } from "./types.ts";
import { decide, madeOf, verifyVerdicts } from "./verified.ts";

function replayOption(network: Network, options: DeskOptions, notes: Note[]): { priced: Priced; requests: Requests } {
  const setting = settingOption(network, { ...options, cut: "contacts" }, notes);
  const { graph, rule, isSource, size, cuts } = setting;
  const limit = limitOption(options.maxReach, setting);
  // Protected contacts that pass the limit are reported, but a source that does so alone leaves nothing to promise.
  requirePlan(network, { ...setting, limit, cost: new Float64Array(cuts.count) });
  return { priced: setting, requests: { graph, rule, isSource, size, limit, cost: costByContact(setting) } };
}

/** By contact: 1 if a desk refuses it. It is verified, but has none of the figures of `permit`. */
export async function refusedContacts(network: Network, options: DeskOptions, notes: Note[]): Promise<Uint8Array> {
  const { requests } = replayOption(network, options, notes);
  const { precaution = true, signal, onProgress } = options;
  const { verdict } = await decide(requests, { precaution }, { signal, onProgress });
  await verifyVerdicts(requests, verdict, madeOf(requests, verdict), { signal, onProgress });
  return refusedOf(verdict);
}

/** Puts the recorded contacts before a desk, which does not see ahead. */
export async function replay(network: Network, options: PermitOptions, notes: Note[]): Promise<PermitResult> {
  const began = performance.now();
  const { precaution = true, keep, signal, onProgress } = options;
  const { priced, requests } = replayOption(network, options, notes);
  // A wrong name should not cost a replay.
  new KeptColumns(network, keep);
  const run = { pool: new Pool(threadsOption(options.threads)), signal, onProgress };
  try {
    const { graph, rule, isSource, size, limit } = requests;
    const measuring = maxReachOf({ graph, rule, isSource, size }, { ...run, aside: worthAThread(requests, run.pool) });
    const [before, { verdict }] = await unlessAborted(
      Promise.all([measuring, decide(requests, { precaution }, run)]),
      signal,
    );
    const made = madeOf(requests, verdict);
    const verify = async () => ({ maxReach: await verifyVerdicts(requests, verdict, made, run) });
    const after = await withSameDay(verify, sameDayModel(network, made), run);
    const byCut = verdictByCut(priced.cuts, verdict);
    const own = {
      ...tally(network, priced, byCut, keep),
      limit,
      maxReachBefore: before.maxReach,
      maxReachAfter: after.maxReach,
      ...(after.sameDay && { sameDay: { maxReachAfter: after.sameDay.maxReach } }),
      byPeriod: refusalsByPeriod(network, priced.cuts, refusedOf(byCut)),
    };
    return { ...own, ...(await comparisonsOf({ network, priced, requests, options, run, began }, own, notes)), notes };
  } finally {
    run.pool.close();
  }
}
