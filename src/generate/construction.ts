import { type Contact, createNetwork } from "../network/create.ts";
import { findEdge } from "../network/graph.ts";
import { findVertex, type Network } from "../network/network.ts";
import type { Plan } from "../network/plan.ts";
import { type Duration, durationOption } from "../network/time.ts";
import type { Call } from "../options/calls.ts";
import { checkOptions } from "../options/check.ts";
import { FirebreakError, type Note } from "../support/messages.ts";

/** The clock under which a construction will be solved: whole numbers with 1 ≤ `minWait` ≤ `maxWait`. */
export interface ClockOptions {
  /** Default: 1, if there is a `maxWait`. */
  minWait?: Duration;
  maxWait?: Duration;
}

/** A hard problem in the form of an undirected network whose edges are to be cut. */
export interface Construction<Answer> {
  network: Network;
  limit: number;
  /** A plan within this budget exists exactly if the original problem's answer is yes. */
  budget?: number;
  /** The solution of the original problem that a plan stands for. It throws if the plan stands for none. */
  decode: (plan: Plan) => Answer;
}

/** The paper's two times, t1 and t2. */
function timesOf(clock: ClockOptions): [number, number] {
  if (clock.minWait === undefined && clock.maxWait === undefined) return [1, 2];
  const wholeWait = (option: keyof ClockOptions, least: number): number => {
    const wait = durationOption(clock[option] ?? least, "number", option);
    if (Number.isSafeInteger(2 * wait + 1) && Number.isInteger(wait) && wait >= least) return wait;
    throw new FirebreakError("A construction's clock needs whole numbers with 1 ≤ `minWait` ≤ `maxWait`.", {
      option,
    });
  };
  const minWait = wholeWait("minWait", 1);
  if (clock.maxWait !== Infinity) wholeWait("maxWait", minWait);
  return [minWait + 1, 2 * minWait + 1];
}

/** Collects the contacts of a construction. An outbreak can pass from an early contact to a late one, and no other way. */
export class Gadgets {
  private readonly contacts: Contact[] = [];
  private readonly times: [number, number];
  private readonly notes: Note[];

  constructor(call: Call, clock: ClockOptions) {
    this.notes = checkOptions(call, clock);
    this.times = timesOf(clock);
  }

  meetEarly(source: string, target: string): void {
    this.contacts.push({ source, target, time: this.times[0] });
  }

  meetLate(source: string, target: string): void {
    this.contacts.push({ source, target, time: this.times[1] });
  }

  network(): Network {
    const network = createNetwork(this.contacts, { directed: false });
    return { ...network, notes: [...this.notes, ...network.notes] };
  }
}

/** Gives a test of whether a plan cuts the edge between two vertices. */
export function cutTest(network: Network, plan: Plan): (source: string, target: string) => boolean {
  if (plan?.kind !== "edges" && plan?.kind !== "contacts") {
    throw new FirebreakError("Only a plan that cuts edges can be decoded.", { option: "plan" });
  }
  const edgeOf = (source?: string, target?: string): number =>
    findEdge(network.graph, findVertex(network, String(source)), findVertex(network, String(target)));
  const edges = new Set(plan.cuts.map(({ source, target }) => edgeOf(source, target)));
  return (source, target) => edges.has(edgeOf(source, target));
}

export function refusePlan(answer: string, needs: string): never {
  throw new FirebreakError(`This plan stands for no ${answer}. Give one that ${needs}.`, { option: "plan" });
}
