import { attributeOption, findAttribute } from "../../network/attributes.ts";
import { findContactColumn } from "../../network/contact-columns.ts";
import type { Network } from "../../network/network.ts";
import { CUT_FIELDS, type Plan } from "../../network/plan.ts";
import { isMissing, keyOf } from "../../network/spelling.ts";
import type { TimeInput } from "../../network/time.ts";
import { listTexts, settledNumbers, type ValueColumn } from "../../network/value-column.ts";
import { checkOptions } from "../../options/check.ts";
import { COUNT, expectValue } from "../../options/kinds.ts";
import { FirebreakError, type Note, quote, warning } from "../../support/messages.ts";
import type { Table } from "../../write/table.ts";
import { attributeTable, type Coarsening, inOrder } from "./attributes.ts";
import { contactTable } from "./contacts.ts";
import { disguiseOf, holdsNames } from "./disguise.ts";
import { keyedBy, type SecretOptions } from "./secret.ts";

export interface PseudonymiseOptions extends SecretOptions, Coarsening {
  /** The attributes, and the columns of the contacts, to pass on. All others are left out. */
  keep?: string | readonly string[];
  /** A plan, or any list of cuts, that goes with the contacts. */
  plan?: Plan;
  /** Test results that go with them. */
  tests?: readonly { vertex: string; time: TimeInput; result: string | number | boolean }[];
}

/** Tables for `formatTable`, which join by their pseudonyms. */
export interface PseudonymiseResult {
  contacts: Table;
  attributes?: Table;
  plan?: Table;
  tests?: Table;
  notes: Note[];
}

/**
 * The network, and the lists that go with it, under keyed pseudonyms. Every reach stays the same unless sizes or places
 * are rounded. This is no anonymity: who knows some of the contacts can recognise their vertices.
 */
export async function pseudonymise(network: Network, options: PseudonymiseOptions): Promise<PseudonymiseResult> {
  const notes = checkOptions("pseudonymise", options, network);
  const keyed = await keyedBy(options ?? {});
  const { vertices, attributes } = network;
  const { plan, tests } = options;
  const size = sizeColumn(network, options, notes);
  const kept = keptColumns(network, options, size, notes);
  const listed = [
    ...(plan?.cuts ?? []).flatMap(({ vertex, source, target }) => [vertex, source, target]),
    ...(tests ?? []).map(({ vertex }) => vertex),
  ];
  const names = [
    ...vertices,
    ...(attributes?.others?.names ?? []),
    ...listed.filter((name) => name !== undefined).map(String),
  ];
  // A column of dealers or birth holdings may name some that have no contacts.
  const known = new Set(names);
  const ofNames = [...kept.ofContacts, ...kept.ofVertices].filter((column) =>
    holdsNames(column, (text) => known.has(text)),
  );
  const others = ofNames.flatMap(({ texts }) => texts.filter((text) => !isMissing(text)));
  const disguise = disguiseOf(network, await keyed.pseudonymsOf([...names, ...others]), keyed);

  const text =
    "Pseudonyms do not make data anonymous. Whoever knows a few of the contacts, or that a vertex is the largest market, can recognise it, and from it others. Share the files only under an agreement, and never with the secret.";
  notes.push(warning("not-anonymous", text));
  const fields = plan ? CUT_FIELDS[plan.kind] : [];
  const cuts = plan?.cuts.map((cut) => {
    const ends = fields.filter((field) => field !== "time").map((field) => disguise.name(String(cut[field])));
    return [
      ...(network.directed ? ends : ends.sort()),
      ...(plan.kind === "contacts" ? [disguise.givenTime(cut.time as TimeInput, "plan")] : []),
    ];
  });
  const results = tests?.map(({ vertex, time, result }) => [
    disguise.name(String(vertex)),
    disguise.givenTime(time, "tests"),
    result,
  ]);
  return {
    contacts: contactTable(network, kept.ofContacts, disguise),
    attributes: attributes && attributeTable(vertices, attributes, kept.ofVertices, size, options, disguise),
    plan: cuts && { header: fields, rows: inOrder(cuts) },
    tests: results && { header: ["vertex", "time", "result"], rows: inOrder(results) },
    notes,
  };
}

