import {
  gridShape,
  pairCount,
  pathShape,
  randomShape,
  type Shape,
  timedRows,
  treeShape,
} from "../../generate/shapes.ts";
import { syntheticTrade } from "../../generate/trade.ts";
import { buildNetwork } from "../../network/build.ts";
import { attributeTable } from "../../network/create.ts";
import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import { Random } from "../../support/random.ts";
import { seedOption } from "../options/model.ts";

/** A size that does not belong to the kind is refused. */
export interface GenerateOptions {
  kind: "trade" | "random" | "path" | "tree" | "grid";
  /** Default: 1. */
  seed?: number;
  /** For `trade`: farms, markets and abattoirs together. Default: 300. */
  holdings?: number;
  /** For `trade`: distinct movements in the year. Default: 7 for each holding. */
  movements?: number;
  /** For `trade`: gives the holdings the attributes kind, region, animals, longitude and latitude. */
  attributes?: boolean;
  /** For `random`, `path` and `tree`. Default: 100. */
  vertices?: number;
  /** For `random`: the pairs that meet. Default: twice the vertices. */
  edges?: number;
  /** For `tree`: the most neighbours of a vertex. Default: 3. */
  degree?: number;
  /** For `grid`. Default: 10. */
  rows?: number;
  /** For `grid`. Default: 10. */
  columns?: number;
  /** For all but `trade`: times are drawn from 1 to this. Default: 100. */
  times?: number;
  /** For all but `trade`: how often each pair meets. Default: 1. */
  meetings?: number;
  /** Default: true for `trade`, and otherwise false. */
  directed?: boolean;
}

type Size = Exclude<keyof GenerateOptions, "kind" | "seed" | "directed" | "attributes">;

const SIZES: Record<GenerateOptions["kind"], Size[]> = {
  trade: ["holdings", "movements"],
  random: ["vertices", "edges", "times", "meetings"],
  path: ["vertices", "times", "meetings"],
  tree: ["vertices", "degree", "times", "meetings"],
  grid: ["rows", "columns", "times", "meetings"],
};
const MAX_VERTICES = 10_000_000;
const MAX_DRAWS = 16_000_000;
const MAX_CONTACTS = 100_000_000;
const MAX_MOVEMENTS_PER_HOLDING = 100;

/** A synthetic network. The same options give the same network on every machine. */
export function generate(options: GenerateOptions): Network {
  checkKind(options);
  const notes = checkOptions("generate", options);
  const seed = seedOption(options.seed);
  const random = new Random(seed);
  const { directed = options.kind === "trade" } = options;
  if (options.kind === "trade") {
    const holdings = sizeOption(options, "holdings", 300, 10, MAX_VERTICES);
    const most = Math.min(MAX_CONTACTS, MAX_MOVEMENTS_PER_HOLDING * holdings);
    const movements = sizeOption(options, "movements", 7 * holdings, 1, most);
    const { rows, register } = syntheticTrade(holdings, movements, random);
    const table = options.attributes ? attributeTable(register(new Random(seed, 1)), "vertex") : undefined;
    return buildNetwork(rows, { directed }, notes, table);
  }
  const shape = shapeOf(options, directed, random);
  const times = sizeOption(options, "times", 100, 1, Number.MAX_SAFE_INTEGER);
  const most = Math.min(times, MAX_DRAWS, Math.floor(MAX_CONTACTS / shape.source.length));
  return buildNetwork(
    timedRows(shape, sizeOption(options, "meetings", 1, 1, most), times, random),
    { directed },
    notes,
  );
}

function checkKind(options: GenerateOptions): void {
  const { kind } = options;
  if (!Object.hasOwn(SIZES, kind)) {
    const kinds = Object.keys(SIZES).join(", ");
    throw new FirebreakError(`There is no kind of network ${quote(String(kind))}. Choose from ${kinds}.`, {
      option: "kind",
    });
  }
  if (options.attributes && kind !== "trade") {
    throw new FirebreakError(`Only the kind trade has \`attributes\`, and not ${kind}.`, { option: "attributes" });
  }
  const foreign = Object.values(SIZES)
    .flat()
    .find((size) => options[size] !== undefined && !SIZES[kind].includes(size));
  if (!foreign) return;
  const own = SIZES[kind].map((size) => `\`${size}\``).join(", ");
  throw new FirebreakError(`\`${foreign}\` does not apply to the kind ${kind}, which takes ${own}.`, {
    option: foreign,
  });
}

function shapeOf(options: GenerateOptions, directed: boolean, random: Random): Shape {
  if (options.kind === "grid") {
    const rows = sizeOption(options, "rows", 10, 1, MAX_VERTICES / 10);
    return gridShape(rows, sizeOption(options, "columns", 10, rows > 1 ? 1 : 2, Math.floor(MAX_VERTICES / rows)));
  }
  const vertices = sizeOption(options, "vertices", 100, 2, MAX_VERTICES);
  if (options.kind === "path") return pathShape(vertices);
  if (options.kind === "tree") return treeShape(vertices, sizeOption(options, "degree", 3, 2, MAX_VERTICES), random);
  const most = Math.min(MAX_DRAWS, pairCount(vertices, directed));
  return randomShape(vertices, sizeOption(options, "edges", Math.min(2 * vertices, most), 1, most), directed, random);
}

function sizeOption(options: GenerateOptions, size: Size, usual: number, least: number, most: number): number {
  const value = options[size] ?? usual;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new FirebreakError(
    `\`${size}\` cannot be ${quote(String(value))} here. Give a whole number from ${formatNumber(least)} to ${formatNumber(most)}.`,
    { option: size },
  );
}
