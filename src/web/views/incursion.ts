import { formatNumber } from "../../support/messages.ts";
import { capital } from "../../wording/words.ts";
import type { Incursion } from "../findings/incursion.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, paragraph, section } from "./dom.ts";
import { incursionMap, type MapWords } from "./incursion-map.ts";
import { figureColumn, keptColumns, table, timeColumn } from "./table.ts";

type Zones = NonNullable<Incursion["zones"]>;

/** The map and the zones of a trace or a ranking of risks, where it has them. */
export function incursionSections({ map, zones }: Incursion, context: Context, words: Partial<MapWords> = {}): Child {
  const radii = zones?.counts.map(({ zone }) => zone) ?? [];
  return [
    map && context.atlas && section("On the map", incursionMap(map, radii, context, words)),
    zones && section("Zones", zonesView(zones, context)),
  ];
}

/** The note under a table that holds only the first of its rows. */
export const shortened = (listed: number, all: number): Child =>
  listed < all && footnote(`This table and its file hold the first ${formatNumber(listed)} of ${formatNumber(all)}.`);

const zoneText = (zone: number | undefined): string => (zone === undefined ? "outside" : `${formatNumber(zone)} km`);

function zonesView({ counts, list, crossings, listCount, crossingCount }: Zones, { words, subject }: Context): Child {
  const { vertices, contacts } = words;
  const { directed, static: isStatic } = subject.network;
  const [within, across] = [`${capital(vertices.many)} in the zones`, `${capital(contacts.many)} across a boundary`];
  return [
    paragraph(
      `A zone holds all ${vertices.many} within that distance of a positive, whether or not they had a ${contacts.one}. Each count includes the positives and the smaller zones.`,
    ),
    table<Zones["counts"][number]>({
      title: "Zones",
      rows: counts,
      columns: [
        { title: "Within", of: ({ zone }) => zoneText(zone) },
        figureColumn(capital(vertices.many), (row) => row.vertices),
        directed && figureColumn(`${capital(contacts.many)} out`, ({ contactsOut }) => contactsOut),
        directed && figureColumn(`${capital(contacts.many)} in`, ({ contactsIn }) => contactsIn),
        !directed && figureColumn(`${capital(contacts.many)} across`, (row) => row.contactsOut + row.contactsIn),
      ],
    }),
    list.length > 0 && [
      h("h3", {}, within),
      table<Zones["list"][number]>({
        title: within,
        rows: list,
        printedRows: Infinity,
        columns: [
          { title: capital(vertices.one), of: ({ vertex }) => vertex },
          ...keptColumns(list),
          { title: "Zone", of: ({ zone }) => zone, show: ({ zone }) => zoneText(zone) },
          { title: "Nearest positive", of: ({ nearest }) => nearest },
          list.some(({ hasContacts }) => !hasContacts) && {
            title: `Has ${contacts.many}`,
            of: ({ hasContacts }) => (hasContacts ? "yes" : "no"),
          },
          figureColumn(
            "Distance, km",
            ({ distance }) => distance,
            (km) => km.toFixed(2),
          ),
        ],
      }),
      shortened(list.length, listCount),
    ],
    crossings.length > 0 && [
      h("h3", {}, across),
      table<Zones["crossings"][number]>({
        title: across,
        rows: crossings,
        columns: [
          !isStatic && timeColumn("When", ({ time }) => time),
          { title: directed ? "From" : "Between", of: ({ source }) => source },
          { title: "Its zone", of: ({ sourceZone }) => zoneText(sourceZone) },
          { title: directed ? "To" : "And", of: ({ target }) => target },
          { title: "Zone of that", of: ({ targetZone }) => zoneText(targetZone) },
          ...keptColumns(crossings),
        ],
      }),
      shortened(crossings.length, crossingCount),
    ],
  ];
}
