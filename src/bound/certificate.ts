import { hasSizes } from "../network/model.ts";
import type { Network } from "../network/network.ts";
import type { Problem } from "../network/problem.ts";
import { formatTime, type Time } from "../network/time.ts";
import { withLazy } from "../support/lazy.ts";
import type { Proof } from "./proof.ts";

/** A proof of a lower bound, in the form in which it is stored as JSON. */
export interface Certificate {
  /** The first that can check it: 3 if an outbreak is lifted, and 2 if vertices have sizes or waits of their own. */
  version: 1 | 2 | 3;
  limit: number;
  /** The options that it was made under. They explain a failed check, and are no part of the proof. */
  question?: Record<string, unknown>;
  outbreaks: {
    source: string;
    weight: number;
    lifted?: boolean;
    steps: [after: number, to: string, time: Time, arrival?: Time][];
  }[];
}

/** Names a proof whose contacts are numbered as in `problem`. Its steps can be millions, so they are named when read. */
export function writeCertificate(network: Network, problem: Problem, proof: Proof): Certificate {
  const { graph, limit, rule } = problem;
  const { vertices, timeKind } = network;
  const times = new Map<number, Time>();
  const show = (instant: number): Time => {
    if (!times.has(instant)) times.set(instant, formatTime(graph.instants[instant], timeKind));
    return times.get(instant) as Time;
  };
  const outbreaks = (): Certificate["outbreaks"] =>
    proof.map(({ outbreak: { source, after, to, contact }, weight, lifted }) => ({
      source: vertices[source],
      weight,
      ...(lifted && { lifted }),
      steps: Array.from(contact, (id, step) =>
        graph.arrival[id] === graph.time[id]
          ? [after[step], vertices[to[step]], show(graph.time[id])]
          : [after[step], vertices[to[step]], show(graph.time[id]), show(graph.arrival[id])],
      ),
    }));
  const version = proof.some(({ lifted }) => lifted) ? 3 : hasSizes(problem) || rule.waits.length > 1 ? 2 : 1;
  return withLazy({ version, limit } as const, { outbreaks });
}
