import { Complaints, DIMACS_COMMENT, linesOf, MAX_COUNT } from "../support/lines.ts";
import { countOf, formatNumber, quote } from "../support/messages.ts";
import { type ClockOptions, type Construction, cutTest, Gadgets, refusePlan } from "./construction.ts";

/** A simple graph on the vertices 1 to `vertices`. */
export interface StaticGraph {
  vertices: number;
  edges: readonly (readonly [number, number])[];
}

const complaints: Complaints = new Complaints("The graph");

/**
 * Theorems 3.1 and 6.1 of the paper: a plan fits the budget exactly if the graph has a clique of `size` vertices.
 * The graph can be DIMACS text. `decode` gives the clique's vertices.
 */
export function cliqueConstruction(
  graph: StaticGraph | string,
  options: ClockOptions & { size: number },
): Construction<number[]> & { budget: number } {
  const { vertices, edges } = typeof graph === "string" ? parseGraph(graph) : checkGraph(graph);
  const size = new Complaints("The clique", "size").wholeNumber(options?.size, "its `size`", 3, MAX_COUNT);
  const cliqueEdges = (size * (size - 1)) / 2;
  if (edges.length <= size + cliqueEdges) {
    complaints.refuse(
      `has ${countOf(edges.length, "edge")}, but the construction for \`size: ${size}\` needs more than ${formatNumber(size + cliqueEdges)}. Give a larger graph or a smaller size`,
    );
  }
  const gadgets = new Gadgets("cliqueConstruction", options);
  const all = Array.from({ length: vertices }, (_, index) => index + 1);
  for (const vertex of all) gadgets.meetEarly("hub", `vertex-${vertex}`);
  for (const ends of edges) for (const end of ends) gadgets.meetLate(`vertex-${end}`, `edge-${ends.join("-")}`);
  const network = gadgets.network();
  return {
    network,
    limit: 1 + (vertices - size) + (edges.length - cliqueEdges),
    budget: size,
    decode: (plan) => {
      const isCut = cutTest(network, plan);
      const clique = new Set(all.filter((vertex) => isCut("hub", `vertex-${vertex}`)));
      const inside = edges.filter((ends) => ends.every((end) => clique.has(end)));
      if (clique.size === size && inside.length === cliqueEdges) return [...clique];
      return refusePlan("clique", "holds and fits the budget");
    },
  };
}

function checkGraph(graph: StaticGraph): StaticGraph {
  if (!Array.isArray(graph?.edges)) complaints.refuse("must be DIMACS text, or an object with vertices and edges");
  const vertices = complaints.wholeNumber(graph.vertices, "its number of vertices", 0, MAX_COUNT);
  const edges = graph.edges.map((ends, index) => checkEdge(ends, vertices, `index ${index} of its edges`));
  return { vertices, edges: distinct(edges) };
}

function parseGraph(text: string): StaticGraph {
  const lines = linesOf(text, DIMACS_COMMENT);
  const [vertices, announced] = complaints.header(lines, "p edge VERTICES EDGES", /^p (edges?|col)$/i);
  // Lines that start with n give weights, which a clique's size ignores.
  const edgeLines = lines.slice(1).filter(({ words }) => words[0].toLowerCase() !== "n");
  const listed = edgeLines.map(({ words, place }) => {
    if (words[0].toLowerCase() === "e") return checkEdge(words.slice(1), vertices, place);
    return complaints.refuse(`has ${quote(words.join(" "))}. Write each edge as "e 1 2"`, place);
  });
  const edges = distinct(listed);
  // Published files count an edge once or twice, and list it once or twice.
  if (![listed.length, edges.length, 2 * edges.length].includes(announced)) {
    const cause = `announces ${countOf(announced, "edge")}, but lists ${formatNumber(listed.length)}`;
    complaints.refuse(`${cause}. Check that the file is whole`, lines[0].place);
  }
  return { vertices, edges };
}

function checkEdge(ends: readonly unknown[], vertices: number, place: string): [number, number] {
  if (!Array.isArray(ends) || ends.length !== 2) complaints.refuse("has an edge without exactly two ends", place);
  const [a, b] = ends.map((end) => complaints.wholeNumber(end, "a vertex", 1, vertices, place));
  if (a === b) complaints.refuse(`joins vertex ${a} to itself. Remove that edge`, place);
  return a < b ? [a, b] : [b, a];
}

const distinct = (edges: [number, number][]): [number, number][] => [
  ...new Map(edges.map((ends) => [ends.join(), ends])).values(),
];
