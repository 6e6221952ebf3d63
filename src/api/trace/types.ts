import type { Plan } from "../../network/plan.ts";
import type { Duration, Time, TimeInput } from "../../network/time.ts";
import type { Direction, Root } from "../../read/roots.ts";
import type { Note } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import type { Keep, Kept } from "../attributes/keep.ts";
import type { SpreadOptions } from "../options/model.ts";
import type { ZoneOptions, Zones } from "../zones/zones.ts";
import type { Step } from "./outbreak.ts";

/** Options that `trace` and `traceRoots` share. */
export interface TracingOptions extends SpreadOptions {
  /** When the vertex is infected. Default: when its outbreak is largest. Backward: the last arrival that counts. A day means all of it. */
  at?: TimeInput;
  /** Trace where an infection of the vertex can have come from. */
  backward?: boolean;
  /** Trace what this plan leaves. */
  plan?: Plan;
  /** Attributes, or columns of the contacts that were kept on reading, for each row's `kept`. */
  keep?: Keep;
}

export interface TraceOptions extends TracingOptions {
  vertex: string;
}

export interface TraceResult {
  vertex: string;
  /** The size of the outbreak or, backward, of all origins together. The vertex itself counts. */
  reach: number;
  /** Forward: a time of infection that leads to all the steps. It is missing if the vertex can never infect another. */
  start?: Time;
  /**
   * One walk to each vertex. Backward, one walk from each origin, told from its end: a step's `vertex` infects `via`,
   * and `after` is the step by which the infection travels on, or -1 if `via` is the traced vertex.
   */
  steps: Step[];
  /** Backward: the origins. With `sources`, the steps also name the vertices that only pass an infection on. */
  origins?: string[];
  notes: Note[];
}

export interface TraceRootsOptions extends TracingOptions, ZoneOptions, RunOptions {
  roots: readonly (string | Root)[];
  /** Trace each root backward and forward. */
  both?: boolean;
  /** A root without `from` gets a window of this length, up to its `until`, or else the network's, `at` or the last contact. */
  lookBack?: Duration;
  /** Under a longest wait or a horizon, follow all of a root's contacts forward, and not only those of its largest outbreak. */
  anyStart?: boolean;
  /** Follow no chain further than this. Without `at`, it implies `anyStart`. */
  maxSteps?: number;
}

/** What one root and direction gives. Its lists can be long, so each is worked out when it is first read. */
export interface RootTrace extends Omit<TraceResult, "notes"> {
  direction: Direction;
  /** The period that was searched: what the root's window, the network's and `at` leave. An open end is missing. */
  from?: Time;
  until?: Time;
  /** How many vertices are one step away: the in-degree or out-degree. */
  direct: number;
  /** How many vertices the chains hold, without the root: the ingoing or outgoing contact chain. */
  chain: number;
  /** Each of those vertices, nearest first. */
  reached: Reached[];
  /** Every contact that can carry the infection, nearest first, from the vertex that infects to the one infected. */
  contacts: TracedContact[];
}

/**
 * Forward, `via`, `time` and `arrival` are those of the vertex's earliest exposure. Backward, they are those of the last
 * contact by which an infection can leave it and still come to the root.
 */
export interface Reached extends Omit<Step, "after"> {
  /** The steps of the shortest chain, which may be another than `walk`. */
  fewestSteps: number;
  /** One whole chain between the root and that contact, in order of time: "A > B (2024-03-01) > C (2024-03-04)". */
  walk?: string;
}

export interface TracedContact extends Pick<Step, "time" | "arrival" | "kept"> {
  source: string;
  target: string;
  /** The steps of the shortest chain that has the root at one end and this contact at the other. */
  fewestSteps: number;
}

/** A vertex that could have infected several roots. A root counts itself, at 0 steps. */
export interface CommonSource {
  vertex: string;
  roots: string[];
  /** One for each of `roots`. */
  fewestSteps: number[];
  kept?: Kept;
}

export interface TraceRootsResult {
  /** In the order of the roots, backward before forward. A root that the contacts lack has none, but a warning. */
  traces: RootTrace[];
  /** From the backward traces: most roots first, then fewest steps in all. It is worked out when it is first read. */
  commonSources: CommonSource[];
  /** With `zones`: those around all roots. Their crossings are the contacts of the whole period that was searched. */
  zones?: Zones;
  notes: Note[];
}
