import { findContact, findEdge } from "../network/graph.ts";
import { endAfter, endOfStart, firstAfter } from "../network/model.ts";
import { findVertex, type Network } from "../network/network.ts";
import type { Problem } from "../network/problem.ts";
import { parseTime } from "../network/time.ts";
import type { Outbreak } from "../spread/outbreak.ts";
import { quote } from "../support/messages.ts";
import type { Proof } from "./proof.ts";
import { provenBound } from "./proven-bound.ts";

class Fault extends Error {}

/** The bound that a certificate from anywhere proves, or in a sentence the reason why it proves nothing. */
export function checkCertificate(
  network: Network,
  problem: Problem,
  json: unknown,
): { bound: number } | { fault: string } {
  try {
    const { version, limit, outbreaks } = readHead(json, problem.limit);
    const proof = new ClaimReader(network, problem).readAll(outbreaks, version);
    return { bound: provenBound({ ...problem, limit }, proof) };
  } catch (error) {
    if (error instanceof Fault) return { fault: error.message };
    throw error;
  }
}

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});

function readHead(json: unknown, wanted: number): { version: number; limit: number; outbreaks: unknown[] } {
  const { version, limit, outbreaks } = fieldsOf(json);
  if (typeof version === "number" && version > 3) {
    throw new Fault(
      `The certificate has version ${version}, and this Firebreak reads up to version 3. Update Firebreak.`,
    );
  }
  if ((version !== 1 && version !== 2 && version !== 3) || !Array.isArray(outbreaks)) {
    throw new Fault('This is no certificate: it needs a "version" of 1, 2 or 3, and a list of "outbreaks".');
  }
  if (typeof limit !== "number" || !Number.isInteger(limit) || limit < 1) {
    throw new Fault("The certificate's limit must be a whole number of at least 1.");
  }
  if (limit < wanted) {
    throw new Fault(`The certificate is for the limit ${limit}, so it proves nothing for the limit ${wanted}.`);
  }
  return { version, limit, outbreaks };
}

function remembering<Key>(find: (key: Key) => number): (key: Key) => number {
  const found = new Map<Key, number>();
  return (key) => found.get(key) ?? (found.set(key, find(key)).get(key) as number);
}

/** Turns the outbreaks that a certificate claims into real ones, or throws a Fault. */
class ClaimReader {
  private readonly network: Network;
  private readonly problem: Problem;
  private readonly vertexOf: (name: string) => number;
  private readonly dateOf: (text: string) => number;
  private claim = 0;
  private step = -1;

  constructor(network: Network, problem: Problem) {
    this.network = network;
    this.problem = problem;
    this.vertexOf = remembering((name) => findVertex(network, name));
    this.dateOf = remembering((text) => parseTime(text, network.timeKind));
  }

  *readAll(claims: unknown[], version: number): Generator<Proof[number]> {
    for (this.claim = 0; this.claim < claims.length; this.claim++) {
      const { source, weight, lifted = false, steps } = fieldsOf(claims[this.claim]);
      if (typeof weight !== "number" || !(weight >= 0 && weight < Infinity)) {
        this.refuse("its weight must be a number of at least 0");
      }
      if (!Array.isArray(steps)) this.refuse('it needs a list of "steps"');
      // Earlier versions ignore the key.
      if (version >= 3 && typeof lifted !== "boolean") this.refuse('"lifted" must be true or false');
      const outbreak = this.readOutbreak(this.readVertex(source), steps);
      yield { outbreak, weight, lifted: version >= 3 && lifted === true };
    }
  }

  private readOutbreak(source: number, steps: unknown[]): Outbreak {
    const { graph, rule, isSource } = this.problem;
    if (!isSource[source]) this.refuse(`${this.name(source)} is not one of the listed sources`);
    const [after, to, contact] = [0, 1, 2].map(() => new Int32Array(steps.length));
    const outbreak = { source, after, to, contact };
    let [first, last] = [Infinity, -1];
    for (this.step = 0; this.step < steps.length; this.step++) {
      this.readStep(steps[this.step], outbreak);
      if (after[this.step] >= 0) continue;
      first = Math.min(first, graph.time[contact[this.step]]);
      last = Math.max(last, graph.time[contact[this.step]]);
    }
    this.step = -1;
    if (last >= 0 && last >= endOfStart(rule, source, first)) {
      this.refuse(`the steps that leave ${this.name(source)} lie too far apart for one start under its longest wait`);
    }
    return outbreak;
  }

  private readStep(items: unknown, outbreak: Outbreak): void {
    const { graph, rule } = this.problem;
    if (!Array.isArray(items) || items.length < 3 || items.length > 4) {
      this.refuse("a step must be [after, to, time] or [after, to, time, arrival]");
    }
    const after = items[0];
    if (!Number.isInteger(after) || after < -1 || after >= this.step) {
      this.refuse("it must continue an earlier step, or leave the source with -1");
    }
    const from = after < 0 ? outbreak.source : outbreak.to[after];
    const to = this.readVertex(items[1]);
    const [time, arrival] = [this.readTime(items[2]), this.readTime(items[items.length - 1])];
    const edge = findEdge(graph, from, to);
    const contact = edge < 0 ? -1 : findContact(graph, edge, time, arrival);
    if (contact < 0) {
      const when = items.slice(2).map((item) => quote(String(item)));
      this.refuse(`no contact leads from ${this.name(from)} to ${this.name(to)} at ${when.join(" with arrival ")}`);
    }
    if (after >= 0) {
      const arrived = graph.arrival[outbreak.contact[after]];
      if (graph.time[contact] < firstAfter(rule, from, arrived)) this.refuse(`it leaves ${this.name(from)} too early`);
      if (graph.time[contact] >= endAfter(rule, from, arrived)) this.refuse(`it waits too long at ${this.name(from)}`);
    }
    outbreak.after[this.step] = after;
    outbreak.to[this.step] = to;
    outbreak.contact[this.step] = contact;
  }

  private readVertex(name: unknown): number {
    if (typeof name !== "string") this.refuse("a vertex must be named by text");
    const vertex = this.vertexOf(name);
    return vertex >= 0 ? vertex : this.refuse(`the contacts have no vertex ${quote(name)}`);
  }

  private readTime(time: unknown): number {
    const numbers = this.network.timeKind === "number";
    if (numbers && typeof time === "number" && Number.isFinite(time)) return time;
    if (!numbers && typeof time === "string" && !Number.isNaN(this.dateOf(time))) return this.dateOf(time);
    return this.refuse(`a time must be ${numbers ? "a number" : "an ISO date"}, as the contacts' times are`);
  }

  private name(vertex: number): string {
    return quote(this.network.vertices[vertex]);
  }

  private refuse(cause: string): never {
    const step = this.step < 0 ? "" : `.steps[${this.step}]`;
    throw new Fault(`The certificate fails at outbreaks[${this.claim}]${step}: ${cause}.`);
  }
}
