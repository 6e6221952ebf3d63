import { FirebreakError, formatNumber } from "../../support/messages.ts";
import type { Figure } from "../../wording/answer.ts";
import { type Line, tableLines } from "../../wording/lines.ts";
import type { Wording } from "../../wording/wording.ts";
import type { Output } from "../asking/question.ts";
import { tableOfRows } from "../trace/tables.ts";
import type { Zones } from "./zones.ts";

// What a question with zones adds to its outputs, its JSON and its words.

const NEEDS_ZONES = "`zoneList` and `zoneCrossings` need `zones`: the distances in km, such as 3,10.";

export const lacksZones = (given: Record<string, unknown>): string | false =>
  given.zones === undefined && (given.zoneList ?? given.zoneCrossings) !== undefined && NEEDS_ZONES;

function zonesOf({ zones }: { zones?: Zones }): Zones {
  if (zones) return zones;
  throw new FirebreakError(NEEDS_ZONES, { option: "zones" });
}

const LIST = ["vertex", "zone", "distance", "nearest"];
const CROSSINGS = ["source", "target", "time", "arrival", "sourceZone", "targetZone"];

export const ZONE_OUTPUTS: Record<"zoneList" | "zoneCrossings", Output<object, { zones?: Zones }>> = {
  zoneList: {
    what: "all that lie within the zones",
    detail: LIST.join(),
    fileName: "zones.csv",
    table: (result) => tableOfRows(LIST, zonesOf(result).list),
  },
  zoneCrossings: {
    what: "the contacts that cross a zone's boundary",
    detail: "source,target,time,sourceZone,targetZone",
    fileName: "zone-crossings.csv",
    table: (result) => tableOfRows(CROSSINGS, zonesOf(result).crossings),
  },
};

/** The crossings can be as many as the contacts, so only their file has them. */
export const zonesInJson = (zones: Zones | undefined): { zones?: Omit<Zones, "crossings"> } =>
  zones ? { zones: { centres: zones.centres, counts: zones.counts, list: zones.list } } : {};

/** The largest zone, for the head of a page. A terminal has all of them in `zoneLines`. */
export const zoneFigures = (zones: Zones | undefined, { vertices }: Wording): Figure[] =>
  (zones?.counts.slice(-1) ?? []).map(({ zone, vertices: count }) => ({
    label: `Within ${formatNumber(zone)} km`,
    value: formatNumber(count),
    detail: `${count === 1 ? vertices.one : vertices.many}, the positives included`,
    isInHeadline: true,
  }));

export function zoneLines(zones: Zones | undefined, { vertices, contacts }: Wording, directed: boolean = true): Line[] {
  if (!zones) return [];
  const idle = zones.list.filter(({ hasContacts }) => !hasContacts).length;
  const without = idle > 0 ? `; ${formatNumber(idle)} within them had no ${contacts.one}` : "";
  const table = tableLines(zones.counts, {
    within: ({ zone }) => `${formatNumber(zone)} km`,
    [vertices.many]: (row) => formatNumber(row.vertices),
    [`${contacts.many} out`]: directed && (({ contactsOut }) => formatNumber(contactsOut)),
    [`${contacts.many} in`]: directed && (({ contactsIn }) => formatNumber(contactsIn)),
    [`${contacts.many} across`]: !directed && (({ contactsOut, contactsIn }) => formatNumber(contactsOut + contactsIn)),
  });
  return [
    ["Zones", `around ${vertices.count(zones.centres.length)}, which are counted too${without}`],
    ["", table],
  ];
}