const refusal = (option: string, cause: string): FirebreakError =>
  new FirebreakError(`\`${option}\` ${cause}.`, { option });

function sizeColumn(
  network: Network,
  { size, roundSizes, roundPlaces }: Coarsening,
  notes: Note[],
): ValueColumn | undefined {
  if (roundPlaces !== undefined) {
    expectValue(
      "`roundPlaces`",
      roundPlaces,
      [(km) => Number(km) > 0 && Number(km) < Infinity, "a number of km above 0"],
      "roundPlaces",
    );
    if (!network.attributes?.coordinates)
      throw refusal("roundPlaces", "needs `attributes` with places, such as longitude and latitude");
  }
  if (roundSizes !== undefined) {
    expectValue("`roundSizes`", roundSizes, COUNT, "roundSizes");
    if (size === undefined) throw refusal("roundSizes", "needs `size`, the attribute that holds the sizes");
  }
  const column = size === undefined ? undefined : attributeOption(network, size, "size");
  if (column) settledNumbers(column, notes);
  return column;
}

function keptColumns(
  network: Network,
  { keep = [], roundPlaces }: PseudonymiseOptions,
  size: ValueColumn | undefined,
  notes: Note[],
): Record<"ofContacts" | "ofVertices", ValueColumn[]> {
  const [ofContacts, ofVertices] = [new Set<ValueColumn>(), new Set<ValueColumn>(size && [size])];
  const { cost, duration, ...roles } = network.reading?.columns ?? {};
  const written = [
    ...Object.values(roles),
    ...Object.values(network.reading?.joined ?? {}).flat(),
    "source",
    "target",
    "time",
  ].map((name) => keyOf(String(name)));
  const placing = network.attributes?.coordinates?.names ?? ([] as readonly string[]);
  for (const name of [keep].flat().map(String)) {
    const [own, attribute] = [findContactColumn(network, name), findAttribute(network, name)];
    if (written.includes(keyOf(own?.name ?? name)) && !attribute)
      throw refusal("keep", `names ${quote(name)}, which holds names or times. Those are written anyway`);
    if (!own && !attribute)
      throw refusal(
        "keep",
        `names ${quote(name)}, which is neither an attribute nor a column that was kept on reading`,
      );
    if (attribute && roundPlaces && placing.includes(attribute.name))
      throw refusal("keep", `names ${quote(name)}, which would undo \`roundPlaces\`. Leave it out`);
    if (own && !written.includes(keyOf(own.name))) ofContacts.add(own);
    if (attribute) ofVertices.add(attribute);
  }

  const exact = [...ofVertices].filter(({ name }) => placing.includes(name));
  const isIdentifying = ({ texts, numbers, dates, ids }: ValueColumn): boolean =>
    !dates &&
    2 * texts.length > ids.length + 10 &&
    2 * texts.filter((text, id) => Number.isNaN(numbers[id]) || /^\d{6}/.test(text)).length > texts.length;
  const identifying = [...ofContacts, ...ofVertices].filter(
    (column) => isIdentifying(column) && !exact.includes(column),
  );
  const summed = [...ofVertices].filter(
    (column) =>
      column !== size && column.totals?.some((total, id) => total !== column.numbers[id] && !Number.isNaN(total)),
  );
  const warnOf = (columns: ValueColumn[], code: string, sentence: (names: string) => string): void => {
    const names = columns.map(({ name }) => name);
    if (names.length > 0) notes.push(warning(code, sentence(listTexts(names)), { columns: names }));
  };
  warnOf(
    exact,
    "exact-places",
    (names) => `The exact places in ${names} are kept, and anyone can look those up. Give \`roundPlaces\` instead.`,
  );
  warnOf(
    identifying,
    "identifying-column",
    (names) =>
      `Most rows have a text or a code of their own in ${names}, which may identify them unless it names a vertex.`,
  );
  warnOf(
    summed,
    "size-not-added",
    (names) =>
      `A vertex's rows become one, and equal numbers in ${names} are not added up. If that is a size, name it in \`size\`.`,
  );
  return { ofContacts: [...ofContacts], ofVertices: [...ofVertices] };
}
