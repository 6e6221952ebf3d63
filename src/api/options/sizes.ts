import { attributeNumbers, attributeOption } from "../../network/attributes.ts";
import type { Conditions } from "../../network/conditions/parse.ts";
import { verticesWhere } from "../../network/conditions/select.ts";
import { MAX_TOTAL_SIZE, type Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import { listTexts, textAt } from "../../network/value-column.ts";
import { flagged } from "../../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../../support/messages.ts";
import { hasConditions } from "./conditions.ts";

/** By vertex: what it adds to the size of an outbreak, which is 0 for one that is not counted. */
export function countedSizes(
  network: Network,
  { size, uncounted }: { size?: string; uncounted?: Conditions },
  notes: Note[],
): Int32Array {
  const sizes = sizeOption(network, size, notes);
  if (!hasConditions(uncounted)) return sizes;
  const met = verticesWhere(network, uncounted, { option: "uncounted", match: "any" }, notes);
  const counted = sizes.map((own, vertex) => (met[vertex] ? 0 : own));
  const count = met.reduce((sum, flag) => sum + flag, 0);
  const share = `${formatNumber(count)} of ${countOf(met.length, "vertex", "vertices")}`;
  notes.push(
    counted.some(Boolean)
      ? info("uncounted", `\`uncounted\` leaves ${share} out of the size of every outbreak.`, { count })
      : warning("all-uncounted", "`uncounted` leaves nothing to count, so every outbreak is 0 and every limit holds."),
  );
  return counted;
}

/** By vertex: its size in the attribute `name`, or 1 without one. */
export function sizeOption(network: Network, name: string | undefined, notes: Note[]): Int32Array {
  if (name === undefined || name === null) return new Int32Array(network.vertices.length).fill(1);
  const sizes = attributeNumbers(network, name, "size", notes);
  const fix = "Give each a whole number of at least 0, such as 0 for a market";
  requireOfAll(network, name, "size", (vertex) => Number.isInteger(sizes[vertex]) && sizes[vertex] >= 0, fix);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > MAX_TOTAL_SIZE) {
    throw new FirebreakError(
      `The sizes in ${quote(name)} add up to ${formatNumber(total)}, and the limit is ${formatNumber(MAX_TOTAL_SIZE)}. Give them in a larger unit, such as hundreds.`,
      { code: "limit", option: "size" },
    );
  }
  if (total === 0 && sizes.length > 0) {
    const text = `Every size in ${quote(name)} is 0, so every outbreak counts as 0 and every limit holds. Check \`size\`.`;
    notes.push(warning("all-sizes-zero", text));
  }
  return Int32Array.from(sizes);
}

/** Says where a plan cuts vertices that only ever receive, such as abattoirs, and so saves no more than their own size. */
export function deadEndNotes(
  { vertices }: Network,
  { graph, cuts, size }: Model & { cuts: Cuts },
  plan: CutFlags,
): Note[] {
  if (cuts.kind !== "vertices" || !graph.directed) return [];
  const sends = new Uint8Array(graph.vertexCount);
  for (const source of graph.edgeSource) sends[source] = 1;
  const names = [...flagged(plan)]
    .filter((vertex) => !sends[vertex] && size[vertex] > 0)
    .map((vertex) => vertices[vertex]);
  if (names.length === 0) return [];
  const [subject, verb] = names.length === 1 ? ["It is", "passes"] : ["They are", "pass"];
  const text = `${countOf(names.length, "chosen vertex", "chosen vertices")} never ${verb} anything on: ${listTexts(names, 3)}. ${subject} chosen only for counting as infected. If that is no harm, as at an abattoir, leave such vertices out of the count with \`uncounted\`.`;
  return [warning("chosen-dead-ends", text, { count: names.length })];
}

/** Refuses an attribute unless every vertex has a value that `option` can use. */
export function requireOfAll(
  network: Network,
  name: string,
  option: string,
  isUsable: (vertex: number) => boolean,
  fix: string,
): void {
  const { vertices, attributes } = network;
  const lacking = [...vertices.keys()].filter((vertex) => !isUsable(vertex));
  if (lacking.length === 0) return;
  const text = textAt(attributeOption(network, name, option), lacking[0]);
  const example = `${quote(vertices[lacking[0]])} has ${text === "" ? "none" : quote(text)}`;
  const file = attributes?.file ? ` in ${attributes.file}` : "";
  const unmatched = attributes?.unmatched ? ` ${attributes.unmatched}` : "";
  throw new FirebreakError(
    `\`${option}\` names ${quote(name)}${file}, which gives no ${option} for ${countOf(lacking.length, "vertex", "vertices")}: ${example}. ${fix}.${unmatched}`,
    { option },
  );
}
