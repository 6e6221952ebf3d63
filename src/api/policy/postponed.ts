import { describe } from "../../network/build.ts";
import type { Network } from "../../network/network.ts";
import type { Cuts } from "../../network/problem.ts";
import { postpone } from "../../policy/postpone.ts";
import { applyRule, type MovementRule, NEVER } from "../../policy/standstill.ts";
import { delayUnit } from "../evaluate/options.ts";

/** A network as it runs under a rule, if what the standstill holds is made as soon as the rule allows. */
export interface PostponedNetwork {
  /** It has the same vertices and attributes, but no costs and no columns of the contacts. */
  network: Network;
  /** By recorded contact: its number in `network`, or -1 if it is banned or dropped. Several may share one. */
  contactOf: Int32Array;
  /** By recorded contact: its delay in days, or in units where times are numbers, or -1. */
  delay: Float64Array;
}

/** What postponement costs. Delays are in days, or in units where times are numbers. */
export interface Delays {
  /** How many contacts are made late. */
  delayed: number;
  /** How many are still held at the time of the last contact. */
  dropped: number;
  /** Over those that are made late, and 0 if there are none. */
  meanDelay: number;
  longestDelay: number;
}

export function postponedNetwork(network: Network, cuts: Cuts, rule: MovementRule): PostponedNetwork {
  const step = delayUnit(network);
  const { delay } = applyRule(network.graph, cuts, rule, step);
  const { graph, contactOf } = postpone(network.graph, delay, step);
  return { network: describe({ ...network, graph, rowCosts: undefined, contactColumns: undefined }), contactOf, delay };
}

/** Counts by cut. A contact that `isBanned` was never held, so it is not dropped. */
export function delaysOf(delay: Float64Array, { cutOf }: Cuts, isBanned?: Uint8Array): Delays {
  let [delayed, dropped, total, longestDelay] = [0, 0, 0, 0];
  for (let contact = 0; contact < delay.length; contact++) {
    if (delay[contact] === 0 || cutOf[contact] === cutOf[contact - 1] || isBanned?.[cutOf[contact]]) continue;
    if (delay[contact] === NEVER) dropped++;
    else {
      delayed++;
      total += delay[contact];
      longestDelay = Math.max(longestDelay, delay[contact]);
    }
  }
  return { delayed, dropped, meanDelay: total / Math.max(1, delayed), longestDelay };
}
