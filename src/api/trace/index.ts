export { type Root, readRoots } from "../../read/roots.ts";
export type { ZoneOptions, Zones } from "../zones/zones.ts";
export { NoPlanError, type Step, type Witness } from "./outbreak.ts";
export { formatTraces } from "./tables.ts";
export { trace } from "./trace.ts";
export { traceRoots } from "./trace-roots.ts";
export type {
  CommonSource,
  RootTrace,
  TraceOptions,
  TraceResult,
  TraceRootsOptions,
  TraceRootsResult,
} from "./types.ts";
