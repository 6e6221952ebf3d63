import { findVertex, type Network } from "../../network/network.ts";
import { type Cut, findCuts, type Plan } from "../../network/plan.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import { nearName } from "../../network/similar-names.ts";
import { countOf, FirebreakError, formatNumber, type Note, quote, warning } from "../../support/messages.ts";

const NAMED_ROWS = 10;

/** The flags of a plan from anywhere. Rows that the network lacks are no error, as the plan may be last year's. */
export function plannedCuts(network: Network, cuts: Cuts, plan: Plan, notes: Note[]): CutFlags {
  const { flags, unknown } = planOption(network, cuts, plan, "plan");
  if (unknown.length > 0) {
    const share = `${formatNumber(unknown.length)} of the plan's ${countOf(plan.cuts.length, "row")}`;
    const text = `The contacts lack ${share}, such as ${unknown.slice(0, NAMED_ROWS).map(quoteCut).join("; ")}. Such a row removes nothing and costs nothing.${nearMatches(network, unknown)}`;
    notes.push(warning("unknown-cuts", text, { count: unknown.length }));
  }
  return flags;
}

/** A sentence on the names of some rows that the contacts spell a little differently, if there are any. */
function nearMatches(network: Network, rows: Cut[]): string {
  const names = new Set(
    rows
      .slice(0, NAMED_ROWS)
      .flatMap(({ vertex, source, target }) => [vertex ?? [], source ?? [], target ?? []].flat()),
  );
  const lacking = [...names].map(String).filter((name) => findVertex(network, name) < 0);
  const twinOf = nearName(lacking.length > 0 ? network.vertices : []);
  const pairs = lacking.flatMap((name) =>
    [twinOf(name) ?? []].flat().map((twin) => `${quote(name)} as ${quote(twin)}`),
  );
  return pairs.length > 0 ? ` The contacts spell ${pairs.join(", ")}.` : "";
}

/** The same for any list of cuts, with the rows that the network lacks. */
export function planOption(
  network: Network,
  cuts: Cuts,
  plan: Plan,
  option: string,
): { flags: CutFlags; unknown: Cut[] } {
  requireKind(plan, cuts, option);
  return findCuts(network, cuts, plan.cuts);
}

export function requireKind(list: Plan, cuts: Cuts, option: string): void {
  if (!Array.isArray(list.cuts)) {
    throw new FirebreakError(`\`${option}\` must have a kind and an array of cuts, as readPlan gives them.`, {
      option,
    });
  }
  if (list.kind === cuts.kind) return;
  throw new FirebreakError(
    `\`${option}\` lists ${list.kind}, but the cuts are ${cuts.kind}. Make \`cut\` and the list agree.`,
    { option },
  );
}

/** A cut in a message. */
export const quoteCut = ({ vertex, source, target, time }: Cut): string =>
  vertex !== undefined
    ? quote(String(vertex))
    : `${quote(String(source))} to ${quote(String(target))}${time === undefined ? "" : ` at ${quote(String(time))}`}`;
