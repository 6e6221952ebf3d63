import type { Network } from "../network/network.ts";
import type { CutKind } from "../network/problem.ts";
import type { Duration, WaitRow } from "../network/time.ts";
import type { ReadOptions } from "../read/options.ts";
import type { Noun, TimeUnit } from "./words.ts";

/** How the readers of a result speak of it. */
export interface Display {
  noun?: Noun;
  /** What the sizes of vertices count, in the plural. */
  sizeNoun?: string;
  /** The unit of times that are plain numbers. */
  timeUnit?: TimeUnit;
  /** False leaves out the maps, and with them all coordinates. */
  map?: boolean;
  /** False makes a report of aggregates alone. */
  names?: boolean;
}

/** The data and the assumptions behind a result, as far as its sentences must mention them. It is plain data. */
export interface Asked extends Display {
  noun: Noun;
  reading: Pick<ReadOptions, "from" | "until" | "where" | "step" | "directed"> & { stays?: string };
  network: NetworkFacts;
  minWait?: Duration;
  maxWait?: Duration;
  horizon?: Duration;
  /** Where some vertices have waits of their own: the first rows of that table, and how many it has. */
  waits?: { rows: WaitRow[]; count: number };
  /** Where outbreaks do not start everywhere: at how many vertices they do, and the conditions that chose those. */
  sources?: { count: number; conditions: string[] };
  /** The attribute that outbreaks are counted in. */
  size?: string;
  /** The conditions under which a vertex adds nothing to an outbreak's size. */
  uncounted: string[];
  kind: CutKind;
  /** Whether cuts have costs of their own. */
  priced: boolean;
  /** Where some cuts cannot be made: how many are listed, and the conditions that name others. */
  protection?: { listed: number; conditions: string[] };
  budget?: number;
  timeLimit?: number;
  /** Whether later contacts were kept from the plan, to test it on. */
  heldBack?: boolean;
}

export interface NetworkFacts
  extends Pick<
    Network,
    "contacts" | "directed" | "timeKind" | "period" | "notes" | "reading" | "static" | "precision"
  > {
  vertices: number;
}

export function factsOf(network: Network): NetworkFacts {
  const { vertices, contacts, directed, timeKind, period, notes, reading, precision } = network;
  return {
    vertices: vertices.length,
    contacts,
    directed,
    timeKind,
    period,
    notes,
    reading,
    precision,
    static: network.static,
  };
}
