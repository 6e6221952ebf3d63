import type { CutKind, Network, Note, Reading } from "../../index.ts";
import { countOf, formatNumber, quote, sameTimeWords } from "../../internal.ts";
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
  const bothWays = flags.undirected || flags.stays ? "both ways" : "both ways (for movements, add --directed)";
  const direction = directed ? "from source to target only" : bothWays;
  const span = period && (period.first === period.last ? `at ${period.first}` : `${period.first} to ${period.last}`);
  const window = flags.from !== undefined || flags.until !== undefined ? ", within the chosen window" : "";
  const precision = network.precision ? `, in whole ${network.precision}s` : "";
  const made = flags.stays ? `the ${flags.stays} in ` : "";
  return [
    ["Read", `${countOf(contacts, "contact")} between ${vertexCount(vertices.length)} from ${made}${origin}`],
    ...(reading ? [["Columns", columnsInWords(reading)] as Line] : []),
    [
      "Period",
      network.static ? "none: all contacts are at one instant" : `${span ?? "no contact"}${precision}${window}`,
    ],
    ["Spread", [direction, describeWaits(network, flags), ...scopeInWords(flags)].join("; ")],
  ];
}

/** A column that is called after its part needs no more words. */
function columnsInWords({ columns, joined = {} }: Reading): string {
  const label = (column: string | number): string => (typeof column === "number" ? `column ${column}` : quote(column));
  return Object.entries(columns)
    .map(([part, column]) => {
      const all = joined[part as keyof typeof joined] ?? [column];
      return all.length === 1 && column === part ? part : `${part} from ${all.map(label).join(" + ")}`;
    })
    .join(", ");
}

function scopeInWords({ waits, sources, sourcesWhere, size }: NetworkFlags): string[] {
  const starts = [sources && `in ${sources}`, sourcesWhere && `with ${sourcesWhere.map(quote).join(", ")}`].filter(
    Boolean,
  );
  return [
    waits && `the vertices in ${waits} have waits of their own`,
    starts.length > 0 && `starts only at the vertices ${starts.join(" and ")}`,
    size !== undefined && `outbreaks are counted in ${quote(size)}`,
  ].filter((words) => typeof words === "string");
}

/** Without contacts every plan holds, which must not pass for safety. */
export function networkNotes({ contacts, notes }: Network): readonly Note[] {
  if (contacts > 0 || notes.some(({ level }) => level === "warning")) return notes;
  const text = "No contact is left, so nothing spreads and every limit holds. Check --from, --until and the columns.";
  return [...notes, { level: "warning", text }];
}

function describeWaits({ timeKind, precision, defaults, static: isStatic }: Network, flags: NetworkFlags): string {
  const { minWait = defaults?.minWait?.toString(), maxWait } = flags;
  if (isStatic && Number.parseFloat(minWait ?? "") === 0) return "along any chain of contacts";
  const inWords = (wait: string): string =>
    timeKind === "date" && Number(wait) > 0 ? countOf(Number(wait), "day") : wait;
  const [within, span] = precision ? ["in", precision] : ["on", "day"];
  const [later, atOnce] =
    timeKind === "date" ? [`${within} a later ${span}`, `${within} the same ${span}`] : ["later", "at the same time"];
  const latest = maxWait === undefined ? "" : `, and within ${inWords(maxWait)}`;
  if (minWait === undefined) return `the next contact must come ${later}${latest}`;
  if (Number.parseFloat(minWait) === 0) return `the next contact must come ${atOnce} or later${latest}`;
  return `the next contact must wait at least ${inWords(minWait)}${latest.replace("within", "at most")}`;
}

/** The warning that the default wait hides same-day chains. `figure` says what the largest outbreak becomes. */
export const sameDayNote = (network: Network, figure: string): Note => ({
  level: "warning",
  text: `Chains ${sameTimeWords(network)}${network.timeKind === "date" ? ", as through a market," : ""} are left out. With them the largest ${figure}. Add --min-wait 0 to count them.`,
});

/** A limit that same-day chains break must not pass for a safe one. */
export const overLimit = (maxReach: number, limit: number): string =>
  maxReach > limit ? `, which is OVER the limit of ${formatNumber(limit)}` : "";
