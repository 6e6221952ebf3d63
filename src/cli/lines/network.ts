import type { CutKind, Network, Note, Reading } from "../../index.ts";
import { countOf, formatNumber, quote, sameTimeWords } from "../../support/messages.ts";
import type { NetworkFlags } from "../options.ts";
import type { Line } from "../summary.ts";

export const vertexCount = (count: number): string => countOf(count, "vertex", "vertices");

const SINGULAR = { edges: "link", contacts: "contact", vertices: "vertex" };

/** "242 links". People know an edge as a link. */
export const cutCount = (count: number, kind: CutKind): string =>
  kind === "vertices" ? vertexCount(count) : countOf(count, SINGULAR[kind]);

/** What was read and what is assumed. */
export function networkLines(network: Network, flags: NetworkFlags): Line[] {
  const { contacts, vertices, period, directed, reading } = network;
  const files = reading?.files ?? [];
  const origin = files.length > 3 ? countOf(files.length, "file") : files.join(", ");
  const bothWays = flags.undirected ? "both ways" : "both ways (for movements, add --directed)";
  const direction = directed ? "from source to target only" : bothWays;
  const sources = flags.sources ? `; starts only at the vertices in ${flags.sources}` : "";
  const span = period && (period.first === period.last ? `at ${period.first}` : `${period.first} to ${period.last}`);
  const window = flags.from !== undefined || flags.until !== undefined ? ", within the chosen window" : "";
  return [
    ["Read", `${countOf(contacts, "contact")} between ${vertexCount(vertices.length)} from ${origin}`],
    ...(reading ? [["Columns", columnsInWords(reading.columns)] as Line] : []),
    ["Period", `${span ?? "no contact"}${window}`],
    ["Spread", `${direction}; ${describeWaits(network, flags)}${sources}`],
  ];
}

/** A column that is called after its part needs no more words. */
const columnsInWords = (columns: Reading["columns"]): string =>
  Object.entries(columns)
    .map(([part, column]) =>
      column === part ? part : `${part} from ${typeof column === "number" ? `column ${column}` : quote(column)}`,
    )
    .join(", ");

/** Without contacts every plan holds, which must not pass for safety. */
export function networkNotes({ contacts, notes }: Network): readonly Note[] {
  if (contacts > 0 || notes.some(({ level }) => level === "warning")) return notes;
  const text = "No contact is left, so nothing spreads and every limit holds. Check --from, --until and the columns.";
  return [...notes, { level: "warning", text }];
}

function describeWaits({ timeKind, defaults }: Network, flags: NetworkFlags): string {
  const { minWait = defaults?.minWait?.toString(), maxWait } = flags;
  const inWords = (wait: string): string =>
    timeKind === "date" && Number(wait) > 0 ? countOf(Number(wait), "day") : wait;
  const [later, atOnce] = timeKind === "date" ? ["on a later day", "on the same day"] : ["later", "at the same time"];
  const latest = maxWait === undefined ? "" : `, and within ${inWords(maxWait)}`;
  if (minWait === undefined) return `the next contact must come ${later}${latest}`;
  if (Number.parseFloat(minWait) === 0) return `the next contact must come ${atOnce} or later${latest}`;
  return `the next contact must wait at least ${inWords(minWait)}${latest.replace("within", "at most")}`;
}

/** The warning that the default wait hides same-day chains. `figure` says what the largest outbreak becomes. */
export const sameDayNote = ({ timeKind }: Network, figure: string): Note => ({
  level: "warning",
  text: `Chains ${sameTimeWords(timeKind)}${timeKind === "date" ? ", as through a market," : ""} are left out. With them the largest ${figure}. Add --min-wait 0 to count them.`,
});

/** A limit that same-day chains break must not pass for a safe one. */
export const overLimit = (maxReach: number, limit: number): string =>
  maxReach > limit ? `, which is OVER the limit of ${formatNumber(limit)}` : "";
