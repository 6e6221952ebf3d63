import { changedRule, type Model } from "../network/model.ts";

/**
 * The model with time running backwards and every contact turned round, so that a vertex's outbreak holds its origins,
 * of which only the sources have a size. Contacts keep their numbers, so they are no longer sorted: the result serves
 * searches and sweeps only. Under a horizon, a vertex's origins are those of all its windows together.
 */
export function mirror({ graph, rule, isSource, size }: Model): Model {
  const instants = graph.instants.map((time) => -time).reverse();
  const flip = (positions: Int32Array): Int32Array => {
    const flipped = new Int32Array(positions.length);
    for (let i = 0; i < positions.length; i++) flipped[i] = instants.length - 1 - positions[i];
    return flipped;
  };
  const time = flip(graph.arrival);
  const arrival = graph.arrival === graph.time ? time : flip(graph.time);
  const mirrored = changedRule(rule, instants);
  // Origins count whenever they arrive, so all of a vertex's contacts open one outbreak together.
  mirrored.tables.endOfStart.fill(instants.length);
  return {
    graph: { ...graph, edgeSource: graph.edgeTarget, edgeTarget: graph.edgeSource, time, arrival, instants },
    rule: { ...mirrored, mirrored: true },
    isSource: new Uint8Array(isSource.length).fill(1),
    size: size.map((own, vertex) => own * isSource[vertex]),
  };
}
