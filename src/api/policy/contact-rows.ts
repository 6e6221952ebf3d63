import type { Network } from "../../network/network.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import type { Time } from "../../network/time.ts";
import { contactTimes } from "../trace/outbreak.ts";

interface ContactRow<Reason> {
  source: string;
  target: string;
  time: Time;
  cost: number;
  reason: Reason;
}

/** The rows of a plan of contacts. One pass names a million of them several times faster than `nameCut` does. */
export function contactRows<Reason>(
  network: Network,
  { cuts: { cutOf }, given }: { cuts: Cuts; given: Float64Array },
  flags: CutFlags,
  reasonOf: (cut: number) => Reason,
): ContactRow<Reason>[] {
  const { graph, vertices } = network;
  const timesOf = contactTimes(network, graph);
  const rows: ContactRow<Reason>[] = [];
  for (let contact = 0; contact < cutOf.length; contact++) {
    const cut = cutOf[contact];
    if (!flags[cut] || (contact > 0 && cutOf[contact - 1] === cut)) continue;
    const source = vertices[graph.edgeSource[graph.edgeOf[contact]]];
    const target = vertices[graph.edgeTarget[graph.edgeOf[contact]]];
    rows.push({ source, target, time: timesOf(contact).time, cost: given[cut], reason: reasonOf(cut) });
  }
  return rows;
}
