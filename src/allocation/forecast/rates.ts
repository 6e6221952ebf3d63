import type { Graph } from "../../network/graph.ts";
import { Timeline } from "./history.ts";
import { Mixture, sum } from "./mixture.ts";
import { Predictors, type Side, strengths } from "./predictors.ts";

/** The transmissions to expect in a period as long as the recorded one. */
export interface Rates {
  total: number;
  /** The share of them on links that have had no contact yet. */
  novelty: number;
  /** By edge: its share of those on known links. */
  links: Float32Array;
  /** By vertex: its share of the sending ends of new links, and of the receiving ones. */
  senders: Float32Array;
  receivers: Float32Array;
}

/** The inner backtests: the shares of the contacts after which the rest is predicted. */
const SPLITS = [0.5, 0.65, 0.8];
/** The prior weights count for as much as the backtests of this many vertices. */
const PRIOR_VERTICES = 50;
/** Some known links always come again, or no cut of a link could be told from another. */
const MAX_NOVELTY = 0.9;

/** Forecasts by the mixtures of predictors that did best at several times inside the recorded period. */
export async function forecastRates(graph: Graph, probability: number, pause: () => Promise<void>): Promise<Rates> {
  const timeline = new Timeline(graph);
  const end = graph.instants.length;
  const sides: Side[] = graph.directed ? ["edgeSource", "edgeTarget"] : ["edgeSource"];
  const [links, newLinks] = [new Mixture(), sides.map(() => new Mixture())];
  const novelties: number[] = [];
  for (const split of new Set(SPLITS.map((share) => timeline.splitAt(share)))) {
    if (split === undefined) continue;
    const predictors = new Predictors(graph, timeline.bouts(0, split, probability));
    await pause();
    const later = timeline.bouts(split, end, probability, timeline.before[split]);
    const [onKnown, onNew] = [0, 1].map(() => new Float32Array(graph.edgeSource.length));
    for (let bout = 0; bout < later.edge.length; bout++) {
      (predictors.known[later.edge[bout]] ? onKnown : onNew)[later.edge[bout]] += later.chance[bout];
    }
    novelties.push(sum(onNew) / (sum(later.chance) || 1));
    links.add({ predictors: predictors.links(), outcome: onKnown });
    for (const [position, side] of sides.entries()) {
      await pause();
      newLinks[position].add({ predictors: predictors.newLinks(side), outcome: strengths(graph, onNew, side) });
    }
  }

  const bouts = timeline.bouts(0, end, probability);
  const predictors = new Predictors(graph, bouts);
  await pause();
  const doubt = PRIOR_VERTICES / (PRIOR_VERTICES + sum(predictors.active()));
  const [senders, receivers = senders] = sides.map((side, position) =>
    newLinks[position].predict(predictors.newLinks(side), graph.vertexCount, doubt),
  );
  await pause();
  return {
    total: sum(bouts.chance),
    novelty: Math.min(MAX_NOVELTY, novelties.reduce((total, share) => total + share, 0) / (novelties.length || 1)),
    links: links.predict(predictors.links(), graph.edgeSource.length, doubt),
    senders,
    receivers,
  };
}
