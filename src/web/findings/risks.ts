import type { RiskResult } from "../../index.ts";
import { likelyOrigins, riskText } from "../../internal.ts";
import { type Incursion, incursionOf, type Mark } from "./incursion.ts";
import type { Scenario } from "./outbreak-story.ts";

/** A ranking of risks for a page. `vertices` may hold only the first of `vertexCount`, and all the tested. */
export interface Risks extends Omit<RiskResult, "notes" | "zones" | "links"> {
  vertexCount: number;
  incursion: Incursion;
}

const MAX_ROWS = 5000;
/** Lower risks would fill the map without telling anything. */
const LEAST_MAPPED_RISK = 0.02;

export function risksOf(scenario: Scenario, { notes: _notes, zones, links, ...result }: RiskResult): Risks {
  const { vertices, visits } = result;
  const listed = new Set(visits.map(({ vertex }) => vertex));
  const tested = (role: "positive" | "negative"): Mark[] =>
    vertices.filter(({ tested }) => tested === role).map(({ vertex, risk }) => ({ vertex, role, risk }));
  const marks: Mark[] = [
    ...tested("positive"),
    ...likelyOrigins(result).map(
      ({ vertex, origin }): Mark => ({
        vertex,
        role: "source",
        detail: `the origin with a chance of ${riskText(origin)}`,
      }),
    ),
    ...visits.map(
      ({ vertex, risk, reason }, i): Mark => ({ vertex, role: "risk", risk, detail: `visit ${i + 1}: ${reason}` }),
    ),
    ...tested("negative"),
    ...vertices
      .filter(({ vertex, risk, tested }) => !tested && risk >= LEAST_MAPPED_RISK && !listed.has(vertex))
      .map(({ vertex, risk }): Mark => ({ vertex, role: "risk", risk })),
  ];
  const lines = [...links, ...visits.flatMap(({ chain }) => chain)];
  return {
    ...result,
    vertices: vertices.filter(({ tested }, position) => tested || position < MAX_ROWS),
    vertexCount: vertices.length,
    incursion: incursionOf(scenario, { marks, lines, zones }),
  };
}
