import { findEdge, type Graph } from "../../network/graph.ts";
import type { Setting } from "../../network/problem.ts";
import { IntList, range } from "../../support/arrays.ts";
import type { Random } from "../../support/random.ts";
import { type Ensemble, exponential, gather, type Realisation, workOfDraw } from "../ensemble.ts";
import { sum } from "./mixture.ts";
import type { Rates } from "./rates.ts";

/** The coming period's length is not known. Each future draws it from this range, as a share of the recorded one. */
const [SHORTEST, LONGEST] = [0.5, 1];

/**
 * Coming periods in which each link transmits as a Poisson process. A transmission takes the time and arrival of a
 * random recorded contact, so that days, nights and journeys keep their lengths and the same waits apply.
 */
export function futures(setting: Setting, rates: Rates): Ensemble {
  const { graph, rule, isSource, size } = setting;
  const [sources, targets, edges, models] = [0, 1, 2, 3].map(() => new IntList());
  // Fewer transmissions stand for a shorter period only if outbreaks run to its end.
  const shortest = rule.windowed ? LONGEST : SHORTEST;
  const draw = (random: Random): Realisation => {
    sources.length = targets.length = edges.length = models.length = 0;
    const add = (source: number, target: number, edge: number): void => {
      sources.push(source);
      targets.push(target);
      edges.push(edge);
      models.push(random.below(graph.time.length));
    };
    const length = shortest + (LONGEST - shortest) * random.fraction();
    for (const edge of poissonEvents(rates.links, length, random)) {
      add(graph.edgeSource[edge], graph.edgeTarget[edge], edge);
    }
    const senders = poissonEvents(rates.senders, length * rates.onNewLinks, random);
    const receivers = random.shuffle(systematicSample(rates.receivers, senders.length, random));
    // A new link is by definition none that a plan can name.
    for (let i = 0; i < senders.length; i++) if (senders[i] !== receivers[i]) add(senders[i], receivers[i], -1);

    const future = contactList(graph, sources.view().slice(), targets.view().slice(), models);
    const [cutOf, otherCutOf] = cutsOfPairs(setting, future, (contact) => edges.items[contact]);
    return { graph: future, rule, isSource, size, cutOf, otherCutOf };
  };
  const workPerDraw =
    workOfDraw(graph.vertexCount, ((sum(rates.links) + rates.onNewLinks) * (shortest + LONGEST)) / 2) +
    rates.links.length / 128;
  return { model: setting, workPerDraw, draw };
}

/** A later period's contacts, with the cuts of an earlier one. Both have the same vertices and instants. */
export function laterContacts(earlier: Setting, later: Graph): Realisation {
  const known = later.edgeSource.map((source, edge) => findEdge(earlier.graph, source, later.edgeTarget[edge]));
  const [cutOf, otherCutOf] = cutsOfPairs(earlier, later, (contact) => known[later.edgeOf[contact]]);
  const { rule, isSource, size } = earlier;
  return { graph: later, rule, isSource, size, cutOf, otherCutOf };
}

/** By contact of another graph: the cuts of its ends or else of its recorded edge, which may be -1. */
function cutsOfPairs({ graph, cuts }: Setting, other: Graph, recordedEdge: (contact: number) => number): Int32Array[] {
  const [cutOf, otherCutOf] = [0, 1].map(() => new Int32Array(other.time.length));
  for (let contact = 0; contact < cutOf.length; contact++) {
    const edge = recordedEdge(contact);
    const ofEdge = edge < 0 ? cuts.count : cuts.cutOf[graph.edgeStart[edge]];
    const ofSource = cuts.cutOfVertex[other.edgeSource[other.edgeOf[contact]]];
    cutOf[contact] = ofSource < 0 ? ofEdge : ofSource;
    otherCutOf[contact] = ofSource < 0 ? ofEdge : cuts.cutOfVertex[other.edgeTarget[other.edgeOf[contact]]];
  }
  return [cutOf, otherCutOf];
}

/** Each contact is an edge of its own, in no order. That serves a search, but no look-up of edges. */
function contactList(recorded: Graph, edgeSource: Int32Array, edgeTarget: Int32Array, models: IntList): Graph {
  const edgeStart = range(models.length + 1);
  const time = gather(recorded.time, models);
  const arrival = recorded.arrival === recorded.time ? time : gather(recorded.arrival, models);
  return { ...recorded, edgeSource, edgeTarget, edgeStart, edgeOf: edgeStart.subarray(0, -1), time, arrival };
}

/** Each item as often as a Poisson variable says, whose mean is the item's rate times `length`. */
function poissonEvents(rates: Float32Array, length: number, random: Random): Int32Array {
  const events = new IntList();
  for (let item = 0, wait = exponential(random); item < rates.length; item++) {
    for (wait -= length * rates[item]; wait < 0; wait += exponential(random)) events.push(item);
  }
  return events.view();
}

/** `count` items at even steps through their shares. */
function systematicSample(shares: Float32Array, count: number, random: Random): Int32Array {
  const items = new Int32Array(count);
  for (let i = 0, item = 0, wait = random.fraction() - count * shares[0]; i < count; i++, wait++) {
    while (wait >= 0 && item + 1 < shares.length) wait -= count * shares[++item];
    items[i] = item;
  }
  return items;
}
