import type { Network } from "../../network/network.ts";
import { formatTime } from "../../network/time.ts";
import { checkOptions } from "../../options/check.ts";
import { LikelyChains } from "../../risk/chains.ts";
import { estimateRisks } from "../../risk/estimate.ts";
import { runInSlices } from "../../spread/task.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import { KeptColumns } from "../attributes/keep.ts";
import { modelOption, seedOption } from "../options/model.ts";
import { checkZones, zonesAround } from "../zones/zones.ts";
import { cautionsOf, deadEndNotes, sameDayNotes, unexplainedPositives } from "./cautions.ts";
import { incursionOption, refuseOtherOptions } from "./incursion.ts";
import { phrasingOf, reasonOf } from "./reasons.ts";
import type { CheckedTests } from "./tests.ts";
import type { RiskOptions, RiskResult, VertexRisk, Visit } from "./types.ts";
import { nameLink, stayOf, tieOf } from "./visits.ts";
import { weighProbability } from "./weighing.ts";

const USUAL_VISITS = 10;
const MAX_EFFORT = 1000;

const rounded = (chance: number): number => Math.round(chance * 1e4) / 1e4;

/** Estimates from test results which vertices are infected, where the infection came in, and whom to visit first. */
export async function risk(network: Network, given: RiskOptions): Promise<RiskResult> {
  const notes = checkOptions("risk", given, network);
  const options = given ?? {};
  refuseOtherOptions(network, options);
  const { budget, effort } = amountsOf(options);
  const model = modelOption(network, options, notes);
  const incursion = incursionOption(network, model, options, notes);
  const kept = new KeptColumns(network, options.keep);
  checkZones(network, options);
  const { tests, introductions } = incursion;

  const estimate = await runInSlices(estimateRisks(incursion, seedOption(options.seed), effort), options);
  if (estimate.convergence.outbreaks === 0) throw contradiction(tests, estimate.contradicted);
  const { shares } = estimate;
  const riskOf = (vertex: number): number => rounded(shares.infected[vertex]);
  const tested = new Map<number, VertexRisk["tested"]>();
  for (const [test, vertex] of tests.vertex.entries()) {
    if (tested.get(vertex) !== "positive") tested.set(vertex, tests.positive[test] ? "positive" : "negative");
  }
  const ranked = [...tests.names.keys()].filter((vertex) => riskOf(vertex) > 0 || tested.has(vertex));
  ranked.sort((a, b) => riskOf(b) - riskOf(a) || a - b);
  const rowOf = (vertex: number, contacts?: number[]): VertexRisk => ({
    vertex: tests.names[vertex],
    risk: riskOf(vertex),
    origin: rounded(shares.origin[vertex]),
    error: rounded(estimate.error[vertex]),
    ...(tested.has(vertex) && { tested: tested.get(vertex) }),
    ...kept.ofVertex(vertex < network.vertices.length ? vertex : -1, contacts),
  });
  const sizeOf = (vertex: number): number => model.size[vertex] ?? (options.size === undefined ? 1 : 0);
  const expected = (some: number[]): number =>
    rounded(some.reduce((sum, vertex) => sum + riskOf(vertex) * sizeOf(vertex), 0));

  const chains = new LikelyChains(incursion, shares);
  const isCounted = countedVertices(network, options);
  const candidates = ranked.filter((vertex) => !tested.has(vertex) && isCounted(vertex));
  const visited = candidates.slice(0, budget);
  const weighing = incursion.probability === undefined ? weighProbability(shares, candidates, visited) : undefined;
  const visits = visited.map((vertex): Visit => {
    const { relation, links, toPositive, positive } = tieOf(chains, vertex, riskOf);
    const own = links.at(relation === "source" ? 0 : -1);
    const stay = own && stayOf(network, vertex, own, introductions.last);
    const visit = {
      ...rowOf(vertex, own ? [own.contact] : []),
      relation,
      chain: links.map((link) => nameLink(network, link)),
      ...(positive !== undefined && { positive: tests.names[positive] }),
      ...(toPositive && { chainToPositive: toPositive.map((link) => nameLink(network, link)) }),
      ...(weighing && {
        riskByProbability: weighing.halves.map((risks) => rounded(risks[vertex])) as [number, number],
      }),
      ...(stay && { stay }),
    };
    return { ...visit, reason: reasonOf(visit, phrasingOf(network)) };
  });

  const vertices = ranked.map((vertex) => rowOf(vertex));
  const positives = ranked.filter((vertex) => tested.get(vertex) === "positive");
  const links = new Set(positives.flatMap((vertex) => chains.toVertex(vertex)));
  const zones = zonesAround(
    network,
    positives.map((vertex) => tests.names[vertex]),
    options,
    notes,
  );
  const result = {
    expectedInfected: expected(ranked),
    expectedUndetected: expected(ranked.filter((vertex) => tested.get(vertex) !== "positive")),
    asOf: formatTime(introductions.last, network.timeKind),
    positives: positives.length,
    negatives: tested.size - positives.length,
    vertices,
    visits,
    unexplained: unexplainedPositives(incursion, shares).map((vertex) => tests.names[vertex]),
    links: Array.from(links, (link) => nameLink(network, link)),
    ...(weighing && { weighed: weighing.weighed }),
    sampling: estimate.convergence,
    ...(zones && { zones }),
  };
  notes.push(...sameDayNotes(network, incursion, chains), ...cautionsOf(result), ...deadEndNotes(network, visited));
  return { ...result, notes };
}

/** A market may have the size 0 and still be worth a visit, so only `uncounted` keeps a vertex off the list. */
function countedVertices(network: Network, { uncounted }: RiskOptions): (vertex: number) => boolean {
  if (!uncounted) return () => true;
  const { size } = modelOption(network, { uncounted }, []);
  return (vertex) => size[vertex] > 0;
}

function amountsOf(options: RiskOptions): { budget: number; effort: number } {
  const [budget, effort] = [options.budget ?? USUAL_VISITS, options.effort ?? 1];
  if (!(Number.isSafeInteger(budget) && budget >= 0)) {
    const message = `\`budget\` is a number of visits, so it must be a whole number of at least 0, not ${quote(String(budget))}.`;
    throw new FirebreakError(message, { option: "budget" });
  }
  if (effort > 0 && effort <= MAX_EFFORT) return { budget, effort };
  const message = `\`effort\` must be above 0 and at most ${MAX_EFFORT}, not ${quote(String(effort))}.`;
  throw new FirebreakError(message, { option: "effort" });
}

function contradiction(tests: CheckedTests, contradicted: readonly number[]): FirebreakError {
  const named = contradicted.slice(0, 3).map(tests.describe).join("; ");
  return new FirebreakError(
    `No outbreak was found that fits all tests. The closest one disagrees with this: ${named}. Allow for tests that miss with a \`sensitivity\` below 1, or lower \`probability\`.`,
    { option: "tests" },
  );
}
