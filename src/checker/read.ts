import type { Graph } from "../network/graph.ts";
import type { Network } from "../network/network.ts";
import { parseTime } from "../network/time.ts";
import { quote } from "../support/messages.ts";
import { remembering } from "./exact.ts";
import { type Claim, Fault, faultAt } from "./terms.ts";

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});

/** Reads a certificate from JSON of any shape. Its claims are read as they are asked for, so none need be kept. */
export function readCertificate(network: Network, json: unknown): { limit: number; claims: Iterable<Claim> } {
  const { version, limit, outbreaks } = fieldsOf(json);
  if (typeof version === "number" && version > 3) {
    throw new Fault(
      `The certificate has version ${version}, and this Firebreak reads up to version 3. Update Firebreak.`,
    );
  }
  if ((version !== 1 && version !== 2 && version !== 3) || !Array.isArray(outbreaks)) {
    throw new Fault('This is no certificate: it needs a "version" of 1, 2 or 3, and a list of "outbreaks".');
  }
  if (typeof limit !== "number" || !Number.isInteger(limit) || limit < 0) {
    throw new Fault("The certificate's limit must be a whole number of at least 0.");
  }
  return { limit, claims: readClaims(network, outbreaks, version) };
}

function* readClaims({ vertices, timeKind, graph }: Network, outbreaks: unknown[], version: number): Generator<Claim> {
  const numberOf = new Map(vertices.map((name, vertex) => [name, vertex]));
  const dateOf = remembering((text: string) => parseTime(text, timeKind));
  for (const [claim, fields] of outbreaks.entries()) {
    let step = -1;
    const refuse: (cause: string) => never = (cause) => {
      throw faultAt(claim, step, cause);
    };
    const readVertex = (name: unknown): number => {
      if (typeof name !== "string") refuse("a vertex must be named by text");
      return numberOf.get(name) ?? refuse(`the contacts have no vertex ${quote(name)}`);
    };
    const readTime = (time: unknown): number => {
      if (timeKind === "number" && Number.isFinite(time)) return time as number;
      if (timeKind !== "number" && typeof time === "string" && !Number.isNaN(dateOf(time))) return dateOf(time);
      return refuse(`a time must be ${timeKind === "number" ? "a number" : "an ISO date"}, as the contacts' times are`);
    };

    const { source: name, weight, lifted = false, steps } = fieldsOf(fields);
    if (typeof weight !== "number" || !(weight >= 0 && weight < Infinity)) {
      refuse("its weight must be a number of at least 0");
    }
    if (!Array.isArray(steps)) refuse('it needs a list of "steps"');
    // Versions before 3 ignore this key.
    if (version >= 3 && typeof lifted !== "boolean") refuse('"lifted" must be true or false');
    const source = readVertex(name);
    const [after, to, contact]: number[][] = [[], [], []];
    for (step = 0; step < steps.length; step++) {
      const items: unknown = steps[step];
      if (!Array.isArray(items) || items.length < 3 || items.length > 4) {
        refuse("a step must be [after, to, time] or [after, to, time, arrival]");
      }
      if (!Number.isInteger(items[0]) || items[0] < -1 || items[0] >= step) {
        refuse("it must continue an earlier step, or leave the source with -1");
      }
      const from = items[0] < 0 ? source : to[items[0]];
      after.push(items[0]);
      to.push(readVertex(items[1]));
      contact.push(findContact(graph, from, to[step], readTime(items[2]), readTime(items.at(-1))));
      if (contact[step] >= 0) continue;
      const when = items.slice(2).map((item) => quote(String(item)));
      refuse(`no contact leads from ${quote(vertices[from])} to ${quote(items[1])} at ${when.join(" with arrival ")}`);
    }
    yield { outbreak: { source, after, to, contact }, weight, lifted: version >= 3 && lifted === true };
  }
}

/** Bisects the contacts, which are sorted by source, target, time and arrival. Gives -1 if there is no such contact. */
function findContact(graph: Graph, from: number, to: number, time: number, arrival: number): number {
  const [source, target] = graph.directed || from < to ? [from, to] : [to, from];
  for (let low = 0, high = graph.time.length; low < high; ) {
    const contact = Math.floor((low + high) / 2);
    const order =
      graph.edgeSource[graph.edgeOf[contact]] - source ||
      graph.edgeTarget[graph.edgeOf[contact]] - target ||
      graph.instants[graph.time[contact]] - time ||
      graph.instants[graph.arrival[contact]] - arrival;
    if (order === 0) return contact;
    if (order < 0) low = contact + 1;
    else high = contact;
  }
  return -1;
}
