import { FirebreakError, quote } from "../../support/messages.ts";
import { checkItems } from "../limits.ts";
import { type Spell, spellsOf, type TimedValue } from "./gexf-spells.ts";
import { fromLocalTime } from "./time-zone.ts";
import { type Attributes, parseWholeXml, type XmlHandlers } from "./xml.ts";

export interface Edge {
  attributes: Attributes;
  /** `directed`, `undirected` or `mutual`. */
  type: string;
  spells: Spell[];
  /** By the attribute's title. */
  values?: Map<string, TimedValue[]>;
  /** Those of its graph, by title. */
  defaults: Map<string, string>;
}

/** All graphs of a file together. There are several where each is a slice of time. */
export interface GexfGraph {
  /** By node id. */
  labels: Map<string, string>;
  /** Of the edges' attributes. */
  titles: Set<string>;
  edges: Edge[];
  /** All that the file mentions. */
  times: Spell[];
}

/** What one graph element says about those inside it. */
interface Scope {
  edgeType: string;
  slice: Spell[];
  fromLocal?: (local: number) => number;
  /** The edges' attributes, by id. */
  titles: Map<string, string>;
  defaults: Map<string, string>;
}

export function readGexf(file: string, bytes: Uint8Array): GexfGraph {
  const reader = new GexfReader(file);
  parseWholeXml(file, "GEXF", bytes, reader);
  return reader.graph;
}

function scopeOf(file: string, attributes: Attributes): Scope {
  const { defaultedgetype = "undirected", mode, timezone } = attributes;
  const fromLocal = timezone ? fromLocalTime(timezone.trim()) : undefined;
  if (timezone && !fromLocal) {
    throw new FirebreakError(
      `${file} has the unknown time zone ${quote(timezone)}. Write one such as Europe/Oslo or +01:00.`,
    );
  }
  const slice = mode === "slice" ? spellsOf(attributes, fromLocal) : [];
  return { edgeType: defaultedgetype, slice, fromLocal, titles: new Map(), defaults: new Map() };
}

class GexfReader implements XmlHandlers {
  readonly graph: GexfGraph = { labels: new Map(), titles: new Set(), edges: [], times: [] };
  private readonly file: string;
  /** The tags that are open, outermost first. */
  private readonly path: string[] = [];
  private scope: Scope;
  private edge: Edge | undefined;
  private listedSpells: Spell[] = [];
  private declaresEdges = false;
  private title = "";
  private items = 0;

  constructor(file: string) {
    this.file = file;
    this.scope = scopeOf(file, {});
  }

  open(tag: string, read: () => Attributes): void {
    const { file, graph, path, edge } = this;
    if (path.push(tag) === 1 && tag !== "gexf") {
      throw new FirebreakError(
        `${file} is XML or HTML (${quote(tag)}), but not GEXF. Export the table as CSV or xlsx.`,
      );
    }
    const attributes = read();
    const { id = "", label, title = id, value = "" } = attributes;
    if (tag === "graph") this.scope = scopeOf(file, attributes);
    const { edgeType, fromLocal, titles, defaults } = this.scope;
    const spells = spellsOf(attributes, fromLocal);
    for (const spell of spells) graph.times.push(spell);
    this.items += 4 + spells.length;
    checkItems(file, this.items);

    if (tag === "attributes") this.declaresEdges = attributes.class === "edge";
    else if (tag === "attribute" && this.declaresEdges) {
      this.title = title;
      titles.set(id, title);
      graph.titles.add(title);
    } else if (tag === "node") graph.labels.set(id, label ?? id);
    else if (tag === "edge") {
      this.edge = { attributes, type: (attributes.type ?? edgeType).toLowerCase(), spells, defaults };
      this.listedSpells = [];
    } else if (tag === "attvalue" && edge) {
      const key = attributes.for ?? id;
      const name = key === "weight" ? key : (titles.get(key) ?? key);
      for (const own of new Set([name, titles.get(key) ?? name])) addValue(edge, own, { value, spells });
    } else if ((tag === "spell" || tag === "slice") && path.at(-3) === "edge") {
      // Colours and shapes have spells too, one level further in.
      this.listedSpells.push(...(spells.length > 0 ? spells : [{}]));
    }
  }

  text(text: string): void {
    if (this.path.at(-1) !== "default" || !this.declaresEdges) return;
    const { defaults } = this.scope;
    defaults.set(this.title, (defaults.get(this.title) ?? "") + text);
  }

  close(tag: string): void {
    this.path.pop();
    const { edge } = this;
    if (tag !== "edge" || !edge) return;
    edge.spells = [this.listedSpells, edge.spells].find((spells) => spells.length > 0) ?? this.scope.slice;
    this.graph.edges.push(edge);
    this.edge = undefined;
  }
}

function addValue(edge: Edge, title: string, value: TimedValue): void {
  edge.values ??= new Map();
  const values = edge.values.get(title);
  if (values) values.push(value);
  else edge.values.set(title, [value]);
}
