import { durationOption } from "../../network/time.ts";
import { FirebreakError, info, type Note, warning } from "../../support/messages.ts";
import type { ByteSource } from "../bytes/source.ts";
import { LIMITS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import type { TextRow } from "../table/batch.ts";
import { batchesOf, headOf, type Table } from "../table/table.ts";
import { isMissing } from "../values/names.ts";
import { type Edge, type GexfGraph, readGexf } from "./gexf-graph.ts";
import {
  type BoundedSpell,
  isDateMoment,
  type Moment,
  mergeSpells,
  type Spell,
  type Stepping,
  splitSpell,
  valueAt,
} from "./gexf-spells.ts";

/** An edge's cells for a time in which its values stay the same. */
type Part = [times: string[], weightAndLabel: string[], attributes: string[]];

const GROUP_ROWS = 2048;
const NO_TIME: Moment = { text: "", value: Number.NaN };

/** A dynamic GEXF graph, as one row for each time at which an edge exists with the same values. */
export async function openGexf(source: ByteSource, options: ReadOptions): Promise<Table> {
  const { name } = source;
  const graph = readGexf(name, await source.whole(LIMITS.documentBytes, "GEXF"));
  const { edges, labels } = graph;
  const notes = timeByValues(edges);
  const spells = edges.flatMap((edge) => edge.spells);
  const lasts = spells.some(({ start, end }) => end !== undefined && start?.text !== end.text);
  const lasting = lasts || (spells.length > 0 && options.step !== undefined);
  const extent = extentOf(graph);
  notes.push(...spellNotes(edges, lasting, extent));
  const directed = edges.some(({ type }) => type === "directed");
  const undirected = edges.every(({ type }) => type === "undirected");
  if (undirected && options.directed) {
    const text = "The graph calls itself undirected, but `directed: true` lets its edges work one way only.";
    notes.push(warning("direction-overridden", text));
  }
  const timeColumns = spells.length === 0 ? [] : lasting ? ["time", "end"] : ["time"];
  const taken = ["source", "target", ...timeColumns, "weight", "label", "source label", "target label"];
  const titles = [...graph.titles];
  const extras = titles.map((title) => (taken.includes(title.toLowerCase()) ? `attribute ${title}` : title));
  const hasKinds = edges.some(({ attributes }) => attributes.kind !== undefined);
  if (hasKinds) extras.push(titles.some((title) => /^kind$/i.test(title)) ? "edge kind" : "kind");
  const weightTitle = titles.find(isWeight) ?? "weight";
  const stepping = steppingOf(graph, options);

  function cellsAt(edge: Edge, { start, end }: BoundedSpell): Part {
    const { weight, label = "", kind = "" } = edge.attributes;
    const given = (title: string): string | undefined => valueAt(edge.values?.get(title) ?? [], start.value);
    return [
      [start.text, end.text].slice(0, timeColumns.length),
      [given("weight") ?? given(weightTitle) ?? weight ?? edge.defaults.get(weightTitle) ?? "1", label],
      [...titles.map((title) => given(title) ?? edge.defaults.get(title) ?? ""), ...(hasKinds ? [kind] : [])],
    ];
  }

  function partsOf(edge: Edge): Part[] {
    const own = edge.spells.length > 0 ? edge.spells : [lasting ? {} : { start: NO_TIME }];
    const bounded = own.map(({ start = extent.start, end, ...open }) => ({
      start,
      end: end ?? (lasting ? extent.end : start),
      endless: lasting && !end,
      ...open,
    }));
    const changes = valueSpells(edge);
    return mergeSpells(bounded).flatMap((spell) => {
      const parts = (stepping ? splitSpell(spell, changes, stepping) : [spell]).map((part) => cellsAt(edge, part));
      return joinEqualParts(parts);
    });
  }

  function* rows(): Generator<TextRow[]> {
    let group: TextRow[] = [];
    for (const [index, edge] of edges.entries()) {
      const { source = "", target = "" } = edge.attributes;
      const bothWays = options.directed && !undirected && edge.type !== "directed";
      for (const [times, own, values] of partsOf(edge)) {
        const rowOf = (from: string, to: string): TextRow => {
          const named = [labels.get(from) ?? from, labels.get(to) ?? to];
          return { cells: [from, to, ...times, ...own, ...named, ...values], line: index + 1 };
        };
        group.push(rowOf(source, target), ...(bothWays ? [rowOf(target, source)] : []));
        if (group.length < GROUP_ROWS) continue;
        yield group;
        group = [];
      }
    }
    yield group;
  }
  const [head] = rows();
  // Names taken from labels would stand beside the ids of the same nodes.
  const byId = options.source === undefined && options.target === undefined;
  const example = isDateMoment(extent.start) ? "1d" : "1";
  const message = `The edges of ${name} last from a start to an end. Give \`step\`, the time from one contact to the next, such as ${example}.`;
  return {
    name,
    unit: "edge",
    header: [...taken, ...extras],
    head: headOf(head),
    notes,
    directed,
    vertices: byId ? [...labels.keys()].map((id) => id.trim()).filter((id) => !isMissing(id)) : [],
    problem: lasts && options.step === undefined ? new FirebreakError(message, { option: "step" }) : undefined,
    batches: () => batchesOf(rows()),
  };
}

const isWeight = (title: string): boolean => title.toLowerCase() === "weight";

const valueSpells = ({ values }: Edge, counts: (title: string) => boolean = () => true): Spell[] =>
  [...(values ?? [])].flatMap(([title, timed]) => (counts(title) ? timed.flatMap(({ spells }) => spells) : []));

/** Gephi may time an edge only through its changing weight, and a whole graph only through any changing values. */
function timeByValues(edges: Edge[]): Note[] {
  const untimed = edges.filter(({ spells }) => spells.length === 0);
  for (const edge of untimed) edge.spells = valueSpells(edge, untimed.length < edges.length ? isWeight : undefined);
  if (untimed.every(({ spells }) => spells.length === 0)) return [];
  return [
    info("edges-timed-by-values", "Edges without a time of their own exist when their weights or attributes do."),
  ];
}

function spellNotes(edges: Edge[], lasting: boolean, { start, end }: BoundedSpell): Note[] {
  const notes: Note[] = [];
  if (edges.some(({ spells }) => spells.some((spell) => !spell.start || !spell.end))) {
    const text = lasting
      ? `Edges without a start or an end last from the graph's first time or until its last (${start.text} to ${end.text}).`
      : "Edges with a start but no end count only at their start, which can understate reach. With `step` they last until the graph's last time.";
    notes.push(lasting ? info("open-end", text) : warning("missing-end", text));
  }
  if (lasting && edges.some(({ spells }) => spells.length === 0)) {
    notes.push(info("edges-without-time", "Edges without any time exist throughout."));
  }
  return notes;
}

/** The earliest and the latest time that the file mentions. */
function extentOf({ times }: GexfGraph): BoundedSpell {
  const extent = { start: NO_TIME, end: NO_TIME };
  for (const { start = NO_TIME, end = NO_TIME } of times) {
    for (const moment of [start, end].filter(({ value }) => !Number.isNaN(value))) {
      if (!(moment.value >= extent.start.value)) extent.start = moment;
      if (!(moment.value <= extent.end.value)) extent.end = moment;
    }
  }
  return extent;
}

function steppingOf({ times }: GexfGraph, options: ReadOptions & { endExcluded?: boolean }): Stepping | undefined {
  const { step: given, endExcluded = false } = options;
  if (given === undefined) return undefined;
  const dates = times.some(({ start, end }) => [start, end].some((moment) => moment && isDateMoment(moment)));
  let step: number | undefined;
  // Reading the table refuses a step that lacks a unit which it needs.
  return { step: () => (step ??= durationOption(given, dates ? "date" : "number", "step")), endExcluded };
}

/** Joins neighbours that differ in their times alone, so that each weight counts once as a cost. */
function joinEqualParts(parts: Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last && JSON.stringify(last.slice(1)) === JSON.stringify(part.slice(1))) last[0][1] = part[0][1];
    else joined.push(part);
  }
  return joined;
}
