import { leavingArcs } from "../../network/arcs.ts";
import { waitsAt } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { listTexts } from "../../network/value-column.ts";
import type { LikelyChains } from "../../risk/chains.ts";
import type { Incursion } from "../../risk/incursion.ts";
import type { Tally } from "../../risk/tally.ts";
import { firstAtLeast } from "../../support/arrays.ts";
import { info, type Note, quote, sameTimeWords, warning } from "../../support/messages.ts";
import type { RiskResult } from "./types.ts";

/** A positive that shares its origin with another in fewer of the outbreaks stands alone. */
const LEAST_LINKED = 0.05;
const MANY_SUPPLIERS = 15;

/** The positives that no contact reaches before their test, or that no likely walk ties to another. */
export function unexplainedPositives({ graph, tests, introductions }: Incursion, { linked }: Tally): number[] {
  const foundAt = new Float64Array(graph.vertexCount).fill(-Infinity);
  for (let test = tests.time.length - 1; test >= 0; test--)
    if (tests.positive[test]) foundAt[tests.vertex[test]] = tests.time[test];
  const isReached = new Uint8Array(graph.vertexCount);
  const { other, contact, instant } = leavingArcs(graph);
  for (let arc = 0; arc < other.length; arc++) {
    if (foundAt[other[arc]] === -Infinity || graph.instants[instant[arc]] < introductions.first) continue;
    if (graph.instants[graph.arrival[contact[arc]]] <= foundAt[other[arc]]) isReached[other[arc]] = 1;
  }
  const positives = [...new Set(tests.vertex)].filter((vertex) => foundAt[vertex] > -Infinity);
  return positives.filter((vertex) => !isReached[vertex] || (positives.length > 1 && linked[vertex] < LEAST_LINKED));
}

/** The default wait passes nothing on within one day, which is just what a market does. */
export function sameDayNotes(network: Network, { graph, rule }: Incursion, chains: LikelyChains): Note[] {
  if (network.timeKind !== "date" || !graph.directed) return [];
  const { start, instant } = leavingArcs(graph);
  const link = chains.links.find(({ receiver, contact, chance }) => {
    if (chance < 0.05 || waitsAt(rule, receiver).minWait !== undefined) return false;
    const arc = firstAtLeast(instant, graph.arrival[contact], start[receiver], start[receiver + 1]);
    return arc < start[receiver + 1] && instant[arc] === graph.arrival[contact];
  });
  if (!link) return [];
  const vertex = network.vertices[link.receiver];
  const text = `Chains ${sameTimeWords(network)} are left out, though infection may have come to ${quote(vertex)} just as others left it. Add \`minWait: 0\` to count them.`;
  return [warning("same-day-chains", text, { vertex })];
}

/** A vertex that takes in much and sends nothing, as an abattoir does, is soon at high risk but seldom worth a visit. */
export function deadEndNotes({ graph, vertices }: Network, visited: readonly number[]): Note[] {
  if (!graph.directed) return [];
  const suppliers = new Int32Array(vertices.length);
  for (const target of graph.edgeTarget) suppliers[target]++;
  for (const source of graph.edgeSource) suppliers[source] = 0;
  const names = visited.filter((vertex) => suppliers[vertex] >= MANY_SUPPLIERS).map((vertex) => vertices[vertex]);
  const text = `Nothing ever leaves ${listTexts(names, 3)}, as with an abattoir. To keep such vertices off the list, use \`uncounted\`.`;
  return names.length > 0 ? [info("dead-ends-listed", text, { vertices: names })] : [];
}

export function cautionsOf(result: Omit<RiskResult, "notes">): Note[] {
  const { sampling, unexplained, vertices, visits, positives } = result;
  const notes: Note[] = [];
  if (!sampling.converged) {
    const text = `The sampling has not converged: independent runs disagree on the highest risks, or were too short. Take the order as rough, and run again with a higher \`effort\`, such as 20. A \`horizon\` or a shorter period helps too.`;
    notes.push(warning("not-converged", text, sampling));
  }
  if (positives === 0) {
    notes.push(
      warning(
        "no-positives",
        "No test is positive, so the risks rest only on `introductions`, less what the negatives rule out.",
      ),
    );
  }
  if (unexplained.length > 0) {
    const text = `No recorded walk is likely to explain the positive ${listTexts(unexplained, 10)}. Look for an import, a neighbour, or contacts that the data lacks.`;
    notes.push(warning("unexplained-positives", text, { vertices: unexplained }));
  }
  const least = Math.max(0.05, visits.at(-1)?.risk ?? 0);
  const again = vertices
    .filter(({ tested, risk }) => tested === "negative" && risk > least)
    .map(({ vertex }) => vertex);
  if (again.length > 0) {
    const text = `Despite a negative test, the risk of ${listTexts(again, 10)} is as high as on the visit list. Consider testing again.`;
    notes.push(info("worth-testing-again", text, { vertices: again }));
  }
  return notes;
}
