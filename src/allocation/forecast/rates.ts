import type { Graph } from "../../network/graph.ts";
import { type Model, windowShare } from "../../network/model.ts";
import type { Transmission } from "../../spread/transmission.ts";
import { degreesOf } from "../../spread/unions/timeline.ts";
import { ContactCounts } from "./history.ts";
import { Mixture, sum } from "./mixture.ts";
import { Predictors, type Side, strengths } from "./predictors.ts";

/** The transmissions to expect in a period as long as the recorded one. */
export interface Rates {
  /** By edge. */
  links: Float32Array;
  /** On all links together that have had no contact yet. */
  onNewLinks: number;
  /** By vertex: its share of the sending ends of new links, and of the receiving ones. */
  senders: Float32Array;
  receivers: Float32Array;
}

/** The inner backtests: the shares of the contacts after which the rest is predicted. */
const SPLITS = [0.5, 0.65, 0.8];
/** A few vertices make the backtests a small sample. With this many, their fit and the plain count weigh the same. */
const PRIOR_VERTICES = 150;
/** Some known links always come again, or no cut of a link could be told from another. */
const MAX_NOVELTY = 0.9;
/**
 * A link's future rate is uncertain, and is taken to be gamma distributed with this shape. Its transmissions then come
 * in clusters, of which only the first tends to matter.
 */
const RATE_SHAPE = 0.5;
/** A vertex that received this many contacts and sent none, as an abattoir does, is not expected to start sending. */
const DEAD_END_CONTACTS = 20;

/** Forecasts by the mixtures of predictors that did best at several times inside the recorded period. */
export async function forecastRates(
  model: Model,
  transmission: Transmission,
  pause: () => Promise<void>,
): Promise<Rates> {
  const { graph } = model;
  const counts = new ContactCounts(graph);
  const end = graph.instants.length;
  const sides: Side[] = graph.directed ? ["edgeSource", "edgeTarget"] : ["edgeSource"];
  const [links, newLinks] = [new Mixture(), sides.map(() => new Mixture())];
  const novelties: number[] = [];
  for (const split of new Set(SPLITS.map((share) => counts.splitAt(share)))) {
    if (split === undefined) continue;
    const predictors = new Predictors(graph, counts.bouts(0, split, transmission));
    await pause();
    const later = counts.bouts(split, end, transmission, counts.before[split]);
    const [onKnown, onNew] = [0, 1].map(() => new Float32Array(graph.edgeSource.length));
    for (let bout = 0; bout < later.edge.length; bout++) {
      (predictors.known[later.edge[bout]] ? onKnown : onNew)[later.edge[bout]] += later.chance[bout];
    }
    // The whole period knows more links than its start did, about in proportion to its contacts.
    const novel = (sum(onNew) * counts.before[split]) / graph.time.length;
    novelties.push(novel / (novel + sum(onKnown) || 1));
    links.add({ predictors: predictors.links(), outcome: onKnown });
    for (const [position, side] of sides.entries()) {
      await pause();
      newLinks[position].add({ predictors: predictors.newLinks(side), outcome: strengths(graph, onNew, side) });
    }
  }

  const bouts = counts.bouts(0, end, transmission);
  const predictors = new Predictors(graph, bouts);
  await pause();
  const doubt = PRIOR_VERTICES / (PRIOR_VERTICES + sum(predictors.active()));
  const [senders, receivers = senders] = sides.map((side, position) =>
    newLinks[position].predict(predictors.newLinks(side), strengths(graph, predictors.plain, side), doubt),
  );
  if (graph.directed) silenceDeadEnds(graph, senders);
  await pause();
  const total = sum(bouts.chance);
  const novelty = Math.min(MAX_NOVELTY, novelties.reduce((all, share) => all + share, 0) / (novelties.length || 1));
  // Under a horizon, only the transmissions within one window repeat each other.
  const shape = RATE_SHAPE / windowShare(model);
  const clusters = (share: number): number => shape * Math.log1p((share * total * (1 - novelty)) / shape);
  const shares = links.predict(predictors.links(), predictors.plain, doubt);
  return { links: shares.map(clusters), onNewLinks: total * novelty, senders, receivers };
}

/** Gives the dead ends' shares of sending to the other vertices. */
function silenceDeadEnds(graph: Graph, senders: Float32Array): void {
  const { leaving, entering } = degreesOf(graph);
  for (let v = 0; v < senders.length; v++) if (leaving[v] === 0 && entering[v] >= DEAD_END_CONTACTS) senders[v] = 0;
  const total = sum(senders) || 1;
  for (let v = 0; v < senders.length; v++) senders[v] /= total;
}
