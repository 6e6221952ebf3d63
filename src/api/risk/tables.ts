import { type Cell, keptCell, type Table } from "../../write/table.ts";
import type { ChainLink, RiskResult, VertexRisk, Visit } from "./types.ts";

type Columns<Row> = Record<string, (row: Row, position: number) => Cell>;

/** "A > B (2024-03-01) > C (2024-03-04)". */
export const chainText = (chain: readonly ChainLink[]): string =>
  [...chain.slice(0, 1).map(({ source }) => source), ...chain.map(({ target, time }) => `${target} (${time})`)].join(
    " > ",
  );

function tableOf<Row extends VertexRisk>(rows: readonly Row[], columns: Columns<Row>): Table {
  const kept = Object.keys(rows[0]?.kept ?? {});
  return {
    header: [...Object.keys(columns), ...kept.map((name) => (Object.hasOwn(columns, name) ? `vertex.${name}` : name))],
    rows: rows.map((row, position) => [
      ...Object.values(columns).map((cell) => cell(row, position)),
      ...kept.map((name) => keptCell(row.kept?.[name] ?? "")),
    ]),
  };
}

const CHANCES: Columns<VertexRisk> = {
  vertex: ({ vertex }) => vertex,
  risk: ({ risk }) => risk,
  origin: ({ origin }) => origin,
};

/** The columns of a visit's reason, for rows that may be no visit. */
function reasonColumns<Row>({ visits }: RiskResult, visitOf: (row: Row) => Visit | undefined): Columns<Row> {
  const columns: Record<string, (visit: Visit) => Cell> = {
    reason: ({ reason }) => reason,
    chain: ({ chain }) => chainText(chain),
    ...(visits.some(({ riskByProbability }) => riskByProbability) && {
      riskIfLow: ({ riskByProbability }: Visit) => riskByProbability?.[0],
      riskIfHigh: ({ riskByProbability }: Visit) => riskByProbability?.[1],
    }),
    ...(visits.some(({ stay }) => stay) &&
      Object.fromEntries(
        (["place", "timeShared", "lastExposure", "stillThere", "nowIn"] as const).map((name) => [
          name,
          ({ stay }: Visit) => stay?.[name],
        ]),
      )),
  };
  return Object.fromEntries(
    Object.entries(columns).map(([name, cell]) => [
      name,
      (row: Row) => {
        const visit = visitOf(row);
        return visit && cell(visit);
      },
    ]),
  );
}

/** Every vertex at risk. Those on the visit list have their place in it, and their reason. */
export function riskTable(result: RiskResult): Table {
  const placeOf = new Map(result.visits.map(({ vertex }, position) => [vertex, position + 1]));
  return tableOf(result.vertices, {
    ...CHANCES,
    error: ({ error }) => error,
    tested: ({ tested }) => tested,
    visit: ({ vertex }) => placeOf.get(vertex),
    ...reasonColumns<VertexRisk>(result, ({ vertex }) => result.visits[(placeOf.get(vertex) ?? 0) - 1]),
  });
}

export const visitTable = (result: RiskResult): Table =>
  tableOf(result.visits, {
    visit: (_, position) => position + 1,
    ...CHANCES,
    ...reasonColumns<Visit>(result, (visit) => visit),
  });
