import { filterContacts } from "../../network/graph.ts";
import { addsNothingOverLimit } from "../../permit/check.ts";
import { type Decided, decideInOrder, type Requests } from "../../permit/decide.ts";
import { ALLOWED, type DeskOptions, isRefused, OVER_LIMIT } from "../../permit/desk.ts";
import type { Limited } from "../../permit/outbreaks.ts";
import { reachOfAll, summariseReach } from "../../spread/all-reach.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { type Run, runInSlices } from "../../spread/task.ts";
import { range } from "../../support/arrays.ts";

export const faultyDecisions = (): Error =>
  new Error("The decisions fail their check, so they are withheld. This is a fault in Firebreak.");

/** The model of the contacts that are made. */
export const madeOf = ({ graph, rule, isSource, size, limit }: Limited, verdict: Uint8Array): Limited => ({
  ...{ rule, isSource, size, limit },
  graph: filterContacts(graph, (contact) => !isRefused(verdict[contact])),
});

export const decide = (requests: Requests, options: DeskOptions, run: Run): Promise<Decided> =>
  runInSlices(decideInOrder(requests, options), run);

/** Checks verdicts by code that shares nothing with the desk. Gives the largest outbreak of `made`. */
export async function verifyVerdicts(
  requests: Requests,
  verdict: Uint8Array,
  made: Limited,
  given: Run,
): Promise<number> {
  const { cost, past, limit } = requests;
  const run: Run = {
    ...given,
    onProgress: (progress) => given.onProgress?.({ ...progress, stage: "Verifying the decisions" }),
  };
  const isOpen = (contact: number): boolean => !past?.isPast[contact];
  const isMisjudged = (own: number, contact: number): boolean =>
    isOpen(contact) && (cost[contact] === Infinity ? isRefused(own) : own === OVER_LIMIT);
  if (verdict.some(isMisjudged)) throw faultyDecisions();
  if (!past && !verdict.includes(OVER_LIMIT)) {
    const { maxReach } = await maxReachOf(made, run);
    if (maxReach > limit) throw faultyDecisions();
    return maxReach;
  }
  const reach = await reachOfAll(made, run);
  const contacts = range(verdict.length).filter((contact) => !isRefused(verdict[contact]));
  const isChosen = Uint8Array.from(contacts, (id) =>
    Number(isOpen(id) && verdict[id] === ALLOWED && cost[id] < Infinity),
  );
  if (!(await runInSlices(addsNothingOverLimit(made, isChosen, reach), run))) throw faultyDecisions();
  return summariseReach(made, reach).maxReach;
}
