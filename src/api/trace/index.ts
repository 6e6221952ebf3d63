export { NoPlanError, type Step, type Witness } from "./outbreak.ts";
export { type TraceOptions, type TraceResult, trace } from "./trace.ts";
