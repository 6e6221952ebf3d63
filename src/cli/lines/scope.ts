import { formatNumber, quote } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { vertexCount } from "./network.ts";

// A figure is about the outbreaks that the flags allow, and counts what they say.

/** "12 vertices", or with --size, `1,200 in "herd"`. */
export const outbreakSize = (size: number, flags: NetworkFlags): string =>
  flags.size === undefined ? vertexCount(size) : `${formatNumber(size)} in ${quote(flags.size)}`;

export const hasSources = ({ sources, sourcesWhere }: NetworkFlags): boolean => (sources ?? sourcesWhere) !== undefined;

/** "outbreak", or "outbreak from the chosen sources". */
export const outbreak = (flags: NetworkFlags): string =>
  hasSources(flags) ? "outbreak from the chosen sources" : "outbreak";

export const hasProtection = ({ protect, protectWhere }: NetworkFlags): boolean =>
  (protect ?? protectWhere) !== undefined;

/** "plan", or the plans that protection leaves. A bound says nothing of the others. */
export const allowedPlan = (flags: NetworkFlags): string =>
  hasProtection(flags) ? "plan without protected cuts" : "plan";
